package dev.karush.structure;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;

/** An expression with its sums and constant factors multiplied out: constant + Σ factor · node. */
public record Sum(double constant, List<Term> terms) {
  /** A node may occur in several terms. */
  public record Term(double factor, int node) {}

  /** Down to the variables and the nonlinear operations, as far as the budget reaches. */
  public static Sum expanded(Structure structure, int node) {
    return of(structure, node, part -> true);
  }

  /** The same with affine parts left whole, and shared ones, which are analysed once. */
  static Sum ofNonlinearTerms(Structure structure, int node) {
    return of(
        structure,
        node,
        part -> part == node || !(structure.isAffine(part) || structure.isShared(part)));
  }

  private static Sum of(Structure structure, int root, IntPredicate opens) {
    Folding graph = structure.graph();
    double constant = 0;
    List<Term> terms = new ArrayList<>();
    Deque<Term> open = new ArrayDeque<>();
    open.push(new Term(1, graph.resolve(root)));
    while (!open.isEmpty()) {
      Term term = open.pop();
      if (graph.isNumber(term.node)) {
        constant += term.factor * graph.number(term.node);
      } else if (structure.isLinearOperation(term.node)
          && opens.test(term.node)
          && structure.spend(graph.operandCount(term.node))) {
        distribute(graph, term, open);
      } else {
        terms.add(term);
      }
    }
    return new Sum(constant, terms);
  }

  private static void distribute(Folding graph, Term term, Deque<Term> open) {
    int count = graph.operandCount(term.node);
    int first = graph.operand(term.node, 0);
    int last = graph.operand(term.node, count - 1);
    switch (graph.operator(term.node)) {
      case NEGATE -> open.push(new Term(-term.factor, first));
      case DIVIDE -> open.push(new Term(term.factor / graph.number(last), first));
      case MULTIPLY ->
          open.push(
              graph.isNumber(first)
                  ? new Term(term.factor * graph.number(first), last)
                  : new Term(term.factor * graph.number(last), first));
      case SUBTRACT -> {
        open.push(new Term(-term.factor, last));
        open.push(new Term(term.factor, first));
      }
      default -> {
        for (int k = count - 1; k >= 0; k--) {
          open.push(
              new Term(term.factor * graph.coefficient(term.node, k), graph.operand(term.node, k)));
        }
      }
    }
  }
}
