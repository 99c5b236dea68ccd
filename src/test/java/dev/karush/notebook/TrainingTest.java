package dev.karush.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.karush.method.auto.Auto;
import dev.karush.solve.Outcome;
import dev.karush.solve.Solver;
import org.junit.jupiter.api.Test;

class TrainingTest {
  /** A failure in the background would go unseen, and train the wrong paths. */
  @Test
  void everyModelIsSolvedAtTheFirstAttempt() {
    for (var model : Training.models()) {
      Outcome outcome = Solver.solve(model, new Auto());
      assertThat(outcome.status().isSolved()).isTrue();
      assertThat(outcome.attempts()).hasSize(1);
    }
  }
}
