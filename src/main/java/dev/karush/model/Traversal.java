package dev.karush.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Visits the nodes of expressions, however deep, without recursion. */
final class Traversal {
  private Traversal() {}

  /** The steps of a depth-first walk. */
  interface Visitor {
    /** Returns false to pass over the node's operands, and its {@link #leave}. */
    boolean enter(Expression node);

    /** Called before each operand; returns false to pass over it and those after it. */
    default boolean beforeOperand(Expression node, int position) {
      return true;
    }

    default void leave(Expression node) {}
  }

  /** Walks an expression as a tree: a shared node is entered once for each use. */
  static void walk(Expression root, Visitor visitor) {
    var open = new ArrayDeque<Frame>();
    if (visitor.enter(root)) {
      open.push(new Frame(root));
    }
    while (!open.isEmpty()) {
      Frame frame = open.getFirst();
      if (frame.next < frame.node.operandCount() && visitor.beforeOperand(frame.node, frame.next)) {
        Expression operand = frame.node.operand(frame.next++);
        if (visitor.enter(operand)) {
          open.push(new Frame(operand));
        }
      } else {
        visitor.leave(open.pop().node);
      }
    }
  }

  /** Each distinct node once, operands before their users. Nodes are fit to be keys of a map. */
  static List<Expression> postOrder(Iterable<? extends Expression> roots) {
    return postOrder(roots, node -> true);
  }

  static List<Expression> postOrder(
      Iterable<? extends Expression> roots, Predicate<Expression> descend) {
    List<Expression> order = new ArrayList<>();
    Set<Expression> seen = new HashSet<>();
    var collector =
        new Visitor() {
          @Override
          public boolean enter(Expression node) {
            return seen.add(node);
          }

          @Override
          public boolean beforeOperand(Expression node, int position) {
            return descend.test(node);
          }

          @Override
          public void leave(Expression node) {
            order.add(node);
          }
        };
    roots.forEach(root -> walk(root, collector));
    return order;
  }

  private static final class Frame {
    final Expression node;
    int next;

    Frame(Expression node) {
      this.node = node;
    }
  }
}
