package dev.karush.dynamics;

import dev.karush.model.time.Role;
import dev.karush.problem.Limits;
import java.util.Arrays;

/**
 * The sizes against which errors count. That of a function of time is its range, so that neither
 * its unit nor its origin matters; that of a formula is what its variables can change in it.
 */
final class Scales {
  /** The share of its range by which a variable is moved, to see what it changes. */
  private static final double NUDGE = 0.01;

  /** The range of what is constant is rounding, and this share of its size stands in for it. */
  private static final double LEAST_RANGE = 1e-6;

  private static final int SAMPLES = 16;

  final double[] variables;

  /** For each path row. */
  final double[] rows;

  private final PathFunctions functions;
  private final DynamicModel system;
  private final Trajectory path;

  Scales(PathFunctions functions, Matching matching, Trajectory path, Runnable checkpoint) {
    this.functions = functions;
    this.path = path;
    system = functions.system;
    variables = new double[system.roles.length];
    Arrays.setAll(variables, j -> range(path.values()[j], system.roles[j].varies()));
    double duration = path.to() - path.from();
    double[] reaches = new double[functions.rows];
    double[] sizes = new double[functions.rows];
    double[][] responses = new double[matching.unknowns.length][SAMPLES];
    for (int sample = 0; sample < SAMPLES; sample++) {
      checkpoint.run();
      double[] x = path.at((sample + 0.5) / SAMPLES, system.info.variables());
      double[] values = functions.values(x);
      double[] reach = reach(x, values);
      double[] jacobian = functions.jacobian(x);
      for (int row = 0; row < reach.length; row++) {
        reaches[row] += reach[row] / SAMPLES;
        sizes[row] += finite(Math.abs(values[row])) / SAMPLES;
      }
      for (int k = 0; k < responses.length; k++) {
        int row = matching.equations[k];
        responses[k][sample] = finite(reach[row] / stiffness(jacobian, row, matching.unknowns[k]));
      }
    }
    // What the others barely move, as on an axis of symmetry, is measured by what they could do.
    for (int k = 0; k < responses.length; k++) {
      int j = matching.unknowns[k];
      int owner = system.roles[j] == Role.RATE ? system.line.entry(j).subject() : j;
      Arrays.sort(responses[k]);
      variables[owner] = Math.max(variables[owner], 0.1 * responses[k][SAMPLES / 2]);
    }
    rows = new double[system.pathRows.length];
    Arrays.setAll(rows, row -> Math.max(reaches[row] / NUDGE, LEAST_RANGE * sizes[row]));
    for (int k = 0; k < functions.integrals.length; k++) {
      int j = functions.integrals[k];
      int row = rows.length + k;
      variables[j] = Math.max(variables[j], duration * Math.max(sizes[row], reaches[row]));
    }
    for (int j : system.having(role -> role.isFunctional() && role != Role.INTEGRAL)) {
      variables[j] = variables[system.line.entry(j).subject()];
    }
  }

  /** What the objective's variables can change in it. */
  double objective() {
    int root = system.roots[system.roots.length - 1];
    int[] nodes = system.nodesUnder(root);
    double[] x = path.atEnd();
    double value = system.evaluate(root, nodes, x);
    double reach = 0;
    for (int j : system.variablesIn(root)) {
      reach += finite(Math.abs(system.evaluate(root, nodes, nudged(x, j)) - value));
    }
    return reach / NUDGE;
  }

  private static double range(double[] values, boolean varies) {
    var summary = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    double size = finite(Math.max(summary.getMax(), -summary.getMin()));
    return varies
        ? Math.max(finite(summary.getMax() - summary.getMin()), LEAST_RANGE * size)
        : size;
  }

  /** For each function, the sum of the changes that a nudge of each function of time makes. */
  private double[] reach(double[] x, double[] values) {
    double[] reach = new double[values.length];
    for (int j : system.having(role -> role.hasCurve() || role == Role.RATE)) {
      double[] moved = functions.values(nudged(x, j));
      for (int row = 0; row < reach.length; row++) {
        boolean isEquation =
            row < system.pathRows.length
                && system.info.constraints().isEquality(system.pathRows[row]);
        if (system.roles[j] != Role.RATE || !isEquation) {
          reach[row] += finite(Math.abs(moved[row] - values[row]));
        }
      }
    }
    return reach;
  }

  private double[] nudged(double[] x, int j) {
    Limits bounds = system.info.variables();
    double step = NUDGE * variables[j];
    double[] moved = x.clone();
    moved[j] = bounds.clamp(j, x[j] + (bounds.excess(j, x[j] + step) > 0 ? -step : step));
    return moved;
  }

  /** The lasting change in a row that it takes to move its state or algebraic variable by 1. */
  private double stiffness(double[] jacobian, int row, int unknown) {
    double own = Math.abs(functions.slope(jacobian, row, unknown));
    if (system.roles[unknown] != Role.RATE) {
      return own;
    }
    int state = system.line.entry(unknown).subject();
    return own / (path.to() - path.from()) + Math.abs(functions.slope(jacobian, row, state));
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? value : 0;
  }
}
