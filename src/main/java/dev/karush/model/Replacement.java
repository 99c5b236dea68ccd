package dev.karush.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** Builds an expression anew with other leaves. */
final class Replacement {
  private Replacement() {}

  static Expression ofLeaves(Expression root, UnaryOperator<Expression> leaf) {
    Map<Expression, Expression> built = new HashMap<>();
    Expression result = root;
    for (Expression node : Traversal.postOrder(List.of(root))) {
      Expression[] operands = new Expression[node.operandCount()];
      Arrays.setAll(operands, k -> Objects.requireNonNull(built.get(node.operand(k))));
      result = operands.length == 0 ? leaf.apply(node) : node.withOperands(operands);
      built.put(node, result);
    }
    return result;
  }
}
