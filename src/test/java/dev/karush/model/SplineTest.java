package dev.karush.model;

import static dev.karush.Karush.solve;
import static dev.karush.model.Expressions.spline;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.karush.format.mod.ModelText;
import dev.karush.model.term.Spline;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SplineTest {
  private static final double[] XS = {0, 0.5, 1.5, 2, 3.25, 4};

  private static Model model(UnaryOperator<Expression> f) {
    var model = new Model("spline");
    var x = model.variable("x").startAt(0.8);
    var y = model.variable("y").startAt(2.3);
    var p = model.parameter("p", 1.2);
    model.subjectTo("c", f.apply(x.times(p)).times(f.apply(y)).plus(f.apply(p)).atMost(1));
    return model.minimize(f.apply(x.times(y)).plus(x.times(y)));
  }

  @Test
  void aCubicIsReproducedWithItsDerivatives() {
    var f = spline(XS, Arrays.stream(XS).map(x -> x * x * x / 8 + x).toArray());
    SameFunctions.check(model(f::at), model(x -> x.pow(3).dividedBy(8).plus(x)), 1e-11);
  }

  @Test
  void itSurvivesAFileAndSerialization(@TempDir Path folder) throws Exception {
    var f = spline(XS, new double[] {0, 0, 1, 5, 5.5, 2});
    SameFunctions.checkFileAndSerialization(model(f::at), folder);
    SameFunctions.checkFileAndSerialization(model(x -> f.at(x.times(6).minus(7))), folder);
  }

  @Test
  void monotoneDataGiveAMonotoneCurveWithTwoContinuousDerivatives() {
    var random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      int size = 2 + random.nextInt(9);
      double[] xs = new double[size];
      double[] ys = new double[size];
      for (int k = 1; k < size; k++) {
        xs[k] = xs[k - 1] + Math.exp(1.5 * random.nextGaussian());
        ys[k] = ys[k - 1] + (random.nextInt(5) == 0 ? 0 : Math.exp(2 * random.nextGaussian()));
      }
      Spline spline = Spline.through("f", xs, ys);
      assertThat(spline.sign(1, -1, xs[size - 1] + 1)).as("trial %d", trial).isEqualTo(1);
      for (int k = 0; k + 1 < size; k++) {
        double width = xs[k + 1] - xs[k];
        double rise = ys[k + 1] - ys[k];
        assertThat(spline.derivative(0, xs[k])).isEqualTo(ys[k]);
        assertThat(spline.derivative(0, xs[k] + random.nextDouble() * width))
            .isBetween(ys[k], ys[k + 1]);
        for (int order = 0; order <= (k + 2 < size ? 2 : 1); order++) {
          assertThat(spline.derivative(order, Math.nextDown(xs[k + 1])))
              .isCloseTo(
                  spline.derivative(order, xs[k + 1]),
                  within(1e-8 * rise / Math.pow(width, order)));
        }
      }
    }
  }

  @Test
  void aSmoothExtremumIsFoundBetweenThePointsAndASpikeIsNotPassed() {
    double[] xs = IntStream.range(0, 20).mapToDouble(k -> k / 3.0).toArray();
    var model = new Model("sine");
    var x = model.variable("x").between(3.5, 6).startAt(4);
    var solution =
        solve(model.minimize(spline(xs, Arrays.stream(xs).map(Math::sin).toArray()).at(x)));
    assertThat(solution.value(x)).isCloseTo(1.5 * Math.PI, within(1e-3));
    assertThat(solution.isGlobal()).isTrue();
    model.findVariable("x").lowerBound(0);
    assertThat(solve(model).isGlobal()).isFalse();
    var spike = spline(XS, new double[] {0, 0, 0, 5, 0, 0});
    assertThat(IntStream.range(-10, 50).mapToDouble(k -> spike.at(k / 10.0)))
        .allMatch(y -> y >= 0 && y <= 5);
  }

  @Test
  void anAnswerOutsideTheTableSaysSo() {
    var model = new Model("outside");
    var x = model.variable("x").between(0, 6);
    model.maximize(spline(new double[] {2, 0, 1, 2}, new double[] {4, 0, 1, 4}).at(x).plus(x));
    var solution = solve(model);
    assertThat(solution.objective()).isCloseTo(26, within(1e-6));
    assertThat(solution.toString()).contains("read at 6, outside its table from 0 to 2");
    x.upperBound(2);
    assertThat(solve(model).toString()).doesNotContain("its table");
  }

  @Test
  void badPointsAreRefused() {
    assertThatThrownBy(() -> spline(new double[] {1, 2, 1}, new double[] {1, 2, 3}))
        .hasMessageContaining("two values at x = 1.0");
    assertThatThrownBy(() -> spline(new double[] {1, 2}, new double[] {1, Double.NaN}))
        .hasMessageContaining("Point 2");
    assertThatThrownBy(() -> spline(new double[] {1, 1}, new double[] {1, 1}))
        .hasMessageContaining("two different points");
    assertThatThrownBy(() -> spline(XS, new double[] {1})).hasMessageContaining("6 values of x");
  }

  @Test
  void theModelLanguageHasIt() {
    String data = "param at{i in 1..3} := 4 - i; param cost{1..3}; var x;";
    Model model =
        ModelText.parse(
                "text",
                data
                    + "minimize f: spline(2*x, at, cost) + spline(1.4, at, cost) + cost[2] - 0.16;"
                    + "data; param cost := 1 0.36 2 0.16 3 1.96;")
            .model();
    var solution = solve(model);
    assertThat(solution.x()[0]).isCloseTo(1.2, within(1e-7));
    assertThat(solution.objective()).isCloseTo(1, within(1e-9));
    model.findParameter("cost[2]").set(0);
    assertThatThrownBy(() -> solve(model)).hasMessageContaining("cost[2] was changed");
    assertThatThrownBy(() -> ModelText.parse("text", data + "minimize f: spline(x, at[1], cost);"))
        .hasMessageContaining("without subscripts");
  }
}
