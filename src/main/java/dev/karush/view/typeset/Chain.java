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
final class Chain {
  /** A term or a factor; {@code negative} if the term is subtracted. */
  record Link(Expression expression, boolean negative) {
    /** Stands for the links that are left out. */
    static final Link GAP = new Link(Expressions.constant(0), false);
  }

  private Chain() {}

  /** The first links, at most {@code limit} of them. */
  static List<Link> first(Expression root, int limit) {
    List<Link> links = new ArrayList<>();
    Deque<Link> pending = new ArrayDeque<>(List.of(new Link(root, false)));
    while (!pending.isEmpty() && links.size() < limit) {
      Link link = pending.pop();
      if (continues(root, link)) {
        for (int k = Math.min(limit, link.expression().operandCount()) - 1; k >= 0; k--) {
          pending.push(operand(link, k));
        }
      } else {
        links.add(link);
      }
    }
    return links;
  }

  static Link last(Expression root) {
    Link link = new Link(root, false);
    while (continues(root, link)) {
      link = operand(link, link.expression().operandCount() - 1);
    }
    return link;
  }

  private static boolean continues(Expression root, Link link) {
    Operator operator = link.expression().operator();
    if (link.expression().operandCount() == 0) {
      return false;
    }
    if (root.operator() == Operator.MULTIPLY) {
      return operator == Operator.MULTIPLY;
    }
    // A subtracted sum keeps its brackets, as it was written.
    return !link.negative()
        && (operator == Operator.SUM
            || operator == Operator.SUBTRACT
            || operator == Operator.NEGATE);
  }

  private static Link operand(Link link, int position) {
    Operator operator = link.expression().operator();
    boolean negative =
        operator == Operator.NEGATE || (operator == Operator.SUBTRACT && position == 1);
    return new Link(link.expression().operand(position), negative);
  }
}
