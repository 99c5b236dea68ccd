package dev.karush.problem;

/**
 * A problem whose values come from the user's own code, with what differences should know of it.
 */
public interface Simulator extends Problem {
  /** The relative error of the values. */
  double precision();

  /** True if {@link #evaluate} has been asked for this point, and will answer from memory. */
  boolean remembers(double[] x);

  /** Overwrites the derivatives of those functions that came with a gradient. */
  void supplyDerivatives(double[] x, double[] gradient, double[] jacobian);

  /** True if the user's gradients are meant for the integer variables too. */
  boolean differentiatesIntegers();
}
