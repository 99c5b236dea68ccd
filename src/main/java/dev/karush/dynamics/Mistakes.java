package dev.karush.dynamics;

import dev.karush.model.Graph;
import dev.karush.model.time.Role;
import java.util.BitSet;

/** The ways in which a model with a time axis can fail to make sense. */
final class Mistakes {
  private Mistakes() {}

  static void refuse(DynamicModel system) {
    checkAxis(system);
    for (int j : system.variablesIn(system.roots[system.roots.length - 1])) {
      require(
          !system.roles[j].varies(),
          "The objective uses %1$s, which changes with time. Use its final value or an integral:"
              + " final(%1$s) and integral(…) in a formula, atEnd and integral in Java.",
          system.name(j));
    }
    for (int j = 0; j < system.roles.length; j++) {
      checkVariable(system, j);
    }
    checkJumps(system);
  }

  private static void checkAxis(DynamicModel system) {
    String time = system.name(system.line.time);
    require(
        system.roles[system.line.time] == Role.TIME,
        "%s is the time axis, and was declared again as something else.",
        time);
    for (int j : system.variablesIn(system.line.from, system.line.to)) {
      require(
          system.roles[j] == Role.STATIC,
          "An end of %s cannot depend on %s. Make it a variable, and add a constraint.",
          time,
          system.name(j));
    }
    double from = system.constants[system.line.from];
    double to = system.constants[system.line.to];
    require(
        system.hasFreeEnd() || (from < to && Double.isFinite(to - from)),
        "%s must end after it starts, not run from %s to %s.",
        time,
        from,
        to);
  }

  private static void checkVariable(DynamicModel system, int j) {
    Role role = system.roles[j];
    String name = system.name(j);
    require(
        role == Role.STATIC || !system.info.integer()[j],
        "%s changes with time, so it cannot be integer. Relax it to an interval.",
        name);
    require(
        role != Role.STATE || (system.rateOf[j] >= 0 && system.used.get(system.rateOf[j])),
        "The state %1$s has no differential equation. Give it one: der(%1$s) = … in a formula,"
            + " rate(%1$s, …) in Java.",
        name);
    if (role == Role.RATE && system.used.get(j)) {
      int subject = system.line.entry(j).subject();
      require(system.roles[subject] == Role.STATE, "%s is used, but is no rate of a state.", name);
    }
    if (role == Role.SAMPLE && system.used.get(j)) {
      double fraction = system.fractionOf(j);
      require(
          !system.hasFreeEnd() && fraction >= 0 && fraction <= 1,
          "%s lies outside the fixed span of the time axis, %s.",
          name,
          system.model.time());
    }
  }

  /**
   * No collocation point notices that a switch between two points moves, so its time would have a
   * derivative of zero, and any value of it would pass for optimal.
   */
  private static void checkJumps(DynamicModel system) {
    Graph graph = system.graph;
    BitSet timed = system.nodesWith(j -> j == system.line.time);
    BitSet chosen =
        system.nodesWith(j -> !system.roles[j].varies() && !system.info.variables().isEquality(j));
    for (int node : system.nodesUnder(system.pathRoots())) {
      boolean moves = timed.get(node) && (chosen.get(node) || system.hasFreeEnd());
      if (graph.operator(node).jumps() && moves) {
        throw new IllegalArgumentException(
            system.model.expression(node)
                + " switches at a share of the horizon that the solve would have to choose, which"
                + " collocation cannot. Use a smooth step such as tanh, or a control.");
      }
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static void require(boolean holds, String message, Object... parts) {
    if (!holds) {
      throw new IllegalArgumentException(message.formatted(parts));
    }
  }
}
