package dev.karush.analysis;

import dev.karush.dynamics.Collocation;
import dev.karush.dynamics.Discretizer;
import dev.karush.dynamics.Trajectory;
import dev.karush.model.Model;
import dev.karush.problem.Formulation;
import dev.karush.solve.Answer;
import dev.karush.solve.Iterate;
import dev.karush.solve.Outcome;
import java.util.Map;
import java.util.Objects;

/**
 * What the method really solved, and its answer, for the analyses that need derivatives. For a
 * model with a time axis that is its last collocation, built anew; for any other, the same.
 */
public record Discretized(Formulation problem, Outcome outcome) {
  /** False for a model with a time axis whose outcome does not keep the collocation's point. */
  public static boolean isPossible(Outcome outcome) {
    return !Trajectory.isIn(outcome.state()) || outcome.state().containsKey(Collocation.POINT);
  }

  public static Discretized of(Formulation problem, Outcome outcome) {
    if (!(problem instanceof Model model) || !model.isDynamic()) {
      return new Discretized(problem, outcome);
    }
    Map<String, double[]> state = outcome.state();
    if (!isPossible(outcome)) {
      throw new IllegalStateException(
          "This solution of "
              + model.name()
              + " is that of a fit, or was stopped before it had a point, so it has its trajectories and no analyses.");
    }
    Trajectory path = Trajectory.of(state).orElseThrow();
    Discretizer discretizer = new Discretizer(model, () -> {});
    discretizer.calmAsIn(state);
    Model plain = discretizer.collocation(path.mesh(), path).model();
    Answer answer =
        new Answer(
            Objects.requireNonNull(state.get(Collocation.POINT)),
            outcome.answer().objective(),
            Objects.requireNonNull(state.get(Collocation.ROWS)),
            Objects.requireNonNull(state.get(Collocation.MULTIPLIERS)),
            Objects.requireNonNull(state.get(Collocation.BOUND_MULTIPLIERS)),
            outcome.answer().residuals());
    return new Discretized(
        plain,
        new Outcome(
            plain.info(),
            outcome.method(),
            outcome.settings(),
            outcome.options(),
            outcome.status(),
            outcome.stop(),
            outcome.grounds(),
            outcome.global(),
            outcome.rewritings(),
            answer,
            outcome.effort(),
            outcome.history().stream()
                .filter(row -> row.notes().number("intervals") == path.mesh().intervals())
                .map(Iterate::withoutSnapshot)
                .toList(),
            outcome.attempts(),
            outcome.summary(),
            Map.of()));
  }
}
