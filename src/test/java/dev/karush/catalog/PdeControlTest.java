package dev.karush.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.method.trins.Trins;
import dev.karush.solve.Outcome;
import dev.karush.solve.Solver;
import dev.karush.solve.Status;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PdeControlTest {
  @Test
  void operatorsAndModelAreOneProblem() {
    Outcome byOperators = Solver.solve(PdeControl.operators(5), new Trins());
    Outcome byModel = Solver.solve(PdeControl.model(5), new Trins());
    assertThat(byOperators.status()).isEqualTo(Status.OPTIMAL);
    assertThat(byModel.status()).isEqualTo(Status.OPTIMAL);
    assertThat(byOperators.answer().objective())
        .isCloseTo(byModel.answer().objective(), within(1e-7));
    assertThat(byOperators.answer().x()).containsExactly(byModel.answer().x(), within(1e-2));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void preconditionerMakesTheWorkIndependentOfTheGrid(boolean newtonFirst) {
    Trins method = new Trins().withNewtonFirst(newtonFirst);
    Outcome coarse = Solver.solve(PdeControl.operators(8), method);
    Outcome fine = Solver.solve(PdeControl.operators(16), method);
    assertThat(fine.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fine.effort().products()).isLessThan(2 * coarse.effort().products());
  }

  @Test
  void sineTransformDiagonalizesTheLaplacian() {
    PdeGrid grid = new PdeGrid(4);
    double[] v = new Random(1).doubles(grid.points).toArray();
    double[] direct = new double[grid.points];
    double[] spectral = new double[grid.points];
    grid.laplacian(v, direct);
    grid.apply(eigenvalue -> eigenvalue, v, spectral);
    assertThat(spectral).containsExactly(direct, within(1e-12));
  }
}
