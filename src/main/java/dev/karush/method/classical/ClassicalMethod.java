package dev.karush.method.classical;

import dev.karush.problem.Problem;
import dev.karush.problem.ProblemInfo;
import dev.karush.solve.Method;
import java.util.Optional;

/** A method whose every iteration costs the cube of the problem's size. */
interface ClassicalMethod extends Method {
  /** False for a published form, which takes its source's steps and no others. */
  default boolean improved() {
    return true;
  }

  @Override
  default boolean resumesWhenRefuted() {
    return improved();
  }

  @Override
  default Optional<String> objection(Problem problem) {
    ProblemInfo info = problem.info();
    int size = info.variableCount() + info.constraintCount();
    String objection =
        "%s uses dense matrices and takes at most 1000 variables and constraints together; %s has %d. Use ipm, pdb or auto.";
    return size <= 1000
        ? Optional.empty()
        : Optional.of(objection.formatted(id(), info.name(), size));
  }
}
