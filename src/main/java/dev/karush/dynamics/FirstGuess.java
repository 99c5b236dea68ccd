package dev.karush.dynamics;

import dev.karush.model.Operator;
import dev.karush.model.time.Role;
import dev.karush.problem.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Trajectories to start from: straight lines between the conditions, and simulations. */
final class FirstGuess {
  /** Tolerances of the simulation that only finds the scales, and of the one that is the guess. */
  private static final double ROUGH = 1e-3;

  private static final double FINE = 1e-5;

  /** Collocation has the higher order, so an interval of the first mesh spans several steps. */
  private static final int STEPS_PER_INTERVAL = 3;

  private static final int MOST_INTERVALS = 1000;
  private static final int MOST_ROUNDS = 5;

  /** The time at which the latest simulation failed, or NaN. */
  double stuckAt = Double.NaN;

  private final PathFunctions functions;
  private final Matching matching;
  private final DynamicModel system;
  private final Limits bounds;
  private final Runnable checkpoint;

  FirstGuess(PathFunctions functions, Matching matching, Runnable checkpoint) {
    this.functions = functions;
    this.matching = matching;
    this.checkpoint = checkpoint;
    system = functions.system;
    bounds = system.info.variables();
  }

  /** Each state runs straight from its initial to its final condition; all else is at its start. */
  Trajectory lines(Mesh mesh, double stretch) {
    double[] x = system.info.startInBounds();
    lengthen(x, stretch);
    double[] first = system.conditions(Role.INITIAL, x, false);
    double[] last = system.conditions(Role.FINAL, x, false);
    Trajectory path = blank(mesh, x);
    for (int j : system.having(role -> role == Role.STATE)) {
      double from = Double.isFinite(first[j]) ? first[j] : x[j];
      double to = Double.isFinite(last[j]) ? last[j] : x[j] != 0 ? x[j] : from;
      Arrays.setAll(path.values()[j], point -> from + (to - from) * mesh.fraction(point));
      Arrays.fill(path.values()[system.rateOf[j]], (to - from) / (path.to() - path.from()));
    }
    functions.complete(path);
    return path;
  }

  /** An end that was given no start would make a horizon of almost no length. */
  private void lengthen(double[] x, double stretch) {
    if (system.graph.operator(system.line.to) == Operator.VARIABLE) {
      int end = system.graph.index(system.line.to);
      double from = system.evaluate(system.line.from, x);
      if (system.info.start()[end] == 0 || x[end] <= from) {
        boolean bounded = bounds.hasUpper(end);
        double middle = (Math.max(from, bounds.lower()[end]) + bounds.upper()[end]) / 2;
        x[end] = bounds.clamp(end, bounded ? Math.min(from + 1, middle) : from + 1);
      }
      x[end] = bounds.clamp(end, from + stretch * (x[end] - from));
    }
  }

  private Trajectory blank(Mesh mesh, double[] x) {
    double[][] values = new double[x.length][];
    for (int j = 0; j < x.length; j++) {
      values[j] = new double[system.roles[j].varies() ? mesh.points() : 1];
      Arrays.fill(values[j], x[j]);
    }
    double from = system.evaluate(system.line.from, x);
    double to = system.evaluate(system.line.to, x);
    Trajectory path = new Trajectory(mesh, from, to, system.roles, values, new double[x.length][0]);
    Arrays.setAll(values[system.line.time], point -> path.time(mesh.fraction(point)));
    return path;
  }

  /**
   * Integrates from a trajectory's start under its inputs, on a mesh that is finer where the
   * integrator's steps are short. From where the integration fails, the values are held.
   */
  Trajectory simulation(Trajectory given, Mesh coarse, int halvings) {
    Trajectory path = integrate(given, coarse, new double[system.roles.length], false);
    double[] scales = new Scales(functions, matching, path, checkpoint).variables;
    // Steps of fixed length may have been wild, and the scales with them.
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Mesh mesh = followingSteps(given, coarse, scales).split(interval -> 1 << halvings);
      boolean stuck = !Double.isNaN(stuckAt);
      path = integrate(given, mesh, stuck ? new double[scales.length] : scales, !stuck);
      double[] before = scales;
      double[] after = new Scales(functions, matching, path, checkpoint).variables;
      if (stuck
          || Arrays.stream(system.having(role -> role == Role.STATE))
              .allMatch(j -> before[j] <= 3 * after[j])) {
        break;
      }
      scales = after;
    }
    return path;
  }

  private Mesh followingSteps(Trajectory given, Mesh coarse, double[] scales) {
    stuckAt = Double.NaN;
    List<Double> steps = new ArrayList<>(List.of(0.0));
    Integrator integrator = integrator(given, scales, FINE);
    Integrator.Observer observer = (fraction, length, x, values) -> steps.add(fraction);
    double[] nodes = coarse.nodes();
    for (int i = 0; i < coarse.intervals(); i++) {
      if (!integrator.advance(nodes[i], nodes[i + 1], 1, true, inputs(given), observer)) {
        stuckAt = given.time(steps.get(steps.size() - 1));
        return coarse;
      }
    }
    int stride = Math.max(STEPS_PER_INTERVAL, 1 + steps.size() / MOST_INTERVALS);
    double[] ends =
        IntStream.range(0, steps.size() / stride).mapToDouble(k -> steps.get(k * stride)).toArray();
    return Mesh.uniform(1).through(ends).through(nodes);
  }

  private Integrator integrator(Trajectory given, double[] scales, double tolerance) {
    double duration = given.to() - given.from();
    return new Integrator(
        functions, matching, given.atPoint(0), duration, scales, tolerance, checkpoint);
  }

  private Integrator.Inputs inputs(Trajectory given) {
    int[] inputs =
        Arrays.stream(system.having(Role::varies)).filter(j -> !matching.determines(j)).toArray();
    return (fraction, x) -> {
      for (int j : inputs) {
        x[j] = given.value(j, fraction, bounds);
      }
    };
  }

  private Trajectory integrate(Trajectory given, Mesh mesh, double[] scales, boolean adaptive) {
    Trajectory path = blank(mesh, given.atPoint(0));
    Integrator integrator = integrator(given, scales, adaptive ? FINE : ROUGH);
    Integrator.Inputs inputs = inputs(given);
    int[] varying = system.having(role -> role.varies() && role != Role.TIME);
    boolean going = true;
    for (int point = 1; point < mesh.points(); point++) {
      double to = mesh.fraction(point);
      going =
          going
              && integrator.advance(
                  mesh.fraction(point - 1), to, 1, adaptive, inputs, (f, l, x, v) -> {});
      inputs.fill(to, integrator.x);
      for (int j : varying) {
        path.values()[j][point] = bounds.clamp(j, integrator.x[j]);
      }
    }
    functions.complete(path);
    return path;
  }
}
