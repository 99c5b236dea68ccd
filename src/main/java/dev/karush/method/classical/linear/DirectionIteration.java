package dev.karush.method.classical.linear;

import dev.karush.linalg.Vectors;
import dev.karush.method.classical.form.MultiplierEstimate;
import dev.karush.method.classical.form.PhaseOne;
import dev.karush.method.classical.form.Program;
import dev.karush.method.classical.form.StandardForm;
import dev.karush.problem.EvaluatedPoint;
import dev.karush.solve.Assessment;
import dev.karush.solve.Notes;
import dev.karush.solve.Stop;
import dev.karush.subproblem.lp.LinearProgram;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The method of feasible directions, as Zoutendijk, and Topkis and Veinott, give it. */
public class DirectionIteration {
  /** Zoutendijk's rule counts a constraint as binding within this distance. */
  private static final double BINDING = 1e-7;

  final StandardForm form;
  private final boolean bindingOnly;
  private @Nullable Stop verdict;

  public DirectionIteration(StandardForm form, boolean bindingOnly) {
    this.bindingOnly = bindingOnly;
    this.form = form;
  }

  public final Stop solve() {
    EvaluatedPoint at = feasibleStart();
    while (verdict == null) {
      Program.Slopes slopes = form.differentiate(at.x());
      double[] direction = direction(at, slopes).orElse(null);
      double z = direction == null ? 0 : direction[at.x().length];
      if (direction != null && meetsOwnTest(z)) {
        return Stop.converged();
      }
      FeasibleSegment.Point best =
          direction == null || !(z < 0)
              ? null
              : new FeasibleSegment(form, at, slopes, direction).minimize().orElse(null);
      if (best != null) {
        at = best.sample();
        report(at, afterStep(z, best.length()));
      } else if (!recovers(at, z)) {
        return Stop.stalled("No feasible direction lowers the objective any further.");
      }
    }
    return verdict;
  }

  private EvaluatedPoint feasibleStart() {
    double[] given = form.run.start();
    EvaluatedPoint at = form.evaluate(given);
    report(at, Notes.NONE);
    double[] start = verdict != null ? given : PhaseOne.feasible(form, given);
    if (!Arrays.equals(start, given)) {
      at = form.evaluate(start);
      report(at, Notes.NONE);
    }
    return at;
  }

  final void report(EvaluatedPoint at, Notes notes) {
    double[] y = MultiplierEstimate.at(form, at, form.differentiate(at.x()));
    Assessment assessment = form.report(at.x(), y, notes);
    verdict = assessment.isFinal() ? assessment.stop() : null;
  }

  /**
   * (10.4) and (10.5): minimizes z subject to ∇θᵀd ≤ z, gₖ + ∇gₖᵀd ≥ −z and |dⱼ| ≤ 1; returns d
   * followed by z. A bound is one of the gₖ, and a linear equation holds along d.
   */
  Optional<double[]> direction(EvaluatedPoint at, Program.Slopes slopes) {
    double[] x = at.x();
    int n = x.length;
    LinearProgram lp = new LinearProgram(n + 1);
    double[] objective = Arrays.copyOf(slopes.gradient(), n + 1);
    objective[n] = -1;
    lp.addRow(objective, Double.NEGATIVE_INFINITY, 0);
    lp.cost[n] = 1;
    lp.lower[n] = -n * Vectors.normMax(slopes.gradient());
    lp.upper[n] = 0;
    for (int j = 0; j < n; j++) {
      lp.lower[j] = -1;
      lp.upper[j] = 1;
      double[] unit = new double[n];
      unit[j] = 1;
      addInequality(lp, x[j] - form.bounds().lower()[j], unit);
      unit[j] = -1;
      addInequality(lp, form.bounds().upper()[j] - x[j], unit);
    }
    for (int k = 0; k < form.count(); k++) {
      if (form.isEquality(k)) {
        lp.addRow(Arrays.copyOf(slopes.rows()[k], n + 1), 0, 0);
      } else {
        addInequality(lp, Math.max(0, at.constraints()[k]), slopes.rows()[k]);
      }
    }
    return lp.solve(form.run.secondsLeft(), form.run::checkpoint);
  }

  private void addInequality(LinearProgram lp, double slack, double[] gradient) {
    if (Double.isFinite(seen(slack))) {
      double[] row = Arrays.copyOf(gradient, gradient.length + 1);
      row[gradient.length] = 1;
      lp.addRow(row, -seen(slack), Double.POSITIVE_INFINITY);
    }
  }

  /** A slack as the rule sees it. */
  final double seen(double slack) {
    return !bindingOnly ? slack : slack <= BINDING ? 0 : Double.POSITIVE_INFINITY;
  }

  /** At z = 0 the point is a Fritz John point. */
  boolean meetsOwnTest(double z) {
    return z >= -form.run.tolerance();
  }

  /** The history's columns for a step that has just been taken. */
  Notes afterStep(double z, double length) {
    return Notes.of("z", z).and("step length", length);
  }

  /** True if another direction is worth trying, after one that led nowhere. */
  boolean recovers(EvaluatedPoint at, double z) {
    return false;
  }
}
