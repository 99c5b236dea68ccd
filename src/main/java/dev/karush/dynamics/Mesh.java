package dev.karush.dynamics;

import static dev.karush.dynamics.Radau.STAGES;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Intervals of the horizon, which runs from 0 to 1 here. Point 0 is the start, and interval i has
 * the collocation points i · STAGES + 1 to (i + 1) · STAGES.
 */
public record Mesh(double[] nodes) {
  /** A narrower interval, relative to where it lies, would lose its points to rounding. */
  private static final double NARROWEST = 1e-10;

  static Mesh uniform(int intervals) {
    return new Mesh(
        IntStream.rangeClosed(0, intervals).mapToDouble(i -> i / (double) intervals).toArray());
  }

  public int intervals() {
    return nodes.length - 1;
  }

  int points() {
    return intervals() * STAGES + 1;
  }

  double width(int interval) {
    return nodes[interval + 1] - nodes[interval];
  }

  /** The interval that a point collocates in; the first for the start. */
  static int intervalOf(int point) {
    return Math.max(0, point - 1) / STAGES;
  }

  double fraction(int point) {
    int interval = intervalOf(point);
    return point % STAGES == 0
        ? nodes[point / STAGES]
        : nodes[interval] + width(interval) * Radau.POINTS[point % STAGES];
  }

  /** A point's share in an integral over the horizon. */
  double weight(int point) {
    int interval = intervalOf(point);
    return width(interval) * Radau.WEIGHTS[point - interval * STAGES];
  }

  /** A node belongs to the interval that it ends. */
  int locate(double fraction) {
    int found = Arrays.binarySearch(nodes, fraction);
    return Math.max(0, Math.min(intervals() - 1, (found >= 0 ? found : -found - 1) - 1));
  }

  /** Divides each interval into so many equal pieces, unless rounding forbids it. */
  public Mesh split(IntUnaryOperator pieces) {
    DoubleStream.Builder finer = DoubleStream.builder();
    for (int i = 0; i < intervals(); i++) {
      int count = width(i) > NARROWEST * nodes[i + 1] ? pieces.applyAsInt(i) : 1;
      for (int k = 0; k < count; k++) {
        finer.add(nodes[i] + width(i) * k / count);
      }
    }
    return new Mesh(finer.add(1).build().toArray());
  }

  /** With these nodes too. One of its own gives way to a new one close by, and leaves no sliver. */
  Mesh through(double[] fractions) {
    double[] wanted = Arrays.stream(fractions).filter(f -> f > 0 && f < 1).sorted().toArray();
    DoubleStream.Builder all = DoubleStream.builder().add(0).add(1);
    for (int i = 1; i < intervals(); i++) {
      double near = Math.min(width(i - 1), width(i)) / 4;
      int next = Arrays.binarySearch(wanted, nodes[i] - near);
      next = next >= 0 ? next : -next - 1;
      if (next == wanted.length || wanted[next] > nodes[i] + near) {
        all.add(nodes[i]);
      }
    }
    for (int k = 0; k < wanted.length; k++) {
      double next = k + 1 < wanted.length ? wanted[k + 1] : 1;
      if (next - wanted[k] > NARROWEST * next) {
        all.add(wanted[k]);
      }
    }
    return new Mesh(all.build().sorted().toArray());
  }
}
