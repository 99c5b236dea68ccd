package dev.karush.analysis.fit;

import dev.karush.model.Expression;
import dev.karush.model.Graph;
import dev.karush.model.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Finds where a prediction is infinite between two observations. A factor of a denominator that
 * changes sign over the data is a suspect; bisection finds its zero, and the values there decide.
 */
public final class Poles {
  private static final int DEEPEST = 100;

  /** It lies this share of the way from one observation to another. */
  public record Pole(int first, int second, double share) {}

  private final Regression regression;
  private final RowSample sample;
  private final Graph graph;
  private final double[] x;
  private final double[] values;
  private final BitSet visited = new BitSet();
  private final List<Integer> path = new ArrayList<>();
  private int[] peers = {};

  private Poles(Regression regression, RowSample sample, double[] x) {
    this.regression = regression;
    this.sample = sample;
    this.x = x;
    graph = sample.graph;
    values = sample.evaluate(x);
  }

  static Optional<Pole> find(Regression regression, RowSample sample, double[] x) {
    var poles = new Poles(regression, sample, x);
    for (int row = 0; row < sample.rows.length; row++) {
      poles.peers = sample.peers(row);
      if (poles.peers[0] == row && poles.peers.length > 1) {
        Optional<Pole> pole = poles.within(sample.rootsOf(poles.peers), false);
        if (pole.isPresent()) {
          return pole;
        }
      }
    }
    return Optional.empty();
  }

  /**
   * @param divides whether a zero of this subexpression is a zero of a denominator
   */
  private Optional<Pole> within(int[] nodes, boolean divides) {
    int node = nodes[0];
    int visit = 2 * node + (divides ? 1 : 0);
    if (!graph.hasVariables(node) || visited.get(visit) || path.size() > DEEPEST) {
      return Optional.empty();
    }
    visited.set(visit);
    Operator operator = graph.operator(node);
    Optional<Pole> pole = divides ? atZero(nodes, false) : Optional.empty();
    for (int k = 0; k < graph.operandCount(node) && pole.isEmpty(); k++) {
      boolean operandDivides =
          switch (operator) {
            case MULTIPLY, NEGATE, ABS, SQRT -> divides;
            case DIVIDE -> k == 1 || divides;
            case POWER -> k == 0 && (divides || values[graph.operand(node, 1)] < 0);
            default -> false;
          };
      int[] operands = sample.operands(nodes, k);
      path.add(k);
      pole = operator == Operator.TAN ? atZero(operands, true) : Optional.empty();
      pole = pole.isEmpty() ? within(operands, operandDivides) : pole;
      path.remove(path.size() - 1);
    }
    return pole;
  }

  private Optional<Pole> atZero(int[] nodes, boolean ofCosine) {
    double[] level =
        Arrays.stream(nodes).mapToDouble(n -> ofCosine ? Math.cos(values[n]) : values[n]).toArray();
    int below = -1;
    int above = -1;
    for (int k = 0; k < level.length; k++) {
      below = level[k] < 0 && (below < 0 || level[k] > level[below]) ? k : below;
      above = level[k] > 0 && (above < 0 || level[k] < level[above]) ? k : above;
    }
    if (below < 0 || above < 0) {
      return Optional.empty();
    }
    try {
      return bisect(sample.rows[peers[below]], sample.rows[peers[above]], ofCosine);
    } catch (RuntimeException undefined) {
      // The user's function need not take what lies between two rows, such as two groups.
      return Optional.empty();
    }
  }

  private Optional<Pole> bisect(int below, int above, boolean ofCosine) {
    double low = 0;
    double high = 1;
    for (int k = 0; k < 40; k++) {
      double middle = (low + high) / 2;
      Expression part = regression.interpolation().between(below, above, middle);
      for (int position : path) {
        part = part.operand(position);
      }
      double level = regression.model().evaluate(part, x);
      if ((ofCosine ? Math.cos(level) : level) < 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    // Nearing a pole, each tenth of the distance adds more than the last; at a jump or a removable
    // singularity, as in sin(u)/u, it adds less.
    for (double side : new double[] {-low, 1 - low}) {
      double[] near = new double[3];
      double zero = low;
      Arrays.setAll(near, k -> prediction(below, above, zero + side * Math.pow(10, -3 - k)));
      double last = Math.abs(near[2] - near[1]);
      boolean grows = last > Math.abs(near[1] - near[0]) && last > 1e-6 * Math.abs(near[1]);
      if (grows || Double.isInfinite(near[2])) {
        return Optional.of(new Pole(below, above, low));
      }
    }
    return Optional.empty();
  }

  private double prediction(int first, int second, double share) {
    return regression.model().evaluate(regression.interpolation().between(first, second, share), x);
  }
}
