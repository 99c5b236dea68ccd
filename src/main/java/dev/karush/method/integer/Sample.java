package dev.karush.method.integer;

import dev.karush.linalg.Vectors;

/**
 * A point with whole integer variables, and the functions' values there.
 *
 * @param feasible as the shared check sees it
 */
record Sample(double[] x, double objective, double[] constraints, boolean feasible) {
  boolean isDefined() {
    return Double.isFinite(objective) && Vectors.allFinite(constraints);
  }
}
