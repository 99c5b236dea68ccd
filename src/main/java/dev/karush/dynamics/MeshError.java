package dev.karush.dynamics;

import dev.karush.linalg.Vectors;
import dev.karush.model.term.Spline;
import dev.karush.model.time.Role;
import dev.karush.problem.Limits;
import java.util.Arrays;
import java.util.Locale;

/**
 * How far a trajectory is from obeying its model between the collocation points. The equations are
 * integrated again under its controls, once from the start and once across each interval alone.
 *
 * <p>States, and limits on states alone, count by their largest error. What may jump counts by its
 * mean error over the horizon, since no mesh makes the error small at the jump itself.
 */
public final class MeshError {
  /** The fewest steps in each interval, and over the horizon: errors are seen where steps end. */
  private static final int STEPS_PER_INTERVAL = 3 * Radau.STAGES;

  private static final int STEPS_PER_HORIZON = 400;
  private static final int MOST_PIECES = 6;

  private final DynamicModel system;
  private final PathFunctions functions;
  private final Matching matching;
  private final Trajectory path;
  private final Scales scales;
  private final Runnable checkpoint;
  private final int[] inputs;
  private final int[] curves;
  private final boolean[] onStates;

  /** For each interval, its largest error and its share in the errors that add up. */
  private final double[] peaks;

  private final double[] shares;

  /** By variable, and then by path row: the error with a new start in each interval. */
  private final double[] errors;

  private final double longestStep;
  private double drift;
  private int drifting = -1;
  private double stuckAt = Double.NaN;

  MeshError(PathFunctions functions, Matching matching, Trajectory path, Runnable checkpoint) {
    this.functions = functions;
    this.matching = matching;
    this.path = path;
    this.checkpoint = checkpoint;
    system = functions.system;
    scales = new Scales(functions, matching, path, checkpoint);
    curves = system.having(Role::hasCurve);
    inputs =
        Arrays.stream(system.having(Role::varies)).filter(j -> !matching.determines(j)).toArray();
    onStates = new boolean[system.pathRows.length];
    for (int row = 0; row < onStates.length; row++) {
      onStates[row] =
          Arrays.stream(functions.columns(row))
              .mapToObj(j -> system.roles[j])
              .allMatch(role -> !role.varies() || role == Role.STATE || role == Role.TIME);
    }
    int knots =
        system.graph.usedPrimitives(system.pathRoots(), Spline.class::isInstance).stream()
            .mapToInt(spline -> ((Spline) spline).size())
            .max()
            .orElse(0);
    longestStep = 1.0 / Math.max(STEPS_PER_HORIZON, 2 * knots);
    peaks = new double[path.mesh().intervals()];
    shares = new double[peaks.length];
    errors = new double[system.roles.length + onStates.length];
    for (int interval = 0; interval < peaks.length; interval++) {
      measure(interval);
    }
    measureDrift(noise());
    if (drift > system.tolerance() && drift < 1 && local() <= system.tolerance()) {
      // Over a long horizon, the drift may be the integrator's own.
      measureDrift(noise() / 100);
    }
  }

  /** The largest error with a new start in each interval; infinite if one cannot be crossed. */
  public double local() {
    return Double.isNaN(stuckAt) ? Vectors.normMax(errors) : Double.POSITIVE_INFINITY;
  }

  /** The largest error of all, with that of one integration from the start to the end. */
  public double total() {
    return Math.max(local(), drift);
  }

  /** Where the largest error is, as a phrase. */
  public String place() {
    if (!Double.isNaN(stuckAt)) {
      return String.format(
          Locale.ROOT,
          "the integrator cannot get past %s = %.6g",
          system.name(system.line.time),
          path.time(stuckAt));
    }
    int worst = 0;
    for (int k = 0; k < errors.length; k++) {
      worst = errors[k] > errors[worst] ? k : worst;
    }
    worst = drift > errors[worst] && drifting >= 0 ? drifting : worst;
    int row = worst - system.roles.length;
    return "it is largest in "
        + (row < 0
            ? system.name(worst)
            : system.info.constraints().names().get(system.pathRows[row]));
  }

  /** The change in the objective that is within the tolerance. */
  public double objectiveTolerance() {
    return system.tolerance() * scales.objective();
  }

  /** Splits the intervals that keep the error above half of the tolerance. */
  public Mesh refined() {
    double aim = system.tolerance() / 2;
    double largest = Vectors.normMax(peaks);
    double sum = Math.min(local(), Vectors.norm1(shares));
    double largestShare = Vectors.normMax(shares);
    // What adds up or grows along the way has to shrink by as much at its sources.
    double peakAim =
        drift > largest && (drift < 1 || local() <= system.tolerance())
            ? aim * largest / drift
            : aim;
    double shareAim = sum > aim ? aim * largestShare / sum : Double.POSITIVE_INFINITY;
    return path.mesh()
        .split(i -> pieces(Math.max(peaks[i] / Math.max(peakAim, noise()), shares[i] / shareAim)));
  }

  /** The error that the integrator itself may make in a step. */
  private double noise() {
    return system.tolerance() / 100;
  }

  /** True if each interval is within the tolerance, and no finer mesh would stop the drift. */
  public boolean isAmplified() {
    return local() <= system.tolerance() && (drift >= 1 || Vectors.normMax(peaks) <= noise());
  }

  /** Between the first power of the length, at a jump, and the fifth, where all is smooth. */
  private static int pieces(double excess) {
    return excess > 1 ? (int) Math.min(MOST_PIECES, Math.ceil(Math.cbrt(excess))) : 1;
  }

  private Integrator integratorFrom(int interval, double tolerance) {
    double[] start = path.atPoint(interval * Radau.STAGES);
    for (int j : matching.unknowns) {
      start[j] = path.values()[j][interval * Radau.STAGES + 1];
    }
    double duration = path.to() - path.from();
    return new Integrator(
        functions, matching, start, duration, scales.variables, tolerance, checkpoint);
  }

  private boolean cross(Integrator integrator, int interval, Integrator.Observer observer) {
    Mesh mesh = path.mesh();
    double longest = Math.min(mesh.width(interval) / STEPS_PER_INTERVAL, longestStep);
    Integrator.Inputs given =
        (fraction, x) -> {
          for (int j : inputs) {
            x[j] = path.value(j, interval, fraction, system.info.variables());
          }
        };
    return integrator.advance(
        mesh.nodes()[interval], mesh.nodes()[interval + 1], longest, true, given, observer);
  }

  private void measure(int interval) {
    double[] largest = new double[errors.length];
    double[] means = new double[errors.length];
    Limits bounds = system.info.variables();
    Integrator integrator = integratorFrom(interval, noise());
    Integrator.Observer observer =
        (fraction, length, x, values) -> {
          for (int j : curves) {
            double gap = gap(j, interval, fraction, x);
            if (system.roles[j] == Role.STATE) {
              largest[j] = Math.max(largest[j], gap);
            } else {
              means[j] += length * gap;
            }
          }
          for (int row = 0; row < onStates.length; row++) {
            double excess = system.info.constraints().excess(system.pathRows[row], values[row]);
            int k = bounds.size() + row;
            double gap = matching.solves(row) ? 0 : ratio(excess, scales.rows[row]);
            largest[k] = onStates[row] ? Math.max(largest[k], gap) : 0;
            means[k] += onStates[row] ? 0 : length * gap;
          }
        };
    if (!cross(integrator, interval, observer)) {
      stuckAt = Double.isNaN(stuckAt) ? path.mesh().nodes()[interval] : stuckAt;
      peaks[interval] = Double.POSITIVE_INFINITY;
      return;
    }
    compareIntegrals(interval, integrator.integrals, means);
    peaks[interval] = Vectors.normMax(largest);
    shares[interval] = Vectors.normMax(means);
    Arrays.setAll(errors, k -> Math.max(errors[k], largest[k]) + means[k]);
  }

  private void compareIntegrals(int interval, double[] integrated, double[] gaps) {
    double[] left = integrated.clone();
    for (int k = 1; k <= Radau.STAGES && left.length > 0; k++) {
      int point = interval * Radau.STAGES + k;
      double[] values = functions.values(path.atPoint(point));
      double weight = path.mesh().weight(point) * (path.to() - path.from());
      Arrays.setAll(left, i -> left[i] - weight * values[onStates.length + i]);
    }
    for (int i = 0; i < left.length; i++) {
      int j = functions.integrals[i];
      gaps[j] = system.used.get(j) ? ratio(Math.abs(left[i]), scales.variables[j]) : 0;
    }
  }

  private void measureDrift(double tolerance) {
    drift = 0;
    Integrator integrator = integratorFrom(0, tolerance);
    for (int i = 0; i < peaks.length && drift < 1 && Double.isNaN(stuckAt); i++) {
      int interval = i;
      Integrator.Observer observer =
          (fraction, length, x, values) -> {
            for (int j : curves) {
              double gap = system.roles[j] == Role.STATE ? gap(j, interval, fraction, x) : 0;
              drifting = gap > drift ? j : drifting;
              drift = Math.max(drift, gap);
            }
          };
      if (!cross(integrator, interval, observer)) {
        drift = Double.POSITIVE_INFINITY;
      }
    }
  }

  /** From the polynomial, or beyond a bound. */
  private double gap(int j, int interval, double fraction, double[] x) {
    Limits bounds = system.info.variables();
    double distance = Math.abs(x[j] - path.value(j, interval, fraction, bounds));
    return ratio(Math.max(distance, bounds.excess(j, x[j])), scales.variables[j]);
  }

  /** An error in what has no size at all, such as a pulse that every point missed, counts as 1. */
  private static double ratio(double error, double scale) {
    return error == 0 ? 0 : error < scale ? error / scale : 1;
  }
}
