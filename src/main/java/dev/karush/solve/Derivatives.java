package dev.karush.solve;

/** The most that a solve may use of a problem's derivatives. */
public enum Derivatives {
  /** All that the problem offers. */
  EXACT,
  /** First derivatives only; the method approximates the Hessian. */
  QUASI_NEWTON,
  /** Function values only. */
  FINITE_DIFFERENCE
}
