package dev.karush.analysis.fit;

import dev.karush.model.Expression;
import dev.karush.model.Expressions;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * What a residual costs. Huber's and Cauchy's losses are its square while it is small.
 *
 * @param width the residual at which they depart from the square; NaN until it is estimated
 */
public record Loss(Kind kind, double width) {
  public static final Loss SQUARES = new Loss(Kind.SQUARES, Double.NaN);
  static final Loss ABSOLUTE = new Loss(Kind.L1, Double.NaN);

  public enum Kind {
    SQUARES,
    HUBER,
    L1,
    CAUCHY
  }

  /**
   * The size of the noise, as the estimates feel it.
   *
   * @param deviation s in the covariance s² (JᵀJ)⁻¹
   * @param unitRise what the total loss gains when an estimate moves by one standard error
   */
  record Dispersion(double deviation, double unitRise) {}

  public static Loss named(String name) {
    for (Kind kind : Kind.values()) {
      if (kind.name().equalsIgnoreCase(name)) {
        return new Loss(kind, Double.NaN);
      }
    }
    throw new IllegalArgumentException(
        "There is no loss named " + name + "; there are squares, huber, l1 and cauchy.");
  }

  public Loss withWidth(double chosen) {
    if (!hasWidth()) {
      throw new IllegalArgumentException("The loss " + id() + " has no width.");
    }
    if (!(chosen > 0 && Double.isFinite(chosen))) {
      throw new IllegalArgumentException("The width of a loss must be positive, not " + chosen);
    }
    return new Loss(kind, chosen);
  }

  public String id() {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  public boolean isRobust() {
    return kind != Kind.SQUARES;
  }

  public boolean hasWidth() {
    return kind == Kind.HUBER || kind == Kind.CAUCHY;
  }

  /** With the width that keeps 95% of the efficiency of least squares under normal noise. */
  Loss tunedTo(double deviation) {
    return new Loss(kind, deviation * (kind == Kind.HUBER ? 1.345 : 2.385));
  }

  /** Infinite if a residual is undefined. */
  double total(double[] residuals) {
    double sum = 0;
    for (double residual : residuals) {
      double size = Math.abs(residual);
      sum +=
          switch (kind) {
            case SQUARES -> size * size;
            case HUBER -> size <= width ? size * size : width * (2 * size - width);
            case L1 -> size;
            case CAUCHY -> width * width * Math.log1p(size / width * (size / width));
          };
    }
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
  }

  Expression total(List<Expression> residuals) {
    return switch (kind) {
      case SQUARES -> Expressions.sumOfSquares(residuals);
      case HUBER -> Expressions.sum(residuals, r -> Expressions.huber(r, width)).times(2);
      case L1 -> Expressions.sum(residuals, r -> Expressions.abs(r));
      case CAUCHY ->
          Expressions.sum(residuals, r -> Expressions.log(r.dividedBy(width).squared().plus(1)))
              .times(width * width);
    };
  }

  /** The weights w for which Σ w r² has this loss's gradient: those of reweighted least squares. */
  double[] weights(double[] residuals) {
    double floor = kind == Kind.L1 ? 1e-7 * total(residuals) / residuals.length : 0;
    double[] weights = new double[residuals.length];
    for (int i = 0; i < weights.length; i++) {
      double size = Math.abs(residuals[i]);
      weights[i] =
          switch (kind) {
            case SQUARES -> 1;
            case HUBER -> size <= width ? 1 : width / size;
            case L1 -> floor > 0 ? 0.5 / Math.max(size, floor) : 1;
            case CAUCHY -> 1 / (1 + size / width * (size / width));
          };
    }
    return weights;
  }

  /** Huber's asymptotic variance of an M-estimate, E ψ² / (E ψ′)², with ψ = w r. */
  Dispersion dispersion(double[] residuals, int freedom) {
    if (freedom <= 0) {
      return new Dispersion(Double.NaN, Double.NaN);
    }
    if (kind == Kind.L1) {
      double deviation = halfSparsity(residuals, freedom);
      return new Dispersion(deviation, deviation / 2);
    }
    double[] weights = weights(residuals);
    double squares = 0;
    double slopes = 0;
    for (int i = 0; i < residuals.length; i++) {
      double w = weights[i];
      squares += w * residuals[i] * w * residuals[i];
      slopes += kind == Kind.CAUCHY ? w * (2 * w - 1) : w == 1 ? 1 : 0;
    }
    double slope = slopes > 0 ? slopes / residuals.length : Double.NaN;
    return new Dispersion(Math.sqrt(squares / freedom) / slope, squares / freedom / slope);
  }

  /**
   * 1 / 2f(0) for the density f of the noise, from the length of a 95% interval for its median. The
   * residuals that the fit has made zero are left out.
   */
  private static double halfSparsity(double[] residuals, int freedom) {
    double[] sorted =
        Arrays.stream(residuals)
            .boxed()
            .sorted((a, b) -> Double.compare(Math.abs(b), Math.abs(a)))
            .limit(freedom)
            .mapToDouble(r -> r)
            .sorted()
            .toArray();
    int low = (int) Math.max(0, Math.round((freedom - 1) / 2.0 - 0.98 * Math.sqrt(freedom)));
    int high = freedom - 1 - low;
    return (sorted[high] - sorted[low]) * (freedom + 1) / (2.0 * (high - low));
  }
}
