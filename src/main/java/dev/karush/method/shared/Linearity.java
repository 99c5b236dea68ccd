package dev.karush.method.shared;

import dev.karush.problem.Access;
import dev.karush.problem.Problem;
import java.util.stream.IntStream;

/** Tells the problems that have methods of their own. */
public final class Linearity {
  private Linearity() {}

  /** True if the objective and all constraints are known to be linear. */
  public static boolean isLinearProgram(Problem problem) {
    return hasLinearConstraints(problem) && problem.hessianPattern().entries() == 0;
  }

  private static boolean hasLinearConstraints(Problem problem) {
    return problem.access() == Access.HESSIANS
        && problem.isSmooth()
        && IntStream.range(0, problem.info().constraintCount()).allMatch(problem::isLinear);
  }
}
