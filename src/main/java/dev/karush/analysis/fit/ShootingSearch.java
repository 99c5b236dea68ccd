package dev.karush.analysis.fit;

import dev.karush.dynamics.Shooting;
import dev.karush.linalg.Vectors;
import dev.karush.model.Expression;
import dev.karush.model.Model;
import dev.karush.problem.Limits;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;

/**
 * Finds starts for the fit of a model with a time axis: draws on the data's scales, each improved
 * by single shooting with rough simulations. Rate constants span decades, so it works in the
 * logarithms of the unknowns' sizes; the collocation that follows is free to change their signs.
 */
public final class ShootingSearch {
  /** Integrator steps in all: a count and not a time, so that a fit can be repeated. */
  private static final long MOST_STEPS = 400_000;

  private static final int MOST_ROWS = 200;
  private static final int MOST_DESCENTS = 12;
  private static final int DRAWS_PER_DESCENT = 12;

  /** In a logarithm; far above the simulations' error. */
  private static final double DIFFERENCE = 5e-3;

  /** For each residual of a trial that fails, in units of the data's spread. */
  private static final double FAILED = 1e3;

  private final Model model;
  private final Shooting shooting;
  private final Limits bounds;
  private final Random random;
  private final Deadline deadline;
  private final int[] unknowns;
  private final double[] given;
  private final double[] times;
  private final List<Expression> predictions;
  private final double[] observed;
  private final double[] spreads;
  private final double typical;
  private double[] best;
  private double least = Double.POSITIVE_INFINITY;
  private double leastOfDescent;

  /**
   * @param regression with predictions in the functions of time
   * @param allTimes that of each observation
   */
  public ShootingSearch(
      Regression regression, Shooting shooting, double[] allTimes, long seed, double seconds) {
    model = regression.model();
    this.shooting = shooting;
    bounds = model.info().variables();
    random = new Random(seed);
    deadline = new Deadline(seconds);
    unknowns = Arrays.stream(regression.unknowns()).filter(j -> !bounds.isEquality(j)).toArray();
    given = model.info().start();
    best = model.info().startInBounds();
    int count = Math.min(MOST_ROWS, regression.size());
    int[] rows =
        IntStream.range(0, count)
            .mapToObj(k -> (int) ((long) k * regression.size() / count))
            .sorted(Comparator.comparingDouble(i -> allTimes[i]))
            .mapToInt(i -> i)
            .toArray();
    times = Arrays.stream(rows).mapToDouble(i -> allTimes[i]).toArray();
    predictions = Arrays.stream(rows).mapToObj(regression.predictions()::get).toList();
    observed = Arrays.stream(rows).mapToDouble(i -> regression.observed()[i]).toArray();
    spreads = Arrays.stream(rows).mapToDouble(i -> spread(regression, i)).toArray();
    typical = Vectors.normMax(observed) > 0 ? Vectors.normMax(observed) : 1;
  }

  /** The range of a row's response, or its size if it has no range. */
  private static double spread(Regression regression, int row) {
    var range =
        Arrays.stream(regression.rowsOf(regression.responses()[row]))
            .mapToDouble(i -> regression.observed()[i] / regression.deviations()[i])
            .summaryStatistics();
    double width = range.getMax() - range.getMin();
    return regression.deviations()[row]
        * (width > 0 ? width : Math.max(1, Math.abs(range.getMax())));
  }

  /** Values for all variables. It ends once the best minimum has been reached from three starts. */
  public double[] run() {
    int confirmations = 0;
    for (int round = 0;
        round < MOST_DESCENTS && confirmations < 2 && unknowns.length > 0 && canGoOn();
        round++) {
      double before = least;
      descend(bestDraw(round));
      double margin = 0.01 * least + 1e-7 * times.length;
      confirmations =
          least < before - margin ? 0 : confirmations + (leastOfDescent <= least + margin ? 1 : 0);
    }
    return best;
  }

  private boolean canGoOn() {
    return shooting.steps() < MOST_STEPS && !deadline.isOver();
  }

  /** The first round keeps the starts that were given; a model cannot tell a zero from none. */
  private double[] bestDraw(int round) {
    double[] chosen = best;
    double lowest = Double.POSITIVE_INFINITY;
    boolean complete = round == 0 && Arrays.stream(unknowns).allMatch(j -> given[j] != 0);
    for (int draw = 0; draw < (complete ? 1 : DRAWS_PER_DESCENT) && canGoOn(); draw++) {
      double[] x = given.clone();
      Arrays.stream(unknowns).forEach(j -> x[j] = given[j] != 0 ? given[j] : 1);
      bounds.clamp(x);
      double[] reference = x.clone();
      for (int j : unknowns) {
        x[j] = round == 0 && given[j] != 0 ? x[j] : draw(j, reference);
      }
      double cost = Vectors.norm2(residuals(x));
      chosen = cost < lowest ? x : chosen;
      lowest = Math.min(lowest, cost);
    }
    return chosen;
  }

  /** Near the start that was given, a rate that matters over the horizon, the data's size, or 1. */
  private double draw(int j, double[] reference) {
    double natural = shooting.naturalSize(j, reference, typical);
    double choice = random.nextDouble();
    double size =
        given[j] != 0 && random.nextBoolean()
            ? given[j] * Math.pow(10, random.nextDouble(-1, 1))
            : natural > 0 && choice < 0.7
                ? natural * Math.pow(10, random.nextDouble(-0.5, 2))
                : (random.nextBoolean() ? typical : 1) * Math.pow(10, random.nextDouble(-2, 0.5));
    double lower = bounds.lower()[j];
    double upper = bounds.upper()[j];
    double value = upper <= 0 ? -Math.abs(size) : size;
    return bounds.excess(j, value) > 0 && Double.isFinite(upper - lower)
        ? lower + (upper - lower) * random.nextDouble()
        : bounds.clamp(j, value);
  }

  private void descend(double[] start) {
    leastOfDescent = Double.POSITIVE_INFINITY;
    try {
      // The first step changes no unknown by more than a few times.
      new LevenbergMarquardtOptimizer()
          .withInitialStepBoundFactor(1)
          .withCostRelativeTolerance(1e-3)
          .withParameterRelativeTolerance(1e-4)
          .optimize(
              new LeastSquaresBuilder()
                  .start(new double[unknowns.length])
                  .target(new double[times.length])
                  .model(logs -> residuals(moved(start, logs)), logs -> jacobian(start, logs))
                  .lazyEvaluation(false)
                  .checker((iteration, previous, current) -> !canGoOn())
                  .maxEvaluations(60)
                  .maxIterations(60)
                  .build());
    } catch (MathIllegalStateException spent) {
      // The best point so far is kept, and that is all that a descent is for.
    }
  }

  private double[] moved(double[] start, double[] logs) {
    double[] x = start.clone();
    for (int k = 0; k < logs.length; k++) {
      int j = unknowns[k];
      x[j] = bounds.clamp(j, start[j] * Math.exp(Math.max(-30, Math.min(30, logs[k]))));
    }
    return x;
  }

  private double[][] jacobian(double[] start, double[] logs) {
    double[] here = residuals(moved(start, logs));
    double[][] jacobian = new double[here.length][logs.length];
    for (int k = 0; k < logs.length; k++) {
      double[] nearby = logs.clone();
      nearby[k] += DIFFERENCE;
      double[] there = residuals(moved(start, nearby));
      for (int i = 0; i < here.length; i++) {
        jacobian[i][k] = (there[i] - here[i]) / DIFFERENCE;
      }
    }
    return jacobian;
  }

  /** Each is cut off at that of a failure. It notes the best point. */
  private double[] residuals(double[] x) {
    Optional<double[][]> path =
        deadline.isOver() ? Optional.empty() : shooting.simulate(x, times, typical);
    double[] residuals = Vectors.filled(times.length, FAILED);
    if (path.isEmpty()) {
      return residuals;
    }
    for (int i = 0; i < residuals.length; i++) {
      double residual =
          (model.evaluate(predictions.get(i), path.get()[i]) - observed[i]) / spreads[i];
      residuals[i] = Math.abs(residual) < FAILED ? residual : FAILED;
    }
    double cost = Vectors.dot(residuals, residuals);
    leastOfDescent = Math.min(leastOfDescent, cost);
    if (cost < least) {
      least = cost;
      best = x;
    }
    return residuals;
  }
}
