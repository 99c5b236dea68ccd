package dev.karush.model;

import static dev.karush.Karush.options;
import static dev.karush.Karush.solve;
import static dev.karush.model.Expressions.abs;
import static dev.karush.model.Expressions.exp;
import static dev.karush.model.Expressions.function;
import static dev.karush.model.Expressions.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.karush.derivative.Problems;
import dev.karush.format.ModelFiles;
import dev.karush.solve.Status;
import java.io.NotSerializableException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavaFunctionTest {
  private static double value(double[] v) {
    return Math.exp(v[0]) * Math.sin(v[1]);
  }

  private static double[] gradient(double[] v) {
    return new double[] {value(v), Math.exp(v[0]) * Math.cos(v[1])};
  }

  private static double[][] hessian(double[] v) {
    return new double[][] {{value(v), gradient(v)[1]}, {gradient(v)[1], -value(v)}};
  }

  private static Model model(BinaryOperator<Expression> f) {
    var model = new Model("calls");
    var x = model.variable("x").startAt(0.3);
    var y = model.variable("y").startAt(-0.6);
    var p = model.parameter("p", 0.9);
    model.subjectTo("c", f.apply(x, x).times(y).plus(f.apply(p, y)).plus(f.apply(p, p)).atMost(1));
    return model.minimize(f.apply(f.apply(x.times(p), y), x.plus(y)).squared());
  }

  @Test
  void derivativesAreRightWhicheverAreGiven() {
    Model exact = model((a, b) -> exp(a).times(sin(b)));
    SameFunctions.check(model(function("f", JavaFunctionTest::value)::at), exact, 1e-5);
    SameFunctions.check(
        model(function("f", JavaFunctionTest::value, JavaFunctionTest::gradient)::at), exact, 1e-5);
    SameFunctions.check(
        model(
            function(
                    "f",
                    JavaFunctionTest::value,
                    JavaFunctionTest::gradient,
                    JavaFunctionTest::hessian)
                ::at),
        exact,
        1e-13);
  }

  private static double slope(DoubleUnaryOperator f, double at) {
    var model = new Model("slope");
    model.minimize(function("f", v -> f.applyAsDouble(v[0])).at(model.variable("x")));
    double[] gradient = new double[1];
    Problems.open(model).gradient(new double[] {at}, gradient);
    return gradient[0];
  }

  @Test
  void differencesFindTheScaleOfTheFunction() {
    assertThat(slope(x -> 1e-7 * Math.exp(-1e14 * x * x), 1e-7))
        .isCloseTo(-2 / Math.E, within(1e-7));
    assertThat(slope(x -> Math.sin(x - 1e9), 1e9 + 1)).isCloseTo(Math.cos(1), within(1e-6));
    assertThat(slope(x -> 1e6 * Math.exp(x / 1e6), 0)).isCloseTo(1, within(1e-6));
    assertThat(slope(x -> Math.rint(1e7 * Math.exp(x)) / 1e7, 0.3))
        .isCloseTo(Math.exp(0.3), within(1e-3));
    assertThat(slope(x -> x < 1 ? Double.NaN : x * x, 1)).isCloseTo(2, within(1e-8));
    assertThat(slope(t -> t + Math.sin(2 * Math.PI * t), 2020))
        .isCloseTo(1 + 2 * Math.PI, within(1e-6));
    assertThat(slope(x -> Math.rint(100 * x) / 100, 0.3)).isCloseTo(1, within(0.5));
    assertThat(slope(x -> Math.max(0, x), -1e-7)).isZero();
  }

  @Test
  void itIsCalledWithinTheBoundsAndProvesNothing() {
    var seen = new DoubleSummaryStatistics();
    var f =
        function(
            "cost",
            v -> {
              seen.accept(v[0]);
              return v[0] * v[0];
            });
    var model = new Model("bounds");
    var x = model.variable("x").between(1, 2).startAt(-5);
    var y = model.variable("y").startAt(3);
    var solution = solve(model.minimize(f.at(x.times(2)).plus(abs(y.minus(x)))));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(4, within(1e-5));
    assertThat(solution.isGlobal()).isFalse();
    assertThat(solution.toString()).contains("The derivatives of cost are difference quotients");
    assertThat(seen.getMin()).isGreaterThanOrEqualTo(2);
    assertThat(seen.getMax()).isLessThanOrEqualTo(4);
  }

  @Test
  void aKinkThatGuardsItsArgumentStays() {
    var seen = new DoubleSummaryStatistics();
    var f =
        function(
            "f",
            v -> {
              seen.accept(v[0]);
              return v[0] * v[0];
            });
    var model = new Model("guard");
    var x = model.variable("x").startAt(4);
    var solution = solve(model.minimize(f.at(abs(x)).plus(x.plus(2).squared())));
    assertThat(solution.value(x)).isCloseTo(-1, within(1e-5));
    assertThat(seen.getMin()).isNotNegative();
  }

  @Test
  void anExceptionShortensTheStepOrIsNamed() {
    var f =
        function(
            "loss",
            v -> {
              if (v[0] <= 0) {
                throw new ArithmeticException("no such flow");
              }
              return v[0] - Math.log(v[0]);
            });
    var model = new Model("throws");
    var x = model.variable("x").startAt(30);
    assertThat(solve(model.minimize(f.at(x))).value(x)).isCloseTo(1, within(1e-5));
    assertThat(Problems.open(model).explainUndefined(new double[] {-1}).orElseThrow())
        .contains("loss(-1.0) threw java.lang.ArithmeticException: no such flow");
  }

  @Test
  void aWrongGradientGivesNoOptimum() {
    var model = new Model("wrong");
    var x = model.variable("x").startAt(1);
    var y = model.variable("y");
    var f = function("f", v -> v[0] * v[0], v -> new double[] {3 * v[0]});
    model.subjectTo("c", f.at(x).atMost(y));
    var solution = solve(model.minimize(y.minus(x.times(2))));
    assertThat(solution.isSolved()).isFalse();
    assertThat(solution.toString()).contains("The gradient given for f disagrees");
    model.minimize(function("g", v -> v[0] * v[1], v -> new double[1]).at(x, y));
    assertThatThrownBy(() -> solve(model)).hasMessageContaining("The gradient of g has 1 entries");
  }

  @Test
  void aWrongGradientGivesNoInfeasibility() {
    var model = new Model("wrong");
    var x = model.variable("x").between(0, 5);
    model.subjectTo(function("f", v -> v[0], v -> new double[] {-1}).at(x).atLeast(1));
    var solution = solve(model.minimize(x), options().withMaxIterations(50));
    assertThat(solution.status()).isNotEqualTo(Status.INFEASIBLE);
    assertThat(solution.toString()).contains("The gradient given for f disagrees");
  }

  @Test
  void aStepOfRoundedValuesIsNoOptimum() {
    var model = new Model("stairs");
    var f =
        function(
            "f",
            v ->
                Math.rint(100 * (100 * Math.pow(v[1] - v[0] * v[0], 2) + Math.pow(1 - v[0], 2)))
                    / 100);
    var solution = solve(model.minimize(f.at(model.variables("x", 2).startAt(-1.2, 1))));
    assertThat(solution.isSolved() && solution.objective() > 0).isFalse();
  }

  @Test
  void sensitivityReachesAParameterInside() {
    var model = new Model("inside");
    var x = model.variable("x");
    var p = model.parameter("p", 2);
    model.minimize(function("f", v -> Math.exp(v[0]) - v[1] * v[0]).at(x, p));
    var sensitivity = solve(model).sensitivity(p);
    assertThat(sensitivity.of(x, p)).isCloseTo(0.5, within(1e-5));
    assertThat(sensitivity.ofObjective(p)).isCloseTo(-Math.log(2), within(1e-5));
  }

  @Test
  void aFixedVariableIsNotMovedButTheParameterThatFixesItIsPriced() {
    var seen = new DoubleSummaryStatistics();
    var model = new Model("fixed");
    var x = model.variable("x");
    var p = model.parameter("p", 2);
    var y = model.variable("y").between(p, p);
    var f =
        function(
            "f",
            v -> {
              seen.accept(v[1]);
              return v[1] * v[0] - Math.exp(v[0]);
            });
    var solution = solve(model.maximize(f.at(x, y)));
    assertThat(seen.getMin()).isEqualTo(2).isEqualTo(seen.getMax());
    assertThat(solution.toString()).contains("cannot move a fixed variable");
    assertThat(solution.sensitivity(p).ofObjective(p)).isCloseTo(Math.log(2), within(1e-5));
    assertThat(solution.sensitivity(p).of(x, p)).isCloseTo(0.5, within(1e-4));
  }

  @Test
  void theTimeLimitHoldsWithinOneGradient() {
    int[] calls = {0};
    var slow =
        function(
            "slow",
            v -> {
              calls[0]++;
              LockSupport.parkNanos(2_000_000);
              return Math.exp(v[0]);
            });
    var model = new Model("slow");
    model.minimize(slow.at(model.variables("x", 200)));
    assertThat(solve(model, options().withTimeLimit(0.1)).status()).isEqualTo(Status.LIMIT);
    assertThat(calls[0]).isLessThan(100);
  }

  @Test
  void filesAndOtherMachinesRefuseItByName(@TempDir Path folder) {
    Model model = model(function("pump", JavaFunctionTest::value)::at);
    assertThatThrownBy(() -> ModelFiles.write(model, folder.resolve("m.nl")))
        .hasMessageContaining("Java function pump");
    assertThat(folder).isEmptyDirectory();
    assertThatThrownBy(() -> SameFunctions.sent(model))
        .isInstanceOf(NotSerializableException.class)
        .hasMessageContaining("Java function pump");
  }
}
