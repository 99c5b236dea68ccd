package dev.karush.linalg.krylov;

import dev.karush.linalg.Vectors;

/** A matrix known by its products. */
@FunctionalInterface
public interface LinearOperator {
  LinearOperator IDENTITY = Vectors::copy;

  /** Overwrites result, which is never the same array as v. */
  void apply(double[] v, double[] result);
}
