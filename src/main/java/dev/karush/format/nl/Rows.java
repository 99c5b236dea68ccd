package dev.karush.format.nl;

import dev.karush.linalg.Coefficients;
import dev.karush.model.Graph;
import dev.karush.model.Model;
import dev.karush.model.Operator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Splits a model's functions into linear and nonlinear parts, as the format wants them. */
final class Rows {
  static final int IN_CONSTRAINTS = 1;
  static final int IN_OBJECTIVE = 2;

  record Term(double coefficient, int node) {}

  /**
   * @param linear a coefficient for every variable in the row: zero if it occurs only nonlinearly
   */
  record Row(double constant, Map<Integer, Double> linear, List<Term> nonlinear) {}

  final Graph graph;

  /** The value of each node without variables. */
  final double[] values;

  /** For each node, the kinds of function whose nonlinear parts hold it. */
  final int[] usage;

  private final int[] uses;
  private final int[] lastVisit;
  private int visit;

  Rows(Model model) {
    graph = model.graph();
    values = graph.evaluate(model.parameterValues(), new double[0]);
    usage = new int[graph.size()];
    uses = new int[graph.size()];
    lastVisit = new int[graph.size()];
    for (int root : model.roots()) {
      if (root >= 0) {
        uses[root]++;
      }
    }
    for (int node = graph.size() - 1; node >= 0; node--) {
      for (int k = 0; uses[node] > 0 && k < graph.operandCount(node); k++) {
        uses[graph.operand(node, k)]++;
      }
    }
  }

  /** Whether a node is written once, as a defined variable. */
  boolean isShared(int node) {
    return uses[node] > 1 && graph.hasVariables(node) && graph.operandCount(node) > 0;
  }

  Row split(int root, int kind) {
    double constant = 0;
    Map<Integer, Double> linear = new HashMap<>();
    List<Term> nonlinear = new ArrayList<>();
    Deque<Term> open = new ArrayDeque<>(List.of(new Term(1, root)));
    while (!open.isEmpty()) {
      Term term = open.pop();
      if (!graph.hasVariables(term.node)) {
        constant += term.coefficient * values[term.node];
      } else if (graph.operator(term.node) == Operator.VARIABLE) {
        linear.merge(graph.index(term.node), term.coefficient, Double::sum);
      } else if (isShared(term.node) || !distribute(term, open)) {
        nonlinear.add(term);
      }
    }
    markNonlinear(nonlinear, kind, linear);
    return new Row(constant, new Coefficients(linear), nonlinear);
  }

  /** Hands the coefficient on to the operands, if the operator is linear in them. */
  private boolean distribute(Term term, Deque<Term> open) {
    double coefficient = term.coefficient;
    int count = graph.operandCount(term.node);
    int first = graph.operand(term.node, 0);
    int last = graph.operand(term.node, count - 1);
    Operator operator = graph.operator(term.node);
    if (operator == Operator.SUM || operator == Operator.DOT) {
      for (int k = count - 1; k >= 0; k--) {
        open.push(
            new Term(coefficient * graph.coefficient(term.node, k), graph.operand(term.node, k)));
      }
    } else if (operator == Operator.SUBTRACT) {
      open.push(new Term(-coefficient, last));
      open.push(new Term(coefficient, first));
    } else if (operator == Operator.NEGATE) {
      open.push(new Term(-coefficient, first));
    } else if (operator == Operator.MULTIPLY && !graph.hasVariables(first)) {
      open.push(new Term(coefficient * values[first], last));
    } else if ((operator == Operator.MULTIPLY || operator == Operator.DIVIDE)
        && !graph.hasVariables(last)) {
      open.push(new Term(operator.apply(coefficient, values[last]), first));
    } else {
      return false;
    }
    return true;
  }

  private void markNonlinear(List<Term> terms, int kind, Map<Integer, Double> linear) {
    visit++;
    Deque<Integer> open = new ArrayDeque<>();
    terms.forEach(term -> open.push(term.node));
    while (!open.isEmpty()) {
      int node = open.pop();
      if (lastVisit[node] == visit || !graph.hasVariables(node)) {
        continue;
      }
      lastVisit[node] = visit;
      usage[node] |= kind;
      if (graph.operator(node) == Operator.VARIABLE) {
        linear.putIfAbsent(graph.index(node), 0.0);
      }
      for (int k = 0; k < graph.operandCount(node); k++) {
        open.push(graph.operand(node, k));
      }
    }
  }
}
