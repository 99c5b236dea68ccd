package dev.karush.analysis.study;

import dev.karush.derivative.Problems;
import dev.karush.problem.Formulation;
import dev.karush.problem.ForwardingProblem;
import dev.karush.problem.Problem;

/** A problem from another starting point. */
public record Restarted(Formulation original, double[] start) implements Formulation.Direct {
  @Override
  public String name() {
    return original.name();
  }

  @Override
  public Problem open() {
    Problem problem = Problems.open(original);
    return ForwardingProblem.withInfo(problem, problem.info().withStart(start));
  }
}
