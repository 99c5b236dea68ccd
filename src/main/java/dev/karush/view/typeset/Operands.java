package dev.karush.view.typeset;

import dev.karush.model.Expression;
import dev.karush.model.Expressions;
import dev.karush.model.Operator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The terms of a sum, or the factors of a product, however they were bracketed. It looks only at
 * those asked for, and without recursion, since there may be millions.
 */
final class Operands {
  /** A term or a factor; {@code negative} if the term is subtracted. */
  record Operand(Expression expression, boolean negative) {
    /** Stands for the operands that are left out. */
    static final Operand GAP = new Operand(Expressions.constant(0), false);
  }

  private Operands() {}

  /** The first operands, at most {@code limit} of them. */
  static List<Operand> first(Expression root, int limit) {
    List<Operand> operands = new ArrayList<>();
    Deque<Operand> pending = new ArrayDeque<>(List.of(new Operand(root, false)));
    while (!pending.isEmpty() && operands.size() < limit) {
      Operand operand = pending.pop();
      if (continues(root, operand)) {
        for (int k = Math.min(limit, operand.expression().operandCount()) - 1; k >= 0; k--) {
          pending.push(child(operand, k));
        }
      } else {
        operands.add(operand);
      }
    }
    return operands;
  }

  static Operand last(Expression root) {
    Operand operand = new Operand(root, false);
    while (continues(root, operand)) {
      operand = child(operand, operand.expression().operandCount() - 1);
    }
    return operand;
  }

  private static boolean continues(Expression root, Operand operand) {
    Operator operator = operand.expression().operator();
    if (operand.expression().operandCount() == 0) {
      return false;
    }
    if (root.operator() == Operator.MULTIPLY) {
      return operator == Operator.MULTIPLY;
    }
    // A subtracted sum keeps its brackets, as it was written.
    return !operand.negative()
        && (operator == Operator.SUM
            || operator == Operator.DOT
            || operator == Operator.SUBTRACT
            || operator == Operator.NEGATE);
  }

  private static Operand child(Operand operand, int position) {
    Operator operator = operand.expression().operator();
    boolean negative =
        operator == Operator.NEGATE || (operator == Operator.SUBTRACT && position == 1);
    return new Operand(operand.expression().term(position), negative);
  }
}
