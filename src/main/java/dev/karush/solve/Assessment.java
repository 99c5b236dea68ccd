package dev.karush.solve;

/**
 * What the shared check says of a point.
 *
 * @param objective of the unscaled problem, as a minimization
 */
public record Assessment(Grade grade, double objective, Residuals residuals) {
  /** From worst to best. */
  public enum Grade {
    UNDEFINED,
    INFEASIBLE,
    FEASIBLE,
    NEARLY_OPTIMAL,
    OPTIMAL,
    UNBOUNDED
  }

  public boolean isFeasible() {
    return grade.compareTo(Grade.FEASIBLE) >= 0;
  }

  public boolean isOptimal() {
    return grade == Grade.OPTIMAL;
  }

  /** True if a method for continuous problems should now return {@link #stop()}. */
  public boolean isFinal() {
    return grade == Grade.OPTIMAL || grade == Grade.UNBOUNDED;
  }

  /** The ending that goes with a final point. */
  public Stop stop() {
    return grade == Grade.UNBOUNDED ? Stop.diverged() : Stop.converged();
  }
}
