package dev.karush.analysis.fit;

import dev.karush.model.Expression;
import dev.karush.model.Graph;
import dev.karush.model.Model;
import dev.karush.model.Operator;
import dev.karush.problem.Limits;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The observations on which starts are tried, and the form of their predictions. Rows that differ
 * in their numbers alone are peers: walked side by side, they show each subexpression over the
 * data.
 */
final class RowSample {
  /** The observations, by their positions in the regression. */
  final int[] rows;

  final List<Expression> predictions;
  final Graph graph;

  /** The node of each row's prediction. */
  final int[] roots;

  private final double[] parameters;

  /** Equal for equal subexpressions. */
  private final long[] contents;

  private final int[][] peers;

  /** One row at random from each of so many stretches: an even stride would alias a signal. */
  static RowSample spread(Regression regression, int most, Random random) {
    int size = regression.size();
    int[] rows = new int[Math.min(size, most)];
    for (int k = 0; k < rows.length; k++) {
      int from = (int) ((long) k * size / rows.length);
      rows[k] = from + random.nextInt((int) ((k + 1L) * size / rows.length) - from);
    }
    return new RowSample(regression, rows);
  }

  /**
   * @param rows in ascending order
   */
  RowSample(Regression regression, int[] rows) {
    this.rows = rows;
    int count = rows.length;
    predictions = Arrays.stream(rows).mapToObj(regression.predictions()::get).toList();
    Model model = Predictions.withRows(regression.model(), predictions);
    graph = model.graph();
    int first = regression.model().constraintCount();
    roots = Arrays.copyOfRange(model.roots(), first, first + count);
    parameters = model.parameterValues();
    contents = hashes(true);
    long[] shapes = hashes(false);
    Map<Long, int[]> groups = new HashMap<>();
    peers = new int[count][];
    Arrays.setAll(
        peers,
        k ->
            groups.computeIfAbsent(
                31 * shapes[roots[k]] + regression.responses()[rows[k]],
                key ->
                    IntStream.range(0, count)
                        .filter(l -> 31 * shapes[roots[l]] + regression.responses()[rows[l]] == key)
                        .toArray()));
  }

  double[] select(double[] all) {
    return Arrays.stream(rows).mapToDouble(i -> all[i]).toArray();
  }

  /** In ascending order, with the row itself. */
  int[] peers(int row) {
    return peers[row];
  }

  int[] rootsOf(int[] some) {
    return Arrays.stream(some).map(row -> roots[row]).toArray();
  }

  int[] operands(int[] nodes, int position) {
    int[] operands = new int[nodes.length];
    for (int k = 0; k < nodes.length; k++) {
      operands[k] = graph.operand(nodes[k], position);
    }
    return operands;
  }

  /** True if the subexpression holds data. */
  boolean varies(int[] nodes) {
    for (int node : nodes) {
      if (contents[node] != contents[nodes[0]]) {
        return true;
      }
    }
    return false;
  }

  double[] evaluate(double[] x) {
    return graph.evaluate(parameters, x);
  }

  /** Those of a prediction's parts that depend on one of some variables. */
  BitSet dependents(BitSet parts, IntPredicate variables) {
    var found = new BitSet();
    for (int node = parts.nextSetBit(0); node >= 0; node = parts.nextSetBit(node + 1)) {
      if (graph.hasVariables(node)) {
        boolean depends =
            graph.operator(node) == Operator.VARIABLE && variables.test(graph.index(node));
        for (int k = 0; k < graph.operandCount(node) && !depends; k++) {
          depends = found.get(graph.operand(node, k));
        }
        if (depends) {
          found.set(node);
        }
      }
    }
    return found;
  }

  /** A node and all that it is made of. */
  BitSet parts(int root) {
    var parts = new BitSet();
    parts.set(root);
    for (int node = root; node >= 0; node = parts.previousSetBit(node - 1)) {
      for (int k = 0; k < graph.operandCount(node); k++) {
        parts.set(graph.operand(node, k));
      }
    }
    return parts;
  }

  /** True if an unknown sets a frequency or a phase, which gives a fit many minima. */
  boolean oscillates() {
    return IntStream.range(0, graph.size())
        .filter(graph::hasVariables)
        .mapToObj(graph::operator)
        .anyMatch(operator -> operator == Operator.SIN || operator == Operator.COS);
  }

  /** A set of unknowns, to which none can be added, in which all predictions are jointly affine. */
  boolean[] linearUnknowns(Limits bounds) {
    boolean[] linear = new boolean[bounds.size()];
    for (int j = 0; j < linear.length; j++) {
      linear[j] = !bounds.isEquality(j);
      linear[j] = linear[j] && isAffineIn(linear);
    }
    return linear;
  }

  private boolean isAffineIn(boolean[] chosen) {
    // 0 for a constant, 1 for an affine function, and 2 for any other.
    int[] degrees = new int[graph.size()];
    for (int node = 0; node < degrees.length; node++) {
      int highest = 0;
      for (int k = 0; k < graph.operandCount(node); k++) {
        highest = Math.max(highest, degrees[graph.operand(node, k)]);
      }
      degrees[node] =
          switch (graph.operator(node)) {
            case VARIABLE -> chosen[graph.index(node)] ? 1 : 0;
            case SUM, DOT, SUBTRACT, NEGATE -> highest;
            case MULTIPLY ->
                Math.min(2, degrees[graph.operand(node, 0)] + degrees[graph.operand(node, 1)]);
            case DIVIDE -> degrees[graph.operand(node, 1)] == 0 ? highest : 2;
            case IF -> degrees[graph.operand(node, 0)] == 0 ? highest : 2;
            default -> highest == 0 ? 0 : 2;
          };
    }
    return Arrays.stream(roots).allMatch(root -> degrees[root] < 2);
  }

  private long[] hashes(boolean withNumbers) {
    long[] hashes = new long[graph.size()];
    for (int node = 0; node < hashes.length; node++) {
      Operator operator = graph.operator(node);
      long hash = operator.name().hashCode();
      if (operator == Operator.CONSTANT) {
        hash += withNumbers ? Double.doubleToLongBits(graph.constant(node)) : 0;
      } else if (operator == Operator.VARIABLE || operator == Operator.PARAMETER) {
        hash += withNumbers || operator == Operator.VARIABLE ? graph.index(node) : 0;
      }
      for (int k = 0; k < graph.operandCount(node); k++) {
        hash = mixed(hash) + hashes[graph.operand(node, k)];
      }
      hashes[node] = mixed(hash);
    }
    return hashes;
  }

  private static long mixed(long hash) {
    long product = (hash ^ (hash >>> 32)) * 0x9E3779B97F4A7C15L;
    return product ^ (product >>> 29);
  }
}
