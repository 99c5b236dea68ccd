package dev.karush.subproblem.qp;

/** How the solve of a quadratic program ended. */
public enum QpStatus {
  OPTIMAL,
  INFEASIBLE,
  /** The optimum, if there is one, lies above the cutoff that was given. */
  CUT_OFF,
  /** The data are not finite, or rounding made the iteration cycle. */
  FAILED
}
