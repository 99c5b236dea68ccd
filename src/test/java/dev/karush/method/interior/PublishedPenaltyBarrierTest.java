package dev.karush.method.interior;

import static dev.karush.Karush.solve;
import static dev.karush.Karush.workbench;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.catalog.Catalog;
import dev.karush.derivative.Problems;
import dev.karush.method.Methods;
import dev.karush.method.interior.PenaltyBarrier.Improvement;
import dev.karush.model.Model;
import dev.karush.solve.Iterate;
import dev.karush.solve.Method;
import dev.karush.solve.Notes;
import dev.karush.view.Solution;
import java.util.List;
import org.junit.jupiter.api.Test;

class PublishedPenaltyBarrierTest {
  private static final PenaltyBarrier PUBLISHED = PenaltyBarrier.published();

  private static List<Notes> notes(String problem, Method method) {
    return solve(Catalog.model(problem), method).outcome().history().stream()
        .map(Iterate::notes)
        .toList();
  }

  private static void assertNearOptimum(String problem, Method method) {
    double known = Catalog.entry(problem).optimum();
    assertThat(solve(Catalog.model(problem), method).objective())
        .as(problem)
        .isCloseTo(known, within(1e-3 * Math.max(1, Math.abs(known))));
  }

  @Test
  void hasAnIdButIsNotComparedUnasked() {
    assertThat(Methods.byId("pdb-published")).isEqualTo(PUBLISHED).isNotIn(Methods.all());
    assertThat(PUBLISHED.withAccelerated(true).id()).isEqualTo("pdb");
    assertThat(PUBLISHED.withImprovements(Improvement.values()))
        .isEqualTo(PUBLISHED.withAccelerated(true));
  }

  @Test
  void stopsAtTheFirstIterateThatMeetsThePapersTest() {
    for (String problem : List.of("hs5", "hs35", "hs43", "hs71")) {
      List<Notes> rows = notes(problem, PUBLISHED);
      assertThat(rows.get(rows.size() - 1).number("χ")).isLessThan(1e-4);
      assertThat(rows.subList(0, rows.size() - 1)).allMatch(row -> row.number("χ") >= 1e-4);
      assertNearOptimum(problem, PUBLISHED);
    }
  }

  @Test
  void halvesItsParametersInMIterationsOnly() {
    // The Hessian of the last stays indefinite for many iterations.
    for (String problem : List.of("hs74", "hs37")) {
      List<Notes> rows = notes(problem, PUBLISHED);
      assertThat(rows).extracting(row -> row.text("kind")).contains("M").doesNotContain("R");
      for (int k = 1; k < rows.size(); k++) {
        for (String parameter : List.of("μP", "μB")) {
          double ratio = rows.get(k).number(parameter) / rows.get(k - 1).number(parameter);
          assertThat(ratio).isIn(1.0, rows.get(k).text("kind").equals("M") ? 0.5 : 1.0);
        }
      }
    }
  }

  @Test
  void firstStepSolvesThePerturbedOptimalityConditions() {
    // (2.2) with μᴾ = 1 and yᴱ = 0 is 2x = y and x − 3 = −y.
    Model model = new Model("line");
    var x = model.variable("x");
    model.minimize(x.squared());
    model.subjectTo("level", x.equalTo(3));
    Solution solution = solve(model, PUBLISHED);
    assertThat(solution.outcome().history().get(1).objective()).isCloseTo(1, within(1e-12));
  }

  @Test
  void matchesTable2OnEquationsOnceThePenaltyIsSmall() {
    Method tight = PUBLISHED.withPenalty(1e-6);
    assertThat(List.of("hs6", "hs40", "hs52", "hs79"))
        .extracting(problem -> notes(problem, tight).size() - 1)
        .containsExactly(12, 3, 1, 4);
  }

  @Test
  void boundaryStepEndsTheHalvingOfInactiveMultipliers() {
    assertThat(notes("hs110", PUBLISHED)).hasSizeGreaterThan(12);
    assertThat(notes("hs110", PUBLISHED.withImprovements(Improvement.BOUNDARY_STEP))).hasSize(5);
  }

  @Test
  void recoversFromShiftsThatASmallerBarrierMakesInfeasible() {
    for (String problem : List.of("hs18", "hs34", "hs71")) {
      assertNearOptimum(problem, PUBLISHED.withBarrier(1));
    }
  }

  @Test
  void eachBoundHasItsOwnShift() {
    SlackForm form = new SlackForm(Problems.open(Catalog.model("hs4")));
    ShiftedMerit merit = new ShiftedMerit(form, 1, 1);
    PrimalDual point = new PrimalDual(form);
    ShiftedStart.published(form, new double[] {1, -0.6}, point);
    InfeasibleShifts shifts = new InfeasibleShifts(form, merit, new boolean[0], false);
    ShiftedUpdates updates = new ShiftedUpdates(form, merit, shifts, point, () -> false);
    updates.mIteration(ShiftedMeasures.at(form, point, merit, new Direction(form)));
    assertThat(merit.barrier).containsExactly(1, 0.5);
    assertThat(merit.term).containsExactly(ShiftedMerit.Term.BARRIER, ShiftedMerit.Term.PENALTY);
  }

  /** hs50's optimum is zero, so χ is small long before the objective is accurate. */
  @Test
  void aBenchmarkCanCountByThePapersTest() {
    var runs =
        workbench()
            .withMethods(PUBLISHED)
            .benchmark(List.of(Catalog.model("hs50"), Catalog.model("hs40")));
    assertThat(runs.byMethod("total").intColumn("solved").get(0)).isZero();
    var table = runs.solvedBy("test (6.3)").byProblem("O %");
    assertThat(table.column(1).isMissing(0)).isFalse();
    assertThat(table.column(1).isMissing(1)).isTrue();
  }
}
