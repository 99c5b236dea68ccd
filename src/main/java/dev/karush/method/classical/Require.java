package dev.karush.method.classical;

import dev.karush.problem.Outline;
import dev.karush.problem.Problem;
import dev.karush.solve.Method;
import java.util.Optional;

/** Checks of settings, and of a problem's size. */
final class Require {
  /** Every iteration costs the cube of this. */
  static final int LARGEST_SIZE = 1000;

  private Require() {}

  static void positive(String name, double value) {
    that(value > 0 && Double.isFinite(value), name, "be a positive number", value);
  }

  static void aboveOne(String name, double value) {
    that(value > 1 && Double.isFinite(value), name, "be a number above 1", value);
  }

  static void fraction(String name, double value) {
    that(value > 0 && value < 1, name, "lie between 0 and 1", value);
  }

  static void that(boolean holds, String name, String duty, Number value) {
    if (!holds) {
      throw new IllegalArgumentException(name + " must " + duty + ", not " + value);
    }
  }

  static Optional<String> smallEnough(Method method, Problem problem) {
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
