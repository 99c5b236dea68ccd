package dev.karush.analysis.study;

import dev.karush.solve.Effort;
import dev.karush.solve.Outcome;
import java.io.Serializable;

/**
 * How one solver fared on one problem. A figure that is not known is NaN.
 *
 * @param solved whether the solver claims a solution
 * @param maximize false also where the sense is not known
 */
public record Entry(
    String problem,
    String solver,
    String status,
    boolean solved,
    boolean maximize,
    double objective,
    double violation,
    Cost cost,
    String message)
    implements Serializable {

  /** What a solve took. */
  public record Cost(
      double iterations, double evaluations, double gradients, double hessians, double seconds)
      implements Serializable {
    static final Cost UNKNOWN =
        new Cost(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  }

  static Entry of(String problem, String solver, Trial trial) {
    Outcome outcome = trial.outcome();
    if (outcome == null) {
      return new Entry(
          problem,
          solver,
          trial.status(),
          false,
          false,
          Double.NaN,
          Double.NaN,
          Cost.UNKNOWN,
          trial.message());
    }
    Effort effort = outcome.effort();
    return new Entry(
        problem,
        solver,
        trial.status(),
        trial.isSolved(),
        outcome.outline().maximize(),
        outcome.answer().objective(),
        outcome.answer().residuals().violation(),
        new Cost(
            effort.iterations(),
            (double) effort.evaluations(),
            (double) effort.gradients(),
            (double) effort.hessians(),
            effort.seconds()),
        trial.message());
  }

  Entry as(String otherProblem, String otherSolver) {
    return new Entry(
        otherProblem, otherSolver, status, solved, maximize, objective, violation, cost, message);
  }
}
