package dev.karush.method.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.karush.method.interior.PenaltyBarrier;
import dev.karush.model.Model;
import dev.karush.solve.Iterate;
import dev.karush.solve.Method;
import dev.karush.solve.Monitor;
import dev.karush.solve.Options;
import dev.karush.solve.Outcome;
import dev.karush.solve.Solver;
import dev.karush.solve.Status;
import java.util.List;
import org.junit.jupiter.api.Test;

class PublishedClassicalTest {
  @Test
  void pslpRepeatsExample1032() {
    Outcome outcome = Solver.solve(Examples.textbook(), Pslp.published());
    assertThat(outcome.history().get(2).notes().number("R")).isCloseTo(0.7786, within(1e-4));
    assertThat(outcome.status().isSolved()).isTrue();
  }

  @Test
  void pslpMeasuresItsStepBoundInTheVariablesOwnUnits() {
    Model model = new Model("far");
    model.minimize(model.variable("x").startAt(50).squared());
    assertThat(Solver.solve(model, Pslp.published()).history().get(1).step()).isEqualTo(1);
    assertThat(Solver.solve(model, new Pslp()).history().get(1).step()).isEqualTo(50);
  }

  /** From 1, the full step to −0.9 lowers 0.95 x², though by less than Armijo's rule asks. */
  @Test
  void grgAcceptsAnyDecrease() {
    Model model = new Model("bowl");
    model.minimize(model.variable("x").startAt(1).squared().times(0.95));
    List<Iterate> rows = Solver.solve(model, Grg.published()).history();
    assertThat(rows.get(1).snapshot().x()[0]).isCloseTo(-0.9, within(1e-12));
    Grg improved = new Grg().withDirection(Grg.Direction.STEEPEST);
    assertThat(Solver.solve(model, improved).history().get(1).snapshot().x()[0])
        .isGreaterThan(-0.5);
  }

  @Test
  void grgDrivesOutItsArtificialVariable() {
    Outcome outcome = Solver.solve(Examples.nearestOnLine(), Grg.published());
    assertThat(outcome.history().get(0).notes().number("artificial")).isEqualTo(1);
    assertThat(outcome.status().isSolved()).isTrue();
    assertThat(outcome.answer().objective()).isCloseTo(0.5, within(1e-6));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Grg.published().withDirection(Grg.Direction.QUASI_NEWTON))
        .withMessageContaining("steepest");
  }

  /** A feasible start has w = 0, which no round can quarter. */
  @Test
  void multipliersRaiseThePenaltyAfterAFeasibleStart() {
    Model model = new Model("pinned");
    var x = model.variable("x").startAt(1);
    model.minimize(x.squared()).subjectTo("one", x.equalTo(1));
    assertThat(Solver.solve(model, Multipliers.published()).history().get(2).notes().number("μ"))
        .isEqualTo(100);
  }

  /** min x with x ≥ 1 has x(μ) = 1 + √μ, so μB = √μ is first below 2·10⁻⁴ at μ = 10⁻⁸. */
  @Test
  void barrierStopsOnceItsTermIsSmall() {
    Model model = new Model("wall");
    var x = model.variable("x").startAt(3);
    model.minimize(x).subjectTo("one", x.atLeast(1));
    Options options = Options.defaults().withTolerance(2e-4);
    Outcome outcome = Solver.solve(model, Barrier.published(), options, Monitor.NONE);
    assertThat(outcome.effort().iterations()).isEqualTo(9);
    assertThat(outcome.answer().objective()).isCloseTo(1 + 1e-4, within(1e-6));
  }

  /** From x = 2, z ≥ d and z ≥ −1 − d meet at d = z = −½: the linear row has its margin too. */
  @Test
  void feasibleDirectionsTakesTheUnscaledProgram() {
    Model model = new Model("wall");
    var x = model.variable("x").startAt(2);
    model.minimize(x).subjectTo("one", x.atLeast(1));
    Outcome outcome = Solver.solve(model, FeasibleDirections.published());
    assertThat(outcome.history().get(1).notes().number("z")).isCloseTo(-0.5, within(1e-9));
    assertThat(outcome.status().isSolved()).isTrue();
  }

  /** The check refutes the maximum at which the run starts; only a default goes on from there. */
  @Test
  void aPublishedFormIsNotMovedByTheCheck() {
    Model model = new Model("hill");
    model.minimize(model.variable("x").between(-1, 1).startAt(0).squared().times(-1));
    for (Method method : List.of(Grg.published(), Pslp.published(), PenaltyBarrier.published())) {
      Outcome outcome = Solver.solve(model, method);
      assertThat(outcome.status()).as(method.id()).isEqualTo(Status.STALLED);
      assertThat(outcome.attempts()).isEmpty();
    }
    assertThat(Solver.solve(model, new Grg()).answer().objective()).isEqualTo(-1);
  }
}
