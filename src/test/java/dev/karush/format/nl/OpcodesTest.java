package dev.karush.format.nl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.derivative.Problems;
import dev.karush.method.auto.Auto;
import dev.karush.problem.Problem;
import dev.karush.solve.Outcome;
import dev.karush.solve.Solver;
import dev.karush.solve.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpcodesTest {
  @ParameterizedTest
  @CsvSource({
    "o79|v0, 0, 0.5, 0.25",
    "o79|v0, 2, 0.8807970779778823, 0.10499358540350662",
    "o79|v0, -50, 1.9287498479639178e-22, 1.9287498479639178e-22",
    "o79|v0, -800, 0, 0",
    "o79|v0, 800, 1, 0",
    "o80|v0|n1.5, -4, -8, 3",
    "o80|v0|n1.5, 4, 8, 3",
    "o80|v0|n1.5, 0, 0, 0",
    "o80|n-2|v0, 3, -8, -5.545177444479562"
  })
  void logisticAndSignedPower(String formula, double x, double value, double slope) {
    Problem problem = Problems.open(NlBoundsTest.read(formula, "3", "3").model());
    double[] at = {x};
    double[] gradient = new double[1];
    assertThat(problem.evaluate(at, new double[1]))
        .isCloseTo(value, within(1e-13 * Math.abs(value)));
    problem.gradient(at, gradient);
    assertThat(gradient[0]).isCloseTo(slope, within(1e-13 * Math.abs(slope)));
  }

  /** Each minimizes the square of (function − target), from zero. */
  @ParameterizedTest
  @CsvSource({"o80|v0|n1.5|n-8, -4", "o80|v0|n2|n-9, -3", "o79|v0|n0.25, -1.0986122886681098"})
  void solvesOnTheNegativeSide(String functionAndTarget, double x) {
    NlFile file = NlBoundsTest.read("o5|o1|" + functionAndTarget + "|n2", "3", "0 -10 10");
    Outcome outcome = Solver.solve(file.model(), new Auto());
    assertThat(outcome.status()).isEqualTo(Status.OPTIMAL);
    assertThat(outcome.answer().x()[0]).isCloseTo(x, within(1e-5));
  }
}
