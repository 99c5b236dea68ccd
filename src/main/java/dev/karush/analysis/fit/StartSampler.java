package dev.karush.analysis.fit;

import dev.karush.linalg.Vectors;
import dev.karush.model.Graph;
import dev.karush.model.Operator;
import dev.karush.problem.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Draws starts on the data's own scales. It walks down a prediction, asking of each subexpression a
 * size at which it matters: an exponent changes by about one over the data, the m of x − m lies
 * among the x, and the K of K + x is of their size. So the draws follow any change of units.
 */
final class StartSampler {
  /** Deeper than any formula; what lies below, in a recurrence, is drawn near one. */
  private static final int DEEPEST = 100;

  /**
   * What is asked of a subexpression.
   *
   * @param value at the chosen row
   * @param spread its change over the data; NaN if that is left open
   * @param signed false if only the size of the value matters
   * @param angle whether the spread is a number of turns, and so meant over all the data
   */
  private record Goal(double value, double spread, boolean signed, boolean angle) {
    static Goal exactly(double value) {
      return new Goal(value, Double.NaN, true, false);
    }

    static Goal about(double size) {
      return new Goal(size, Double.NaN, false, false);
    }

    Goal times(double factor) {
      return new Goal(value * factor, spread * Math.abs(factor), signed, angle);
    }
  }

  private final RowSample sample;
  private final Graph graph;
  private final double[] observed;
  private final Limits bounds;
  private final Random random;

  private double[] x = {};
  private double[] emphasis = {};
  private double[] values = {};

  /** The nodes that were open when the values were worked out. */
  private BitSet pending = new BitSet();

  private final BitSet aimed = new BitSet();
  private BitSet parts = new BitSet();
  private BitSet open = new BitSet();
  private int[] peers = {};

  StartSampler(RowSample sample, double[] observed, Limits bounds, Random random) {
    this.sample = sample;
    graph = sample.graph;
    this.observed = observed;
    this.bounds = bounds;
    this.random = random;
  }

  /**
   * @param partial NaN for each unknown that is to be drawn
   * @param residuals of the best fit so far; where they are large, a peak or a step may be missing
   */
  double[] complete(double[] partial, double[] residuals) {
    x = partial.clone();
    emphasis = residuals;
    aimed.clear();

    var walked = new BitSet();
    int offset = random.nextInt(observed.length);
    for (int k = 0; k < observed.length && !Vectors.allFinite(x); k++) {
      int row = (k + offset) % observed.length;
      peers = sample.peers(row);
      if (!walked.get(peers[0])) {
        walked.set(peers[0]);
        values = new double[0];
        int pivot = random.nextInt(peers.length);
        parts = sample.parts(sample.roots[peers[pivot]]);
        refresh();
        aim(sample.rootsOf(peers), pivot, Goal.exactly(observed[peers[pivot]]), 0);
      }
    }
    for (int j = 0; j < x.length; j++) {
      x[j] = Double.isNaN(x[j]) ? valueFor(j, Goal.about(between(0.01, 10))) : x[j];
    }
    return x;
  }

  /** Gives values to the unknowns in a subexpression, whose node in each peer is given. */
  private void aim(int[] nodes, int row, Goal goal, int depth) {
    int node = nodes[row];
    if (!open.get(node) || aimed.get(node) || depth > DEEPEST) {
      return;
    }
    aimed.set(node);
    int[][] operands = new int[graph.operandCount(node)][];
    Arrays.setAll(operands, k -> sample.operands(nodes, k));
    int next = depth + 1;
    Operator operator = graph.operator(node);
    switch (operator) {
      case VARIABLE -> {
        x[graph.index(node)] = valueFor(graph.index(node), goal);
        refresh();
      }
      case NEGATE -> aim(operands[0], row, goal.times(-1), next);
      case ABS -> aim(operands[0], row, goal, next);
      case SUM -> aimSum(operands, 1, row, goal, next);
      case SUBTRACT, MIN, MAX, LESS, LESS_OR_EQUAL -> aimSum(operands, -1, row, goal, next);
      case MULTIPLY -> aimProduct(operands, 1, row, goal, next);
      case DIVIDE -> aimProduct(operands, -1, row, goal, next);
      case POWER -> aimPower(operands[0], operands[1], row, goal, next);
      case SQRT -> aim(operands[0], row, Goal.exactly(goal.value * goal.value), next);
      case EXP -> aim(operands[0], row, exponent(goal), next);
      case LOG -> aim(operands[0], row, Goal.exactly(Math.exp(goal.value)), next);
      case LOG10 -> aim(operands[0], row, Goal.exactly(Math.pow(10, goal.value)), next);
      case SIN, COS -> aim(operands[0], row, angle(), next);
      case CALL -> aimArguments(operands, row, goal, next);
      default -> {
        for (int[] operand : operands) {
          aim(operand, row, operator == Operator.IF ? goal : nearOne(), next);
        }
      }
    }
  }

  /** The terms with data come first, and each later one is sized against those before it. */
  private void aimSum(int[][] terms, int laterSign, int row, Goal goal, int depth) {
    double[] known = new double[peers.length];
    boolean any = false;
    for (int k : inOrder(terms, row, false)) {
      int sign = k == 0 ? 1 : laterSign;
      if (open.get(terms[k][row])) {
        Goal own = any ? beside(known, sample.varies(terms[k]), row, goal) : goal;
        aim(terms[k], row, own.times(sign), depth);
      }
      double[] term = valuesOf(terms[k]);
      Arrays.setAll(known, i -> known[i] + sign * term[i]);
      any = true;
    }
  }

  private Goal beside(double[] known, boolean varies, int row, Goal goal) {
    double[] sorted = Arrays.stream(known).filter(Double::isFinite).sorted().toArray();
    double range = sorted.length == 0 ? 0 : sorted[sorted.length - 1] - sorted[0];
    double choice = random.nextDouble();
    if (choice < 0.2 || (range == 0 && known[row] == 0)) {
      return new Goal(goal.value - known[row], goal.spread, goal.signed, goal.angle);
    }
    if (varies || range == 0) {
      double size = known[row] * between(0.1, 10);
      return new Goal(size, goal.spread, choice < 0.6, goal.angle);
    }
    if (choice < 0.7) {
      double nudge = range / sorted.length * random.nextGaussian();
      return Goal.exactly(nudge - known[notableRow()]);
    }
    if (choice < 0.85) {
      return Goal.exactly(known[random.nextInt(known.length)] * between(0.2, 5));
    }
    double margin = range * between(0.01, 3);
    return Goal.exactly(
        random.nextBoolean() ? margin - sorted[0] : -margin - sorted[sorted.length - 1]);
  }

  /**
   * @param power of the second factor: 1 in a product, −1 in a quotient
   */
  private void aimProduct(int[][] factors, int power, int row, Goal goal, int depth) {
    int[] order = inOrder(factors, row, power < 0);
    int[] first = factors[order[0]];
    int firstPower = order[0] == 0 ? 1 : power;
    double share = random.nextBoolean() ? Math.pow(goal.value, firstPower) : between(0.3, 3);
    aim(first, row, Goal.about(share), depth);
    double[] known = valuesOf(first);
    Arrays.setAll(known, i -> firstPower > 0 ? known[i] : 1 / known[i]);
    int[] second = factors[order[1]];
    Goal rest = goal.times(1 / known[row]);
    if (sample.varies(first) && !sample.varies(second)) {
      boolean bySpread = goal.angle || (goal.spread > 0 && random.nextDouble() < 0.7);
      if (bySpread || !Double.isFinite(rest.value) || rest.value == 0) {
        double spread = goal.spread > 0 ? goal.spread : goal.value;
        rest = Goal.about(spread / stretch(known, goal.angle || random.nextBoolean()));
      }
    }
    boolean divides = order[1] == 1 && power < 0;
    aim(
        second,
        row,
        divides ? new Goal(1 / rest.value, Double.NaN, rest.signed, false) : rest,
        depth);
  }

  private void aimPower(int[] base, int[] exponent, int row, Goal goal, int depth) {
    if (!sample.varies(base) && sample.varies(exponent)) {
      aim(base, row, Goal.exactly(Math.exp(signed(1 / stretch(valuesOf(exponent), true)))), depth);
      aim(exponent, row, exponent(goal).times(1 / Math.log(valuesOf(base)[row])), depth);
      return;
    }
    boolean given = !open.get(exponent[row]);
    aim(exponent, row, Goal.about(between(0.3, 4)), depth);
    double root = 1 / valuesOf(exponent)[row];
    double size = given || random.nextBoolean() ? Math.abs(goal.value) : between(0.3, 3);
    double spread = root > 0 ? Math.pow(goal.spread, root) : Double.NaN;
    aim(base, row, new Goal(Math.pow(size, root), spread, true, false), depth);
  }

  /**
   * Java code hides its form: an argument may be like its value, its data, a rate in those, or 1.
   */
  private void aimArguments(int[][] arguments, int row, Goal goal, int depth) {
    List<Double> sizes = new ArrayList<>(List.of(1.0, goal.value));
    for (int k : inOrder(arguments, row, false)) {
      if (open.get(arguments[k][row])) {
        double size = sizes.get(random.nextInt(sizes.size())) * between(0.3, 3);
        aim(arguments[k], row, Goal.about(size), depth);
      } else if (sample.varies(arguments[k])) {
        double[] data = valuesOf(arguments[k]);
        sizes.addAll(List.of(data[row], 1 / stretch(data, random.nextBoolean())));
      }
    }
  }

  /** Operands without open unknowns, then those with data, then the rest. */
  private int[] inOrder(int[][] operands, int row, boolean lastFirst) {
    int[] ranks = new int[operands.length];
    Arrays.setAll(ranks, k -> !open.get(operands[k][row]) ? 0 : sample.varies(operands[k]) ? 1 : 2);
    return IntStream.range(0, operands.length)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingInt(k -> ranks[k]).thenComparing(k -> lastFirst ? -k : k))
        .mapToInt(k -> k)
        .toArray();
  }

  /** How far numbers reach from the smallest of them: all of them, or the nearest few. */
  private double stretch(double[] numbers, boolean whole) {
    double[] sorted = Arrays.stream(numbers).filter(Double::isFinite).sorted().toArray();
    if (sorted.length < 2) {
      return 1;
    }
    double range = sorted[sorted.length - 1] - sorted[0];
    if (whole) {
      return range;
    }
    double[] sizes = Arrays.stream(sorted).map(Math::abs).sorted().toArray();
    double part =
        sizes[(int) between(Math.max(1, sizes.length / 100), sizes.length - 1)] - sizes[0];
    return part > 0 ? part : range;
  }

  /** Half of the time, a row is chosen in proportion to its squared residual. */
  private int notableRow() {
    double total = Arrays.stream(peers).mapToDouble(i -> emphasis[i] * emphasis[i]).sum();
    double left = random.nextBoolean() ? total * random.nextDouble() : Double.NaN;
    for (int k = 0; k < peers.length; k++) {
      left -= emphasis[peers[k]] * emphasis[peers[k]];
      if (left < 0) {
        return k;
      }
    }
    return random.nextInt(peers.length);
  }

  private Goal exponent(Goal ofPower) {
    Goal plain = nearOne();
    return ofPower.signed && ofPower.value > 0 && random.nextBoolean()
        ? new Goal(Math.log(ofPower.value), plain.spread, true, false)
        : plain;
  }

  private Goal nearOne() {
    return new Goal(signed(between(0.2, 5)), between(0.3, 15), false, false);
  }

  /** From a part of a turn over the data to half a turn for each row, the Nyquist limit. */
  private Goal angle() {
    double most = Math.PI * Math.max(2, peers.length - 1);
    double spread = random.nextInt(3) == 0 ? most * random.nextDouble() : between(2, most);
    return new Goal(signed(Math.PI * random.nextDouble()), spread, false, true);
  }

  private double valueFor(int variable, Goal goal) {
    double value = Double.isFinite(goal.value) && goal.value != 0 ? goal.value : between(0.1, 10);
    if (!goal.signed) {
      // People write their formulas so that most unknowns are positive.
      value = Math.abs(value) * (random.nextDouble() < 0.7 ? 1 : -1);
    }
    double lower = bounds.lower()[variable];
    double upper = bounds.upper()[variable];
    value = bounds.excess(variable, value) == 0 ? value : -value;
    if (bounds.excess(variable, value) == 0) {
      return value;
    }
    if (Double.isFinite(upper - lower)) {
      return lower > 0 ? between(lower, upper) : lower + (upper - lower) * random.nextDouble();
    }
    double margin = Math.abs(Double.isFinite(lower) ? lower : upper) * between(0.01, 10);
    return Double.isFinite(lower) ? lower + margin : upper - margin;
  }

  private void refresh() {
    open = sample.dependents(parts, j -> Double.isNaN(x[j]));
  }

  private double[] valuesOf(int[] nodes) {
    if (values.length == 0
        || Arrays.stream(nodes).anyMatch(node -> pending.get(node) && !open.get(node))) {
      // The user's functions get numbers within the bounds, for the open unknowns too.
      double[] point = x.clone();
      Arrays.setAll(point, j -> Double.isNaN(x[j]) ? bounds.clamp(j, 1) : x[j]);
      values = sample.evaluate(point);
      pending = open;
    }
    return Arrays.stream(nodes).mapToDouble(node -> values[node]).toArray();
  }

  /** Uniform in the logarithm. */
  private double between(double least, double most) {
    return least * Math.pow(most / least, random.nextDouble());
  }

  private double signed(double size) {
    return random.nextBoolean() ? size : -size;
  }
}
