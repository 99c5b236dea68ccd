package dev.karush.analysis.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/** Searches among neighbouring rows of a long table, for what a thin sample of it passes over. */
final class CloseLook {
  /** The rows over which residuals are averaged, so that a single outlier is no peak. */
  private static final int RUN = 5;

  /** In standard deviations: noise alone gives this once in 10⁸ runs. */
  private static final double STRIKING = 6;

  private CloseLook() {}

  /**
   * A fast oscillation is found over a few of its periods, and then followed through ever more.
   *
   * @param given the user's starts, and NaN for the other unknowns
   */
  static double[] atOscillation(
      Criterion criterion,
      int rows,
      double[] given,
      double[] start,
      Random random,
      Deadline deadline) {
    Regression regression = criterion.regression;
    List<Minimum> ends =
        new StartSearch(criterion, firstRows(regression, rows), random, deadline).run(given, start);
    double[] x = ends.isEmpty() ? start : ends.get(0).x();
    for (long count = 4L * rows; count < regression.size() && !deadline.isOver(); count *= 4) {
      Misfit longer = criterion.misfitOf(firstRows(regression, (int) count));
      x =
          new LevenbergMarquardt(longer, criterion.bounds, criterion.linear, deadline)
              .minimize(x, 30, 1e-7)
              .x();
    }
    return x;
  }

  private static RowSample firstRows(Regression regression, int count) {
    return new RowSample(
        regression,
        IntStream.range(0, regression.responseCount())
            .flatMap(k -> Arrays.stream(regression.rowsOf(k)).limit(count))
            .sorted()
            .toArray());
  }

  /** The sample, and the rows about the place where a fit misses most, if that is beyond noise. */
  static Optional<RowSample> atLargestMiss(Criterion criterion, RowSample sample, double[] x) {
    double[] residuals = criterion.misfit.residuals(x);
    double[] weights = criterion.loss().weights(residuals);
    Arrays.setAll(residuals, i -> residuals[i] * weights[i]);
    double largest =
        STRIKING
            * Math.sqrt(
                RUN
                    * (Loss.SQUARES.total(residuals) + criterion.misfit.roundingCost())
                    / residuals.length);
    int place = -1;
    for (int i = 0; i + RUN <= residuals.length; i++) {
      double sum = Math.abs(Arrays.stream(residuals, i, i + RUN).sum());
      if (sum > largest) {
        largest = sum;
        place = i;
      }
    }
    if (place < 0) {
      return Optional.empty();
    }
    int reach = sample.rows.length / 8;
    IntStream near =
        IntStream.range(Math.max(0, place - reach), Math.min(residuals.length, place + reach));
    int[] rows = IntStream.concat(Arrays.stream(sample.rows), near).distinct().sorted().toArray();
    return Optional.of(new RowSample(criterion.regression, rows));
  }
}
