package dev.karush.model.term;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.stream.IntStream;

/**
 * The first and second derivatives at the knots of a {@link Spline}. They are those of the cubic
 * not-a-knot spline, wherever that keeps the data's shape. Elsewhere they are local estimates, cut
 * down until the control points of each piece are monotone.
 */
final class KnotDerivatives {
  final double[] slopes;
  final double[] curvatures;

  private final int pieces;
  private final double[] widths;
  private final double[] secants;

  /** The pieces that may pass their ends, since the data turn there in a smooth arc. */
  private final BitSet arcs = new BitSet();

  KnotDerivatives(double[] xs, double[] ys) {
    pieces = xs.length - 1;
    widths = new double[pieces];
    secants = new double[pieces];
    Arrays.setAll(widths, i -> xs[i + 1] - xs[i]);
    Arrays.setAll(secants, i -> (ys[i + 1] - ys[i]) / widths[i]);
    slopes = new double[xs.length];
    curvatures = new double[xs.length];
    if (pieces == 1) {
      Arrays.fill(slopes, secants[0]);
      return;
    }
    takeCubicSpline();
    IntStream.range(0, pieces).filter(this::isAtSmoothTurn).forEach(arcs::set);
    replaceWhereShapeIsLost();
    IntStream.range(0, pieces).filter(i -> !arcs.get(i)).forEach(this::cutDown);
  }

  /** The second derivative of the parabola through a knot and its neighbours. */
  private double bend(int knot) {
    int k = Math.max(1, Math.min(knot, pieces - 1));
    return 2 * (secants[k] - secants[k - 1]) / (widths[k - 1] + widths[k]);
  }

  /** Solves for the second derivatives; the end conditions are put into the outer equations. */
  private void takeCubicSpline() {
    int last = pieces - 1;
    if (pieces == 2) {
      Arrays.fill(curvatures, bend(1));
    } else {
      double head = widths[0] / widths[1];
      double tail = widths[last] / widths[last - 1];
      double[] above = new double[pieces];
      for (int k = 1; k <= last; k++) {
        double left = widths[k - 1] / (widths[k - 1] + widths[k]);
        double below = k == 1 ? 0 : k == last ? 1 - tail : left;
        double diagonal = 2 + (k == 1 ? head : k == last ? tail : 0) - below * above[k - 1];
        above[k] = (k == last ? 0 : k == 1 ? 1 - head : 1 - left) / diagonal;
        curvatures[k] = (3 * bend(k) - below * curvatures[k - 1]) / diagonal;
      }
      for (int k = last - 1; k >= 1; k--) {
        curvatures[k] -= above[k] * curvatures[k + 1];
      }
      curvatures[0] = curvatures[1] + head * (curvatures[1] - curvatures[2]);
      curvatures[pieces] = curvatures[last] + tail * (curvatures[last] - curvatures[last - 1]);
    }
    for (int i = 0; i < pieces; i++) {
      slopes[i] = secants[i] - widths[i] * (2 * curvatures[i] + curvatures[i + 1]) / 6;
    }
    slopes[pieces] = secants[last] + widths[last] * (curvatures[last] + 2 * curvatures[pieces]) / 6;
  }

  private boolean isAtSmoothTurn(int i) {
    double before = Math.signum(secants[Math.max(i - 1, 0)]);
    double after = Math.signum(secants[Math.min(i + 1, pieces - 1)]);
    return before * after < 0 && Math.signum(bend(i)) * Math.signum(bend(i + 1)) > 0;
  }

  /** A knot is replaced once at most, so this ends. */
  private void replaceWhereShapeIsLost() {
    BitSet replaced = new BitSet();
    Deque<Integer> open = new ArrayDeque<>(IntStream.range(0, pieces).boxed().toList());
    while (!open.isEmpty()) {
      int i = open.pop();
      if (arcs.get(i) ? isArc(i) : isMonotone(i)) {
        continue;
      }
      arcs.clear(i);
      for (int knot = i; knot <= i + 1; knot++) {
        if (!replaced.get(knot)) {
          replaced.set(knot);
          estimateLocally(knot);
          open.add(Math.max(knot - 1, 0));
          open.add(Math.min(knot, pieces - 1));
        }
      }
    }
  }

  /** The slopes of the sides of a piece's control polygon. */
  private double[] sides(int i) {
    double second = slopes[i] + widths[i] * curvatures[i] / 4;
    double fourth = slopes[i + 1] - widths[i] * curvatures[i + 1] / 4;
    double middle = 5 * secants[i] - slopes[i] - second - fourth - slopes[i + 1];
    return new double[] {slopes[i], second, middle, fourth, slopes[i + 1]};
  }

  private boolean isMonotone(int i) {
    // A slope that is zero in exact arithmetic, as at the foot of a parabola, may round either way.
    double rounding = 8 * Math.ulp(secants[i]);
    return Arrays.stream(sides(i))
        .allMatch(
            side -> secants[i] == 0 ? side == 0 : Math.signum(secants[i]) * side >= -rounding);
  }

  /**
   * True if a piece bends as the data do, and is no steeper at its ends than they are beside it.
   */
  private boolean isArc(int i) {
    double way = Math.signum(bend(i));
    double[] sides = sides(i);
    return IntStream.range(0, 4).allMatch(k -> way * (sides[k + 1] - sides[k]) >= 0)
        && (i == 0 || way * (slopes[i] - secants[i - 1]) >= 0)
        && (i == pieces - 1 || way * (secants[i + 1] - slopes[i + 1]) >= 0);
  }

  /** The slope is Fritsch and Butland's harmonic mean (1984), which is zero only at a turn. */
  private void estimateLocally(int knot) {
    int left = Math.max(knot - 1, 0);
    int right = Math.min(knot, pieces - 1);
    double share = (1 + widths[right] / (widths[left] + widths[right])) / 3;
    boolean oneWay = Math.signum(secants[left]) * Math.signum(secants[right]) > 0;
    slopes[knot] = oneWay ? 1 / (share / secants[left] + (1 - share) / secants[right]) : 0;
    curvatures[knot] = left == right ? 0 : bend(knot);
    limitCurvature(knot, left, -1);
    limitCurvature(knot, right, 1);
  }

  /** Keeps the second side from a knot of a piece's polygon between level and twice the secant. */
  private void limitCurvature(int knot, int i, int direction) {
    double way = Math.signum(secants[i]);
    double change = way * direction * widths[i] * curvatures[knot] / 4;
    double most = Math.max(0, way * (2 * secants[i] - slopes[knot]));
    double allowed = Math.max(-way * slopes[knot], Math.min(most, change));
    curvatures[knot] *= secants[i] == 0 ? 0 : allowed == change ? 1 : allowed / change;
  }

  /**
   * Only the middle side can still go the wrong way. Scaling down both knots mends that, and leaves
   * the pieces beside them monotone.
   */
  private void cutDown(int i) {
    double factor = 5 * secants[i] / (5 * secants[i] - sides(i)[2]);
    for (int knot = i; factor < 1 && knot <= i + 1; knot++) {
      slopes[knot] *= factor;
      curvatures[knot] *= factor;
    }
  }
}
