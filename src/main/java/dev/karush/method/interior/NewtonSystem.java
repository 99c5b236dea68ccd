package dev.karush.method.interior;

import dev.karush.linalg.Inertia;
import dev.karush.linalg.SparsityPattern;
import dev.karush.linalg.Vectors;
import dev.karush.solve.Run;
import dev.karush.subproblem.kkt.HessianModel;
import dev.karush.subproblem.kkt.KktMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Newton equations that both interior methods solve. Each side has a weight and a target, and
 * its multiplier moves to target − weight · Δdistance. With Σ the weights summed by variable, and
 * the slacks eliminated, the equations are (5.13) of Gill, Kungurtsev and Robinson, or (13) of
 * Wächter and Biegler:
 *
 * <pre>
 *   | H + Σx + δI         Jᵀ        | |  Δx |       | rx         |
 *   |      J       −(δc + 1/Σs) I   | | −Δy |  =  − | rc + rs/Σs |
 * </pre>
 *
 * The shift δ grows until the inertia is that of a minimum (Algorithm IC of Wächter and Biegler).
 */
final class NewtonSystem {
  private static final double FIRST_SHIFT = 1e-4;
  private static final double SMALLEST_SHIFT = 1e-20;
  private static final double LARGEST_SHIFT = 1e40;
  private static final double GOOD_RESIDUAL = 1e-8;

  /** Below this work a wasted factorization costs less than a wasted iteration. */
  private static final double CHEAP_FLOPS = 1e4;

  final HessianModel hessian;

  /** For each side; the caller sets them before factorizing. */
  final double[] weight;

  /** The rows whose slack does not move. */
  final boolean[] fixed;

  private final SlackForm form;
  private final KktMatrix matrix;
  private final int firstRow;
  private final double[] sigma;
  private final double[] primalDiagonal;
  private final double[] dualDiagonal;
  private final double[] dualResidual;
  private final double[] rhs;
  private final double[] solution;
  private double shift;
  private double slackShift;
  private double dualShift;
  private double lastShift;
  private boolean shiftIsNeeded;
  private int singularStreak;

  /** In place of the matrix's own factors, if the last factorization controlled the inertia. */
  private @Nullable InertiaControllingFactors controlled;

  NewtonSystem(SlackForm form, Run run) {
    this.form = form;
    hessian = HessianModel.of(form.problem);
    matrix = new KktMatrix(hessian.pattern(), form.jacobianPattern, run.threads(), run::checkpoint);
    run.lend(matrix);
    firstRow = hessian.pattern().rows();
    weight = new double[form.sides];
    fixed = new boolean[form.rows];
    for (int i = 0; i < form.rows; i++) {
      fixed[i] = form.limits.isEquality(i);
    }
    sigma = new double[form.variables + form.rows];
    dualResidual = new double[sigma.length];
    primalDiagonal = new double[form.variables];
    dualDiagonal = new double[form.rows];
    rhs = new double[firstRow + form.rows];
    solution = new double[rhs.length];
  }

  /** The δc of the last factorization. */
  double dualShift() {
    return dualShift;
  }

  /** The δ of the last factorization. */
  double shift() {
    return shift;
  }

  /** How much the last factorization added to H: δ, and the largest change in a pivot. */
  double modification() {
    return shift + (controlled == null ? 0 : controlled.modification());
  }

  /**
   * Factorizes, with the least shift found that gives the right inertia; false if none does.
   *
   * @param leastShift what δ starts from
   * @param leastDualShift δc
   * @param dualShiftIfSingular δc if the constraints turn out dependent
   */
  boolean factorize(
      double[] hessianValues,
      double leastShift,
      double leastDualShift,
      double dualShiftIfSingular) {
    load(hessianValues);
    // No shift needs to be much larger than the Hessian that it outweighs.
    lastShift = Math.min(lastShift, Math.max(FIRST_SHIFT, Vectors.normMax(hessianValues)));
    // Constraints that were dependent twice are taken to be so, with a new look now and then.
    boolean regularized = singularStreak >= 2 && singularStreak++ % 8 != 0;
    dualShift = Math.max(leastDualShift, regularized ? dualShiftIfSingular : 0);
    boolean skipZero = shiftIsNeeded && matrix.factors().predictedFlops() > CHEAP_FLOPS;
    double extra = skipZero ? Math.max(SMALLEST_SHIFT, lastShift / 3) : 0;
    int increases = 0;
    int wanted = form.rows + hessian.borderNegatives();
    while (extra <= LARGEST_SHIFT) {
      shift = leastShift + extra;
      slackShift = shift;
      Inertia inertia = factorizeShifted();
      if (inertia.negative() == wanted && inertia.zero() == 0) {
        lastShift = extra > 0 ? extra : lastShift;
        shiftIsNeeded = increases > (skipZero ? 0 : 1);

        singularStreak = dualShift > leastDualShift ? singularStreak : 0;
        return true;
      }
      if (inertia.negative() < wanted && dualShift < dualShiftIfSingular) {
        dualShift = dualShiftIfSingular;
        singularStreak++;
      } else if (inertia.negative() < wanted && dualShift < 1e-2) {
        dualShift = Math.max(1e-12, 100 * dualShift);
      } else {
        extra = nextShift(extra);
        increases++;
      }
    }
    return false;
  }

  /** Factorizes a convex program's matrix, whose inertia only rounding can make wrong. */
  Inertia factorizeConvex(double[] hessianValues, double primal, double dual) {
    load(hessianValues);
    shift = primal;
    slackShift = primal;
    dualShift = dual;
    return factorizeShifted();
  }

  /** Factorizes with δ on the variables alone, and says whether the inertia is a minimum's. */
  boolean factorizeWith(double[] hessianValues, double delta, double dual) {
    load(hessianValues);
    shift = delta;
    slackShift = 0;
    dualShift = dual;
    Inertia inertia = factorizeShifted();
    return inertia.negative() == form.rows + hessian.borderNegatives() && inertia.zero() == 0;
  }

  /** Factorizes as a dense matrix, and modifies H on the way as the inertia demands. */
  void factorizeControllingInertia(double[] hessianValues, double delta, double dual) {
    load(hessianValues);
    shift = delta;
    slackShift = 0;
    dualShift = dual;
    fillDiagonals();
    double[][] dense = new double[rhs.length][rhs.length];
    scatter(hessian.pattern(), hessianValues, 0, dense);
    scatter(form.jacobianPattern, form.jacobian, firstRow, dense);
    for (int i = 0; i < dense.length; i++) {
      dense[i][i] += i < firstRow ? primalDiagonal[i] : -dualDiagonal[i - firstRow];
    }
    controlled = new InertiaControllingFactors(dense, firstRow);
  }

  private static void scatter(SparsityPattern pattern, double[] values, int top, double[][] dense) {
    for (int i = 0; i < pattern.rows(); i++) {
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        dense[top + i][pattern.column()[k]] = values[k];
        dense[pattern.column()[k]][top + i] = values[k];
      }
    }
  }

  private void load(double[] hessianValues) {
    controlled = null;
    matrix.load(hessianValues, form.jacobian);
    Arrays.fill(sigma, 0);
    for (int k = 0; k < form.sides; k++) {
      sigma[form.variable[k]] += weight[k];
    }
  }

  private double nextShift(double tried) {
    if (tried == 0) {
      return lastShift == 0 ? FIRST_SHIFT : Math.max(SMALLEST_SHIFT, lastShift / 3);
    }
    return tried * (lastShift == 0 || tried > 1e5 * lastShift ? 100 : 8);
  }

  private Inertia factorizeShifted() {
    fillDiagonals();
    return matrix.factorize(primalDiagonal, dualDiagonal);
  }

  private void fillDiagonals() {
    int n = form.variables;
    for (int j = 0; j < n; j++) {
      primalDiagonal[j] = sigma[j] + shift;
    }
    for (int i = 0; i < form.rows; i++) {
      dualDiagonal[i] = dualShift + (fixed[i] ? 0 : 1 / slackWeight(i));
    }
  }

  private double slackWeight(int row) {
    return Math.max(1e-40, sigma[form.variables + row] + slackShift);
  }

  /**
   * Finds the direction with the last factorization.
   *
   * @param gradient of the Lagrangian in v, without the sides' terms
   * @param residual what the step is to remove from c − s
   * @param z the sides' multipliers now
   * @param accurate false for a direction that only serves an estimate
   */
  void solve(
      double[] gradient,
      double[] target,
      double[] residual,
      double[] z,
      boolean accurate,
      Direction direction) {
    int n = form.variables;
    System.arraycopy(gradient, 0, dualResidual, 0, gradient.length);
    form.subtractSides(target, dualResidual);
    for (int j = 0; j < n; j++) {
      rhs[j] = -dualResidual[j];
    }
    for (int i = 0; i < form.rows; i++) {
      rhs[firstRow + i] = -residual[i] - (fixed[i] ? 0 : dualResidual[n + i] / slackWeight(i));
    }
    if (controlled != null) {
      controlled.solve(rhs, solution);
    } else if (accurate) {
      while (matrix.factors().solveRefined(rhs, solution) > GOOD_RESIDUAL
          && matrix.factors().tightenPivoting()) {
        factorizeShifted();
      }
    } else {
      matrix.factors().solve(rhs, solution);
    }
    double[] step = direction.v();
    System.arraycopy(solution, 0, step, 0, n);
    for (int i = 0; i < form.rows; i++) {
      double change = -solution[firstRow + i];
      direction.y()[i] = change;
      step[n + i] = fixed[i] ? 0 : slackStep(i, change, residual[i]);
    }
    for (int k = 0; k < form.sides; k++) {
      direction.z()[k] = target[k] - z[k] - weight[k] * form.sign[k] * step[form.variable[k]];
    }
  }

  /** Either of two equations gives it; the one that divides by no small weight is accurate. */
  private double slackStep(int row, double multiplierChange, double residual) {
    if (slackWeight(row) >= 1) {
      return -(dualResidual[form.variables + row] + multiplierChange) / slackWeight(row);
    }
    SparsityPattern pattern = form.jacobianPattern;
    double step = residual + dualShift * multiplierChange;
    for (int k = pattern.rowStart()[row]; k < pattern.rowStart()[row + 1]; k++) {
      step += form.jacobian[k] * solution[pattern.column()[k]];
    }
    return step;
  }

  /** Sets y to the least-squares multipliers for the point's z, or to zero if those are large. */
  void estimateMultipliers(PrimalDual point, Direction scratch) {
    Arrays.fill(point.y, 0);
    if (!form.multipliersMatter()) {
      return;
    }
    double[] gradient = new double[point.v.length];
    form.lagrangianGradient(1, point.y, gradient);
    Arrays.fill(weight, 0);
    if (factorize(hessian.zero(), 1, 1e-8, 1e-8)) {
      solve(gradient, point.z, new double[form.rows], point.z, false, scratch);
      if (Vectors.normMax(scratch.y()) <= 1e3) {
        System.arraycopy(scratch.y(), 0, point.y, 0, form.rows);
      }
    }
  }
}
