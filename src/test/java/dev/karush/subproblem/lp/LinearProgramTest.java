package dev.karush.subproblem.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class LinearProgramTest {
  @Test
  void findsTheVertexWhateverTheScaleOfCostAndRows() {
    LinearProgram program = new LinearProgram(2);
    program.cost[0] = -6e-12;
    program.cost[1] = -2e-12;
    program.upper[0] = 1;
    program.addRow(new double[] {1e-9, 5e-9}, Double.NEGATIVE_INFINITY, 0);
    assertThat(program.solve(60, () -> {}).orElseThrow())
        .containsExactly(new double[] {1, -0.2}, within(1e-12));
  }

  @Test
  void hasNoAnswerIfInfeasibleOrUnbounded() {
    LinearProgram program = new LinearProgram(2);
    program.cost[0] = 1;
    program.addRow(new double[] {1, 1}, 1, 1);
    assertThat(program.solve(60, () -> {})).isEmpty();
    Arrays.fill(program.lower, 1);
    assertThat(program.solve(60, () -> {})).isEmpty();
  }
}
