package dev.karush.subproblem.qp;

import dev.karush.linalg.Vectors;
import java.util.Arrays;

/**
 * The dual active-set method for strictly convex programs of Goldfarb and Idnani, Mathematical
 * Programming 27 (1983). It keeps x optimal for the active constraints, and adds violated ones.
 *
 * <p>Call {@link #factor()} after changing the Hessian or the rows. The gradient and all limits may
 * change freely between solves: each goes on from the last one's active set and factors. The
 * results are the solver's own arrays, and satisfy g + Hx = Aᵀy + z, so a multiplier is positive at
 * a lower limit.
 */
public final class DualActiveSet {
  private static final double ROUNDING = 1e-14;
  private static final double DEPENDENT = 1e-12;

  /** A redundant constraint may be missed by this share of the terms that imply it. */
  private static final double REDUNDANT = 1e-10;

  private static final int CHANGES_BETWEEN_REBUILDS = 2000;

  private final QuadraticProgram program;
  private final Runnable checkpoint;
  private final InverseCholesky cholesky;
  private final ActiveFactors active;
  private final double[] x;
  private final double[] multipliers;
  private final double[] dualStep;
  private final double[] norms;
  private final boolean[] redundant;
  private final double[] rowMultipliers;
  private final double[] boundMultipliers;
  private double shift = Double.NaN;
  private double objective;
  private long changes;
  private long changesAtRebuild;

  /** The checkpoint is run at every change of the active set, and may throw. */
  public DualActiveSet(QuadraticProgram program, Runnable checkpoint) {
    this.program = program;
    this.checkpoint = checkpoint;
    int n = program.variableCount();
    cholesky = new InverseCholesky(n);
    active = new ActiveFactors(program);
    x = new double[n];
    multipliers = new double[n];
    dualStep = new double[n];
    norms = Vectors.filled(n + program.rowCount(), 1);
    redundant = new boolean[norms.length];
    rowMultipliers = new double[program.rowCount()];
    boundMultipliers = new double[n];
  }

  /**
   * Takes in the Hessian and the rows, and keeps the active set as a guess.
   *
   * @return the multiple of the identity that had to be added to make the Hessian positive definite
   */
  public double factor() {
    shift = cholesky.factor(program.hessian, checkpoint);
    for (int i = 0; i < program.rowCount(); i++) {
      norms[i] = Math.max(Vectors.norm2(program.rows[i]), Double.MIN_NORMAL);
    }
    rebuild();
    return shift;
  }

  public QpStatus solve() {
    return solve(Double.POSITIVE_INFINITY);
  }

  /** The objective only rises on the way, so the solve ends as soon as it passes the cutoff. */
  public QpStatus solve(double cutoff) {
    for (int index = 0; index < norms.length; index++) {
      if (program.lowerOf(index) > program.upperOf(index)) {
        return QpStatus.INFEASIBLE;
      }
    }
    if (changes - changesAtRebuild > CHANGES_BETWEEN_REBUILDS) {
      rebuild();
    }
    QpStatus status = Double.isNaN(shift) ? QpStatus.FAILED : iterate(cutoff);
    active.scatter(multipliers, rowMultipliers, boundMultipliers);
    if (status == QpStatus.OPTIMAL) {
      for (int j = 0; j < x.length; j++) {
        double z = boundMultipliers[j];
        double inside = Math.min(program.upper[j], Math.max(program.lower[j], x[j]));
        x[j] = z > 0 ? program.lower[j] : z < 0 ? program.upper[j] : inside;
      }
      objective = program.objective(x);
    }
    return Double.isFinite(objective) ? status : QpStatus.FAILED;
  }

  public double[] x() {
    return x;
  }

  public double[] rowMultipliers() {
    return rowMultipliers;
  }

  public double[] boundMultipliers() {
    return boundMultipliers;
  }

  /** The optimum, or after a cutoff a lower bound on it. */
  public double objective() {
    return objective;
  }

  /** Constraints added and dropped in all solves so far. */
  public long changes() {
    return changes;
  }

  /** A new array that describes the active set, for {@link #startFrom}. */
  public int[] activeSet() {
    int[] set = new int[active.size()];
    Arrays.setAll(set, k -> active.side[k] * (active.constraint[k] + 1));
    return set;
  }

  /** Makes the next solve begin with an earlier active set; an empty one gives a cold start. */
  public void startFrom(int[] set) {
    for (int k = 0; k < set.length; k++) {
      active.constraint[k] = Math.abs(set[k]) - 1;
      active.side[k] = Integer.signum(set[k]);
    }
    rebuild(set.length);
  }

  private void rebuild() {
    rebuild(active.size());
  }

  private void rebuild(int count) {
    active.clear();
    cholesky.copyTo(active.basis);
    for (int k = 0; k < count; k++) {
      checkpoint.run();
      // A guess is not worth a badly conditioned factor.
      if (active.project(active.constraint[k], active.side[k]) > 1e-7) {
        active.add(active.constraint[k], active.side[k]);
      }
    }
    changesAtRebuild = changes;
  }

  private QpStatus iterate(double cutoff) {
    for (int k = active.size() - 1; k >= 0; k--) {
      if (Double.isInfinite(program.limitOf(active.constraint[k], active.side[k]))) {
        drop(k);
      }
    }
    Arrays.fill(redundant, false);
    becomeDualFeasible();
    long limit = changes + 100 + 20L * norms.length;
    int refreshes = 0;
    boolean fresh = true;
    while (changes < limit) {
      if (objective > cutoff) {
        return QpStatus.CUT_OFF;
      }
      int violated = mostViolated();
      if (violated >= 0 && enforce(violated)) {
        fresh = false;
      } else if (fresh || ++refreshes > 5) {
        return violated < 0 ? QpStatus.OPTIMAL : QpStatus.INFEASIBLE;
      } else {
        // Long steps leave rounding in x, so no verdict rests on an updated point.
        becomeDualFeasible();
        fresh = true;
      }
    }
    return QpStatus.FAILED;
  }

  private void becomeDualFeasible() {
    for (int worst = minimizeOnActiveSet(); worst >= 0; worst = minimizeOnActiveSet()) {
      drop(worst);
    }
  }

  /** Recomputes x and its multipliers, and returns the position of the most negative, or −1. */
  private int minimizeOnActiveSet() {
    Arrays.fill(x, 0);
    active.moveOnto(x, multipliers);
    objective = 0;
    for (int k = 0; k < x.length; k++) {
      double slope = Vectors.dot(active.basis[k], program.gradient);
      if (k < active.size()) {
        objective += multipliers[k] * (slope + multipliers[k] / 2);
        multipliers[k] += slope;
      } else {
        objective -= slope * slope / 2;
        Vectors.addScaled(-slope, active.basis[k], x);
      }
    }
    active.solve(multipliers);
    active.moveOnto(x, dualStep);
    int worst = -1;
    double least = 0;
    for (int k = 0; k < active.size(); k++) {
      double size = multipliers[k] * norms[active.constraint[k]];
      if (size < least && !program.isEquality(active.constraint[k])) {
        least = size;
        worst = k;
      }
    }
    return worst;
  }

  /** Equalities come first, since they never leave. */
  private int mostViolated() {
    int worst = -1;
    double largest = 0;
    double noise = ROUNDING / 10 * Vectors.normMax(x);
    for (int index = 0; index < norms.length; index++) {
      if (active.contains(index) || redundant[index]) {
        continue;
      }
      double value = program.valueOf(index, x);
      double breach = Math.max(program.lowerOf(index) - value, value - program.upperOf(index));
      double distance = breach / norms[index];
      if (distance > Math.max(largest, noise) && breach > ROUNDING * program.termsOf(index, x)) {
        if (program.isEquality(index)) {
          return index;
        }
        largest = distance;
        worst = index;
      }
    }
    return worst;
  }

  /** Step 2 of the paper: makes a violated constraint active; false if nothing can satisfy it. */
  private boolean enforce(int index) {
    int side = program.valueOf(index, x) < program.lowerOf(index) ? 1 : -1;
    double multiplier = 0;
    while (true) {
      boolean independent = active.project(index, side) > DEPENDENT;
      double breach = side * (program.limitOf(index, side) - program.valueOf(index, x));
      Vectors.copy(active.projection, dualStep);
      active.solve(dualStep);
      if (!independent && multiplier == 0 && breach <= REDUNDANT * impliedTerms(index)) {
        redundant[index] = true;
        return true;
      }
      double rate = 0;
      for (int k = active.size(); independent && k < x.length; k++) {
        rate += active.projection[k] * active.projection[k];
      }
      int blocking = firstToVanish(index);
      if (blocking < 0 && !independent) {
        return false;
      }
      double full = independent ? Math.max(0, breach) / rate : Double.POSITIVE_INFINITY;
      double partial = blocking < 0 ? full : multipliers[blocking] / dualStep[blocking];
      double length = Math.min(full, partial);
      for (int k = 0; k < x.length; k++) {
        if (k < active.size()) {
          multipliers[k] -= length * dualStep[k];
        } else if (independent) {
          Vectors.addScaled(length * active.projection[k], active.basis[k], x);
        }
      }
      objective += length * (breach - length * rate / 2);
      multiplier += length;
      if (blocking < 0 || (independent && full <= partial)) {
        multipliers[active.size()] = multiplier;
        active.add(index, side);
        countChange();
        return true;
      }
      drop(blocking);
    }
  }

  /** The size of the terms in the combination of active constraints that gives this one. */
  private double impliedTerms(int index) {
    double size = Vectors.normMax(x) / 1000;
    double terms = program.termsOf(index, x) + norms[index] * size;
    for (int k = 0; k < active.size(); k++) {
      terms += Math.abs(dualStep[k]) * program.termsOf(active.constraint[k], x);
    }
    return terms;
  }

  private int firstToVanish(int entering) {
    int first = -1;
    double shortest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < active.size(); k++) {
      int index = active.constraint[k];
      if (dualStep[k] * norms[index] > DEPENDENT * norms[entering]
          && multipliers[k] / dualStep[k] < shortest
          && !program.isEquality(index)) {
        shortest = multipliers[k] / dualStep[k];
        first = k;
      }
    }
    return first;
  }

  private void drop(int position) {
    active.drop(position);
    System.arraycopy(multipliers, position + 1, multipliers, position, active.size() - position);
    Arrays.fill(redundant, false);
    countChange();
  }

  private void countChange() {
    changes++;
    checkpoint.run();
  }
}
