package dev.karush.solve;

import static dev.karush.model.Expressions.sum;
import static dev.karush.model.Expressions.sumOfSquares;
import static org.assertj.core.api.Assertions.assertThat;

import dev.karush.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptimalityCheckTest {
  /** Offers one point, and claims whatever it is told to. */
  private record Claim(double[] x, double[] y, Stop stop) implements Method {
    @Override
    public String id() {
      return "claim";
    }

    @Override
    public Stop run(Run run) {
      // Twice, because the check grants more to a run that has stopped moving.
      run.report(x, y, Notes.NONE);
      run.report(x, y, Notes.NONE);
      run.confirmsInfeasible(x, y);
      return stop;
    }
  }

  private static Status verdict(Model model, double[] x, double y, Stop stop) {
    return Solver.solve(model, new Claim(x, new double[] {y}, stop)).status();
  }

  /** The point of x₀ + x₁ ≥ 2 nearest the origin is (1, 1), at the price 2, in any units. */
  private static Status verdict(double[] units, double first, double second, double price) {
    Model model = new Model("nearest");
    var x = model.variables("x", 2).startAt(3 * units[1]);
    model.minimize(sumOfSquares(x).times(units[0] / (units[1] * units[1])));
    model.subjectTo("sum", sum(x).times(units[2] / units[1]).atLeast(2 * units[2]));
    double[] point = {first * units[1], second * units[1]};
    return verdict(model, point, price * units[0] / units[2], Stop.converged());
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 1",
    "1e-16, 1, 1",
    "1e12, 1, 1",
    "1, 1e9, 1",
    "1, 1e-12, 1",
    "1, 1, 1e-10",
    "1, 1, 1e10",
    "1e-9, 1e6, 1e-7"
  })
  void unitsDoNotChangeTheVerdict(double objective, double variables, double rows) {
    double[] units = {objective, variables, rows};
    assertThat(verdict(units, 1, 1, 2)).as("the optimum").isEqualTo(Status.OPTIMAL);
    assertThat(verdict(units, 1.01, 0.99, 2)).as("not stationary").isEqualTo(Status.STALLED);
    assertThat(verdict(units, 0.99, 0.99, 1.98)).as("infeasible").isEqualTo(Status.STALLED);
    assertThat(verdict(units, 1.01, 1.01, 2.02)).as("priced slack").isEqualTo(Status.STALLED);
    assertThat(verdict(units, 1, 1, -2)).as("wrong sign").isEqualTo(Status.STALLED);
  }

  @Test
  void smallErrorIsOnlyNearlyOptimal() {
    assertThat(verdict(new double[] {1, 1, 1}, 1 + 1e-6, 1 - 1e-6, 2))
        .isEqualTo(Status.NEARLY_OPTIMAL);
  }

  @Test
  void hugeMultiplierExcusesNoResidual() {
    Model model = new Model("either");
    var x = model.variables("x", 2).nonnegative().startAt(2);
    model.minimize(sumOfSquares(0, 2, j -> x.get(j).minus(2)));
    model.subjectTo("either", x.get(0).times(x.get(1)).atMost(0));
    assertThat(verdict(model, new double[] {1e-28, 0.07}, -1e16, Stop.converged()))
        .isEqualTo(Status.STALLED);
  }

  @Test
  void steepSlopeBesideZeroIsNotRounding() {
    Model model = new Model("steep");
    var x = model.variables("x", 2).startAt(1);
    model.minimize(x.get(0).times(1e60).minus(1).squared());
    model.subjectTo("idle", x.get(1).atLeast(0));
    assertThat(verdict(model, new double[] {1e-25, 1}, 0, Stop.converged()))
        .isEqualTo(Status.STALLED);
  }

  @Test
  void infeasibleNeedsAMinimumOfTheViolation() {
    Model model = new Model("circle");
    var x = model.variables("x", 2);
    var circle = model.subjectTo("circle", sumOfSquares(x).equalTo(1));
    double[] origin = {0, 0};
    assertThat(verdict(model, origin, 0, Stop.infeasible())).isEqualTo(Status.STALLED);
    circle.between(-1, -1);
    assertThat(verdict(model, origin, 0, Stop.infeasible())).isEqualTo(Status.INFEASIBLE);
    assertThat(verdict(model, new double[] {1, 0}, 0, Stop.infeasible())).isEqualTo(Status.STALLED);
  }

  @Test
  void unboundedNeedsAFeasiblePoint() {
    Model model = new Model("strip");
    var x = model.variables("x", 2);
    model.minimize(x.get(0));
    model.subjectTo("strip", x.get(1).squared().atMost(1));
    assertThat(verdict(model, new double[] {-1e30, 5}, 0, Stop.diverged()))
        .isEqualTo(Status.STALLED);
  }
}
