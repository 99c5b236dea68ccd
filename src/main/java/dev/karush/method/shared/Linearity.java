package dev.karush.method.shared;

import dev.karush.linalg.SparsityPattern;
import dev.karush.problem.Access;
import dev.karush.problem.Limits;
import dev.karush.problem.ObjectiveHessian;
import dev.karush.problem.Problem;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Tells the problems that have methods of their own. */
public final class Linearity {
  private Linearity() {}

  /** True if the objective and all constraints are known to be linear. */
  public static boolean isLinearProgram(Problem problem) {
    return hasLinearConstraints(problem) && problem.hessianPattern().entries() == 0;
  }

  /**
   * True if the constraints are linear and the Hessian looks convex, and is the same at the start
   * and at another point. That proves nothing, and serves only to choose a method.
   */
  public static boolean seemsConvexQuadratic(Problem problem, double[] start) {
    if (!hasLinearConstraints(problem)) {
      return false;
    }
    double[] hessian = ObjectiveHessian.at(problem, start);
    if (!hasConvexMinors(problem.hessianPattern(), hessian)) {
      return false;
    }
    double[] other = new double[start.length];
    SplittableRandom random = new SplittableRandom(1);
    Limits bounds = problem.info().variables();
    for (int j = 0; j < other.length; j++) {
      double step = random.nextDouble() * (1 + Math.abs(start[j]));
      boolean up = bounds.upper()[j] - start[j] >= start[j] - bounds.lower()[j];
      other[j] = (start[j] + bounds.clamp(j, start[j] + (up ? step : -step))) / 2;
    }
    return Arrays.equals(ObjectiveHessian.at(problem, other), hessian);
  }

  /** The principal minors of order 1 and 2 rule out most indefinite matrices. */
  private static boolean hasConvexMinors(SparsityPattern pattern, double[] entries) {
    double[] diagonal = pattern.diagonal(entries);
    for (int i = 0; i < diagonal.length; i++) {
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        int j = pattern.column()[k];
        if (!(diagonal[i] >= 0 && entries[k] * entries[k] <= 1.001 * diagonal[i] * diagonal[j])) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean hasLinearConstraints(Problem problem) {
    return problem.access() == Access.HESSIANS
        && problem.isSmooth()
        && IntStream.range(0, problem.info().constraintCount()).allMatch(problem::isLinear);
  }
}
