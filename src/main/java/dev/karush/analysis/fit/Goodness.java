package dev.karush.analysis.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;

/** How well a fit does: against a constant for each response, and by its likelihood. */
public record Goodness(Criterion criterion, FitData data) {
  public double sumOfSquares() {
    return Loss.SQUARES.total(data.residuals());
  }

  /** With the same weights in both sums, and each response about its own mean. */
  public double rSquared() {
    double total = Loss.SQUARES.total(aboutMeans());
    return total > 0 ? 1 - sumOfSquares() / total : Double.NaN;
  }

  /**
   * True if a response's fit leaves more than half of what a constant leaves, and an F test at 5%
   * cannot tell the two apart. A fit that is itself a constant need only equal it.
   */
  public boolean isNoBetterThanConstant(int response) {
    int[] rows = criterion.regression.rowsOf(response);
    Loss loss = criterion.loss();
    double own = loss.total(Arrays.stream(rows).mapToDouble(i -> data.residuals()[i]).toArray());
    double constant = loss.total(aboutCentre(response, loss));
    if (own <= constant / 2 + criterion.misfit.roundingCost()) {
      return false;
    }
    int extra = Math.max(1, data.rank() / criterion.regression.responseCount() - 1);
    return data.freedom() <= 0
        ? own >= constant
        : !(constant - own > 0
            && tail((constant - own) / extra / data.unitRise(), extra, data.freedom()) < 0.05);
  }

  /** The chance that an F statistic is so large. */
  public static double tail(double statistic, int extra, int freedom) {
    if (Double.isNaN(statistic) || Double.isInfinite(statistic)) {
      return statistic > 0 ? 0 : Double.NaN;
    }
    // By the reciprocal, since one minus the distribution function loses small chances.
    return statistic <= 0
        ? 1
        : new FDistribution(null, freedom, extra).cumulativeProbability(1 / statistic);
  }

  /** For normal noise whose size is estimated; NaN under a robust loss. */
  public double logLikelihood() {
    int size = data.residuals().length;
    double logDeviations = Arrays.stream(criterion.deviations()).map(Math::log).sum();
    return criterion.loss().isRobust()
        ? Double.NaN
        : -size / 2.0 * (Math.log(2 * Math.PI * sumOfSquares() / size) + 1) - logDeviations;
  }

  public double aic() {
    return 2 * estimated() - 2 * logLikelihood();
  }

  public double bic() {
    return Math.log(data.residuals().length) * estimated() - 2 * logLikelihood();
  }

  /** The sizes of the noise count too. */
  private int estimated() {
    Regression regression = criterion.regression;
    return data.rank() + (regression.separateNoise() ? regression.responseCount() : 1);
  }

  /** The residuals of the best constant, by reweighted means. */
  private double[] aboutCentre(int response, Loss loss) {
    int[] rows = criterion.regression.rowsOf(response);
    double[] observed = criterion.regression.observed();
    double[] deviations = criterion.deviations();
    double[] residuals = new double[rows.length];
    double[] weights = Loss.SQUARES.weights(residuals);
    for (int pass = 0; pass < (loss.isRobust() ? 50 : 1); pass++) {
      double sum = 0;
      double mass = 0;
      for (int k = 0; k < rows.length; k++) {
        double weight = weights[k] * Math.pow(deviations[rows[0]] / deviations[rows[k]], 2);
        sum += weight * (observed[rows[k]] - observed[rows[0]]);
        mass += weight;
      }
      double centre = observed[rows[0]] + sum / mass;
      Arrays.setAll(residuals, k -> (observed[rows[k]] - centre) / deviations[rows[k]]);
      weights = loss.weights(residuals);
    }
    return residuals;
  }

  double[] aboutMeans() {
    return IntStream.range(0, criterion.regression.responseCount())
        .mapToObj(k -> aboutCentre(k, Loss.SQUARES))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }
}
