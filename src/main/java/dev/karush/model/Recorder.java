package dev.karush.model;

import java.util.Arrays;

/** Writes expressions into a model's graph, each shared node once, without recursion. */
final class Recorder {
  private final Model model;
  private Operation[] open = new Operation[16];
  private int[] next = new int[16];
  private int[] results = new int[16];

  Recorder(Model model) {
    this.model = model;
  }

  /** Returns the node of the expression. */
  int record(Expression root) {
    Graph graph = model.graph();
    int depth = 0;
    int count = 0;
    Expression current = root;
    while (true) {
      int node = existing(current);
      if (node < 0) {
        if (depth == open.length) {
          open = Arrays.copyOf(open, 2 * depth);
          next = Arrays.copyOf(next, 2 * depth);
        }
        open[depth] = (Operation) current;
        next[depth++] = 1;
        current = current.operand(0);
        continue;
      }
      while (true) {
        if (depth == 0) {
          return node;
        }
        if (count == results.length) {
          results = Arrays.copyOf(results, 2 * count);
        }
        results[count++] = node;
        Operation parent = open[depth - 1];
        int operands = parent.operandCount();
        if (next[depth - 1] < operands) {
          current = parent.operand(next[depth - 1]++);
          break;
        }
        count -= operands;
        node = graph.add(parent, results, count);
        parent.place = graph.place(node);
        open[--depth] = null;
      }
    }
  }

  /** The node of a leaf or of something already recorded; otherwise -1. */
  private int existing(Expression expression) {
    if (expression instanceof Operation operation) {
      Graph.Place place = operation.place;
      return place != null && model.graph().shares(place.graph(), place.node()) ? place.node() : -1;
    }
    return expression instanceof Recorded recorded
        ? model.own(recorded)
        : model.graph().addConstant(expression.constantValue());
  }
}
