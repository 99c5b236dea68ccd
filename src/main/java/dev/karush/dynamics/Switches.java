package dev.karush.dynamics;

import dev.karush.model.Graph;
import dev.karush.model.Model;
import dev.karush.model.Operator;
import dev.karush.model.Parameter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Finds the times at which a formula in time alone jumps or has a kink, such as the two ends of a
 * dose. With nodes there, no pulse falls between the points of a mesh.
 */
public final class Switches {
  private static final int CELLS = 4096;
  private static final int MOST = 2_000;

  private final DynamicModel system;
  private final Graph graph;
  private final int[] switching;
  private final int[] nodes;
  private final double[] values;
  private final double[] x;

  private Switches(DynamicModel system) {
    this.system = system;
    graph = system.graph;
    BitSet others = system.nodesWith(j -> j != system.line.time);
    switching =
        Arrays.stream(system.nodesUnder(system.pathRoots()))
            .filter(node -> system.varies(node) && !others.get(node))
            .filter(node -> switches(graph.operator(node)))
            .toArray();
    nodes = Arrays.stream(system.nodesUnder(switching)).filter(graph::hasVariables).toArray();
    values = system.constants.clone();
    x = new double[system.roles.length];
  }

  /** As fractions of the horizon; none if an end is free. */
  static double[] of(DynamicModel system, Runnable checkpoint) {
    Switches search = new Switches(system);
    if (system.hasFreeEnd() || search.switching.length == 0) {
      return new double[0];
    }
    DoubleStream.Builder found = DoubleStream.builder();
    double left = 0;
    for (int cell = 1, count = 0; cell <= CELLS; cell++) {
      checkpoint.run();
      double right = cell / (double) CELLS;
      while (!Arrays.equals(search.sides(left), search.sides(right))) {
        if (++count > MOST) {
          throw new IllegalArgumentException(
              "The formulas of %s switch more than %d times along the time axis."
                  .formatted(system.model.name(), MOST));
        }
        left = search.firstChange(left, right);
        found.add(left);
      }
      left = right;
    }
    return found.build().filter(fraction -> fraction > 1e-12).toArray();
  }

  /** The names of those parameters that move a jump in time relative to the mesh. */
  public static List<String> movedBy(List<Parameter> parameters, Model model) {
    if (!model.isDynamic()) {
      return List.of();
    }
    DynamicModel system = new DynamicModel(model);
    Graph graph = system.graph;
    int[] jumps =
        Arrays.stream(system.nodesUnder(system.pathRoots()))
            .filter(node -> system.varies(node) && graph.operator(node).jumps())
            .toArray();
    BitSet moving = new BitSet();
    for (int[] tops : List.of(jumps, new int[] {system.line.from, system.line.to})) {
      Arrays.stream(system.nodesUnder(tops))
          .filter(node -> jumps.length > 0 && graph.operator(node) == Operator.PARAMETER)
          .forEach(node -> moving.set(graph.index(node)));
    }
    return parameters.stream().filter(p -> moving.get(p.position())).map(Parameter::name).toList();
  }

  private static boolean switches(Operator operator) {
    return operator.jumps()
        || operator == Operator.ABS
        || operator == Operator.MIN
        || operator == Operator.MAX;
  }

  private double firstChange(double from, double to) {
    double[] before = sides(from);
    double left = from;
    double right = to;
    while (right - left > Math.ulp(1.0)) {
      double middle = (left + right) / 2;
      boolean same = Arrays.equals(before, sides(middle));
      left = same ? middle : left;
      right = same ? right : middle;
    }
    return right;
  }

  /** For each switching node, a number that is constant between its switches. */
  private double[] sides(double fraction) {
    double from = system.constants[system.line.from];
    x[system.line.time] = from + (system.constants[system.line.to] - from) * fraction;
    for (int node : nodes) {
      values[node] = graph.evaluate(node, values, system.constants, x);
    }
    double[] sides = new double[switching.length];
    for (int k = 0; k < sides.length; k++) {
      int node = switching[k];
      double first = values[graph.operand(node, 0)];
      double last = values[graph.operand(node, graph.operandCount(node) - 1)];
      sides[k] =
          switch (graph.operator(node)) {
            case ABS -> first < 0 ? 1 : 0;
            case MIN, MAX -> first < last ? 1 : 0;
            case REMAINDER -> Math.rint((first - values[node]) / last) + 0.0;
            default -> values[node] + 0.0;
          };
    }
    return sides;
  }
}
