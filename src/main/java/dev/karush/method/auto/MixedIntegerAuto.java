package dev.karush.method.auto;

import dev.karush.method.integer.BranchAndBound;
import dev.karush.method.integer.Misqp;
import dev.karush.method.shared.Linearity;
import dev.karush.problem.Access;
import dev.karush.problem.ProblemInfo;
import dev.karush.problem.Simulator;
import dev.karush.solve.Run;
import dev.karush.solve.Stop;

/** What {@code auto} does when there are integer variables. */
final class MixedIntegerAuto {
  private static final int MOST_VARIABLES_FOR_MISQP = 150;
  private static final int MISQP_ITERATIONS = 100;

  /** Nodes times the problem's size, so that a search without a time limit still ends soon. */
  private static final int WORK = 2_000_000;

  /** So many nodes of the simplex method cost what one nonlinear node does. */
  private static final int LINEAR_NODES = 100;

  private MixedIntegerAuto() {}

  static Stop solve(Run run) {
    if (run.source() instanceof Simulator || run.problem().access() == Access.DIFFERENCES) {
      String why = "It evaluates at whole values only, and needs few evaluations.";
      return run.attempt(new Misqp(), why, run.iterationsLeft());
    }
    ProblemInfo info = run.problem().info();
    boolean linear = Linearity.isLinearProgram(run.problem());
    if (!linear && info.variableCount() <= MOST_VARIABLES_FOR_MISQP) {
      Misqp brief = new Misqp().withRestarts(3).withNodeLimit(200);
      Stop stop = run.attempt(brief, "An early incumbent prunes the tree.", MISQP_ITERATIONS);
      if (stop.reason() == Stop.Reason.DIVERGED || run.iterationsLeft() <= 0) {
        return stop;
      }
    }
    int nodes = Math.max(1000, WORK / (info.variableCount() + info.constraintCount() + 5));
    return run.attempt(
        new BranchAndBound().withNodeLimit(linear ? LINEAR_NODES * nodes : nodes),
        "The integer variables of formulas can be relaxed, which gives a bound.",
        run.iterationsLeft());
  }
}
