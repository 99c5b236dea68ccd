package dev.karush.method.integer;

import dev.karush.solve.Assessment;
import dev.karush.solve.Halt;
import dev.karush.solve.Run;
import java.nio.DoubleBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Evaluates points, not twice while it remembers them, and keeps the best feasible one: f*. */
final class Samples {
  private static final int REMEMBERED_NUMBERS = 2_000_000;

  private final Run run;
  private final Map<DoubleBuffer, Sample> known = new LinkedHashMap<>();
  private final ObjectiveSize size = new ObjectiveSize();
  private @Nullable Sample best;
  private long count;

  Samples(Run run) {
    this.run = run;
  }

  boolean knows(double[] x) {
    return known.containsKey(DoubleBuffer.wrap(x));
  }

  /** Keeps the array. */
  Sample at(double[] x) {
    Sample sample = known.get(DoubleBuffer.wrap(x));
    if (sample != null) {
      run.checkpoint();
      return sample;
    }
    double[] constraints = new double[run.problem().outline().constraintCount()];
    count++;
    double objective = run.problem().evaluate(x, constraints);
    size.observe(objective);
    Assessment assessment = run.assess(x);
    if (assessment.isFinal()) {
      throw new Halt(assessment.stop());
    }
    sample = new Sample(x, objective, constraints, assessment.isFeasible());
    if (sample.feasible() && (best == null || objective < best.objective())) {
      best = sample;
    }
    if (known.size() > REMEMBERED_NUMBERS / (20 + x.length + constraints.length)) {
      known.remove(known.keySet().iterator().next());
    }
    known.put(DoubleBuffer.wrap(x), sample);
    return sample;
  }

  ObjectiveSize size() {
    return size;
  }

  long count() {
    return count;
  }

  @Nullable Sample best() {
    return best;
  }

  double bestObjective() {
    return best == null ? Double.POSITIVE_INFINITY : best.objective();
  }
}
