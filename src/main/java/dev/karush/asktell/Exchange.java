package dev.karush.asktell;

import dev.karush.solve.Halt;
import dev.karush.solve.Stop;
import java.nio.DoubleBuffer;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Where the method's thread leaves points, and the caller's threads leave their values. */
final class Exchange {
  private final Map<DoubleBuffer, Evaluation> told = new HashMap<>();
  private final Set<DoubleBuffer> announced = new LinkedHashSet<>();
  private final Set<DoubleBuffer> asked = new LinkedHashSet<>();
  private boolean finished;

  Exchange(List<Evaluation> earlier) {
    earlier.forEach(evaluation -> told.putIfAbsent(Evaluation.key(evaluation.x()), evaluation));
  }

  /** These points will be asked for together with the next one that is missing. */
  synchronized void announce(List<double[]> points) {
    announced.clear();
    points.forEach(point -> announced.add(Evaluation.key(point)));
  }

  /** Blocks the method until the point, and those announced with it, have their values. */
  synchronized Evaluation await(double[] x) {
    DoubleBuffer key = Evaluation.key(x);
    while (true) {
      Evaluation known = told.get(key);
      if (known != null && asked.isEmpty()) {
        return known;
      }
      if (asked.isEmpty()) {
        asked.add(key);
        announced.stream().filter(point -> !told.containsKey(point)).forEach(asked::add);
        notifyAll();
      }
      try {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new Halt(new Stop(Stop.Reason.INTERRUPTED, "The run was closed before its end."));
      }
    }
  }

  synchronized void finish() {
    finished = true;
    notifyAll();
  }

  /** Waits for the method to need values, and returns their points; none if it has ended. */
  synchronized List<double[]> wanted() throws InterruptedException {
    while (asked.isEmpty() && !finished) {
      wait();
    }
    return finished ? List.of() : asked.stream().map(point -> point.array().clone()).toList();
  }

  synchronized boolean isAsked(double[] x) {
    return asked.contains(Evaluation.key(x));
  }

  synchronized boolean isTold(double[] x) {
    return told.containsKey(Evaluation.key(x));
  }

  synchronized void deliver(Evaluation evaluation) {
    DoubleBuffer key = Evaluation.key(evaluation.x());
    told.put(key, evaluation);
    asked.remove(key);
    notifyAll();
  }

  synchronized int toldCount() {
    return told.size();
  }
}
