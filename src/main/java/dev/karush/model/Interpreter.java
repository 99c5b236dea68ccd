package dev.karush.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** Evaluates one expression, without changing the model. */
final class Interpreter {
  private Interpreter() {}

  static double evaluate(Model model, Expression expression, double[] x) {
    Map<Expression, Double> values = new HashMap<>();
    Set<Expression> logarithmic = new HashSet<>();
    double value = 0;
    for (Expression node : Traversal.postOrder(List.of(expression))) {
      value =
          switch (node.operator()) {
            case CONSTANT -> node.constantValue();
            case PARAMETER -> model.find((Parameter) node).value();
            case VARIABLE -> coordinate(model.find((Variable) node), x);
            default -> {
              double[] operands = new double[node.operandCount()];
              Arrays.setAll(operands, k -> Objects.requireNonNull(values.get(node.operand(k))));
              noteIfLogarithmic(node, logarithmic);
              double plain =
                  node.operator().hasPrimitive()
                      ? node.primitive().value(operands)
                      : node.operator().apply(operands, operands.length);
              yield Double.isFinite(plain)
                  ? plain
                  : mended(node, operands, plain, values, logarithmic);
            }
          };
      values.put(node, value);
    }
    return value;
  }

  private static void noteIfLogarithmic(Expression node, Set<Expression> logarithmic) {
    int last = node.operandCount() - 1;
    boolean some =
        IntStream.rangeClosed(0, last).anyMatch(k -> logarithmic.contains(node.operand(k)));
    boolean scaled =
        !node.operand(last).hasVariables()
            || (node.operator() == Operator.MULTIPLY && !node.operand(0).hasVariables());
    if (node.operator().keepsLogarithmic(some, scaled)) {
      logarithmic.add(node);
    }
  }

  /**
   * As in a solve: a constant factor of zero removes a term, zero times a logarithm is zero, and a
   * logarithm of exponentials does not overflow.
   */
  private static double mended(
      Expression node,
      double[] operands,
      double plain,
      Map<Expression, Double> values,
      Set<Expression> logarithmic) {
    for (int k = 0; k < 2 && node.operator() == Operator.MULTIPLY && node.hasVariables(); k++) {
      boolean switchedOff = !node.operand(k).hasVariables();
      if (operands[k] == 0 && (switchedOff || logarithmic.contains(node.operand(1 - k)))) {
        return 0;
      }
    }
    return node.operator() == Operator.LOG && !Double.isNaN(plain)
        ? logarithm(node.operand(0), values, 0)
        : plain;
  }

  /** The logarithm of a sum of multiples of exponentials, from their exponents. */
  private static double logarithm(Expression node, Map<Expression, Double> values, int depth) {
    double plain = Math.log(values.getOrDefault(node, Double.NaN));
    if (node.operator() == Operator.EXP) {
      return values.getOrDefault(node.operand(0), Double.NaN);
    }
    if (depth > 1000 || (node.operator() != Operator.SUM && node.operator() != Operator.MULTIPLY)) {
      return plain;
    }
    double[] parts = new double[node.operandCount()];
    Arrays.setAll(parts, k -> logarithm(node.operand(k), values, depth + 1));
    double largest = Arrays.stream(parts).max().orElseThrow();
    double mended =
        node.operator() == Operator.MULTIPLY
            ? parts[0] + parts[1]
            : largest + Math.log(Arrays.stream(parts).map(part -> Math.exp(part - largest)).sum());
    return Double.isNaN(mended) ? plain : mended;
  }

  private static double coordinate(Variable variable, double[] x) {
    if (variable.position() >= x.length) {
      throw new IllegalArgumentException(
          "A point of " + x.length + " values has none for " + variable);
    }
    return x[variable.position()];
  }
}
