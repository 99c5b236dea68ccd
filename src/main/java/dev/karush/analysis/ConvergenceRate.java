package dev.karush.analysis;

import dev.karush.solve.Iterate;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * How the KKT error fell at the end of a run, as in e′ ≈ C eᵖ.
 *
 * @param order the p that fits best
 * @param factor the mean of e′ / e
 * @param errors those from which the two were estimated
 */
public record ConvergenceRate(double order, double factor, double[] errors)
    implements Serializable {
  /** Below this, an error is mostly rounding and says nothing of the method. */
  private static final double NOISE = 1e-14;

  private static final int POINTS = 4;

  /** Empty unless the last method's error fell at least twice in a row at its end. */
  static Optional<ConvergenceRate> of(List<Iterate> history) {
    List<Double> tail = new ArrayList<>();
    for (int k = history.size() - 1; k >= 0 && tail.size() < POINTS; k--) {
      Iterate row = history.get(k);
      double error = row.residuals().error();
      if (!row.accepted() || (tail.isEmpty() && error < NOISE)) {
        continue;
      }
      if (!row.method().equals(history.get(history.size() - 1).method())
          || !(error > (tail.isEmpty() ? 0 : tail.get(0)))) {
        break;
      }
      tail.add(0, error);
    }
    // A plateau before the final plunge is no part of the approach.
    if (tail.size() == POINTS
        && tail.get(1) > 0.5 * tail.get(0)
        && tail.get(3) < 0.1 * tail.get(2)) {
      tail.remove(0);
    }
    return tail.size() < 3
        ? Optional.empty()
        : Optional.of(fit(tail.stream().mapToDouble(error -> error).toArray()));
  }

  /** The least-squares slope of log e′ against log e. */
  private static ConvergenceRate fit(double[] errors) {
    int pairs = errors.length - 1;
    double mean = 0;
    for (int k = 0; k < pairs; k++) {
      mean += Math.log(errors[k]) / pairs;
    }
    double covariance = 0;
    double variance = 0;
    for (int k = 0; k < pairs; k++) {
      double deviation = Math.log(errors[k]) - mean;
      covariance += deviation * Math.log(errors[k + 1]);
      variance += deviation * deviation;
    }
    double factor = Math.pow(errors[pairs] / errors[0], 1.0 / pairs);
    return new ConvergenceRate(covariance / variance, factor, errors);
  }
}
