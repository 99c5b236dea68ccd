package dev.karush.cli;

import dev.karush.method.auto.Auto;
import dev.karush.model.Model;
import dev.karush.solve.Method;
import dev.karush.solve.Monitor;
import dev.karush.solve.Options;
import dev.karush.solve.Outcome;
import dev.karush.solve.Solver;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The solve of one file, here or on a worker. */
record TimedSolve(Model model, String contradiction, Method method, Options options, int repeat)
    implements Callable<TimedSolve.Fastest>, Serializable {

  /**
   * @param outcome null if the model was refused
   */
  record Fastest(@Nullable Outcome outcome, double seconds, String message)
      implements Serializable {}

  /** A worker has one core for it, and no use for sending the history back. */
  @Override
  public Fastest call() {
    Fastest best =
        new TimedSolve(model, contradiction, method, options.withThreads(1), repeat)
            .run(() -> Monitor.NONE);
    Outcome outcome = best.outcome();
    return outcome == null
        ? best
        : new Fastest(outcome.withHistory(List.of()), best.seconds(), best.message());
  }

  Fastest run(Supplier<Monitor> monitor) {
    try {
      Fastest best = once(monitor.get());
      for (int run = 1; run < repeat; run++) {
        Fastest next = once(monitor.get());
        best = next.seconds() < best.seconds() ? next : best;
      }
      return best;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError | AssertionError e) {
      return new Fastest(null, 0, Main.explain(e));
    }
  }

  Outcome solve(Monitor monitor) {
    if (contradiction.isEmpty()) {
      return Solver.solve(model, method, options, monitor);
    }
    Options atStart = options.withMaxIterations(0).withRewriting(false);
    return Solver.solve(model.relaxed(), new Auto(), atStart, monitor).contradicted(contradiction);
  }

  private Fastest once(Monitor monitor) {
    long begin = System.nanoTime();
    Outcome outcome = solve(monitor);
    return new Fastest(outcome, (System.nanoTime() - begin) / 1e9, outcome.stop().message());
  }
}
