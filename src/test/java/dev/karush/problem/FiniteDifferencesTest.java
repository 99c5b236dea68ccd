package dev.karush.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.karush.blackbox.BlackBox;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class FiniteDifferencesTest {
  private static double slope(
      DoubleUnaryOperator f, double lower, double upper, double at, boolean sharp) {
    BlackBox box = new BlackBox("curve");
    box.variable("x").between(lower, upper);
    box.minimize(
        x -> {
          assertThat(x[0]).isBetween(lower, upper);
          return f.applyAsDouble(x[0]);
        });
    FiniteDifferences differences = new FiniteDifferences(box.open());
    if (sharp) {
      assertThat(differences.sharpen()).isTrue();
      assertThat(differences.sharpen()).isFalse();
    }
    double[] gradient = new double[1];
    differences.differentiate(new double[] {at}, gradient, new double[0]);
    return gradient[0];
  }

  @Test
  void bothOrdersKeepTheirAccuracyAtTheBounds() {
    for (double at : new double[] {0, 1, 2}) {
      assertThat(slope(Math::exp, 0, 2, at, false)).isCloseTo(Math.exp(at), withinPercentage(1e-5));
      assertThat(slope(Math::exp, 0, 2, at, true)).isCloseTo(Math.exp(at), withinPercentage(2e-8));
    }
  }

  @Test
  void narrowBoundsGiveAShortStep() {
    assertThat(slope(x -> Math.exp(1e9 * x), 0, 1e-9, 0, false))
        .isCloseTo(1e9, withinPercentage(1e-4));
  }

  @Test
  void aSideThatIsUndefinedIsAvoided() {
    for (boolean sharp : new boolean[] {false, true}) {
      assertThat(slope(x -> x > 1 ? Double.NaN : x * x, -9, 9, 1, sharp))
          .isCloseTo(2, withinPercentage(1e-4));
      assertThat(slope(x -> x < 1 ? Double.NaN : x * x, -9, 9, 1, sharp))
          .isCloseTo(2, withinPercentage(1e-4));
      assertThat(slope(x -> x == 1 ? 0 : Double.NaN, -9, 9, 1, sharp)).isNaN();
    }
  }

  @Test
  void aLargeConstantDoesNotHideTheSlope() {
    assertThat(slope(x -> 1e9 + x, -9, 9, 0, false)).isCloseTo(1, withinPercentage(2));
  }
}
