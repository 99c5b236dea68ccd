package dev.karush.method;

import dev.karush.linalg.SparsityPattern;
import dev.karush.problem.Limits;
import dev.karush.problem.Problem;
import dev.karush.solve.Run;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A last look round before a method gives up as infeasible. First derivatives cannot tell a minimum
 * of the violation from a saddle, and symmetric models have one at the origin.
 */
public final class SaddleEscape {
  private static final int MOST_ESCAPES = 3;
  private static final int RANDOM_DIRECTIONS = 8;
  private static final int MOST_SINGLE_MOVES = 100;
  private static final double DISTANCE = 0.1;
  private static final double FLAT = 1e-2;
  private static final double LEAST_GAIN = 1e-6;

  private final Run run;
  private int escapes;

  public SaddleEscape(Run run) {
    this.run = run;
  }

  /**
   * A point nearby at which the breaches are smaller in sum, and none is larger. It moves the flat
   * variables both ways: all together, each alone, and in a few random directions with a fixed
   * seed.
   */
  public Optional<double[]> from(double[] x) {
    if (escapes++ >= MOST_ESCAPES) {
      return Optional.empty();
    }
    double[] breaches = breaches(x);
    int[] flat = flatVariables(x, breaches);
    int alone = Math.min(flat.length, MOST_SINGLE_MOVES);
    Random random = new Random(1);
    double[] direction = new double[x.length];
    for (int k = -1; k < (flat.length < 2 ? 0 : alone + RANDOM_DIRECTIONS); k++) {
      for (int f = 0; f < flat.length; f++) {
        direction[flat[f]] = k >= alone ? random.nextGaussian() : k < 0 || f == k ? 1 : 0;
      }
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

  /** Those that a violated nonlinear constraint depends on, though its slope says nothing of it. */
  private int[] flatVariables(double[] x, double[] breaches) {
    Problem problem = run.problem();
    SparsityPattern pattern = problem.jacobianPattern();
    double[] jacobian = new double[pattern.entries()];
    problem.differentiate(x, new double[x.length], jacobian);
    boolean[] flat = new boolean[x.length];
    for (int i = 0; i < breaches.length; i++) {
      if (breaches[i] > 0 && !problem.isLinear(i)) {
        for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
          int j = pattern.column()[k];
          flat[j] |= Math.abs(jacobian[k]) * Math.max(1, Math.abs(x[j])) <= FLAT * breaches[i];
        }
      }
    }
    return IntStream.range(0, x.length).filter(j -> flat[j]).toArray();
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
