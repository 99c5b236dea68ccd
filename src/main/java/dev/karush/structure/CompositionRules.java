package dev.karush.structure;

import static dev.karush.structure.Convexity.AFFINE;
import static dev.karush.structure.Convexity.CONCAVE;
import static dev.karush.structure.Convexity.CONVEX;
import static dev.karush.structure.Convexity.UNKNOWN;

import dev.karush.model.Operator;
import dev.karush.structure.Sum.Term;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Proves curvature by composition, and turns to {@link ConvexAtoms} where that fails. */
final class CompositionRules {
  /** Functions nested deeper than this are left unproved, so that the stack holds. */
  private static final int MOST_DEPTH = 200;

  private final Structure structure;
  private final Folding graph;
  private final ConvexAtoms shapes;
  private final @Nullable Convexity[] known;
  private int depth;

  CompositionRules(Structure structure) {
    this.structure = structure;
    graph = structure.graph();
    shapes = new ConvexAtoms(structure, this::of);
    known = new Convexity[graph.size()];
  }

  Convexity of(int node) {
    if (structure.isAffine(node)) {
      return AFFINE;
    }
    Convexity found = known[node];
    if (found == null) {
      found = ++depth > MOST_DEPTH ? UNKNOWN : prove(node);
      depth--;
      known[node] = found;
    }
    return found;
  }

  private Convexity prove(int node) {
    if (structure.isLinearOperation(node)) {
      return ofSum(Sum.ofNonlinearTerms(structure, node).terms(), node);
    }
    int first = graph.operand(node, 0);
    int last = graph.operand(node, graph.operandCount(node) - 1);
    Convexity composed =
        switch (graph.operator(node)) {
          case MAX -> CONVEX.plus(of(first)).plus(of(last));
          case MIN -> CONCAVE.plus(of(first)).plus(of(last));
          case CALL -> PrimitiveRules.curvature(structure, node, this::of);
          case ABS ->
              structure.range(first).sign() == 0
                  ? CONVEX.of(of(first), 0)
                  : of(first).times(structure.range(first).sign());
          case POWER -> {
            if (graph.isNumber(last)) {
              yield shapes.ofPower(first, graph.number(last));
            }
            boolean exponential = graph.isNumber(first) && graph.number(first) > 0;
            yield exponential ? CONVEX.of(of(last), structure.monotonicity(node, 1)) : UNKNOWN;
          }
          default -> {
            Convexity outer = outer(graph.operator(node), first);
            yield outer == UNKNOWN || of(first) == AFFINE
                ? outer
                : outer.of(of(first), structure.monotonicity(node, 0));
          }
        };
    return composed == UNKNOWN ? shapes.of(node) : composed;
  }

  /** A function's own curvature, over the range of its argument. */
  private Convexity outer(Operator operator, int argument) {
    return switch (operator) {
      case EXP, COSH -> CONVEX;
      case LOG, LOG10, SQRT, ACOSH -> CONCAVE;
      case SINH, ASIN, ATANH -> Convexity.ofSign(structure.range(argument).sign());
      case TANH, ATAN, ASINH -> Convexity.ofSign(-structure.range(argument).sign());
      case SIN, COS ->
          Convexity.ofSign(-structure.range(argument).apply(operator, Interval.ALL).sign());
      default -> UNKNOWN;
    };
  }

  /** Term by term; failing that, with the quadratic terms taken together. */
  private Convexity ofSum(List<Term> terms, int node) {
    Convexity all = AFFINE;
    Convexity others = AFFINE;
    List<Term> quadratic = new ArrayList<>();
    for (Term term : terms) {
      if (term.node() == node) {
        return UNKNOWN; // the budget is spent
      }
      boolean isQuadratic = QuadraticForm.isQuadratic(structure, term.node());
      if (isQuadratic) {
        quadratic.add(term);
      }
      if (!isQuadratic || all != UNKNOWN) {
        Convexity part = of(term.node()).times(term.factor());
        all = all.plus(part);
        others = isQuadratic ? others : others.plus(part);
      }
      if (others == UNKNOWN) {
        return UNKNOWN;
      }
    }
    for (int sign = 1; sign >= -1 && all == UNKNOWN; sign -= 2) {
      Convexity wanted = Convexity.ofSign(sign);
      all = others.is(wanted) && QuadraticForm.curves(structure, quadratic, sign) ? wanted : all;
    }
    return all;
  }

  /** The smallest part of an expression that keeps it from being proved what is wanted. */
  int obstacle(int node, Convexity wanted) {
    int found = node;
    int bilinear = -1;
    for (Term term : Sum.ofNonlinearTerms(structure, node).terms()) {
      if (!of(term.node()).times(term.factor()).is(wanted)) {
        // A product may be outweighed by the squares beside it, so any other term comes first.
        if (!QuadraticForm.isQuadratic(structure, term.node())) {
          found = term.node();
          break;
        }
        bilinear = bilinear < 0 ? term.node() : bilinear;
      }
    }
    found = found == node && bilinear >= 0 ? bilinear : found;
    for (int k = 0; of(found) == UNKNOWN && k < graph.operandCount(found); k++) {
      if (of(graph.operand(found, k)) == UNKNOWN) {
        found = graph.operand(found, k);
        k = -1;
      }
    }
    return found;
  }
}
