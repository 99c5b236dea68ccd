package dev.karush.model.term;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A curve through tabulated points: quintic pieces with two continuous derivatives, and tangents
 * beyond the ends. A piece lies within its Bernstein control points, which so prove its shape.
 */
public final class Spline implements Primitive {
  private static final int DEGREE = 5;

  private final String name;
  private final double[] xs;
  private final double[] ys;
  private final double[] slopes;
  private final double[] curvatures;

  /**
   * The points may come in any order, and a point may be repeated.
   *
   * @throws IllegalArgumentException unless they are finite, two or more, and have one y for each x
   */
  public static Spline through(String name, double[] xs, double[] ys) {
    if (xs.length != ys.length) {
      throw new IllegalArgumentException(
          "The spline %s has %d values of x, but %d of y".formatted(name, xs.length, ys.length));
    }
    for (int k = 0; k < xs.length; k++) {
      if (!Double.isFinite(xs[k]) || !Double.isFinite(ys[k])) {
        throw new IllegalArgumentException(
            "Point %d of the spline %s is (%s, %s): a value is missing or infinite"
                .formatted(k + 1, name, xs[k], ys[k]));
      }
    }
    int[] order = distinctInOrder(name, xs, ys);
    if (order.length < 2) {
      throw new IllegalArgumentException(
          "The spline %s needs two different points or more, but has %d"
              .formatted(name, order.length));
    }
    return new Spline(
        name,
        Arrays.stream(order).mapToDouble(k -> xs[k] + 0.0).toArray(),
        Arrays.stream(order).mapToDouble(k -> ys[k]).toArray());
  }

  private static int[] distinctInOrder(String name, double[] xs, double[] ys) {
    int[] order =
        IntStream.range(0, xs.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> xs[k]))
            .mapToInt(k -> k)
            .toArray();
    int count = 0;
    for (int k : order) {
      if (count == 0 || xs[k] != xs[order[count - 1]]) {
        order[count++] = k;
      } else if (ys[k] != ys[order[count - 1]]) {
        throw new IllegalArgumentException(
            ("The spline %s has two values at x = %s: %s and %s. It passes through every point,"
                    + " so average repeated measurements first, or fit a curve to them")
                .formatted(name, xs[k], ys[order[count - 1]], ys[k]));
      }
    }
    return Arrays.copyOf(order, count);
  }

  private Spline(String name, double[] xs, double[] ys) {
    this.name = name;
    this.xs = xs;
    this.ys = ys;
    var derivatives = new KnotDerivatives(xs, ys);
    slopes = derivatives.slopes;
    curvatures = derivatives.curvatures;
    if (!IntStream.range(0, xs.length).allMatch(k -> Double.isFinite(slopes[k] + curvatures[k]))) {
      throw new IllegalArgumentException(
          "The points of the spline " + name + " lie so close that its derivatives overflow");
    }
  }

  @Override
  public String name() {
    return name;
  }

  /** The number of distinct points. */
  public int size() {
    return xs.length;
  }

  public double knot(int k) {
    return xs[k];
  }

  @Override
  public double value(double[] arguments) {
    return derivative(0, arguments[0]);
  }

  /** The derivative of an order up to 5; the value for order 0. At a knot, that from the right. */
  public double derivative(int order, double x) {
    if (Double.isNaN(x)) {
      return x;
    }
    int piece = piece(x);
    if (piece < 0 || piece == xs.length - 1) {
      int end = Math.max(piece, 0);
      double rise = slopes[end] == 0 ? 0 : slopes[end] * (x - xs[end]);
      return order == 0 ? ys[end] + rise : order == 1 ? slopes[end] : 0;
    }
    double width = xs[piece + 1] - xs[piece];
    double t = (x - xs[piece]) / width;
    double[] points = differences(piece, order);
    for (int degree = DEGREE - order; degree > 0; degree--) {
      for (int k = 0; k < degree; k++) {
        points[k] += t * (points[k + 1] - points[k]); // de Casteljau
      }
    }
    double result = points[0];
    for (int k = 0; k < order; k++) {
      result *= (DEGREE - k) / width;
    }
    if (order > 0) {
      return result;
    }
    // Rounding must not carry a monotone piece past its end, as below a last value of zero.
    double value = ys[piece] + result;
    double beyond = (value - ys[piece + 1]) * Math.signum(ys[piece + 1] - ys[piece]);
    return beyond > 0 && beyond <= rounding(piece) ? ys[piece + 1] : value;
  }

  /** A number that no value from one x to another is below (way −1) or above (way 1). */
  public double bound(double from, double to, int way) {
    double most = Math.max(way * derivative(0, from), way * derivative(0, to));
    for (int piece = Math.max(0, piece(from)); piece <= lastPiece(to); piece++) {
      most = xs[piece] >= from ? Math.max(most, way * ys[piece]) : most;
      most = xs[piece + 1] <= to ? Math.max(most, way * ys[piece + 1]) : most;
      if (!keepsSign(piece, 1, 1) && !keepsSign(piece, 1, -1)) {
        for (double point : differences(piece, 0)) {
          most = Math.max(most, way * (ys[piece] + point) + rounding(piece));
        }
      }
    }
    return way * most;
  }

  /** 1 if the first or second derivative is nowhere negative there, −1 if nowhere positive. */
  public int sign(int order, double from, double to) {
    int last = xs.length - 1;
    for (int sign = 1; sign >= -1; sign -= 2) {
      boolean holds =
          order == 2
              || ((from >= xs[0] || sign * slopes[0] >= 0)
                  && (to <= xs[last] || sign * slopes[last] >= 0));
      for (int piece = Math.max(0, piece(from)); holds && piece <= lastPiece(to); piece++) {
        holds = keepsSign(piece, order, sign);
      }
      if (holds) {
        return sign;
      }
    }
    return 0;
  }

  @Override
  public DoubleStream data() {
    return DoubleStream.concat(Arrays.stream(xs), Arrays.stream(ys));
  }

  /** The last knot not beyond x, or −1. */
  private int piece(double x) {
    int found = Arrays.binarySearch(xs, x + 0.0);
    return found >= 0 ? found : -found - 2;
  }

  /** The last piece that begins before x. */
  private int lastPiece(double x) {
    int piece = piece(x);
    return Math.min(xs.length - 2, piece >= 0 && xs[piece] == x ? piece - 1 : piece);
  }

  private boolean keepsSign(int piece, int order, int sign) {
    double[] points = differences(piece, order);
    double rounding = 16 * Math.ulp(ys[piece + 1] - ys[piece]);
    return IntStream.rangeClosed(0, DEGREE - order).allMatch(k -> sign * points[k] >= -rounding);
  }

  private double rounding(int piece) {
    return 16 * Math.ulp(Math.max(Math.abs(ys[piece]), Math.abs(ys[piece + 1])));
  }

  /** The control points of a piece, less its first value, differenced so many times. */
  private double[] differences(int piece, int order) {
    double h = xs[piece + 1] - xs[piece];
    double rise = ys[piece + 1] - ys[piece];
    double left = h * slopes[piece] / 5;
    double right = h * slopes[piece + 1] / 5;
    double[] points = {
      0,
      left,
      2 * left + h * (h * curvatures[piece]) / 20,
      rise - 2 * right + h * (h * curvatures[piece + 1]) / 20,
      rise - right,
      rise
    };
    for (int pass = 0; pass < order; pass++) {
      for (int k = 0; k < DEGREE - pass; k++) {
        points[k] = points[k + 1] - points[k];
      }
    }
    return points;
  }
}
