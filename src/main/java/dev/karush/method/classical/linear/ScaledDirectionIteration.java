package dev.karush.method.classical.linear;

import dev.karush.method.classical.form.Program;
import dev.karush.method.classical.form.Sizes;
import dev.karush.method.classical.form.StandardForm;
import dev.karush.problem.EvaluatedPoint;
import dev.karush.solve.Notes;
import dev.karush.subproblem.lp.LinearProgram;
import java.util.Arrays;
import java.util.Optional;

/**
 * Feasible directions with scaled gradients, in a box that adapts, until the check is satisfied.
 */
public final class ScaledDirectionIteration extends DirectionIteration {
  private static final double SMALLEST_BOX = 1e-10;

  /**
   * The bound on d, relative to x. It follows the length of the steps: in a box far larger than
   * they are, a slack closes by only a sliver in each, and convergence is sublinear.
   */
  private double box = 1;

  public ScaledDirectionIteration(StandardForm form, boolean bindingOnly) {
    super(form, bindingOnly);
  }

  @Override
  boolean meetsOwnTest(double z) {
    return false;
  }

  @Override
  Notes afterStep(double z, double length) {
    Notes notes = super.afterStep(z, length).and("box", box);
    box = Math.max(SMALLEST_BOX, Math.min(1, box * Math.max(0.25, 2 * length)));
    return notes;
  }

  @Override
  boolean recovers(EvaluatedPoint at, double z) {
    if (box > SMALLEST_BOX) {
      box = Math.max(SMALLEST_BOX, box / 100);
      return true;
    }
    if (!form.run.sharpenDifferences()) {
      return false;
    }
    box = 1;
    report(at, super.afterStep(z, 0));
    return true;
  }

  /**
   * Minimizes z subject to ∇θᵀd ≤ z and gₖ + ∇gₖᵀd ≥ −z, with d in a box and every gradient scaled
   * to size 1; returns d followed by z. A linear constraint cannot curve away, so it has no z.
   */
  @Override
  Optional<double[]> direction(EvaluatedPoint at, Program.Slopes slopes) {
    double[] x = at.x();
    int n = x.length;
    LinearProgram lp = new LinearProgram(n + 1);
    for (int j = 0; j < n; j++) {
      lp.lower[j] = -Math.min(1, seen((x[j] - form.bounds().lower()[j]) / Sizes.of(x[j])) / box);
      lp.upper[j] = Math.min(1, seen((form.bounds().upper()[j] - x[j]) / Sizes.of(x[j])) / box);
    }
    lp.cost[n] = 1;
    lp.lower[n] = -n;
    lp.upper[n] = 0;
    double[] objective = scaled(slopes.gradient(), x);
    objective[n] = -Sizes.ofGradient(objective);
    lp.addRow(objective, Double.NEGATIVE_INFINITY, 0);
    for (int k = 0; k < form.count(); k++) {
      double[] row = scaled(slopes.rows()[k], x);
      double size = Sizes.ofGradient(row);
      double slack = size * seen(Math.max(0, at.constraints()[k]) / size) / box;
      row[n] = form.isLinear(k) ? 0 : size;
      if (form.isEquality(k)) {
        lp.addRow(row, 0, 0);
      } else if (slack < 2 * n * size) {
        lp.addRow(row, -slack, Double.POSITIVE_INFINITY);
      }
    }
    Optional<double[]> solution = lp.solve(form.run.secondsLeft(), form.run::checkpoint);
    solution.ifPresent(d -> Arrays.setAll(d, j -> box * d[j] * (j < n ? Sizes.of(x[j]) : 1)));
    return solution;
  }

  /** A gradient in relative changes of the variables, with a place for z. */
  private static double[] scaled(double[] gradient, double[] x) {
    double[] row = new double[x.length + 1];
    Arrays.setAll(row, j -> j < x.length ? gradient[j] * Sizes.of(x[j]) : 0);
    return row;
  }
}
