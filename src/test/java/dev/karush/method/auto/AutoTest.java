package dev.karush.method.auto;

import static dev.karush.Karush.options;
import static dev.karush.Karush.solve;
import static dev.karush.model.Expressions.exp;
import static dev.karush.model.Expressions.sum;
import static dev.karush.model.Expressions.sumOfSquares;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.karush.blackbox.BlackBox;
import dev.karush.catalog.Catalog;
import dev.karush.derivative.Problems;
import dev.karush.model.Expression;
import dev.karush.model.Model;
import dev.karush.problem.Problem;
import dev.karush.problem.Scaling;
import dev.karush.solve.Attempt;
import dev.karush.solve.Iterate;
import dev.karush.solve.Status;
import dev.karush.view.Solution;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AutoTest {
  private static List<String> methods(Solution solution) {
    return solution.outcome().attempts().stream().map(Attempt::method).toList();
  }

  /** Van der Pol's oscillator, steered to rest with a limited force. */
  private static Model oscillator(int steps) {
    Model model = new Model("oscillator");
    var damping = model.parameter("damping", 1);
    var x = model.variables("x", steps + 1).lowerBound(-0.25);
    var v = model.variables("v", steps + 1);
    var u = model.variables("u", steps).between(-1, 1);
    x.get(0).fix(0);
    v.get(0).fix(1);
    double h = 10.0 / steps;
    model.subjectTo(
        "first",
        0,
        steps,
        i -> {
          var friction = damping.times(v.get(i).squared().negated().plus(1)).times(x.get(i));
          var rate = friction.minus(v.get(i)).plus(u.get(i));
          return x.get(i + 1).equalTo(x.get(i).plus(rate.times(h)));
        });
    model.subjectTo(
        "second", 0, steps, i -> v.get(i + 1).equalTo(v.get(i).plus(x.get(i).times(h))));
    model.minimize(sum(sumOfSquares(x), sumOfSquares(v), sumOfSquares(u)).times(h));
    return model;
  }

  @Test
  void choosesBySizeAndDerivatives() {
    assertThat(methods(solve(Catalog.model("hs71")))).containsExactly("filter-sqp");
    assertThat(methods(solve(oscillator(100)))).containsExactly("ipm");
    BlackBox box = new BlackBox("bowl");
    box.variables("x", 2).startAt(1);
    box.minimize(x -> Math.cosh(x[0]) + x[1] * x[1]);
    assertThat(methods(solve(box))).containsExactly("tr-sqp-combined");
  }

  @Test
  void allAttemptsShareOneBudget() {
    Model model = new Model("apart");
    var x = model.variables("x", 2).startAt(3);
    model.subjectTo("inside", sumOfSquares(x).atMost(1));
    model.subjectTo("beyond", sum(x).atLeast(3));
    Solution whole = solve(model);
    assertThat(whole.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(methods(whole)).contains("filter-sqp", "ipm");
    int budget = whole.outcome().attempts().get(0).iterations() + 3;
    assertThat(solve(model, options().withMaxIterations(budget)).effort().iterations())
        .isEqualTo(budget);
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 500, 2000})
  void warmStartTakesAFewIterationsOnAnyMesh(int steps) {
    Model model = oscillator(steps);
    Solution first = solve(model);
    model.findParameter("damping").set(1.01);
    Solution cold = solve(model);
    Solution warm = solve(model, first);
    assertThat(warm.status()).isEqualTo(Status.OPTIMAL);
    assertThat(warm.objective()).isCloseTo(cold.objective(), withinPercentage(1e-4));
    assertThat(warm.effort().iterations())
        .isLessThanOrEqualTo(4)
        .isLessThanOrEqualTo(cold.effort().iterations() / 2);
  }

  /** The objective's slopes shrink with the mesh, and the barrier would drown them. */
  @Test
  void aFinerMeshTakesNoMoreIterations() {
    assertThat(solve(oscillator(4000)).effort().iterations())
        .isLessThanOrEqualTo(solve(oscillator(100)).effort().iterations() + 3);
  }

  /** The check then works with the method's matrix, which lacks the fixed variables. */
  @Test
  void aSaddleIsLeftAmongFixedVariables() {
    Model model = new Model("saddle");
    var x = model.variables("x", 90);
    for (int j = 0; j < 90; j += 3) {
      x.get(j).fix(1);
    }
    Expression well = x.get(89).squared().minus(x.get(0)).squared();
    model.minimize(sum(1, 89, j -> x.get(j).minus(x.get(j - 1)).squared()).plus(well));
    model.subjectTo("bent", x.get(1).squared().plus(x.get(3)).equalTo(2));
    Solution solution = solve(model, "ipm");
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(Math.abs(solution.value(x.get(89)))).isCloseTo(1, within(1e-6));
    assertThat(solution.outcome().grounds()).contains("every direction left open leads to worse");
  }

  /** The way down curves no more than the thousand ways up, and the start is symmetric about it. */
  @ParameterizedTest
  @ValueSource(doubles = {0.03, 0.3, 1, 3})
  void oneDirectionOfNegativeCurvatureIsFoundAmongMany(double depth) {
    Model model = new Model("double well");
    var x = model.variables("x", 1000);
    Expression well = model.variable("y").squared().minus(1).squared().times(depth);
    model.minimize(sumOfSquares(0, 1000, j -> x.get(j).minus(1)).plus(well));
    assertThat(solve(model).objective()).isCloseTo(0, within(1e-8));
  }

  /** One steep term does not make up for the thousands of variables that the barrier acts on. */
  @Test
  void anObjectiveInOneOfManyVariablesIsScaledUp() {
    Model model = new Model("end point");
    var x = model.variables("x", 5000).nonnegative().startAt(1);
    Problem problem = Problems.open(model.minimize(x.get(0)));
    assertThat(Scaling.at(problem, problem.info().start()).objective()).isEqualTo(256);
  }

  @Test
  void aLargeConvexQuadraticProgramNeedsNoLineSearch() {
    Model model = new Model("projection");
    var x = model.variables("x", 100).between(0, 1e6);
    model.minimize(sum(0, 100, j -> x.get(j).minus(j % 2 == 0 ? 1e4 : -1e4).squared()));
    model.subjectTo("total", sum(x).atMost(5e4));
    Solution solution = solve(model);
    assertThat(solution.objective()).isCloseTo(50 * (9e3 * 9e3 + 1e8), withinPercentage(1e-5));
    assertThat(solution.history().stringColumn("kind"))
        .containsOnly("start", "predictor-corrector");
  }

  @Test
  void largeBlackBoxIsSolvedWithinItsBounds() {
    int n = 2000;
    BlackBox box = new BlackBox("entropy");
    box.variables("x", n).between(0, 1).startAt(0.9);
    boolean[] outside = {false};
    box.minimize(
        x -> {
          double total = 0;
          for (int j = 0; j < n; j++) {
            outside[0] |= x[j] < 0 || x[j] > 1;
            total += x[j] * (Math.log(x[j]) + j % 3);
          }
          return total;
        },
        x -> IntStream.range(0, n).mapToDouble(j -> Math.log(x[j]) + 1 + j % 3).toArray());
    Solution solution = solve(box);
    assertThat(methods(solution)).containsExactly("ipm");
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.x()[2]).isCloseTo(Math.exp(-3), within(1e-6));
    assertThat(outside[0]).isFalse();
  }

  @Test
  void hessianTooDenseForMemoryIsApproximated() {
    int n = 100_000;
    Model model = new Model("dense");
    var x = model.variables("x", n);
    model.minimize(exp(sum(x).dividedBy(n)).plus(sumOfSquares(x).dividedBy(2.0 * n)));
    Solution solution = solve(model);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    double omega = 0.5671432904097838; // the root of t = exp(−t)
    assertThat(solution.objective()).isCloseTo(omega + omega * omega / 2, within(1e-7));
    assertThat(solution.outcome().attempts().get(0).why()).contains("Hessian");
  }

  @Test
  void threadsDoNotChangeTheIterates() {
    Model model = Catalog.model("torsion", 90);
    List<Iterate> one = solve(model, options().withThreads(1)).outcome().history();
    List<Iterate> three = solve(model, options().withThreads(3)).outcome().history();
    assertThat(three.stream().map(Iterate::objective))
        .isEqualTo(one.stream().map(Iterate::objective).toList());
  }
}
