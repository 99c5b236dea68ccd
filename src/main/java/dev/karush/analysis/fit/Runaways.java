package dev.karush.analysis.fit;

import dev.karush.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds the unknowns that matter to a fit, and yet can be ten times as large at no cost. */
final class Runaways {
  /** Data without noise are taken to be this good, as a share of their spread. */
  private static final double LEAST_NOISE = 1e-6;

  /** A rise of the loss that is none, as a share of what one standard error costs. */
  private static final double NO_RISE = 1e-3;

  private Runaways() {}

  static int[] of(Criterion criterion, FitData data, Deadline deadline) {
    double[] x = data.x();
    double[] errors = new Goodness(criterion, data).aboutMeans();
    Arrays.setAll(errors, i -> LEAST_NOISE * errors[i]);
    double level =
        data.cost() * (1 + NO_RISE / Math.max(1, data.freedom()))
            + criterion.loss().total(errors)
            + criterion.misfit.roundingCost();
    double noise = Math.hypot(data.deviation(), Vectors.norm2(errors));
    return IntStream.range(0, Double.isFinite(level) ? x.length : 0)
        .filter(j -> !(noise * data.errorPerNoise(j) < Math.abs(x[j])))
        .filter(j -> Double.isFinite(10 * x[j]) && criterion.bounds.excess(j, 10 * x[j]) == 0)
        .filter(
            j -> criterion.misfit.cost(Points.with(x, j, criterion.bounds.clamp(j, 0))) > 2 * level)
        .filter(j -> !deadline.isOver())
        .filter(
            j ->
                criterion.descendHolding(j, Points.with(x, j, 10 * x[j]), deadline).cost() <= level)
        .toArray();
  }
}
