package dev.karush.rewrite;

import dev.karush.model.Operator;
import dev.karush.model.term.JavaFunction;
import dev.karush.model.term.Quadratic;
import dev.karush.problem.ProblemInfo;
import dev.karush.structure.Convexity;
import dev.karush.structure.ConvexityProof;
import dev.karush.structure.Folding;
import dev.karush.structure.Interval;
import dev.karush.structure.Structure;
import dev.karush.structure.Sum;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Which way the objective and the constraints push each node, and so what may be done with each
 * kink. A node is pushed down if lowering it can only help.
 */
final class Polarity {
  private static final int DOWN = 1;
  private static final int UP = 2;
  private static final int BOTH = DOWN | UP;
  private static final int INSIDE_NONLINEAR = 4;

  /** Within a condition or a rounding, where the function jumps whatever is done to the kink. */
  private static final int INSIDE_JUMP = 8;

  enum Role {
    NONE,
    /** Pushed the convex way: a new variable stands for it. */
    LIFTED,
    /** An operand of a lifted kink, whose variable covers it as well. */
    MERGED,
    SWITCHED,
    /** One branch holds throughout the bounds. */
    IDLE
  }

  private final Structure structure;
  private final Folding graph;
  private final byte[] push;
  private final Role[] roles;
  private final BitSet mergeable = new BitSet();

  /** A new variable may leave its kink's range, so the pressure must hold beyond that range too. */
  static Polarity on(Structure structure, ProblemInfo info) {
    Polarity first = new Polarity(structure, info, structure);
    Map<Integer, Interval> widened = new HashMap<>();
    for (int node = 0; node < first.roles.length; node++) {
      if (first.roles[node] == Role.LIFTED && first.isInsideNonlinear(node)) {
        Interval range = structure.range(node);
        widened.put(
            node,
            structure.graph().operator(node) == Operator.MIN
                ? new Interval(Double.NEGATIVE_INFINITY, range.upper())
                : new Interval(range.lower(), Double.POSITIVE_INFINITY));
      }
    }
    return widened.isEmpty() ? first : new Polarity(structure, info, structure.assuming(widened));
  }

  private Polarity(Structure structure, ProblemInfo info, Structure widened) {
    this.structure = structure;
    graph = structure.graph();
    push = new byte[graph.size()];
    roles = new Role[graph.size()];
    Arrays.fill(roles, Role.NONE);
    ConvexityProof proof = new ConvexityProof(structure, info);
    int[] roots = structure.model().roots();
    for (int k = 0; k < roots.length; k++) {
      if (roots[k] >= 0) {
        Convexity needed = proof.needed(k).orElse(Convexity.AFFINE);
        add(
            graph.resolve(roots[k]),
            needed == Convexity.CONVEX ? DOWN : needed == Convexity.CONCAVE ? UP : BOTH);
      }
    }
    for (int node = push.length - 1; node >= 0; node--) {
      if (structure.isOperation(node) && !structure.isAffine(node)) {
        roles[node] = choose(node);
        passOn(node, widened);
      }
    }
  }

  static boolean isCorner(Operator operator) {
    return operator == Operator.ABS || operator == Operator.MAX || operator == Operator.MIN;
  }

  Role role(int node) {
    return roles[node];
  }

  boolean isInsideNonlinear(int node) {
    return (push[node] & INSIDE_NONLINEAR) != 0;
  }

  private Role choose(int node) {
    Operator operator = graph.operator(node);
    int way = push[node] & BOTH;
    if ((push[node] & INSIDE_JUMP) != 0 || way == 0) {
      return Role.NONE;
    }
    if (!isCorner(operator)) {
      return way == DOWN && isNormWithApex(node) ? Role.LIFTED : Role.NONE;
    }
    if (lead(node).sign() != 0 && !dropsPartOfTheDomain(node)) {
      return Role.IDLE;
    }
    if (way != (operator == Operator.MIN ? UP : DOWN)) {
      return Role.SWITCHED;
    }
    return mergeable.get(node) ? Role.MERGED : Role.LIFTED;
  }

  /** A branch that never wins still keeps a solve away from where it is undefined. */
  private boolean dropsPartOfTheDomain(int node) {
    return graph.operator(node) != Operator.ABS
        && structure.mayBeUndefined(graph.operand(node, takesSecondBranch(node) ? 0 : 1));
  }

  boolean takesSecondBranch(int node) {
    return lead(node).sign() < 0;
  }

  /** By how much a corner's first branch is ahead. */
  private Interval lead(int node) {
    Interval first = structure.range(graph.operand(node, 0));
    if (graph.operator(node) == Operator.ABS) {
      return first;
    }
    Interval second = structure.range(graph.operand(node, 1));
    return graph.operator(node) == Operator.MAX ? first.minus(second) : second.minus(first);
  }

  /** The root of a sum of squares that can vanish. */
  private boolean isNormWithApex(int node) {
    if (graph.operator(node) != Operator.SQRT && !isPower(node, 0.5)) {
      return false;
    }
    int inside = graph.operand(node, 0);
    Sum sum = Sum.expanded(structure, inside);
    return sum.constant() == 0
        && sum.terms().stream().allMatch(term -> term.factor() > 0 && isSquare(term.node()))
        && structure.range(inside).lower() <= 0;
  }

  private boolean isSquare(int node) {
    if (graph.primitive(node) instanceof Quadratic form) {
      return form.sign() > 0;
    }
    return isPower(node, 2)
        || (graph.operator(node) == Operator.MULTIPLY
            && structure.isSame(graph.operand(node, 0), graph.operand(node, 1)));
  }

  private boolean isPower(int node, double exponent) {
    return graph.operator(node) == Operator.POWER
        && graph.isNumber(graph.operand(node, 1))
        && graph.number(graph.operand(node, 1)) == exponent;
  }

  private void passOn(int node, Structure widened) {
    Operator operator = graph.operator(node);
    Role role = roles[node];
    int flags = push[node] & (INSIDE_NONLINEAR | INSIDE_JUMP);
    flags |= structure.isLinearOperation(node) || isCorner(operator) ? 0 : INSIDE_NONLINEAR;
    flags |= operator.jumps() || operator == Operator.IF ? INSIDE_JUMP : 0;
    // The kink in f(max(x, 0)) keeps Java code from arguments that a single piece would let
    // through.
    flags |= graph.primitive(node) instanceof JavaFunction ? INSIDE_JUMP : 0;
    for (int k = 0; k < graph.operandCount(node); k++) {
      int operand = graph.operand(node, k);
      boolean dropped =
          role == Role.IDLE && operator != Operator.ABS && takesSecondBranch(node) == (k == 0);
      if (structure.isAffine(operand) || dropped) {
        continue;
      }
      // The row that chooses a piece pushes both ways.
      int sign = role == Role.SWITCHED ? 0 : widened.monotonicity(node, k);
      int way = push[node] & BOTH;
      add(
          operand,
          flags | (way == 0 || sign > 0 ? way : sign == 0 || way == BOTH ? BOTH : BOTH - way));
      Operator inner = graph.operator(operand);
      boolean alike = inner == operator || (inner == Operator.ABS && operator == Operator.MAX);
      boolean lifted = role == Role.LIFTED || role == Role.MERGED;
      mergeable.set(
          operand,
          lifted
              && alike
              && operator != Operator.ABS
              && isCorner(operator)
              && !structure.isShared(operand));
    }
  }

  private void add(int node, int flags) {
    push[node] = (byte) (push[node] | flags);
  }
}
