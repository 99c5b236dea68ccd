package dev.karush.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Evaluates one expression, without changing the model. */
final class Interpreter {
  private Interpreter() {}

  static double evaluate(Model model, Expression expression, double[] x) {
    Map<Expression, Double> values = new HashMap<>();
    double value = 0;
    for (Expression node : Traversal.postOrder(List.of(expression))) {
      value =
          switch (node.operator()) {
            case CONSTANT -> node.constantValue();
            case PARAMETER -> model.find((Parameter) node).value();
            case VARIABLE -> coordinate(model.find((Variable) node), x);
            default -> {
              double[] operands = new double[node.operandCount()];
              Arrays.setAll(operands, k -> known(node.operand(k), values));
              yield node.operator().apply(operands, operands.length);
            }
          };
      values.put(node, value);
    }
    return value;
  }

  private static double known(Expression node, Map<Expression, Double> values) {
    return node instanceof Constant
        ? node.constantValue()
        : Objects.requireNonNull(values.get(node));
  }

  private static double coordinate(Variable variable, double[] x) {
    if (variable.position() >= x.length) {
      throw new IllegalArgumentException(
          "A point of " + x.length + " values has none for " + variable);
    }
    return x[variable.position()];
  }
}
