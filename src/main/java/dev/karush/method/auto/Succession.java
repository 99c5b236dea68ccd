package dev.karush.method.auto;

import dev.karush.method.auto.Plan.Origin;
import dev.karush.method.auto.Plan.Turn;
import dev.karush.problem.Access;
import dev.karush.problem.Limits;
import dev.karush.problem.Point;
import dev.karush.problem.Problem;
import dev.karush.solve.Assessment.Grade;
import dev.karush.solve.Method;
import dev.karush.solve.Run;
import dev.karush.solve.Stop;
import dev.karush.subproblem.kkt.CurvatureTest;
import java.util.Optional;
import java.util.SplittableRandom;

/** Gives the methods of a {@link Plan} their turns, until the shared check is satisfied. */
final class Succession {
  private static final int MOST_ESCAPES = 5;

  private final Run run;
  private final Problem problem;
  private final boolean secondOrder;
  private final SplittableRandom random = new SplittableRandom(1);
  private int infeasibleVerdicts;

  Succession(Run run, boolean secondOrder) {
    this.run = run;
    problem = run.problem();
    this.secondOrder = secondOrder && problem.access() == Access.HESSIANS;
  }

  Stop solve() {
    Stop last = Stop.stalled("No method ran.");
    boolean polished = false;
    for (Turn turn : Plan.of(problem)) {
      if ((turn.origin() == Origin.BEST && last.reason() == Stop.Reason.INFEASIBLE)
          || (turn.origin() == Origin.FEASIBLE && run.bestGrade() == Grade.INFEASIBLE)) {
        continue;
      }
      last = startOf(turn).attempt(turn.method(), turn.why(), turn.iterations());
      infeasibleVerdicts += last.reason() == Stop.Reason.INFEASIBLE ? 1 : 0;
      if (run.bestGrade() == Grade.UNBOUNDED) {
        return Stop.diverged();
      }
      if (run.bestGrade() == Grade.OPTIMAL) {
        leaveSaddles(turn.method());
      }
      if (run.bestGrade() == Grade.OPTIMAL) {
        return Stop.converged();
      }
      if (run.bestGrade() == Grade.UNBOUNDED) {
        return Stop.diverged();
      }
      // A turn that merely ran out of iterations may still have been on its way down.
      boolean settled = polished || !Plan.isSmall(problem);
      if (run.bestGrade() == Grade.NEARLY_OPTIMAL
          && settled
          && last.reason() != Stop.Reason.ITERATION_LIMIT) {
        return last;
      }
      polished = run.bestGrade() == Grade.NEARLY_OPTIMAL;
      if (run.bestGrade() == Grade.UNDEFINED || isSurelyInfeasible() || run.iterationsLeft() <= 0) {
        break;
      }
    }
    return run.bestGrade() == Grade.INFEASIBLE && infeasibleVerdicts > 0 ? Stop.infeasible() : last;
  }

  /**
   * A local minimum of the violation may not be the only one, unless the constraints are linear.
   */
  private boolean isSurelyInfeasible() {
    boolean linear = true;
    for (int i = 0; i < problem.outline().constraintCount(); i++) {
      linear &= problem.isLinear(i);
    }
    return run.bestGrade() == Grade.INFEASIBLE
        && infeasibleVerdicts >= (linear ? 1 : Plan.isSmall(problem) ? 5 : 2);
  }

  private Run startOf(Turn turn) {
    Optional<Point> best = turn.origin() == Origin.START ? Optional.empty() : run.best();
    if (best.isEmpty()) {
      return run;
    }
    if (turn.origin() == Origin.NEARBY) {
      return run.from(around(best.get().x()));
    }
    // Multipliers are worth keeping only close to a solution.
    return run.bestGrade() == Grade.NEARLY_OPTIMAL
        ? run.from(best.get())
        : run.from(best.get().x());
  }

  private double[] around(double[] x) {
    Limits bounds = problem.outline().variables();
    for (int j = 0; j < x.length; j++) {
      double size = Math.min(Math.max(1, Math.abs(x[j])), bounds.upper()[j] - bounds.lower()[j]);
      x[j] = bounds.clamp(j, x[j] + size * random.nextDouble(-1, 1));
    }
    return x;
  }

  /** Follows negative curvature from the optimal point, for as long as that leads lower. */
  private void leaveSaddles(Method method) {
    for (int escape = 0; secondOrder && escape < MOST_ESCAPES; escape++) {
      if (run.isKnownConvex()) {
        return;
      }
      Point point = run.best().orElseThrow();
      CurvatureTest test = new CurvatureTest(problem, point.x(), 1, point.y(), run::checkpoint);
      Optional<double[]> lower = test.lowerPoint(point.y());
      if (lower.isEmpty()) {
        return;
      }
      double before = objectiveAt(point);
      run.from(new Point(lower.get(), point.y()))
          .attempt(method, "The point was a saddle or a maximum; it goes on downhill.", 1000);
      double after = objectiveAt(run.best().orElseThrow());
      if (run.bestGrade() != Grade.OPTIMAL || after > before - 1e-9 * Math.abs(before)) {
        return;
      }
    }
  }

  private double objectiveAt(Point point) {
    return problem.evaluate(point.x(), new double[point.y().length]);
  }
}
