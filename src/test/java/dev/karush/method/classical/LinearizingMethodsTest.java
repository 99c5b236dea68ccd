package dev.karush.method.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.karush.catalog.Perturbations;
import dev.karush.solve.Iterate;
import dev.karush.solve.Outcome;
import dev.karush.solve.Solver;
import dev.karush.solve.Status;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinearizingMethodsTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void pslpRepeatsExample1032(boolean refinements) {
    Outcome outcome = Solver.solve(Examples.textbook(), new Pslp().withRefinements(refinements));
    Iterate first = outcome.history().get(1);
    assertThat(first.accepted()).isFalse();
    assertThat(first.snapshot().x()).containsExactly(new double[] {1, 0.8}, within(1e-9));
    assertThat(first.notes().number("actual")).isCloseTo(-8.88, within(1e-9));
    assertThat(first.notes().number("predicted")).isCloseTo(5.6, within(1e-9));

    Iterate second = outcome.history().get(2);
    assertThat(second.accepted()).isTrue();
    assertThat(second.snapshot().x()).containsExactly(new double[] {0.5, 0.9}, within(1e-9));
    assertThat(second.notes().number("Δ")).isEqualTo(0.5);
    assertThat(second.notes().number("R")).isCloseTo(0.7786, within(1e-4));
    assertThat(outcome.history().get(3).notes().number("Δ")).isEqualTo(1);
    assertThat(outcome.status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void pslpKeepsLinearConstraintsAndRaisesTooSmallAPenalty() {
    Outcome outcome = Solver.solve(Examples.disc(), new Pslp().withMu(1e-3));
    assertThat(outcome.status().isSolved()).isTrue();
    List<Iterate> rows = Examples.steps(outcome);
    assertThat(rows).allMatch(row -> Math.abs(row.snapshot().constraints()[1]) < 1e-9);
    assertThat(rows.get(rows.size() - 1).notes().number("μ")).isGreaterThan(0.5);
  }

  @ParameterizedTest
  @EnumSource(Grg.Direction.class)
  void grgStaysFeasibleAndDescends(Grg.Direction direction) {
    Outcome outcome = Solver.solve(Examples.hs71(), new Grg().withDirection(direction));
    List<Iterate> rows = Examples.steps(outcome);
    assertThat(rows).hasSizeGreaterThan(1).allMatch(row -> row.residuals().violation() < 1e-8);
    assertThat(rows.stream().map(row -> (float) -row.objective())).isSorted();
    assertThat(rows.get(rows.size() - 1).notes().number("reduced gradient")).isLessThan(1e-3);
  }

  @Test
  void grgChangesBasisWhenAConstraintBecomesActive() {
    List<Iterate> rows = Solver.solve(Examples.textbook(), new Grg()).history();
    assertThat(rows.get(0).notes().text("basis")).contains("parabola slack");
    assertThat(rows.get(rows.size() - 1).notes().text("basis")).isEqualTo("a, b");
  }

  @Test
  void grgTakesRedundantEquations() {
    Outcome outcome =
        Solver.solve(Perturbations.rankDeficient(Examples.nearestOnLine()), new Grg());
    assertThat(outcome.status()).isEqualTo(Status.OPTIMAL);
    assertThat(outcome.answer().objective()).isCloseTo(0.5, within(1e-8));
  }

  @ParameterizedTest
  @EnumSource(FeasibleDirections.Rule.class)
  void feasibleDirectionsStayFeasibleAndDescend(FeasibleDirections.Rule rule) {
    List<Iterate> rows =
        Examples.steps(Solver.solve(Examples.disc(), new FeasibleDirections(rule)));
    assertThat(rows).hasSizeGreaterThan(2).allMatch(row -> row.residuals().violation() < 1e-8);
    assertThat(rows.stream().map(Iterate::objective)).isSorted();
    assertThat(rows.stream().skip(1)).allMatch(row -> row.notes().number("z") < 0);
  }

  @Test
  void feasibleDirectionsRefusesANonlinearEquation() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Solver.solve(Examples.hs71(), new FeasibleDirections()))
        .withMessageContainingAll("sphere", "grg");
  }
}
