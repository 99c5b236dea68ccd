package dev.karush.analysis;

import dev.karush.dynamics.Trajectory;
import dev.karush.model.time.Role;
import dev.karush.problem.Limits;
import dev.karush.solve.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The functions of time in an outcome, by their own names and times. It needs no model. */
public record Curves(Outcome outcome, Trajectory path) {
  /** Empty unless the outcome is that of a model with a time axis. */
  public static Optional<Curves> in(Outcome outcome) {
    return Trajectory.of(outcome.state()).map(path -> new Curves(outcome, path));
  }

  public static Curves of(Outcome outcome) {
    return in(outcome)
        .orElseThrow(() -> new IllegalStateException(outcome.info().name() + " has no time axis."));
  }

  /**
   * The variables that sum an outcome up, in order: of a model with a time axis the plain ones, the
   * integrals and the states, whose values are the final ones; of any other, all.
   */
  public static int[] headline(Outcome outcome) {
    return in(outcome)
        .map(
            curves ->
                List.of(Role.STATIC, Role.INTEGRAL, Role.STATE).stream()
                    .flatMapToInt(wanted -> Arrays.stream(curves.having(role -> role == wanted))))
        .orElseGet(() -> IntStream.range(0, outcome.info().variableCount()))
        .toArray();
  }

  /** A variable's name, which for a state says that its one value is the final one. */
  public static String label(Outcome outcome, int variable) {
    String name = outcome.info().variables().names().get(variable);
    return Trajectory.roleIn(outcome.state(), variable) == Role.STATE
        ? "final(" + name + ")"
        : name;
  }

  public int[] having(Predicate<Role> test) {
    return IntStream.range(0, path.roles().length)
        .filter(j -> test.test(path.roles()[j]))
        .toArray();
  }

  public Limits bounds() {
    return outcome.info().variables();
  }

  public String name(int variable) {
    return bounds().names().get(variable);
  }

  public String timeName() {
    return name(having(role -> role == Role.TIME)[0]);
  }

  /** The functions of time with these names, or in arrays with them; with no names, all. */
  public int[] named(List<String> names, Predicate<Role> test, String kind) {
    int[] all = having(test);
    return names.isEmpty()
        ? all
        : names.stream()
            .flatMapToInt(
                name -> {
                  int[] found = Arrays.stream(all).filter(j -> isNamed(j, name)).toArray();
                  if (found.length == 0) {
                    throw new IllegalArgumentException(
                        "There is no %s named %s; there are %s."
                            .formatted(
                                kind,
                                name,
                                Arrays.stream(all).limit(10).mapToObj(this::name).toList()));
                  }
                  return Arrays.stream(found);
                })
            .distinct()
            .toArray();
  }

  private boolean isNamed(int variable, String name) {
    String own = name(variable);
    return own.equals(name) || own.replace("'", "").equals(name) || own.startsWith(name + "[");
  }

  /** One function of time that passes a test. */
  public int single(String name, Predicate<Role> test, String kind) {
    int[] found = named(List.of(name), test, kind);
    if (name(found[0]).startsWith(name + "[")) {
      throw new IllegalArgumentException(name + " is an array; name one member of it.");
    }
    return found[0];
  }

  /** A time as a fraction of the horizon. A free end is only known to the solve's tolerance. */
  public double fraction(double time) {
    double duration = path.to() - path.from();
    double fraction = time == path.to() ? 1 : (time - path.from()) / duration;
    if (!(fraction >= -1e-6 && fraction <= 1 + 1e-6)) {
      throw new IllegalArgumentException(
          "%s = %s lies outside the time axis, which runs from %s to %s."
              .formatted(timeName(), time, path.from(), path.to()));
    }
    return Math.max(0, Math.min(1, fraction));
  }

  public double value(int variable, double fraction) {
    return bounds().clamp(variable, path.value(variable, fraction, bounds()));
  }

  /** False for a simulation, whose costates are all zero, and for a solve that failed. */
  public boolean hasCostates() {
    return Arrays.stream(path.costates()).flatMapToDouble(Arrays::stream).anyMatch(c -> c != 0)
        && outcome.history().stream().anyMatch(row -> row.objective() != 0);
  }

  public double costate(String state, double time) {
    int j = single(state, role -> role == Role.STATE, "state");
    if (path.costates()[j].length == 0) {
      throw new IllegalStateException(
          "Costates need a solution, and this solve ended as: " + outcome.status().label() + ".");
    }
    return path.costate(j, fraction(time));
  }
}
