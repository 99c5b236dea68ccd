package dev.karush.analysis.fit;

import static dev.karush.model.Expressions.constant;
import static dev.karush.model.Expressions.ifThenElse;

import dev.karush.model.Expression;
import dev.karush.model.Expressions;
import dev.karush.model.Model;
import dev.karush.model.Operator;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Gives a slope of zero to a power that has saturated, such as (dose/EC50)^h at a dose of zero, or
 * the exponential in the tail of a steep logistic. The chain rule would make it 0 · ∞.
 */
final class Saturation {
  /** Its cube, which a second derivative may hold, is still a number. */
  static final double HUGE = 1e100;

  private static final int DEEPEST = 100;

  private final Model model;
  private final double[] x;
  private final Map<Expression, Expression> done = new HashMap<>();

  private Saturation(Model model, double[] x) {
    this.model = model;
    this.x = x;
  }

  /**
   * @param size of the predictions; one that would change by more than their rounding is kept
   */
  static Expression flattened(Model model, Expression prediction, double[] x, double size) {
    Expression flat = new Saturation(model, x).rebuild(prediction, 0);
    double change = Math.abs(model.evaluate(flat, x) - model.evaluate(prediction, x));
    return change <= Math.ulp(size) ? flat : prediction;
  }

  private Expression rebuild(Expression node, int depth) {
    if (node.operandCount() == 0 || !node.hasVariables() || depth > DEEPEST) {
      return node;
    }
    Expression known = done.get(node);
    if (known == null) {
      known = capped(node, depth);
      done.put(node, known);
    }
    return known;
  }

  private Expression capped(Expression node, int depth) {
    if (node.operator() == Operator.EXP
        || node.operator() == Operator.POWER
        || node.operator() == Operator.COSH) {
      double value = model.evaluate(node, x);
      if (value == 0) {
        return ifThenElse(Expressions.abs(node).lessThan(Double.MIN_NORMAL), constant(0), node);
      }
      if (value > HUGE) {
        return ifThenElse(node.lessThan(HUGE), node, constant(HUGE));
      }
    }
    Expression[] operands = new Expression[node.operandCount()];
    Arrays.setAll(operands, k -> rebuild(node.operand(k), depth + 1));
    return IntStream.range(0, operands.length).allMatch(k -> operands[k].equals(node.operand(k)))
        ? node
        : node.withOperands(operands);
  }
}
