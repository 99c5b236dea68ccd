package dev.karush.method.sqp;

import java.util.Arrays;

/** Pairs of violation h and objective f on which a new point must improve, (3.56) and (3.57). */
final class Filter {
  private static final double VIOLATION_SHARE = 0.999;
  private static final double OBJECTIVE_MARGIN = 1e-5;

  private double[] violations = new double[8];
  private double[] objectives = new double[8];
  private int size;
  private double ceiling;

  /** Leaves only the entry (ceiling, −∞). */
  void reset(double newCeiling) {
    ceiling = newCeiling;
    size = 0;
  }

  static boolean improves(double h, double f, double onViolation, double onObjective) {
    return h <= VIOLATION_SHARE * onViolation || f + OBJECTIVE_MARGIN * h <= onObjective;
  }

  boolean accepts(double h, double f) {
    for (int k = 0; k < size; k++) {
      if (!improves(h, f, violations[k], objectives[k])) {
        return false;
      }
    }
    return h <= ceiling;
  }

  /** Adds a pair and removes those that it dominates. A feasible point never enters. */
  void add(double h, double f) {
    if (h == 0) {
      return;
    }
    int kept = 0;
    for (int k = 0; k < size; k++) {
      if (violations[k] < h || objectives[k] < f) {
        violations[kept] = violations[k];
        objectives[kept++] = objectives[k];
      }
    }
    if (kept == violations.length) {
      violations = Arrays.copyOf(violations, 2 * kept);
      objectives = Arrays.copyOf(objectives, 2 * kept);
    }
    violations[kept] = h;
    objectives[kept] = f;
    size = kept + 1;
  }
}
