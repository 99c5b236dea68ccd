package dev.karush.method.auto;

import dev.karush.linalg.Vectors;
import dev.karush.method.interior.InteriorPoint;
import dev.karush.method.interior.PenaltyBarrier;
import dev.karush.method.shared.Linearity;
import dev.karush.method.sqp.CombinedSqp;
import dev.karush.method.sqp.FilterSqp;
import dev.karush.method.sqp.LineSearchSqp;
import dev.karush.problem.Access;
import dev.karush.problem.Limits;
import dev.karush.problem.Problem;
import dev.karush.solve.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The order in which {@code auto} tries methods on a continuous problem. */
final class MethodPlan {
  /** Where a turn begins. */
  enum Origin {
    START,
    /** The start; left out if a feasible point is known. */
    UNSOLVED,
    BEST,
    /** The best point, if that is feasible; otherwise the turn is left out. */
    FEASIBLE,
    /** The best point, with the problem in the units that suit it there. */
    RESCALED,
    /** The same, again and again for as long as it gains. */
    RESCALED_TO_THE_END,
    /** A random point around the best one. */
    NEARBY
  }

  /** One method's turn. */
  record Turn(Method method, Origin origin, int iterations, String why) {
    Turn because(String reason) {
      return new Turn(method, origin, iterations, reason);
    }
  }

  private static final String GOES_ON = "It goes on from the best point so far.";
  private static final String AFRESH = "It takes another path from the start.";

  private MethodPlan() {}

  private static boolean fitsDenseAlgebra(Problem problem, int variables) {
    return problem.info().variableCount() <= variables && problem.info().constraintCount() <= 2000;
  }

  static boolean isSmall(Problem problem) {
    long n = problem.info().variableCount();
    long m = problem.info().constraintCount();
    // With no Hessian, evaluations are what counts, and dense quasi-Newton saves them.
    return problem.access() == Access.HESSIANS
        ? n <= 40 && m <= 250
        : fitsDenseAlgebra(problem, 300);
  }

  static List<Turn> of(Problem problem, boolean warm) {
    InteriorPoint interior = new InteriorPoint();
    InteriorPoint steady = interior.withAdaptive(false);
    List<Turn> turns = new ArrayList<>();
    Method filter = new FilterSqp();
    if (problem.access() != Access.HESSIANS && isSmall(problem)) {
      String why = "There are no second derivatives, so evaluations are what counts.";
      turns.add(new Turn(new CombinedSqp(), Origin.START, 1000, why));
      turns.add(new Turn(new LineSearchSqp(), Origin.BEST, 500, GOES_ON));
      turns.add(rescaled(problem));
      turns.add(new Turn(interior, Origin.START, 1000, AFRESH));
    } else if (isSmall(problem)) {
      // Those of Java code may be differences, and those at a kink are one-sided.
      String kind = problem.isSmooth() ? "exact Hessians." : "second derivatives.";
      turns.add(new Turn(filter, Origin.START, 300, "The problem is small, with " + kind));
      turns.add(rescaled(problem));
      turns.add(new Turn(interior, Origin.BEST, 500, GOES_ON));
      turns.add(new Turn(interior, Origin.START, 1000, AFRESH));
    } else {
      String why =
          problem.access() == Access.HESSIANS
              ? "The problem is too large for dense steps."
              : "The problem is large, with no Hessian at hand or none that fits in memory.";
      if (!warm && suitsPredictorCorrector(problem)) {
        Method linear = InteriorPoint.predictorCorrector();
        turns.add(
            new Turn(linear, Origin.START, 500, "It is a large linear or quadratic program."));
        why = AFRESH;
      }
      if (turns.isEmpty() && problem.access() == Access.HESSIANS && isSystemOfEquations(problem)) {
        // Newton's method ends soon here or crawls, and which it does depends on the scaling.
        turns.add(new Turn(interior, Origin.START, 30, "It is a large system of equations."));
        String plain = "It takes the equations in the model's own units.";
        turns.add(new Turn(steady.withScaled(false), Origin.UNSOLVED, 30, plain));
        turns.add(
            new Turn(interior, Origin.UNSOLVED, 1000, "It begins again, with more patience."));
      } else {
        turns.add(new Turn(interior, Origin.START, 1000, why));
      }
      turns.add(rescaled(problem));
      if (hasBounds(problem) || hasInequalities(problem)) {
        turns.add(new Turn(steady, Origin.BEST, 1000, GOES_ON));
      }
    }
    // Active sets get past degenerate limits that a barrier cannot, which is worth costly steps.
    if (fitsDenseAlgebra(problem, 1000) && filter.objection(problem).isEmpty()) {
      turns.add(
          fitsDenseAlgebra(problem, 300)
              ? new Turn(filter, Origin.BEST, 3000, GOES_ON)
              : new Turn(filter, Origin.FEASIBLE, 60, GOES_ON));
    }
    if (!hasBounds(problem)) {
      // pdb shifts bounds, which auto must not.
      turns.add(
          new Turn(
              new PenaltyBarrier(), Origin.START, 1000, "It copes with dependent constraints."));
    }
    turns.add(new Turn(steady, Origin.START, 3000, "A slower barrier update is more cautious."));
    turns.add(
        new Turn(
            steady.withScaled(false).withBoundPush(0.2).withInitialBarrier(10),
            Origin.START,
            1000,
            "It starts further from the bounds, with no scaling."));
    for (int restart = 0; restart < (isSmall(problem) ? 4 : 1); restart++) {
      turns.add(new Turn(interior, Origin.NEARBY, 500, "It starts near the best point so far."));
    }
    // A long curved valley takes nothing but patience.
    Turn rescaled = rescaled(problem);
    turns.add(new Turn(rescaled.method(), Origin.RESCALED_TO_THE_END, 500, rescaled.why()));
    return turns;
  }

  static Turn rescaled(Problem problem) {
    Method dense =
        problem.access() == Access.HESSIANS
            ? new FilterSqp().withInitialRadius(1)
            : new CombinedSqp();
    boolean small = fitsDenseAlgebra(problem, 300) && dense.objection(problem).isEmpty();
    Method method = small ? dense : new InteriorPoint().withScaled(false);
    return new Turn(
        method,
        Origin.RESCALED,
        small ? 100 : 500,
        "It goes on in units that suit the best point.");
  }

  /**
   * With bounds alone the projected steps of ipm are faster, and with equations alone one step
   * does.
   */
  private static boolean suitsPredictorCorrector(Problem problem) {
    boolean mixed =
        hasInequalities(problem) || (hasBounds(problem) && problem.info().constraintCount() > 0);
    return Linearity.isLinearProgram(problem)
        || (mixed && Linearity.seemsConvexQuadratic(problem, problem.info().startInBounds()));
  }

  /** As many equations as variables and nothing to optimize, as in a flowsheet. */
  private static boolean isSystemOfEquations(Problem problem) {
    double[] x = problem.info().startInBounds();
    if (x.length != problem.info().constraintCount() || hasInequalities(problem)) {
      return false;
    }
    double[] gradient = new double[x.length];
    problem.gradient(x, gradient);
    return Vectors.normMax(gradient) == 0;
  }

  private static boolean hasInequalities(Problem problem) {
    Limits limits = problem.info().constraints();
    return IntStream.range(0, limits.size()).anyMatch(i -> !limits.isEquality(i));
  }

  private static boolean hasBounds(Problem problem) {
    Limits bounds = problem.info().variables();
    for (int j = 0; j < bounds.size(); j++) {
      if (bounds.hasLower(j) || bounds.hasUpper(j)) {
        return true;
      }
    }
    return false;
  }
}
