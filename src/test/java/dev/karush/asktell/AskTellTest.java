package dev.karush.asktell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.karush.blackbox.BlackBox;
import dev.karush.method.Methods;
import dev.karush.solve.Outcome;
import dev.karush.solve.Solver;
import dev.karush.solve.Status;
import java.util.List;
import org.junit.jupiter.api.Test;

class AskTellTest {
  @Test
  void takesTheSamePathAsADirectSolve() {
    for (String id : List.of("misqp", "misqp-soc", "sqp", "tr-sqp", "filter-sqp")) {
      BlackBox box = Beam.box(id.startsWith("misqp"));
      try (AskTell run = AskTell.of(box).method(id).start()) {
        var told = Beam.serve(run, 10_000);

        Outcome direct = Solver.solve(box.minimizeSimulation(Beam::simulate), Methods.byId(id));
        assertThat(run.solution().isSolved()).isTrue();
        assertThat(run.solution().x()).isEqualTo(direct.answer().x());
        assertThat(told).doesNotHaveDuplicates().hasSize((int) direct.effort().evaluations());
      }
    }
  }

  @Test
  void handsOutAGradientsPointsTogetherToBeToldInAnyOrder() {
    BlackBox box = new BlackBox("dome");
    box.variables("x", 5);
    int largest = 0;
    try (AskTell run = AskTell.of(box).maximize().method("sqp").start()) {
      while (!run.isDone()) {
        List<double[]> points = run.ask();
        largest = Math.max(largest, points.size());
        points.parallelStream().forEach(x -> run.tell(x, 3 - Math.pow(x[4] - 1, 2)));
      }
      assertThat(run.solution().objective()).isCloseTo(3, within(1e-8));
    }
    assertThat(largest).isGreaterThanOrEqualTo(5);
  }

  @Test
  void handsOutTheGridNeighboursTogether() {
    BlackBox box = new BlackBox("grid");
    box.variables("k", 3).between(-5, 5).integer();
    try (AskTell run = AskTell.of(box).method("misqp").start()) {
      run.tell(run.ask().get(0), 1);

      assertThat(run.ask()).hasSize(6);
    }
  }

  @Test
  void aFailedPointIsAvoided() {
    try (AskTell run = AskTell.of(Beam.box(true)).method("misqp").start()) {
      while (!run.isDone()) {
        double[] x = run.ask().get(0);
        if (x[0] == 6) {
          run.tellFailure(x);
        } else {
          Beam.serve(run, 1);
        }
      }
      assertThat(run.solution().x()).containsExactly(new double[] {5, 2}, within(1e-4));
    }
  }

  @Test
  void closingKeepsTheBestPoint() {
    AskTell run = AskTell.of(Beam.box(true)).method("misqp").start();
    Beam.serve(run, 12);
    double[] late = run.ask().get(0);
    assertThatIllegalStateException().isThrownBy(run::solution).withMessageContaining("close()");

    run.close();

    assertThat(run.solution().status()).isEqualTo(Status.INTERRUPTED);
    assertThat(run.solution().objective()).isFinite();
    assertThatIllegalStateException().isThrownBy(() -> run.tell(late, 1, 1));
  }

  @Test
  void mistakesAreNamedAndLoseNothing() {
    try (AskTell run = AskTell.of(Beam.box(true)).method("misqp").start()) {
      double[] x = run.ask().get(0);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> run.tell(x, 1))
          .withMessageContaining("stiffness");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> run.tell(new double[] {7, 7}, 1, 1))
          .withMessageContaining("not asked");
      Beam.serve(run, 1);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> run.tell(x, 1, 1))
          .withMessageContaining("already");
      assertThat(run.evaluations()).isEqualTo(1);
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> AskTell.of(Beam.box(true)).method("sqp").start())
        .withMessageContaining("integer variables");
  }
}
