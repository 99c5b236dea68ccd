package dev.karush.structure;

import dev.karush.model.Graph;
import dev.karush.model.Model;
import dev.karush.model.Operator;
import dev.karush.model.term.Primitive;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A graph with the parameters' values put in: which nodes are numbers, and which are the same as
 * one of their operands. A product with the number zero is zero, whatever its other factor.
 */
public final class Folding {
  private static final int NUMBER = -1;

  private final Graph graph;
  private final double[] parameters;
  private final int[] parameterColumns;
  private final double[] fixed;
  private final int[] same;
  private final double[] numbers;

  /**
   * @param parameterColumns for each parameter, the variable that stands in for it, or -1
   */
  public Folding(Graph graph, double[] parameters, int[] parameterColumns) {
    this(graph, parameters, parameterColumns, new double[0]);
  }

  /** Each variable with a number in {@code fixed} counts as that number. */
  static Folding of(Model model, double[] fixed) {
    int[] none = new int[model.parameterCount()];
    Arrays.fill(none, -1);
    return new Folding(model.graph(), model.parameterValues(), none, fixed);
  }

  private Folding(Graph graph, double[] parameters, int[] parameterColumns, double[] fixed) {
    this.graph = graph;
    this.parameters = parameters;
    this.parameterColumns = parameterColumns;
    this.fixed = fixed;
    same = new int[graph.size()];
    numbers = new double[same.length];
    for (int node = 0; node < same.length; node++) {
      same[node] = fold(node);
    }
  }

  public int size() {
    return same.length;
  }

  public boolean isNumber(int node) {
    return same[node] == NUMBER;
  }

  public double number(int node) {
    return numbers[node];
  }

  /** The node that stands for this one. */
  public int resolve(int node) {
    return same[node] == NUMBER ? node : same[node];
  }

  public Operator operator(int node) {
    return graph.operator(node);
  }

  public int operandCount(int node) {
    return graph.operandCount(node);
  }

  public int operand(int node, int position) {
    return resolve(graph.operand(node, position));
  }

  /** The primitive of a node that is no number; null if its operator has none. */
  public @Nullable Primitive primitive(int node) {
    return !isNumber(node) && operator(node).hasPrimitive() ? graph.primitive(node) : null;
  }

  /** The factor of an operand in a {@link Operator#SUM} or a {@link Operator#DOT}. */
  public double coefficient(int node, int position) {
    return graph.coefficient(node, position);
  }

  /** The variable at a node that is no number, or -1 if it is an operation. */
  public int variable(int node) {
    Operator operator = graph.operator(node);
    return operator == Operator.VARIABLE
        ? graph.index(node)
        : operator == Operator.PARAMETER ? parameterColumns[graph.index(node)] : -1;
  }

  private int fold(int node) {
    Operator operator = graph.operator(node);
    return switch (operator) {
      case VARIABLE ->
          fixed.length == 0 || Double.isNaN(fixed[graph.index(node)])
              ? node
              : setNumber(node, fixed[graph.index(node)]);
      case CONSTANT -> setNumber(node, graph.constant(node));
      case PARAMETER -> variable(node) >= 0 ? node : setNumber(node, parameters[graph.index(node)]);
      case SUM -> foldSum(node);
      case IF -> foldConditional(node);
      case DOT, CALL -> foldPrimitive(node);
      default ->
          foldFunction(
              node, operator, graph.operand(node, 0), graph.operand(node, operator.arity() - 1));
    };
  }

  private int foldSum(int node) {
    double sum = 0;
    for (int k = 0, count = graph.operandCount(node); k < count; k++) {
      int term = graph.operand(node, k);
      if (!isNumber(term)) {
        return node;
      }
      sum += numbers[term];
    }
    return setNumber(node, sum);
  }

  private int foldPrimitive(int node) {
    for (int k = 0, count = graph.operandCount(node); k < count; k++) {
      if (!isNumber(graph.operand(node, k))) {
        return node;
      }
    }
    return setNumber(node, graph.primitive(node).value(graph.arguments(node, numbers)));
  }

  private int foldConditional(int node) {
    int condition = graph.operand(node, 0);
    if (!isNumber(condition) || Double.isNaN(numbers[condition])) {
      return node;
    }
    int branch = graph.operand(node, numbers[condition] != 0 ? 1 : 2);
    numbers[node] = numbers[branch];
    return same[branch];
  }

  private int foldFunction(int node, Operator operator, int a, int b) {
    if (isNumber(a) && isNumber(b)) {
      return setNumber(node, operator.apply(numbers[a], numbers[b]));
    }
    if (operator == Operator.MULTIPLY && (is(a, 0) || is(b, 0))) {
      return setNumber(node, 0);
    }
    if (operator == Operator.POWER && is(b, 0)) {
      return setNumber(node, 1);
    }
    return operator == Operator.POWER && is(b, 1) ? same[a] : node;
  }

  private boolean is(int node, double value) {
    return isNumber(node) && numbers[node] == value;
  }

  private int setNumber(int node, double value) {
    numbers[node] = value;
    return NUMBER;
  }
}
