package dev.karush.dynamics;

import static dev.karush.dynamics.Radau.STAGES;

import dev.karush.dynamics.Collocation.Span;
import dev.karush.dynamics.DynamicModel.Definition;
import dev.karush.model.time.Role;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Gives a point of a collocation in the terms of the model with the time axis. A function of time
 * has its final value, and a path constraint the value nearest to its limit. The multiplier of a
 * limit that holds at all times is the sum of those at the points.
 */
public final class WayBack {
  private final Collocation collocation;
  private final PathFunctions functions;
  private final DynamicModel system;
  private final Mesh mesh;

  WayBack(Collocation collocation, PathFunctions functions) {
    this.collocation = collocation;
    this.functions = functions;
    system = collocation.system;
    mesh = collocation.mesh;
  }

  /**
   * @param y the multipliers, or an empty array for no costates
   */
  public Trajectory trajectory(double[] x, double[] y) {
    int count = system.roles.length;
    double[][] values = new double[count][];
    double[] statics = new double[count];
    for (int j = 0; j < count; j++) {
      Span span = collocation.variables[j];
      values[j] = new double[system.roles[j].varies() ? mesh.points() : 1];
      if (collocation.linear.get(j)) {
        Arrays.setAll(values[j], point -> onLine(x, span.position(), point));
      } else {
        System.arraycopy(x, span.position(), values[j], span.firstPoint(), span.count());
      }
      statics[j] = values[j][0];
    }
    double from = system.evaluate(system.line.from, statics);
    double to = system.evaluate(system.line.to, statics);
    double[][] costates = new double[count][0];
    Trajectory path = new Trajectory(mesh, from, to, system.roles, values, costates);
    Arrays.setAll(values[system.line.time], point -> path.time(mesh.fraction(point)));
    for (int rate : collocation.explicit.keySet()) {
      double[] state = values[system.line.entry(rate).subject()];
      Arrays.setAll(values[rate], point -> slope(state, point, to - from));
    }
    for (int j : system.having(role -> role.varies() && role != Role.TIME)) {
      if (system.roles[j] != Role.STATE) {
        values[j][0] = path.value(j, 0, system.info.variables());
      } else if (y.length > 0) {
        Span rows = collocation.defects[j];
        costates[j] = new double[mesh.points()];
        Arrays.setAll(costates[j], point -> point == 0 ? 0 : y[rows.at(point)] / weight(point));
      }
    }
    functions.complete(path);
    return path;
  }

  private static double onLine(double[] x, int first, int point) {
    int interval = Mesh.intervalOf(point);
    double share = Radau.POINTS[point - interval * STAGES];
    return (1 - share) * x[first + 2 * interval] + share * x[first + 2 * interval + 1];
  }

  /** The positions of the controls that are linear in each interval. */
  public int[] linearControls() {
    return collocation.linear.stream().toArray();
  }

  private static double weight(int point) {
    return Radau.WEIGHTS[point - Mesh.intervalOf(point) * STAGES];
  }

  private double slope(double[] state, int point, double duration) {
    int interval = Mesh.intervalOf(point);
    int left = interval * STAGES;
    double slope = 0;
    for (int k = 1; k <= STAGES; k++) {
      slope += Radau.SLOPES[point - left][k] * (state[left + k] - state[left]);
    }
    return duration > 0 ? slope / (mesh.width(interval) * duration) : 0;
  }

  public double[] constraints(double[] values) {
    double[] own = system.info.constraints().lower().clone();
    for (int i = 0; i < own.length; i++) {
      Span span = collocation.rows[i];
      if (span.count() > 0) {
        own[i] = Trajectory.nearest(span.of(values), system.info.constraints(), i);
      }
    }
    return own;
  }

  public double[] multipliers(double[] y, Trajectory path) {
    double[] own = sums(collocation.rows, y);
    for (Definition equation : collocation.explicit.values()) {
      Span rows = collocation.defects[system.line.entry(equation.variable()).subject()];
      own[equation.row()] =
          (path.to() - path.from())
              * IntStream.range(1, mesh.points())
                  .mapToDouble(point -> y[rows.at(point)] * mesh.width(Mesh.intervalOf(point)))
                  .sum();
    }
    return own;
  }

  public double[] boundMultipliers(double[] z) {
    return sums(collocation.variables, z);
  }

  /** Multipliers to begin with, from the costates and the multipliers of an earlier solve. */
  public double[] startingMultipliers(Trajectory earlier, double[] own) {
    double[] y = new double[collocation.model().constraintCount()];
    for (int state : system.having(role -> role == Role.STATE)) {
      for (int point = 1; point < mesh.points(); point++) {
        double costate = earlier.costate(state, mesh.fraction(point));
        y[collocation.defects[state].at(point)] =
            Double.isFinite(costate) ? costate * weight(point) : 0;
      }
    }
    for (int i = 0; i < own.length; i++) {
      if (collocation.rows[i].count() == 1) {
        y[collocation.rows[i].position()] = own[i];
      }
    }
    return y;
  }

  private static double[] sums(Span[] spans, double[] all) {
    return Arrays.stream(spans).mapToDouble(span -> Arrays.stream(span.of(all)).sum()).toArray();
  }
}
