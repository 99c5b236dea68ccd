package dev.karush.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.karush.catalog.Catalog;
import dev.karush.method.Methods;
import dev.karush.model.Model;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolverTest {
  private static Outcome solve(Model model, String method, Options options, Monitor monitor) {
    return Solver.solve(model, Methods.byId(method), options, monitor);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "ipm", "pdb"})
  void iterationLimitGivesBackTheBestPoint(String method) {
    Options options = Options.defaults().withMaxIterations(5);
    Outcome outcome = solve(Catalog.model("hs1"), method, options, Monitor.NONE);
    assertThat(outcome.status()).isEqualTo(Status.LIMIT);
    assertThat(outcome.effort().iterations()).isEqualTo(5);
    assertThat(outcome.answer().objective())
        .isEqualTo(outcome.history().stream().mapToDouble(Iterate::objective).min().orElseThrow());
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "ipm", "pdb"})
  void interruptionEndsTheRunAtOnce(String method) {
    Monitor stopper =
        row -> {
          if (row.iteration() == 3) {
            Thread.currentThread().interrupt();
          }
        };
    Outcome outcome = solve(Catalog.model("rocket"), method, Options.defaults(), stopper);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(outcome.status()).isEqualTo(Status.INTERRUPTED);
    assertThat(outcome.history()).hasSize(4);
    assertThat(outcome.answer().objective()).isFinite();
  }

  @Test
  void timeLimitBeforeTheFirstEvaluationGivesBackTheStart() {
    Options options = Options.defaults().withTimeLimit(1e-9);
    Outcome outcome = solve(Catalog.model("hs71"), "auto", options, Monitor.NONE);
    assertThat(outcome.status()).isEqualTo(Status.LIMIT);
    assertThat(outcome.answer().x()).containsExactly(1, 5, 5, 1);
  }

  @Test
  void longHistoryKeepsEveryRowButThinsTheVectors() {
    Model model = new Model("wide");
    var x = model.variables("x", 100_000).startAt(1);
    model.minimize(x.get(0));
    Method walker =
        new Method() {
          @Override
          public String id() {
            return "walker";
          }

          @Override
          public Stop run(Run run) {
            double[] point = run.start();
            for (int k = 0; k < 100; k++) {
              point[0]--;
              run.report(point, Notes.NONE);
            }
            return Stop.stalled("Far enough.");
          }
        };
    List<Iterate> rows = Solver.solve(model, walker).history();
    assertThat(rows).hasSize(100);
    assertThat(rows.stream().filter(row -> row.snapshot() != null)).hasSizeBetween(10, 20);
  }

  @Test
  void concurrentSolvesOfOneModelAgree() {
    Model model = Catalog.model("steering");
    assertThat(
            IntStream.range(0, 6)
                .parallel()
                .mapToObj(unused -> Solver.solve(model, Methods.byId("auto")).answer().objective())
                .distinct())
        .hasSize(1);
  }

  @Test
  void warmStartOfAnotherSizeIsRefused() {
    WarmStart other = Solver.solve(Catalog.model("hs1"), Methods.byId("auto")).warmStart();
    Options options = Options.defaults().withWarmStart(other);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solve(Catalog.model("hs71"), "auto", options, Monitor.NONE))
        .withMessageContaining("2 variables");
  }
}
