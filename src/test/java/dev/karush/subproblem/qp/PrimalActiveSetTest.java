package dev.karush.subproblem.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class PrimalActiveSetTest {
  private static PrimalActiveSet solved(QuadraticProgram program) {
    PrimalActiveSet solver = new PrimalActiveSet(program, () -> {});
    assertSolves(solver, program);
    return solver;
  }

  private static void assertSolves(PrimalActiveSet solver, QuadraticProgram program) {
    solver.factor();
    assertThat(solver.solve(Double.POSITIVE_INFINITY)).isEqualTo(QpStatus.OPTIMAL);
    RandomPrograms.assertKkt(
        program, solver.x(), solver.rowMultipliers(), solver.boundMultipliers());
  }

  @Property(seed = "1", tries = 3000, shrinking = ShrinkingMode.OFF)
  void indefiniteAndSingularProgramsEndAtKktPoints(@ForAll long seed) {
    Random random = new Random(seed);
    QuadraticProgram program = RandomPrograms.of(random, false);
    PrimalActiveSet solver = solved(program);
    RandomPrograms.drawLimits(program, random, true);
    assertSolves(solver, program);
  }

  @Property(seed = "2", tries = 500, shrinking = ShrinkingMode.OFF)
  void agreesWithTheDualMethodOnConvexPrograms(@ForAll long seed) {
    QuadraticProgram program = RandomPrograms.of(new Random(seed), true);
    DualActiveSet dual = new DualActiveSet(program, () -> {});
    dual.factor();
    dual.solve();
    assertThat(program.objective(solved(program).x()))
        .isCloseTo(dual.objective(), within(1e-8 * (1 + Math.abs(dual.objective()))));
  }

  @Test
  void leavesASaddleThatNoSingleVariableShows() {
    QuadraticProgram program = new QuadraticProgram(2, 0);
    program.hessian[0][1] = program.hessian[1][0] = 1;
    Arrays.fill(program.lower, -1);
    Arrays.fill(program.upper, 1);
    assertThat(program.objective(solved(program).x())).isEqualTo(-1);
  }

  @Test
  void leavesABoundWithNoMultiplierWhereTheObjectiveCurvesDown() {
    QuadraticProgram program = new QuadraticProgram(1, 0);
    program.lower[0] = 0;
    program.upper[0] = 2;
    program.gradient[0] = 1;
    PrimalActiveSet solver = solved(program);
    program.gradient[0] = 0;
    program.hessian[0][0] = -1;
    assertSolves(solver, program);
    assertThat(solver.x()).containsExactly(2);
  }
}
