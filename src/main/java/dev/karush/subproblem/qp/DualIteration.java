package dev.karush.subproblem.qp;

import dev.karush.linalg.Vectors;
import java.util.Arrays;

/**
 * The iteration of Goldfarb and Idnani. The Hessian enters through the basis alone, as (JJᵀ)⁻¹, so
 * with an orthogonal basis and no gradient it finds the feasible point nearest the origin.
 */
final class DualIteration {
  private static final double ROUNDING = 1e-14;
  private static final double DEPENDENT = 1e-12;

  /** A redundant constraint may be missed by this share of the terms that imply it. */
  private static final double REDUNDANT = 1e-10;

  final double[] x;

  /** By position in the active set. */
  final double[] multipliers;

  double objective;
  long changes;

  private final QuadraticProgram program;
  private final double[] gradient;
  private final ActiveFactors active;
  private final Normals normals;
  private final Runnable checkpoint;
  private final double[] dualStep;
  private final boolean[] redundant;

  DualIteration(
      QuadraticProgram program, double[] gradient, ActiveFactors active, Runnable checkpoint) {
    this.program = program;
    this.gradient = gradient;
    this.active = active;
    this.checkpoint = checkpoint;
    normals = active.normals;
    x = new double[gradient.length];
    multipliers = new double[gradient.length];
    dualStep = new double[gradient.length];
    redundant = new boolean[normals.count()];
  }

  /** Goes on from whatever the factors hold. */
  QpStatus run(double cutoff) {
    for (int index = 0; index < normals.count(); index++) {
      if (program.lowerOf(index) > program.upperOf(index)) {
        return QpStatus.INFEASIBLE;
      }
    }
    for (int k = active.size() - 1; k >= 0; k--) {
      if (Double.isInfinite(program.limitOf(active.constraint[k], active.side[k]))) {
        drop(k);
      }
    }
    Arrays.fill(redundant, false);
    becomeDualFeasible();
    long limit = changes + 100 + 20L * normals.count();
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
      double slope = Vectors.dot(active.basis[k], gradient);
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
      double size = multipliers[k] * normals.length(active.constraint[k]);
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
    for (int index = 0; index < normals.count(); index++) {
      if (active.contains(index) || redundant[index]) {
        continue;
      }
      double value = normals.times(index, x);
      double breach = Math.max(program.lowerOf(index) - value, value - program.upperOf(index));
      double distance = breach / normals.length(index);
      if (distance > Math.max(largest, noise) && breach > ROUNDING * normals.terms(index, x)) {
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
    int side = normals.times(index, x) < program.lowerOf(index) ? 1 : -1;
    double multiplier = 0;
    while (true) {
      boolean independent = active.project(index, side) > program.dependence;
      double breach = side * (program.limitOf(index, side) - normals.times(index, x));
      Vectors.copy(active.projection, dualStep);
      active.solve(dualStep);
      if (!independent && multiplier == 0 && breach <= allowance(index)) {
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

  /** The rounding in the combination of active constraints that gives this one. */
  private double allowance(int index) {
    double size = Vectors.normMax(x) / 1000;
    double terms = normals.terms(index, x) + normals.length(index) * size;
    double noise = program.noiseOf(index);
    for (int k = 0; k < active.size(); k++) {
      int other = active.constraint[k];
      // Huge weights come from rows that are nearly dependent themselves, and excuse nothing.
      double weight =
          Math.min(Math.abs(dualStep[k]), 1e3 * normals.length(index) / normals.length(other));
      noise += weight * program.noiseOf(other);
      terms += weight * normals.terms(other, x);
    }
    return REDUNDANT * terms + noise;
  }

  private int firstToVanish(int entering) {
    int first = -1;
    double shortest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < active.size(); k++) {
      int index = active.constraint[k];
      if (dualStep[k] * normals.length(index) > DEPENDENT * normals.length(entering)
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
