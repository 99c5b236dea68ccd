package dev.karush.analysis.study;

import dev.karush.problem.Formulation;
import dev.karush.solve.Method;
import dev.karush.solve.Monitor;
import dev.karush.solve.Options;
import dev.karush.solve.Solver;
import java.io.Serializable;
import java.util.concurrent.Callable;

/**
 * One solve with all that it needs, so that any executor can take it. It never throws.
 *
 * @param keptNumbers how much of the iterates' full vectors is worth sending back
 */
record Job(Formulation formulation, Method method, Options options, long keptNumbers)
    implements Callable<Trial>, Serializable {

  @Override
  public Trial call() {
    try {
      return Trial.of(Solver.solve(formulation, method, options.withThreads(1), Monitor.NONE))
          .within(keptNumbers);
    } catch (IllegalArgumentException refusal) {
      return new Trial("not applicable", String.valueOf(refusal.getMessage()), null);
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError | AssertionError failure) {
      return Trial.error(failure);
    }
  }
}
