package dev.karush.derivative;

import dev.karush.model.Operator;
import dev.karush.structure.Folding;

/**
 * Chooses the nodes that become intermediate values: the shared ones, the operands that would make
 * a nonlinear term too large, and calls and their arguments. What lies between them is sums of
 * small trees.
 */
final class Intermediates {
  /** The most nodes, and about the most distinct inputs, in an operand of a nonlinear operation. */
  private static final int MAX_SIZE = 100;

  private static final int MAX_INPUTS = 10;

  /** Repeating this much plain arithmetic costs less than storing it and chaining through it. */
  private static final int MAX_REPEATED_SIZE = 5;

  private static final int USED = 1;
  private static final int SHARED = 2;
  private static final int CUT = 4;
  private static final int CONDITIONAL = 8;
  private static final int BELOW_JUMP = 16;
  private static final int COSTLY = 32;
  private static final int ARGUMENT = 64;

  private final Folding graph;
  private final byte[] flags;
  private final byte[] sizes;
  private final int[] levels;

  /** A hashed set of the inputs of each node's tree. */
  private final long[] inputs;

  final Ints nodes = new Ints();

  Intermediates(Folding graph, int[] roots) {
    this.graph = graph;
    flags = new byte[graph.size()];
    sizes = new byte[flags.length];
    levels = new int[flags.length];
    inputs = new long[flags.length];
    for (int root : roots) {
      if (root >= 0) {
        use(graph.resolve(root), 0);
      }
    }
    for (int node = flags.length - 1; node >= 0; node--) {
      if (has(node, USED) && !graph.isNumber(node)) {
        useOperands(node);
      }
    }
    for (int node = 0; node < flags.length; node++) {
      if (has(node, USED)) {
        measure(node);
      }
    }
  }

  /** The length of the longest chain of intermediate values that this node waits for. */
  int level(int node) {
    return levels[node];
  }

  /** True for a choice among branches, and for whatever lies in a branch. */
  boolean isConditional(int node) {
    return has(node, CONDITIONAL);
  }

  /** True if the node is a combination of its operands with constant coefficients. */
  boolean isLinear(int node) {
    // Multiplying out changes the rounding, which floor or a comparison would magnify.
    return switch (graph.operator(node)) {
      case SUM, DOT, SUBTRACT, NEGATE -> true;
      case MULTIPLY ->
          !has(node, BELOW_JUMP)
              && (isFactor(graph.operand(node, 0)) || isFactor(graph.operand(node, 1)));
      case DIVIDE -> !has(node, BELOW_JUMP) && isFactor(graph.operand(node, 1));
      default -> false;
    };
  }

  private boolean isFactor(int node) {
    return graph.isNumber(node)
        && Double.isFinite(graph.number(node))
        && Double.isFinite(1 / graph.number(node));
  }

  private void useOperands(int node) {
    Operator operator = graph.operator(node);
    if (Partials.isChoice(operator)) {
      set(node, CONDITIONAL);
    }
    int inherited =
        (flags[node] & (CONDITIONAL | BELOW_JUMP))
            | (operator.jumps() ? BELOW_JUMP : 0)
            | (operator == Operator.CALL ? ARGUMENT : 0);
    for (int k = 0, count = graph.operandCount(node); k < count; k++) {
      use(graph.operand(node, k), inherited);
    }
  }

  private void use(int node, int inherited) {
    set(node, inherited | (has(node, USED) ? SHARED : USED));
  }

  private void measure(int node) {
    int count = graph.isNumber(node) ? 0 : graph.operandCount(node);
    if (count == 0) {
      sizes[node] = 1;
      inputs[node] = graph.isNumber(node) ? 0 : bit(node);
      return;
    }
    // No term has room for a row of a matrix.
    int size = graph.operator(node) == Operator.DOT ? MAX_SIZE + 1 : 1;
    for (int k = 0; k < count; k++) {
      int operand = graph.operand(node, k);
      if ((sizes[operand] > MAX_SIZE || Long.bitCount(inputs[operand]) > MAX_INPUTS)
          && !isLinear(node)) {
        cut(operand);
      }
      size = Math.min(size + sizes[operand], MAX_SIZE + 1);
      inputs[node] |= inputs[operand];
      levels[node] = Math.max(levels[node], levels[operand] + (has(operand, CUT) ? 1 : 0));
      set(node, flags[operand] & COSTLY);
    }
    sizes[node] = (byte) size;
    set(node, isArithmetic(node) ? 0 : COSTLY);
    boolean worthKeeping = has(node, SHARED) && (size > MAX_REPEATED_SIZE || has(node, COSTLY));
    if (worthKeeping || has(node, ARGUMENT) || graph.operator(node) == Operator.CALL) {
      cut(node);
    }
  }

  private boolean isArithmetic(int node) {
    return switch (graph.operator(node)) {
      case SUM, SUBTRACT, NEGATE, MULTIPLY, DIVIDE -> true;
      case POWER ->
          graph.isNumber(graph.operand(node, 1)) && graph.number(graph.operand(node, 1)) == 2;
      default -> false;
    };
  }

  /** From now on the node counts as one input. */
  private void cut(int node) {
    flags[node] = (byte) ((flags[node] | CUT) & ~COSTLY);
    sizes[node] = 1;
    inputs[node] = bit(node);
    nodes.add(node);
  }

  private static long bit(int node) {
    return 1L << ((node * 0x9E3779B9) >>> 26);
  }

  private boolean has(int node, int flag) {
    return (flags[node] & flag) != 0;
  }

  private void set(int node, int flag) {
    flags[node] = (byte) (flags[node] | flag);
  }
}
