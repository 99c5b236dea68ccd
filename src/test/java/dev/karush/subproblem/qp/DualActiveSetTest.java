package dev.karush.subproblem.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.linalg.Vectors;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class DualActiveSetTest {
  private static DualActiveSet factored(QuadraticProgram program) {
    DualActiveSet solver = new DualActiveSet(program, () -> {});
    solver.factor();
    return solver;
  }

  private static void assertSolves(DualActiveSet solver, QuadraticProgram program) {
    assertThat(solver.solve()).isEqualTo(QpStatus.OPTIMAL);
    RandomPrograms.assertKkt(
        program, solver.x(), solver.rowMultipliers(), solver.boundMultipliers());
  }

  @Property(seed = "1", tries = 2000, shrinking = ShrinkingMode.OFF)
  void coldAndWarmSolvesSatisfyTheKktConditions(@ForAll long seed) {
    Random random = new Random(seed);
    QuadraticProgram program = RandomPrograms.of(random, true);
    DualActiveSet solver = factored(program);
    assertSolves(solver, program);
    RandomPrograms.drawLimits(program, random, false);
    assertSolves(solver, program);
    program.hessian[0][0] += 1;
    solver.factor();
    assertSolves(solver, program);
  }

  @Property(seed = "2", tries = 1000, shrinking = ShrinkingMode.OFF)
  void findsAContradictionHiddenInASumOfRows(@ForAll long seed) {
    QuadraticProgram program = RandomPrograms.of(new Random(seed), true);
    int last = program.rowCount() - 1;
    if (last < 0) {
      return;
    }
    Arrays.fill(program.rows[last], 0);
    program.rowLower[last] = 1e-4;
    program.rowUpper[last] = Double.POSITIVE_INFINITY;
    for (int i = 0; i < last; i++) {
      if (Double.isFinite(program.rowUpper[i])) {
        Vectors.addScaled(0.5, program.rows[i], program.rows[last]);
        program.rowLower[last] += 0.5 * program.rowUpper[i];
      }
    }
    assertThat(factored(program).solve()).isEqualTo(QpStatus.INFEASIBLE);
  }

  @Property(seed = "3", tries = 200, shrinking = ShrinkingMode.OFF)
  void aCutoffEndsOnlySolvesThatLieAboveIt(@ForAll long seed) {
    QuadraticProgram program = RandomPrograms.of(new Random(seed), true);
    DualActiveSet solver = factored(program);
    solver.solve();
    double margin = 1e-5 * (1 + Math.abs(solver.objective()));
    assertThat(factored(program).solve(solver.objective() + margin)).isEqualTo(QpStatus.OPTIMAL);
    assertThat(factored(program).solve(solver.objective() - margin)).isEqualTo(QpStatus.CUT_OFF);
  }

  @Test
  void theRightActiveSetLeavesNothingToDo() {
    QuadraticProgram program = new QuadraticProgram(2, 1);
    program.hessian[0][0] = program.hessian[1][1] = 1;
    Arrays.fill(program.rows[0], 1);
    program.rowLower[0] = 4;
    program.upper[0] = 1;
    DualActiveSet solver = factored(program);
    solver.solve();
    long cold = solver.changes();
    assertSolves(solver, program);
    assertThat(solver.changes()).isPositive().isEqualTo(cold);
    assertThat(solver.rowMultipliers()).containsExactly(new double[] {3}, within(1e-14));
    assertThat(solver.boundMultipliers()).containsExactly(new double[] {-2, 0}, within(1e-14));
    solver.startCold();
    assertSolves(solver, program);
    assertThat(solver.changes()).isEqualTo(2 * cold);
  }

  @Test
  void shiftsASingularHessianAndRefusesNaN() {
    QuadraticProgram program = new QuadraticProgram(2, 0);
    program.hessian[0][0] = program.gradient[1] = 1;
    program.lower[1] = -3;
    DualActiveSet solver = new DualActiveSet(program, () -> {});
    assertThat(solver.factor()).isPositive().isLessThan(1e-10);
    assertSolves(solver, program);
    program.gradient[0] = Double.NaN;
    assertThat(solver.solve()).isEqualTo(QpStatus.FAILED);
  }
}
