package dev.karush.dynamics;

import static dev.karush.dynamics.Radau.STAGES;

import dev.karush.model.time.Role;
import dev.karush.problem.Limits;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The variables of a model along its time axis, as piecewise polynomials. It is plain data that an
 * outcome keeps in its state, so it needs no model.
 *
 * @param values for each variable its values at the mesh's points, or its one value
 * @param costates for each state its costate at the points; empty for the other variables, and
 *     where there are no multipliers
 */
public record Trajectory(
    Mesh mesh, double from, double to, Role[] roles, double[][] values, double[][] costates) {
  private static final String KEY = "collocation.";

  /** The polynomial of a variable, which for all but a state is cut off at the bounds. */
  public double value(int variable, double fraction, Limits bounds) {
    return value(variable, mesh.locate(fraction), fraction, bounds);
  }

  double value(int variable, int interval, double fraction, Limits bounds) {
    if (roles[variable] == Role.TIME) {
      return time(fraction);
    }
    if (!roles[variable].varies()) {
      return values[variable][0];
    }
    boolean state = roles[variable] == Role.STATE;
    double value = polynomial(values[variable], state ? 0 : 1, interval, fraction);
    return state ? value : bounds.clamp(variable, value);
  }

  /** NaN without multipliers. */
  public double costate(int state, double fraction) {
    return costates[state].length == 0
        ? Double.NaN
        : polynomial(costates[state], 1, mesh.locate(fraction), fraction);
  }

  double polynomial(double[] atPoints, int first, int interval, double fraction) {
    double s = (fraction - mesh.nodes()[interval]) / mesh.width(interval);
    // Differences from the last value keep a constant exact, and a large offset from costing
    // digits.
    double last = atPoints[(interval + 1) * STAGES];
    double sum = 0;
    for (int k = first; k < STAGES; k++) {
      sum += Radau.basis(first, k, s) * (atPoints[interval * STAGES + k] - last);
    }
    return s == 0 && first == 0 ? atPoints[interval * STAGES] : last + sum;
  }

  public double time(double fraction) {
    return fraction == 1 ? to : from + (to - from) * fraction;
  }

  /** The start and the collocation points, as fractions of the horizon. */
  public double[] fractions() {
    return IntStream.range(0, mesh.points()).mapToDouble(mesh::fraction).toArray();
  }

  /** All variables at a fraction of the horizon, within their bounds. */
  public double[] at(double fraction, Limits bounds) {
    double[] x = new double[roles.length];
    int interval = mesh.locate(fraction);
    Arrays.setAll(x, j -> bounds.clamp(j, value(j, interval, fraction, bounds)));
    return x;
  }

  /** All variables at a point of the mesh. */
  public double[] atPoint(int point) {
    double[] x = new double[roles.length];
    Arrays.setAll(x, j -> values[j][roles[j].varies() ? point : 0]);
    return x;
  }

  /** All variables, those that change with time at the end. */
  public double[] atEnd() {
    return atPoint(mesh.points() - 1);
  }

  /** The same with each function of time where it is nearest to a bound. */
  public double[] nearestToBounds(Limits bounds) {
    double[] x = new double[roles.length];
    Arrays.setAll(x, j -> nearest(values[j], bounds, j));
    return x;
  }

  /** Of several values, the one nearest to a limit or farthest beyond it; the last of equals. */
  static double nearest(double[] values, Limits limits, int index) {
    double nearest = values[values.length - 1];
    for (double value : values) {
      nearest = slack(value, limits, index) < slack(nearest, limits, index) ? value : nearest;
    }
    return nearest;
  }

  private static double slack(double value, Limits limits, int index) {
    return Math.min(value - limits.lower()[index], limits.upper()[index] - value);
  }

  @SuppressWarnings("EnumOrdinal") // An outcome's state holds numbers only.
  public Map<String, double[]> toState() {
    Map<String, double[]> state = new HashMap<>();
    state.put(KEY + "nodes", mesh.nodes());
    state.put(KEY + "ends", new double[] {from, to});
    state.put(KEY + "roles", Arrays.stream(roles).mapToDouble(Role::ordinal).toArray());
    state.put(KEY + "values", Arrays.stream(values).flatMapToDouble(Arrays::stream).toArray());
    state.put(KEY + "costates", Arrays.stream(costates).flatMapToDouble(Arrays::stream).toArray());
    return state;
  }

  public static boolean isIn(Map<String, double[]> state) {
    return state.containsKey(KEY + "nodes");
  }

  /** What a variable of the solve with this state stands for. */
  @SuppressWarnings("EnumOrdinal")
  public static Role roleIn(Map<String, double[]> state, int variable) {
    return isIn(state) ? Role.values()[(int) part(state, "roles")[variable]] : Role.STATIC;
  }

  /** Empty unless the state is that of a solve of a model with a time axis. */
  @SuppressWarnings("EnumOrdinal")
  public static Optional<Trajectory> of(Map<String, double[]> state) {
    if (!isIn(state)) {
      return Optional.empty();
    }
    Mesh mesh = new Mesh(part(state, "nodes"));
    Role[] roles =
        Arrays.stream(part(state, "roles"))
            .mapToObj(code -> Role.values()[(int) code])
            .toArray(Role[]::new);
    double[] allValues = part(state, "values");
    double[] allCostates = part(state, "costates");
    double[][] values = new double[roles.length][];
    double[][] costates = new double[roles.length][];
    for (int j = 0, read = 0, readCostates = 0; j < roles.length; j++) {
      int count = roles[j].varies() ? mesh.points() : 1;
      values[j] = Arrays.copyOfRange(allValues, read, read + count);
      read += count;
      count = roles[j] == Role.STATE && allCostates.length > 0 ? count : 0;
      costates[j] = Arrays.copyOfRange(allCostates, readCostates, readCostates + count);
      readCostates += count;
    }
    double[] ends = part(state, "ends");
    return Optional.of(new Trajectory(mesh, ends[0], ends[1], roles, values, costates));
  }

  private static double[] part(Map<String, double[]> state, String name) {
    return Objects.requireNonNull(state.get(KEY + name));
  }
}
