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
              Arrays.setAll(operands, k -> Objects.requireNonNull(values.get(node.operand(k))));
              yield isSwitchedOff(node, operands)
                  ? 0
                  : node.operator().apply(operands, operands.length);
            }
          };
      values.put(node, value);
    }
    return value;
  }

  /** As in a solve, a constant factor of zero removes a term, even where that is undefined. */
  private static boolean isSwitchedOff(Expression node, double[] operands) {
    return node.operator() == Operator.MULTIPLY
        && node.hasVariables()
        && ((operands[0] == 0 && !node.operand(0).hasVariables())
            || (operands[1] == 0 && !node.operand(1).hasVariables()));
  }

  private static double coordinate(Variable variable, double[] x) {
    if (variable.position() >= x.length) {
      throw new IllegalArgumentException(
          "A point of " + x.length + " values has none for " + variable);
    }
    return x[variable.position()];
  }
}
