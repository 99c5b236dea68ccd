package dev.karush.method.classical;

import dev.karush.problem.Outline;
import dev.karush.problem.Problem;
import dev.karush.solve.Method;
import java.util.Optional;

/** The size up to which the classical methods take a problem. */
final class SizeLimit {
  /** Every iteration costs the cube of this. */
  static final int LARGEST_SIZE = 1000;

  private SizeLimit() {}

  static Optional<String> objection(Method method, Problem problem) {
    Outline outline = problem.outline();
    int size = outline.variableCount() + outline.constraintCount();
    return size <= LARGEST_SIZE
        ? Optional.empty()
        : Optional.of(
            ("%s uses dense matrices and takes at most %d variables and constraints together; %s"
                    + " has %d. Use ipm, pdb or auto.")
                .formatted(method.id(), LARGEST_SIZE, outline.name(), size));
  }
}
