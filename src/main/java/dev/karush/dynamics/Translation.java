package dev.karush.dynamics;

import dev.karush.model.Expression;
import dev.karush.model.Expressions;
import dev.karush.model.Graph;
import dev.karush.model.Operator;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;

/**
 * Builds a model's formulas anew in the variables of another. What does not change with time is
 * built once, and shared by all points.
 */
final class Translation {
  private final DynamicModel system;
  private final IntFunction<Expression> parameter;
  private final Expression[] built;
  private final BitSet settled = new BitSet();

  /**
   * @param parameter what stands for the parameter at a node
   */
  Translation(DynamicModel system, IntFunction<Expression> parameter) {
    this.system = system;
    this.parameter = parameter;
    built = new Expression[system.graph.size()];
  }

  /**
   * @param nodes all that the roots are made of, operands first
   * @param variable what stands for the variable at a position
   */
  Expression[] of(int[] roots, int[] nodes, IntFunction<Expression> variable) {
    for (int node : nodes) {
      if (!settled.get(node)) {
        built[node] = build(node, variable);
        settled.set(node, !system.varies(node));
      }
    }
    return Arrays.stream(roots).mapToObj(root -> built[root]).toArray(Expression[]::new);
  }

  /** For a formula that does not change with time. */
  Expression of(int root, IntFunction<Expression> variable) {
    return settled.get(root)
        ? built[root]
        : of(new int[] {root}, system.nodesUnder(root), variable)[0];
  }

  private Expression build(int node, IntFunction<Expression> variable) {
    Graph graph = system.graph;
    Operator operator = graph.operator(node);
    return switch (operator) {
      case CONSTANT -> Expressions.constant(graph.constant(node));
      case PARAMETER -> parameter.apply(node);
      case VARIABLE -> variable.apply(graph.index(node));
      default -> {
        Expression[] operands = new Expression[graph.operandCount(node)];
        Arrays.setAll(operands, k -> built[graph.operand(node, k)]);
        yield system.model.expression(node).withOperands(operands);
      }
    };
  }
}
