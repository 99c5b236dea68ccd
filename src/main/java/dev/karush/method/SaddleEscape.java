package dev.karush.method;

import dev.karush.problem.Limits;
import dev.karush.problem.Problem;
import dev.karush.solve.Run;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;

/**
 * A last look round before a method gives up as infeasible. First derivatives cannot tell a minimum
 * of the violation from a saddle, and symmetric models have one at the origin.
 */
public final class SaddleEscape {
  private static final int MOST_ESCAPES = 3;
  private static final int RANDOM_DIRECTIONS = 8;
  private static final double DISTANCE = 0.1;
  private static final double LEAST_GAIN = 1e-6;

  private final Run run;
  private int escapes;

  public SaddleEscape(Run run) {
    this.run = run;
  }

  /**
   * A point nearby at which the breaches are smaller in sum, and none is larger. Tries both ways
   * along the diagonal, each axis, and a few random directions with a fixed seed.
   */
  public Optional<double[]> from(double[] x) {
    if (escapes++ >= MOST_ESCAPES) {
      return Optional.empty();
    }
    double[] breaches = breaches(x);
    Random random = new Random(1);
    double[] direction = new double[x.length];
    for (int k = -1; k < x.length + RANDOM_DIRECTIONS; k++) {
      int axis = k;
      Arrays.setAll(
          direction, j -> axis >= x.length ? random.nextGaussian() : axis < 0 || j == axis ? 1 : 0);
      for (double length : new double[] {DISTANCE, -DISTANCE}) {
        run.checkpoint();
        double[] trial = new double[x.length];
        Arrays.setAll(trial, j -> x[j] + length * direction[j] * Math.max(1, Math.abs(x[j])));
        run.problem().outline().variables().clamp(trial);
        if (!Arrays.equals(trial, x) && improves(breaches(trial), breaches)) {
          return Optional.of(trial);
        }
      }
    }
    return Optional.empty();
  }

  /** All NaN where a function is undefined. */
  private double[] breaches(double[] x) {
    Problem problem = run.problem();
    Limits limits = problem.outline().constraints();
    double[] values = new double[limits.size()];
    boolean defined =
        Double.isFinite(problem.evaluate(x, values))
            && Arrays.stream(values).allMatch(Double::isFinite);
    Arrays.setAll(values, i -> defined ? Math.abs(limits.excess(i, values[i])) : Double.NaN);
    return values;
  }

  private static boolean improves(double[] after, double[] before) {
    for (int i = 0; i < after.length; i++) {
      if (!(after[i] <= before[i])) {
        return false;
      }
    }
    return Arrays.stream(after).sum() < (1 - LEAST_GAIN) * Arrays.stream(before).sum();
  }
}
