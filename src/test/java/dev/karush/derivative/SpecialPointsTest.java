package dev.karush.derivative;

import static dev.karush.model.Expressions.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.model.Expression;
import dev.karush.model.Model;
import dev.karush.model.Variable;
import dev.karush.problem.Problem;
import org.junit.jupiter.api.Test;

class SpecialPointsTest {
  private final Model model = new Model("special");
  private final Variable x = model.variable("x");

  private void check(Expression function, double at, double... expected) {
    Sample sample = Sample.at(model.minimize(function), at);
    assertThat(new double[] {sample.value(), sample.gradient()[0], sample.hessian()[0][0]})
        .as(function.toString())
        .containsExactly(expected, within(1e-13));
    assertThat(model.evaluate(function, at)).isCloseTo(expected[0], within(1e-13));
    Problem problem = Problems.open(model);
    double[] point = {at};
    double[] result = new double[1];
    problem.gradient(point, result);
    assertThat(result[0]).isCloseTo(expected[1], within(1e-13));
    problem.hessianProduct(point, 1, new double[model.constraintCount()], new double[] {1}, result);
    assertThat(result[0]).isCloseTo(expected[2], within(1e-13));
  }

  @Test
  void powersAtZeroAndBelow() {
    check(x.pow(0), 0, 1, 0, 0);
    check(x.pow(1), 0, 0, 1, 0);
    check(x.pow(2), 0, 0, 0, 2);
    check(x.pow(model.parameter("p", 2)), 0, 0, 0, 2);
    check(x.pow(2.5), 0, 0, 0, 0);
    check(x.pow(2.3), 0, 0, 0, 0);
    check(x.pow(3), -2, -8, 12, -12);
    check(x.pow(-1), -2, -0.5, -0.25, -0.25);
    check(x.pow(21), -1, -1, 21, -420);
    check(constant(0).pow(x), 2, 0, 0, 0);
  }

  @Test
  void kinksTakeOneSide() {
    check(abs(x), 0, 0, 1, 0);
    check(abs(x).squared(), 0, 0, 0, 2);
    check(max(x, x.times(2)), 0, 0, 1, 0);
  }

  @Test
  void aBranchNotTakenMayBeUndefined() {
    check(ifThenElse(x.greaterThan(0), x.times(log(x)), x.squared()), -1, 1, -2, 2);
    check(ifThenElse(x.greaterThan(0).and(log(x).atLeast(1)), x, x.squared()), -1, 1, -2, 2);
    check(max(sqrt(x), 1), 0, 1, 0, 0);
    check(sqrt(max(x, 0)), -1, 0, 0, 0);
    Expression shared = sqrt(x);
    check(
        ifThenElse(x.greaterThan(0), shared.times(sin(shared)).times(x), x.squared()),
        -1,
        1,
        -2,
        2);
    Expression clipped = max(x, 0);
    check(sqrt(clipped).plus(clipped.pow(1.5)), -1, 0, 0, 0);
  }

  @Test
  void aZeroWeightHidesAnUndefinedFunction() {
    Expression shared = sqrt(x);
    model.subjectTo("plain", sqrt(x).atMost(1));
    model.subjectTo("chained", shared.times(exp(shared)).atMost(1));
    check(x.squared().plus(model.parameter("off", 0).times(log(x))), -1, 1, -2, 2);
    double[] result = {7};
    Problems.open(model).jacobianTransposeProduct(new double[] {-1}, new double[2], result);
    assertThat(result).containsExactly(0);
  }

  @Test
  void anUndefinedDerivativeIsNotPassedOffAsZero() {
    Expression root = sqrt(x);
    assertThat(Sample.at(model.minimize(root.times(root)), 0).gradient()[0]).isNaN();
  }

  @Test
  void jumpsSeeTheValueAsWritten() {
    check(floor(x.dividedBy(49)), 49, 1, 0, 0);
    Expression quotient = sum(0, 200, i -> x).dividedBy(49 * 200);
    check(floor(quotient), 49, 1, 0, 0);
  }

  @Test
  void explainsWhatIsUndefined() {
    model.minimize(sqrt(x).plus(x.minus(1).pow(2).pow(1.5)));
    model.subjectTo("room", 3, 4, i -> log(constant(i).minus(x)).atLeast(0));
    Problem problem = Problems.open(model);
    assertThat(problem.explainUndefined(new double[] {5}).orElseThrow())
        .contains("constraint room[3]", "log(3 - x)", "log(-2.0)");
    assertThat(problem.explainUndefined(new double[] {0}).orElseThrow())
        .contains("a derivative of the objective", "sqrt(0.0)");
    assertThat(problem.explainUndefined(new double[] {1}).orElseThrow())
        .contains("a second derivative of the objective", "0.0^1.5");
    assertThat(problem.explainUndefined(new double[] {Double.NaN})).contains("variable x is NaN");
    assertThat(problem.explainUndefined(new double[] {2})).isEmpty();
  }
}
