package dev.karush.view.fit;

import dev.karush.analysis.fit.Goodness;
import dev.karush.view.table.TableBuilder;
import java.util.Arrays;
import java.util.List;
import tech.tablesaw.api.Table;

/** Fits of the same observations, side by side. */
public final class FitRanking {
  private FitRanking() {}

  public static Table of(List<FitResult> fits, List<Integer> warnings) {
    for (FitResult fit : fits) {
      if (fit.loss().isRobust()) {
        throw new IllegalArgumentException(
            "%s has the loss %s; only least-squares fits have a likelihood to compare."
                .formatted(name(fit), fit.loss().id()));
      }
      if (!Arrays.equals(sortedObservations(fit), sortedObservations(fits.get(0)))) {
        throw new IllegalArgumentException(
            "%s and %s fit different observations, so their likelihoods cannot be compared."
                .formatted(name(fits.get(0)), name(fit)));
      }
    }
    List<Goodness> all = fits.stream().map(FitResult::goodness).toList();
    double[] aic = all.stream().mapToDouble(Goodness::aic).toArray();
    double least = Arrays.stream(aic).filter(value -> !Double.isNaN(value)).min().orElse(0);
    double[] excess = Arrays.stream(aic).map(value -> value == least ? 0 : value - least).toArray();
    double total = Arrays.stream(excess).filter(Double::isFinite).map(d -> Math.exp(-d / 2)).sum();
    return new TableBuilder("fits", fits.size())
        .text("fit", k -> name(fits.get(k)))
        .count("unknowns", k -> fits.get(k).data().rank())
        .number("sum of squares", k -> all.get(k).sumOfSquares())
        .number("R²", k -> all.get(k).rSquared())
        .number("AIC", k -> aic[k])
        .number("ΔAIC", k -> excess[k])
        .number("Akaike weight", k -> Math.exp(-excess[k] / 2) / total)
        .number("BIC", k -> all.get(k).bic())
        .number("F", k -> k == 0 ? Double.NaN : test(fits.get(k - 1), fits.get(k)).statistic)
        .number("p", k -> k == 0 ? Double.NaN : test(fits.get(k - 1), fits.get(k)).chance)
        .count("warnings", warnings::get)
        .table();
  }

  private record Test(double statistic, double chance) {}

  /** The extra-sum-of-squares test, which needs the same weights in both fits. */
  private static Test test(FitResult one, FitResult other) {
    FitResult small = one.data().rank() < other.data().rank() ? one : other;
    FitResult large = one.data().rank() < other.data().rank() ? other : one;
    int extra = large.data().rank() - small.data().rank();
    int freedom = large.data().freedom();
    double[] deviations = one.estimation().criterion().deviations();
    if (extra == 0
        || freedom <= 0
        || !Arrays.equals(deviations, other.estimation().criterion().deviations())) {
      return new Test(Double.NaN, Double.NaN);
    }
    double left = large.data().cost();
    double statistic = (small.data().cost() - left) / extra / (left / freedom);
    return new Test(statistic, Goodness.tail(statistic, extra, freedom));
  }

  private static double[] sortedObservations(FitResult fit) {
    return Arrays.stream(fit.regression().observed()).sorted().toArray();
  }

  private static String name(FitResult fit) {
    return fit.outcome().info().name();
  }
}
