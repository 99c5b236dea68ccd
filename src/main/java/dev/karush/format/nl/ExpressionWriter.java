package dev.karush.format.nl;

import dev.karush.model.Graph;
import dev.karush.model.Operator;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Writes expressions in prefix notation, without recursion. */
final class ExpressionWriter {
  /** Stands on the stack for the number of places that rounding and truncation take. */
  private static final int ZERO = -1;

  private final Writer out;
  private final Rows rows;
  private final Graph graph;

  /** The file's number for each node that is a variable or a defined variable. */
  private final int[] numbers;

  ExpressionWriter(Writer out, Rows rows, int[] numbers) {
    this.out = out;
    this.rows = rows;
    this.graph = rows.graph;
    this.numbers = numbers;
  }

  static String number(double value) {
    if (Double.isNaN(value)) {
      throw new IllegalArgumentException("A constant part of the model is undefined (NaN)");
    }
    return value == (int) value ? Integer.toString((int) value) : Double.toString(value);
  }

  void sum(List<Rows.Term> terms, double constant) throws IOException {
    boolean hasConstant = constant != 0 || terms.isEmpty();
    sumOf(terms.size() + (hasConstant ? 1 : 0));
    for (Rows.Term term : terms) {
      write(term, false);
    }
    if (hasConstant) {
      out.write("n" + number(constant) + "\n");
    }
  }

  /**
   * @param define whether to write the root out even though it is a defined variable
   */
  void write(int root, boolean define) throws IOException {
    write(new Rows.Term(1, root), define);
  }

  private void write(Rows.Term root, boolean define) throws IOException {
    Deque<Rows.Term> open = new ArrayDeque<>(List.of(root));
    while (!open.isEmpty()) {
      Rows.Term term = open.pop();
      if (term.coefficient() != 1) {
        out.write("o" + Opcodes.code(Operator.MULTIPLY) + "\n");
        out.write("n" + number(term.coefficient()) + "\n");
      }
      int node = term.node();
      if (node == ZERO || !graph.hasVariables(node)) {
        out.write("n" + number(node == ZERO ? 0 : rows.values[node]) + "\n");
      } else if (graph.operator(node) == Operator.VARIABLE
          || (rows.isShared(node) && !(define && node == root.node()))) {
        out.write("v" + numbers[node] + "\n");
      } else {
        operator(node, open);
      }
    }
  }

  private void operator(int node, Deque<Rows.Term> open) throws IOException {
    Operator operator = graph.operator(node);
    if (operator == Operator.SUM || operator == Operator.DOT) {
      sumOf(graph.operandCount(node));
    } else {
      boolean counted = operator == Operator.MIN || operator == Operator.MAX;
      out.write("o" + Opcodes.code(operator) + (counted ? "\n2\n" : "\n"));
    }
    if (operator == Operator.ROUND || operator == Operator.TRUNCATE) {
      open.push(new Rows.Term(1, ZERO));
    }
    for (int k = graph.operandCount(node) - 1; k >= 0; k--) {
      open.push(new Rows.Term(graph.coefficient(node, k), graph.operand(node, k)));
    }
  }

  /** The format's list has at least three terms. */
  private void sumOf(int count) throws IOException {
    if (count > 1) {
      out.write(
          count == 2 ? "o" + Opcodes.PLUS + "\n" : "o" + Opcodes.SUM_LIST + "\n" + count + "\n");
    }
  }
}
