package dev.karush.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.karush.linalg.Vectors;
import dev.karush.method.trins.Trins;
import dev.karush.solve.Outcome;
import dev.karush.solve.Solver;
import dev.karush.solve.Status;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class OperatorsTest {
  /** Minimize Σ x subject to Σ x² = 50, whose solution is all −1. */
  private static Operators sphere() {
    return new Operators("sphere", 50)
        .startAt(-3)
        .minimize(x -> Arrays.stream(x).sum(), (x, g) -> Arrays.fill(g, 1))
        .subjectTo(
            1,
            (x, c) -> c[0] = Vectors.dot(x, x) - 50,
            (x, v, result) -> result[0] = 2 * Vectors.dot(x, v),
            (x, w, result) -> Vectors.addScaled(2 * w[0], x, result))
        .hessian((x, weight, weights, v, result) -> Vectors.addScaled(2 * weights[0], v, result));
  }

  @Test
  void lambdasMayAddToTheirResults() {
    Outcome outcome = Solver.solve(sphere(), new Trins());
    assertThat(outcome.status()).isEqualTo(Status.OPTIMAL);
    assertThat(outcome.answer().x()).containsExactly(Vectors.filled(50, -1), within(1e-7));
    assertThat(outcome.answer().multipliers()[0]).isCloseTo(-0.5, within(1e-7));
  }

  @Test
  void anIndefinitePreconditionerIsNamed() {
    Operators problem =
        sphere()
            .preconditioner(
                (x, v, result) -> Vectors.copy(v, result), (x, w, result) -> result[0] = -w[0]);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Solver.solve(problem, new Trins()))
        .withMessageContainingAll("constraints of sphere", "positive definite");
  }

  @Test
  void aWrongTransposeIsNamed() {
    Operators problem =
        sphere()
            .subjectTo(
                1,
                (x, c) -> c[0] = Vectors.dot(x, x) - 50,
                (x, v, result) -> result[0] = 2 * Vectors.dot(x, v),
                (x, w, result) -> Vectors.addScaled(w[0], x, result));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Solver.solve(problem, new Trins()))
        .withMessageContaining("transpose");
  }

  @Test
  void missingPartsAndWrongSizesAreNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Operators("empty", 2).open())
        .withMessageContaining("no objective");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sphere().startAt(1, 2))
        .withMessageContainingAll("50 variables", "2 values");
  }
}
