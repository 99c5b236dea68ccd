package dev.karush.method.auto;

import dev.karush.linalg.Vectors;
import dev.karush.method.auto.MethodPlan.Origin;
import dev.karush.method.auto.MethodPlan.Turn;
import dev.karush.problem.Limits;
import dev.karush.problem.LocalUnits;
import dev.karush.problem.Point;
import dev.karush.problem.Problem;
import dev.karush.solve.Assessment.Grade;
import dev.karush.solve.Run;
import dev.karush.solve.Stop;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** Gives the methods of a {@link MethodPlan} their turns, until the shared check is satisfied. */
final class MethodSequence {
  private static final int PATIENCE = 8;

  private final Run run;
  private final Problem problem;
  private final SplittableRandom random = new SplittableRandom(1);
  private int infeasibleVerdicts;
  private Stop last = Stop.stalled("No method ran.");

  MethodSequence(Run run) {
    this.run = run;
    problem = run.problem();
  }

  Stop solve() {
    int nearlyOptimalTurns = 0;
    List<Turn> turns = MethodPlan.of(problem, run.warmMultipliers().isPresent());
    if (hasFarOrigin()) {
      Turn first = turns.get(0);
      Run centred = run.through(LocalUnits.around(problem, run.start()));
      take(centred, first.because("Its variables lie far from zero, and are centred."));
    }
    for (Turn turn : turns) {
      if (isOver() && run.iterations() > 0) {
        break;
      }
      if ((turn.origin() == Origin.BEST && last.reason() == Stop.Reason.INFEASIBLE)
          || (turn.origin() == Origin.UNSOLVED && run.bestGrade() != Grade.INFEASIBLE)
          || (turn.origin() == Origin.FEASIBLE && run.bestGrade() == Grade.INFEASIBLE)) {
        continue;
      }
      if (turn.origin() == Origin.RESCALED || turn.origin() == Origin.RESCALED_TO_THE_END) {
        goOnInLocalUnits(turn);
      } else {
        take(startOf(turn), turn);
      }
      if (run.hasBetterPoint()) {
        goOnInLocalUnits(MethodPlan.rescaled(problem));
      }
      // A turn that merely ran out of iterations may still have been on its way down.
      boolean settled =
          run.bestGrade() == Grade.NEARLY_OPTIMAL
              && ++nearlyOptimalTurns > retries()
              && last.reason() != Stop.Reason.ITERATION_LIMIT;
      if (settled || isOver()) {
        break;
      }
    }
    return run.bestGrade() == Grade.INFEASIBLE && infeasibleVerdicts > 0 ? Stop.infeasible() : last;
  }

  /** On a large problem another turn doubles the cost, which a last digit or two is not worth. */
  private int retries() {
    return MethodPlan.isSmall(problem) ? 2 : run.bestError() < 100 * run.tolerance() ? 0 : 1;
  }

  /** Methods take a variable's magnitude for its scale, which for a date or a time it is not. */
  private boolean hasFarOrigin() {
    return run.warmMultipliers().isEmpty()
        && Vectors.normMax(run.givenStart()) > 1e5
        && LocalUnits.around(problem, run.start()).isCentred();
  }

  private void take(Run from, Turn turn) {
    last = from.attempt(turn.method(), turn.why(), turn.iterations());
    infeasibleVerdicts += last.reason() == Stop.Reason.INFEASIBLE ? 1 : 0;
  }

  private boolean isOver() {
    return run.bestGrade().compareTo(Grade.OPTIMAL) >= 0
        || run.bestGrade() == Grade.UNDEFINED
        || isSurelyInfeasible()
        || run.isLimitedByNoise()
        || run.iterationsLeft() <= 0;
  }

  /** The right units change along the way, so they are found anew for as long as that pays. */
  private void goOnInLocalUnits(Turn turn) {
    int patience = turn.origin() == Origin.RESCALED_TO_THE_END ? Integer.MAX_VALUE : PATIENCE;
    boolean gaining = true;
    for (int round = 0; gaining && round < patience && !isOver(); round++) {
      Optional<double[]> better = run.takeBetterPoint();
      double[] x = run.definedNear(better.orElseGet(() -> run.best().orElseThrow().x()));
      double[] before = standing(run.best().orElseThrow().x());
      boolean wasFeasible = run.bestGrade() != Grade.INFEASIBLE;
      Run moved = run.from(x);
      Run rescaled = moved.through(LocalUnits.around(moved.problem(), x));
      take(rescaled, better.isPresent() ? turn.because(Run.REFUTED) : turn);
      if (last.reason() == Stop.Reason.ITERATION_LIMIT) {
        extrapolate(x, run.best().orElseThrow().x());
      }
      double[] after = standing(run.best().orElseThrow().x());
      double share = run.hasBetterPoint() ? 0 : 1e-6;
      gaining =
          run.bestGrade() == Grade.INFEASIBLE
              ? after[1] < 0.5 * before[1]
              : !wasFeasible || after[0] < before[0] - share * Math.abs(before[0]);
    }
    run.takeBetterPoint(); // it is the best point, from which later turns begin anyway
  }

  /**
   * A pattern move along a valley. The variable that changed by the largest factor goes on by
   * factors, which straightens the valleys of products such as a·exp(b·t).
   */
  private void extrapolate(double[] from, double[] to) {
    double lowest = standing(to)[0];
    double[] found = to;
    int steepest = steepest(from, to);
    for (double length = 0.5; length < 1e3; length *= 2) {
      double[] x = new double[to.length];
      for (int j = 0; j < x.length; j++) {
        double factor = to[j] / from[j];
        x[j] =
            j == steepest && factor > 0
                ? to[j] * Math.pow(factor, length)
                : to[j] + length * (to[j] - from[j]);
      }
      problem.info().variables().clamp(x);
      double[] there = standing(x);
      if (!(there[0] < lowest && there[1] == 0)) {
        break;
      }
      lowest = there[0];
      found = x;
    }
    run.offer(found);
  }

  /** The variable that changed by the largest factor. */
  private static int steepest(double[] from, double[] to) {
    int steepest = 0;
    double most = 0;
    for (int j = 0; j < from.length; j++) {
      double change = Math.abs(Math.log(to[j] / from[j]));
      steepest = change > most && Double.isFinite(change) ? j : steepest;
      most = steepest == j && change > most ? change : most;
    }
    return steepest;
  }

  /** The objective and the violation. */
  private double[] standing(double[] x) {
    Limits limits = problem.info().constraints();
    double[] values = new double[limits.size()];
    return new double[] {problem.evaluate(x, values), limits.violation(values)};
  }

  /**
   * A local minimum of the violation may not be the only one, unless the constraints are linear.
   */
  private boolean isSurelyInfeasible() {
    boolean linear = true;
    for (int i = 0; i < problem.info().constraintCount(); i++) {
      linear &= problem.isLinear(i);
    }
    return run.bestGrade() == Grade.INFEASIBLE
        && !run.hasBetterPoint()
        && infeasibleVerdicts >= (linear ? 1 : MethodPlan.isSmall(problem) ? 6 : 2);
  }

  private Run startOf(Turn turn) {
    run.takeBetterPoint(); // it is the best point
    boolean afresh = turn.origin() == Origin.START || turn.origin() == Origin.UNSOLVED;
    Optional<Point> best = afresh ? Optional.empty() : run.best();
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
    Limits bounds = problem.info().variables();
    for (int j = 0; j < x.length; j++) {
      double size = Math.min(Math.max(1, Math.abs(x[j])), bounds.upper()[j] - bounds.lower()[j]);
      x[j] = bounds.clamp(j, x[j] + size * random.nextDouble(-1, 1));
    }
    return x;
  }
}
