package dev.karush.structure;

import dev.karush.model.Expression;
import dev.karush.model.Model;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Replaces nodes in a copy of a model, and builds anew whatever uses them. */
public final class Substitution {
  private final Structure structure;
  private final Folding graph;
  private final @Nullable Expression[] changed;

  public Substitution(Structure structure) {
    this.structure = structure;
    graph = structure.graph();
    changed = new Expression[graph.size()];
  }

  /** A node that has been visited, with the replacements made within it. */
  public Expression of(int node) {
    Expression replaced = graph.isNumber(node) ? null : changed[graph.resolve(node)];
    return replaced == null ? structure.model().expression(node) : replaced;
  }

  /**
   * Visits the operations, operands first, and rewrites the copy's functions.
   *
   * @param replacement gives null to keep a node
   */
  public void apply(Model copy, IntFunction<@Nullable Expression> replacement) {
    for (int node = 0; node < changed.length; node++) {
      if (structure.isOperation(node)) {
        Expression replaced = replacement.apply(node);
        changed[node] = replaced == null ? rebuilt(node) : replaced;
      }
    }
    int[] roots = structure.model().roots();
    for (int k = 0; k < roots.length; k++) {
      if (roots[k] >= 0 && changed[graph.resolve(roots[k])] != null) {
        copy.replaceFunction(k, of(roots[k]));
      }
    }
  }

  private @Nullable Expression rebuilt(int node) {
    boolean touched = false;
    for (int k = 0; k < graph.operandCount(node); k++) {
      touched |= changed[graph.operand(node, k)] != null;
    }
    if (!touched) {
      return null;
    }
    Expression[] operands = new Expression[graph.operandCount(node)];
    Arrays.setAll(operands, k -> of(graph.operand(node, k)));
    return structure.model().expression(node).withOperands(operands);
  }
}
