package dev.karush.structure;

import dev.karush.model.Model;
import dev.karush.model.Operator;
import dev.karush.model.term.JavaFunction;
import dev.karush.problem.Limits;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;

/**
 * The range, sign and monotonicity of each node of a model's graph, over a box of the variables.
 * Each takes one pass over the graph, when first asked for.
 */
public final class Structure {
  /** A node with this many paths to it, or more, is counted no further. */
  private static final int MANY = 3;

  private final Model model;
  private final Folding graph;
  private final Limits box;
  private final Map<Integer, Interval> assumed;
  private final boolean[] nonlinear;
  private final byte[] paths;
  private final byte[] users;
  private double[] lower = {};
  private double[] upper = {};
  private boolean[] partial = {};

  /** All zeros between calls of {@link #renumber}. */
  private int[] numbers = {};

  /** What is left of the work that expansions may take, which keeps the analysis linear. */
  private long budget;

  /** Variables that the box fixes count as numbers. */
  public static Structure over(Model model, Limits box) {
    double[] fixed = new double[box.size()];
    Arrays.setAll(fixed, j -> box.isEquality(j) ? box.lower()[j] : Double.NaN);
    return new Structure(model, Folding.of(model, fixed), box, Map.of());
  }

  /** Every variable stays one, as a rewriting needs if fixed variables are to keep their prices. */
  public static Structure keepingVariables(Model model, Limits box) {
    return new Structure(model, Folding.of(model, new double[0]), box, Map.of());
  }

  /** The same with some nodes' ranges replaced. */
  public Structure assuming(Map<Integer, Interval> ranges) {
    return new Structure(model, graph, box, ranges);
  }

  private Structure(Model model, Folding graph, Limits box, Map<Integer, Interval> assumed) {
    this.model = model;
    this.graph = graph;
    this.box = box;
    this.assumed = assumed;
    nonlinear = new boolean[graph.size()];
    paths = new byte[graph.size()];
    users = new byte[graph.size()];
    for (int root : model.roots()) {
      if (root >= 0) {
        use(graph.resolve(root), 1);
      }
    }
    budget = 1_000_000;
    for (int node = paths.length - 1; node >= 0; node--) {
      for (int k = 0, count = isOperation(node) ? graph.operandCount(node) : 0; k < count; k++) {
        use(graph.operand(node, k), paths[node]);
        budget += 30;
      }
    }
    for (int node = 0; node < paths.length; node++) {
      if (isOperation(node)) {
        nonlinear[node] = !isLinearOperation(node);
        for (int k = graph.operandCount(node) - 1; k >= 0 && !nonlinear[node]; k--) {
          nonlinear[node] = nonlinear[graph.operand(node, k)];
        }
      }
    }
  }

  private void use(int node, int count) {
    paths[node] = (byte) Math.min(MANY, paths[node] + count);
    users[node] = (byte) Math.min(MANY, users[node] + 1);
  }

  public Model model() {
    return model;
  }

  public Folding graph() {
    return graph;
  }

  /** True for an operation on variables that the objective or a constraint uses. */
  public boolean isOperation(int node) {
    return paths[node] > 0 && !graph.isNumber(node) && graph.operandCount(node) > 0;
  }

  public boolean isAffine(int node) {
    return !nonlinear[node];
  }

  public boolean isShared(int node) {
    return users[node] > 1;
  }

  /** How often a node occurs, were the functions written out in full; 3 stands for any more. */
  int occurrences(int node) {
    return paths[node];
  }

  /** True for a sum, a difference, a negation, and a product with or a quotient by a number. */
  public boolean isLinearOperation(int node) {
    return !graph.isNumber(node)
        && switch (graph.operator(node)) {
          case SUM, DOT, SUBTRACT, NEGATE -> true;
          case MULTIPLY ->
              graph.isNumber(graph.operand(node, 0)) || graph.isNumber(graph.operand(node, 1));
          case DIVIDE -> graph.isNumber(graph.operand(node, 1));
          default -> false;
        };
  }

  /** Takes from the budget; false once that is spent. */
  boolean spend(long work) {
    budget -= work;
    return budget >= 0;
  }

  /**
   * Replaces the first so many nodes, of which one may lie just past the graph, by numbers from
   * zero. Returns how many differ.
   */
  int renumber(int[] nodes, int count) {
    numbers = numbers.length == 0 ? new int[graph.size() + 1] : numbers;
    int[] distinct = new int[count];
    int size = 0;
    for (int k = 0; k < count; k++) {
      if (numbers[nodes[k]] == 0) {
        distinct[size++] = nodes[k];
        numbers[nodes[k]] = size;
      }
      nodes[k] = numbers[nodes[k]] - 1;
    }
    for (int k = 0; k < size; k++) {
      numbers[distinct[k]] = 0;
    }
    return size;
  }

  public Interval range(int node) {
    if (graph.isNumber(node)) {
      return new Interval(graph.number(node), graph.number(node));
    }
    if (graph.variable(node) >= 0) {
      return new Interval(box.lower()[graph.variable(node)], box.upper()[graph.variable(node)]);
    }
    if (lower.length == 0) {
      findRanges();
    }
    return new Interval(lower[node], upper[node]);
  }

  private void findRanges() {
    lower = new double[paths.length];
    upper = new double[paths.length];
    partial = new boolean[paths.length];
    for (int node = 0; node < paths.length; node++) {
      if (isOperation(node)) {
        Interval range = assumed.isEmpty() ? null : assumed.get(node);
        range = range == null ? rangeFromOperands(node) : range;
        lower[node] = range.lower();
        upper[node] = range.upper();
        partial[node] = mayLeaveDomain(node);
      }
    }
  }

  /** True unless each root, logarithm and inverse function in a node stays within its domain. */
  public boolean mayBeUndefined(int node) {
    if (lower.length == 0) {
      findRanges();
    }
    return partial[node];
  }

  private boolean mayLeaveDomain(int node) {
    for (int k = 0; k < graph.operandCount(node); k++) {
      if (partial[graph.operand(node, k)]) {
        return true;
      }
    }
    Interval argument = range(graph.operand(node, 0));
    int last = graph.operand(node, graph.operandCount(node) - 1);
    return switch (graph.operator(node)) {
      case SQRT, LOG, LOG10 -> argument.lower() < 0;
      case POWER -> argument.lower() < 0 && !(graph.isNumber(last) && graph.number(last) % 1 == 0);
      case ASIN, ACOS, ATANH -> argument.lower() < -1 || argument.upper() > 1;
      case ACOSH -> argument.lower() < 1;
      case CALL -> graph.primitive(node) instanceof JavaFunction;
      default -> false;
    };
  }

  private Interval rangeFromOperands(int node) {
    Operator operator = graph.operator(node);
    int first = graph.operand(node, 0);
    int last = graph.operand(node, graph.operandCount(node) - 1);
    if (operator.hasPrimitive()) {
      return PrimitiveRules.range(this, node);
    }
    if (operator == Operator.IF) {
      return range(graph.operand(node, 1)).hull(range(last));
    }
    if (operator == Operator.MULTIPLY && isSame(first, last)) {
      return range(first).power(2);
    }
    Interval range = range(first);
    for (int k = 1; k < graph.operandCount(node) - 1; k++) {
      range = range.plus(range(graph.operand(node, k)));
    }
    return range.apply(operator, range(last));
  }

  /** 1 if a node never falls as this operand rises, −1 if it never rises, and otherwise 0. */
  public int monotonicity(int node, int position) {
    int first = graph.operand(node, 0);
    int last = graph.operand(node, graph.operandCount(node) - 1);
    return switch (graph.operator(node)) {
      case SUM, MIN, MAX, EXP, LOG, LOG10, SQRT, SINH, TANH, ATAN, ASINH, ACOSH, ASIN, ATANH -> 1;
      case NEGATE, ACOS -> -1;
      case DOT, CALL -> PrimitiveRules.monotonicity(this, node, position);
      case SUBTRACT -> position == 0 ? 1 : -1;
      case MULTIPLY -> range(position == 0 ? last : first).sign();
      case DIVIDE ->
          position == 0 ? range(last).sign() : -range(first).sign() * Math.abs(range(last).sign());
      case ABS, COSH -> range(first).sign();
      case SIN -> range(first).apply(Operator.COS, Interval.ALL).sign();
      case COS -> -range(first).apply(Operator.SIN, Interval.ALL).sign();
      case POWER -> {
        if (graph.isNumber(last)) {
          yield monotonicityOfPower(first, graph.number(last));
        }
        boolean exponential = graph.isNumber(first) && graph.number(first) > 0;
        yield exponential ? (graph.number(first) >= 1 ? 1 : -1) : 0;
      }
      default -> 0;
    };
  }

  int monotonicityOfPower(int base, double exponent) {
    int way = exponent > 0 ? 1 : -1;
    int sign = range(base).sign();
    if (exponent != Math.rint(exponent)) {
      // Beyond 1, a convex base that dips below zero would cut the domain in two.
      return exponent < 1 || sign > 0 ? way : 0;
    }
    if (exponent % 2 == 0) {
      return way * sign;
    }
    return exponent > 0 ? 1 : -Math.abs(sign);
  }

  /** True if two nodes are written alike, as far as a few hundred steps can show. */
  public boolean isSame(int a, int b) {
    return isSame(a, b, new int[] {400});
  }

  private boolean isSame(int a, int b, int[] steps) {
    if (a == b || graph.isNumber(a) || graph.isNumber(b)) {
      return a == b
          || (graph.isNumber(a) && graph.isNumber(b) && graph.number(a) == graph.number(b));
    }
    int count = graph.operandCount(a);
    if (count == 0 || graph.operator(a) != graph.operator(b) || count != graph.operandCount(b)) {
      return false;
    }
    if (!Objects.equals(graph.primitive(a), graph.primitive(b))) {
      return false;
    }
    for (int k = 0; k < count; k++) {
      if (steps[0]-- < 0 || !isSame(graph.operand(a, k), graph.operand(b, k), steps)) {
        return false;
      }
    }
    return true;
  }
}
