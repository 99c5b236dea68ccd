package dev.karush.dynamics;

import dev.karush.linalg.Vectors;
import dev.karush.model.Model;
import dev.karush.model.time.Role;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** What one solve of a model with a time axis needs: guesses, collocations and their errors. */
public final class Discretizer {
  /** Up to so many times at which values are taken become nodes, where a costate may jump. */
  private static final int MOST_SAMPLE_NODES = 50;

  private final DynamicModel system;
  private final PathFunctions functions;
  private final Matching matching;
  private final FirstGuess guesses;
  private final Runnable checkpoint;
  private final BitSet linear = new BitSet();

  /**
   * @throws IllegalArgumentException if the model does not make sense, saying why
   */
  public Discretizer(Model model, Runnable checkpoint) {
    this.checkpoint = checkpoint;
    system = new DynamicModel(model);
    functions = new PathFunctions(system);
    matching = new Matching(functions);
    guesses = new FirstGuess(functions, matching, checkpoint);
  }

  /**
   * Straight lines between the conditions, which takes no integration.
   *
   * @param stretch a factor on the horizon, if its end is free
   */
  public Trajectory lines(double stretch) {
    return guesses.lines(Mesh.uniform(system.line.intervals), stretch);
  }

  /** A simulation under a trajectory's inputs. Its mesh is fit to be the first. */
  public Trajectory simulation(Trajectory given, int halvings) {
    double[] samples =
        Arrays.stream(system.having(role -> role == Role.SAMPLE))
            .filter(system.used::get)
            .mapToDouble(system::fractionOf)
            .distinct()
            .toArray();
    double[] nodes =
        DoubleStream.concat(
                Arrays.stream(samples)
                    .limit(samples.length > MOST_SAMPLE_NODES ? 0 : samples.length),
                Arrays.stream(Switches.of(system, checkpoint)))
            .toArray();
    return guesses.simulation(given, Mesh.uniform(system.line.intervals).through(nodes), halvings);
  }

  /** Says where the latest simulation failed, if it did. */
  public Optional<String> simulationFailure() {
    return Double.isNaN(guesses.stuckAt)
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "A simulation from the starting values cannot get past %s = %.6g.",
                system.name(system.line.time),
                guesses.stuckAt));
  }

  /**
   * An earlier solve's trajectory, with lines for what was declared since. Empty if it is alien.
   */
  public Optional<Trajectory> adopted(Trajectory earlier) {
    int known = earlier.roles().length;
    if (known > system.roles.length
        || !Arrays.equals(earlier.roles(), Arrays.copyOf(system.roles, known))) {
      return Optional.empty();
    }
    Trajectory path = guesses.lines(earlier.mesh(), 1);
    double[] x = path.atPoint(0);
    for (int j = 0; j < known; j++) {
      x[j] = system.info.variables().clamp(j, earlier.values()[j][0]);
      path.values()[j] = system.roles[j].varies() ? earlier.values()[j] : new double[] {x[j]};
      path.costates()[j] = earlier.costates()[j];
    }
    // A parameter may have moved an end.
    double from = system.evaluate(system.line.from, x);
    double to = system.evaluate(system.line.to, x);
    return Optional.of(
        new Trajectory(path.mesh(), from, to, system.roles, path.values(), path.costates()));
  }

  public Collocation collocation(Mesh mesh, Trajectory guess) {
    return new Collocation(system, mesh, (BitSet) linear.clone(), guess, checkpoint);
  }

  /**
   * Makes the controls that chatter linear in later collocations. False if there are no new ones.
   */
  public boolean calm(Trajectory path) {
    int before = linear.cardinality();
    linear.or(Chatter.in(path, functions, matching));
    return linear.cardinality() > before;
  }

  /** Makes those controls linear that were so in the solve whose state this is. */
  public void calmAsIn(Map<String, double[]> state) {
    Arrays.stream(state.getOrDefault(Collocation.LINEAR, new double[0]))
        .forEach(position -> linear.set((int) position));
  }

  /** Splits the intervals of a trajectory in which one on a finer mesh has other inputs. */
  public Mesh whereDifferent(Trajectory coarse, Trajectory fine) {
    Mesh mesh = coarse.mesh();
    double[] gaps = new double[mesh.intervals()];
    for (int j : system.having(role -> role.varies() && role != Role.TIME && role != Role.STATE)) {
      var range = Arrays.stream(fine.values()[j]).summaryStatistics();
      double scale = range.getMax() - range.getMin();
      for (int point = 1;
          point < fine.mesh().points() && scale > 0 && !matching.determines(j);
          point++) {
        double fraction = fine.mesh().fraction(point);
        double gap = fine.values()[j][point] - coarse.value(j, fraction, system.info.variables());
        gaps[mesh.locate(fraction)] += fine.mesh().weight(point) * Math.abs(gap) / scale;
      }
    }
    double largest = Vectors.normMax(gaps);
    return mesh.split(i -> gaps[i] >= largest / 3 ? 4 : gaps[i] >= largest / 10 ? 2 : 1);
  }

  public WayBack wayBack(Collocation collocation) {
    return new WayBack(collocation, functions);
  }

  public MeshError error(Trajectory path) {
    return new MeshError(functions, matching, path, checkpoint);
  }

  /** How many variables the collocation on a mesh has, roughly. */
  public long size(Mesh mesh) {
    return (long) mesh.points() * system.having(Role::hasCurve).length;
  }

  /** True if the solve chooses a function of time, so that a finer mesh gives it more choice. */
  public boolean hasInputs() {
    return matching.hasInputs();
  }

  /** True if the states follow from their start alone, so that any drift from them is an error. */
  public boolean isInitialValueProblem() {
    double[] initial = system.conditions(Role.INITIAL, system.info.startInBounds(), false);
    return !hasInputs()
        && Arrays.stream(system.having(role -> role == Role.STATE))
            .noneMatch(j -> Double.isNaN(initial[j]));
  }

  /** The states whose values at the start nothing mentions. */
  public List<String> statesWithoutCondition() {
    int[] mentioned =
        Arrays.stream(system.having(Role::isFunctional))
            .filter(j -> system.used.get(j) && system.roles[j] == Role.INITIAL)
            .map(j -> system.line.entry(j).subject())
            .sorted()
            .toArray();
    return Arrays.stream(system.having(role -> role == Role.STATE))
        .filter(j -> Arrays.binarySearch(mentioned, j) < 0)
        .mapToObj(system::name)
        .toList();
  }
}
