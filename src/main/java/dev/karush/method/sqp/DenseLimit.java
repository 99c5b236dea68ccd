package dev.karush.method.sqp;

import dev.karush.problem.Outline;
import dev.karush.problem.Problem;
import java.util.Optional;

/** The size beyond which dense quadratic programs take too long. */
public final class DenseLimit {
  private static final int VARIABLES = 1000;
  private static final long JACOBIAN_ENTRIES = 4_000_000;

  private DenseLimit() {}

  public static Optional<String> objection(String method, Problem problem) {
    Outline outline = problem.outline();
    int n = outline.variableCount();
    if (n <= VARIABLES && (long) n * outline.constraintCount() <= JACOBIAN_ENTRIES) {
      return Optional.empty();
    }
    return Optional.of(
        ("%s works with dense matrices, up to %d variables and %d variables times constraints, and"
                + " %s has %d variables and %d constraints. Use auto, ipm or pdb, which are sparse.")
            .formatted(
                method, VARIABLES, JACOBIAN_ENTRIES, outline.name(), n, outline.constraintCount()));
  }
}
