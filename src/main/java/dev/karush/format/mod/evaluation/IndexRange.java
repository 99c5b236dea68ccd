package dev.karush.format.mod.evaluation;

import dev.karush.format.mod.syntax.Entity;
import dev.karush.format.mod.syntax.Node;
import dev.karush.format.mod.syntax.Node.Binary;
import dev.karush.format.mod.syntax.Node.Call;
import dev.karush.format.mod.syntax.Node.Chain;
import dev.karush.format.mod.syntax.Node.Dummy;
import dev.karush.format.mod.syntax.Node.Reference;
import dev.karush.format.mod.syntax.Node.Unary;
import dev.karush.format.mod.syntax.Precedence;
import java.util.List;

/**
 * The values of an index outside which a condition cannot hold. With it a band, such as {@code {j
 * in 1..n: i - 2 <= j <= i + 2}}, costs its width and not n. The condition is still tested inside.
 */
final class IndexRange {
  private static final List<String> SAFE = List.of("+", "-", "min", "max");

  double lowest = Double.NEGATIVE_INFINITY;
  double highest = Double.POSITIVE_INFINITY;

  private final String index;
  private final Scope scope;
  private final EvaluationContext store;

  IndexRange(String index, Node condition, Scope scope, EvaluationContext store) {
    this.index = index;
    this.scope = scope;
    this.store = store;
    narrow(condition);
  }

  /** Whether any part of a condition compares an index, standing alone, with something. */
  static boolean mayNarrow(Node condition) {
    if (condition instanceof Chain chain && chain.precedence() == Precedence.AND) {
      return mayNarrow(chain.first())
          || chain.rest().stream().anyMatch(link -> mayNarrow(link.operand()));
    }
    return condition instanceof Binary test
        && (test.left() instanceof Dummy || test.right() instanceof Dummy);
  }

  private void narrow(Node condition) {
    if (condition instanceof Chain chain && chain.precedence() == Precedence.AND) {
      narrow(chain.first());
      chain.rest().forEach(link -> narrow(link.operand()));
    } else if (condition instanceof Binary test) {
      boolean rising = List.of("<", "<=", "=").contains(test.operator());
      boolean falling = List.of(">", ">=", "=").contains(test.operator());
      if (isIndex(test.left())) {
        limit(test.right(), falling, rising);
      } else if (isIndex(test.right())) {
        limit(test.left(), rising, falling);
      }
    }
  }

  private void limit(Node limit, boolean fromBelow, boolean fromAbove) {
    if ((fromBelow || fromAbove) && isSafe(limit)) {
      double value = store.numbers().number(limit, scope);
      lowest = fromBelow ? Math.max(lowest, value) : lowest;
      highest = fromAbove ? Math.min(highest, value) : highest;
    }
  }

  private boolean isIndex(Node node) {
    return node instanceof Dummy dummy && dummy.name().equals(index);
  }

  /** Whether it is a number that needs neither the index nor an earlier test to guard it. */
  private boolean isSafe(Node node) {
    if (node instanceof Node.Literal literal) {
      return literal.value() instanceof Double;
    }
    if (node instanceof Dummy dummy) {
      return !isIndex(dummy) && scope.valueOf(dummy) instanceof Double;
    }
    if (node instanceof Reference reference) {
      Entity target = reference.target();
      return target.kind == Entity.Kind.PARAMETER
          && target.arity == 0
          && !target.flags.contains("symbolic")
          && (target.definition != null
              || target.fallback != null
              || store.values.given(target, Tuple.NONE) != null);
    }
    boolean harmless =
        node instanceof Chain
            || (node instanceof Unary unary && SAFE.contains(unary.operator()))
            || (node instanceof Call call && SAFE.contains(call.function()));
    return harmless && node.children().stream().allMatch(this::isSafe);
  }
}
