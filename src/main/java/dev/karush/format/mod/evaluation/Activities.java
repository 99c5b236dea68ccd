package dev.karush.format.mod.evaluation;

import dev.karush.format.mod.syntax.Dimensions;
import dev.karush.format.mod.syntax.Entity;
import dev.karush.format.mod.syntax.Node;
import dev.karush.format.mod.syntax.Node.Chain;
import dev.karush.format.mod.syntax.Node.Unary;
import dev.karush.format.mod.syntax.Precedence;
import java.util.Objects;

/**
 * A constraint at the current values, in the form in which AMPL and MathProg report it: the terms
 * with variables on the left, and the constant terms in the limits.
 */
final class Activities {
  record Activity(double lower, double value, double upper) {}

  private final EvaluationContext store;

  Activities(EvaluationContext store) {
    this.store = store;
  }

  Activity of(Entity constraint, Scope scope) {
    Node left = Objects.requireNonNull(constraint.definition);
    double constant = constant(left, scope);
    double value = Dimensions.hasVariables(left) ? number(left, scope) - constant : 0;
    double lower = Double.NEGATIVE_INFINITY;
    double upper = Double.POSITIVE_INFINITY;
    for (Unary limit : constraint.restrictions) {
      double bound = constant(limit.operand(), scope);
      value -= Dimensions.hasVariables(limit) ? number(limit.operand(), scope) - bound : 0;
      lower = limit.operator().equals("<=") ? lower : bound - constant;
      upper = limit.operator().equals(">=") ? upper : bound - constant;
    }
    return Dimensions.hasVariables(left)
        ? new Activity(lower, value, upper)
        : new Activity(-upper, -value, -lower);
  }

  private double constant(Node node, Scope scope) {
    if (node instanceof Unary unary && unary.operator().matches("[-+]")) {
      return (unary.operator().equals("-") ? -1 : 1) * constant(unary.operand(), scope);
    }
    if (!Dimensions.hasVariables(node)) {
      return number(node, scope);
    }
    if (node instanceof Node.Iterated sum && sum.operator().equals("sum")) {
      double[] total = {0};
      store.loops.forEach(sum.indexing(), scope, inner -> total[0] += constant(sum.body(), inner));
      return total[0];
    }
    if (node instanceof Node.Conditional choice && !Dimensions.hasVariables(choice.condition())) {
      Node branch =
          store.numbers().holds(choice.condition(), scope) ? choice.then() : choice.otherwise();
      return branch == null ? 0 : constant(branch, scope);
    }
    if (node instanceof Chain chain && chain.precedence() == Precedence.SUM) {
      return chain.rest().stream().anyMatch(link -> link.operator().equals("less"))
          ? 0
          : chain.children().stream().mapToDouble(term -> constant(term, scope)).sum();
    }
    return node instanceof Chain chain && chain.precedence() == Precedence.PRODUCT
        ? ofProduct(chain, scope)
        : 0;
  }

  /** A product that is not linear counts as a term with variables, whole. */
  private double ofProduct(Chain chain, Scope scope) {
    double product = constant(chain.first(), scope);
    boolean varies = Dimensions.hasVariables(chain.first());
    for (Unary link : chain.rest()) {
      boolean linkVaries = Dimensions.hasVariables(link);
      if (link.operator().equals("*") && !(varies && linkVaries)) {
        product *= constant(link.operand(), scope);
      } else if (link.operator().equals("/") && !linkVaries) {
        product /= number(link.operand(), scope);
      } else {
        return 0;
      }
      varies |= linkVaries;
    }
    return product;
  }

  private double number(Node node, Scope scope) {
    return store.numbers().number(node, scope);
  }
}
