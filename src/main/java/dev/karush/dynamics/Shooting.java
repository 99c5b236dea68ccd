package dev.karush.dynamics;

import dev.karush.model.Model;
import dev.karush.model.time.Role;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Rough, quick simulations of a model from values of its unknowns, to find starts for a fit. */
public final class Shooting {
  private static final double TOLERANCE = 1e-5;

  /**
   * The share of the largest state below which a state's error no longer counts by its own size.
   */
  private static final double SMALL = 1e-6;

  /** A trial that needs more steps than this, beyond one for each stop, is far from the data. */
  private static final int MOST_STEPS = 1500;

  private static final class TooManySteps extends RuntimeException {}

  private final DynamicModel system;
  private final PathFunctions functions;
  private final Matching matching;
  private final int[] states;
  private final double[] switches;
  private final double from;
  private final double duration;
  private long steps;

  /**
   * @throws IllegalArgumentException unless the unknowns alone determine the trajectory
   */
  public Shooting(Model model) {
    system = new DynamicModel(model);
    functions = new PathFunctions(system);
    matching = new Matching(functions);
    if (system.hasFreeEnd()) {
      throw new IllegalArgumentException(
          "A fit needs a time axis with fixed ends, and "
              + model.name()
              + " has "
              + model.time()
              + ".");
    }
    for (int j : system.having(Role::hasCurve)) {
      if (!matching.determines(j) && !system.info.variables().isEquality(j)) {
        throw new IllegalArgumentException(
            "A fit estimates numbers, and no equation determines the function %s. Give it as a formula or a spline in time."
                .formatted(system.name(j)));
      }
    }
    states = system.having(role -> role == Role.STATE);
    switches = Switches.of(system, () -> {});
    from = system.constants[system.line.from];
    duration = system.constants[system.line.to] - from;
  }

  /** The plain variables, and the states that have no initial condition, for their first values. */
  public int[] unknowns() {
    int[] given =
        system.definitions(Role.INITIAL).stream()
            .mapToInt(condition -> system.line.entry(condition.variable()).subject())
            .sorted()
            .toArray();
    return IntStream.concat(
            Arrays.stream(system.having(role -> role == Role.STATIC)),
            Arrays.stream(states).filter(j -> Arrays.binarySearch(given, j) < 0))
        .toArray();
  }

  /** The integrator's steps so far, as a measure of work. */
  public long steps() {
    return steps;
  }

  /**
   * The size at which an unknown's term would change some state by its own size over the horizon,
   * were it a factor. NaN if it is in no rate.
   *
   * @param typical a size for the states that start at zero
   */
  public double naturalSize(int unknown, double[] values, double typical) {
    double[] x = start(values);
    Arrays.stream(states).forEach(j -> x[j] = Math.max(Math.abs(x[j]), typical / 10));
    x[system.line.time] = from + duration / 2;
    system.info.variables().clamp(x);
    double[] jacobian = functions.jacobian(x);
    double size = Double.NaN;
    for (int k = 0; k < matching.unknowns.length; k++) {
      int rate = matching.unknowns[k];
      int row = matching.equations[k];
      if (system.roles[rate] == Role.RATE) {
        double pace =
            functions.slope(jacobian, row, unknown) / functions.slope(jacobian, row, rate);
        double own = Math.abs(x[system.line.entry(rate).subject()] / (duration * pace));
        size = own > 0 && Double.isFinite(own) && !(size < own) ? own : size;
      }
    }
    return size;
  }

  /**
   * All variables at each of some times; empty if the integration fails.
   *
   * @param times in rising order, on the axis
   */
  public Optional<double[][]> simulate(double[] values, double[] times, double typical) {
    double[] x = start(values);
    double largest = Arrays.stream(states).mapToDouble(j -> Math.abs(x[j])).max().orElse(0);
    double[] floors = new double[x.length];
    Arrays.stream(system.having(Role::hasCurve))
        .forEach(j -> floors[j] = -SMALL * (largest > 0 ? Math.min(largest, typical) : typical));
    double[] fractions = Arrays.stream(times).map(time -> (time - from) / duration).toArray();
    double[] stops =
        DoubleStream.concat(Arrays.stream(fractions), Arrays.stream(switches)).sorted().toArray();
    long last = steps + MOST_STEPS + 4L * stops.length;
    Runnable count =
        () -> {
          if (++steps > last) {
            throw new TooManySteps();
          }
        };
    var integrator = new Integrator(functions, matching, x, duration, floors, TOLERANCE, count);
    Integrator.Inputs clock = (fraction, at) -> at[system.line.time] = from + duration * fraction;
    double[][] found = new double[times.length][];
    double now = 0;
    try {
      for (int stop = 0, next = 0; next < times.length; stop++) {
        // Algebraic variables have their values only after a step, however short.
        double to = Math.max(stops[stop], 1e-9);
        if (!integrator.advance(now, to, 0.05, true, clock, (fraction, length, at, rows) -> {})) {
          return Optional.empty();
        }
        now = to;
        while (next < times.length && fractions[next] <= now) {
          found[next++] = integrator.x.clone();
        }
      }
    } catch (TooManySteps wild) {
      return Optional.empty();
    }
    return Optional.of(found);
  }

  private double[] start(double[] values) {
    double[] x = values.clone();
    double[] initial = system.conditions(Role.INITIAL, x, false);
    Arrays.stream(states).forEach(j -> x[j] = Double.isFinite(initial[j]) ? initial[j] : x[j]);
    for (int j : system.having(role -> role == Role.INITIAL)) {
      x[j] = x[system.line.entry(j).subject()];
    }
    return x;
  }
}
