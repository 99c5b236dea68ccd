package dev.karush.dynamics;

import java.util.Arrays;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.polynomials.PolynomialsUtils;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The Radau IIA points on [0, 1], the last of which is 1, and the polynomials through them. See
 * Hairer and Wanner, Solving Ordinary Differential Equations II, section IV.5.
 */
final class Radau {
  /** Collocation points in each interval. The order is 2 · STAGES − 1 at the nodes. */
  static final int STAGES = 4;

  /** Zero, and then the collocation points. */
  static final double[] POINTS = new double[STAGES + 1];

  /** Of the quadrature, by point; that of zero is zero. */
  static final double[] WEIGHTS = new double[STAGES + 1];

  /** The slope at each point of the polynomial that is 1 at another point and 0 at the rest. */
  static final double[][] SLOPES = new double[STAGES + 1][];

  static {
    PolynomialFunction lower = PolynomialsUtils.createLegendrePolynomial(STAGES - 1);
    PolynomialFunction radau = PolynomialsUtils.createLegendrePolynomial(STAGES).subtract(lower);
    int found = 0;
    for (int cell = 0; found < STAGES - 1; cell++) {
      double left = -1 + cell / 50.0;
      if (radau.value(left) * radau.value(left + 0.02) < 0) {
        double root = new BrentSolver(1e-16, 1e-16, 0).solve(200, radau, left, left + 0.02);
        POINTS[++found] = (root + 1) / 2;
      }
    }
    POINTS[STAGES] = 1;
    for (int k = 0; k <= STAGES; k++) {
      double legendre = STAGES * lower.value(2 * POINTS[k] - 1);
      WEIGHTS[k] = POINTS[k] / (legendre * legendre);
      SLOPES[k] = slopes(POINTS[k]);
    }
  }

  private Radau() {}

  /**
   * The weight of one point's value in the polynomial at s.
   *
   * @param first 0 for a state, whose polynomial passes through the left end too, and else 1
   */
  static double basis(int first, int point, double s) {
    double product = point < first ? 0 : 1;
    for (int k = first; k <= STAGES; k++) {
      product *= k == point ? 1 : (s - POINTS[k]) / (POINTS[point] - POINTS[k]);
    }
    return product;
  }

  private static double[] slopes(double s) {
    double[] slopes = new double[STAGES + 1];
    Arrays.setAll(slopes, point -> slope(point, s));
    return slopes;
  }

  private static double slope(int point, double s) {
    double sum = 0;
    for (int left = 0; left <= STAGES; left++) {
      double product = left == point ? 0 : 1 / (POINTS[point] - POINTS[left]);
      for (int k = 0; k <= STAGES; k++) {
        product *= k == point || k == left ? 1 : (s - POINTS[k]) / (POINTS[point] - POINTS[k]);
      }
      sum += product;
    }
    return sum;
  }
}
