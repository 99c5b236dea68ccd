package dev.karush.linalg.krylov;

/** Solves K z = b one iteration at a time, so that the caller decides when z is good enough. */
public interface KrylovSolver {
  /** Begins anew from a guess. Neither array is changed; b must stay as it is until the end. */
  void start(double[] b, double[] guess);

  /** Makes one iteration; false, with the solution unchanged, if no more can be made. */
  boolean advance();

  /** The residual's norm as a fraction of the guess's, by recurrence, in the solver's own norm. */
  double relativeResidual();

  void copySolution(double[] z);
}
