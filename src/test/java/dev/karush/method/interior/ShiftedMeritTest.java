package dev.karush.method.interior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.catalog.Catalog;
import dev.karush.derivative.Problems;
import dev.karush.method.interior.ShiftedMerit.Term;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ShiftedMeritTest {
  private final SlackForm form = new SlackForm(Problems.open(Catalog.model("hs71")));
  private final ShiftedMerit merit = new ShiftedMerit(form, 0.3, 0.05);
  private final PrimalDual point = new PrimalDual(form);

  ShiftedMeritTest() {
    InteriorStart.place(form, new double[] {1.5, 4, 3.5, 2}, 0.01, point);
    Arrays.setAll(point.y, i -> 0.4 - i);
    Arrays.setAll(point.z, k -> 0.2 + 0.1 * k);
    Arrays.fill(merit.yEstimate, 0.7);
    Arrays.fill(merit.zEstimate, 1.3);
  }

  private double slope(double[] values, int position) {
    double middle = values[position];
    double difference = 0;
    for (int side = -1; side <= 1; side += 2) {
      values[position] = middle + side * 1e-6;
      form.evaluate(point);
      difference += side * merit.value(point);
    }
    values[position] = middle;
    return difference / 2e-6;
  }

  @Test
  void gradientMatchesDifferences() {
    merit.term[1] = Term.PENALTY;
    Direction gradient = new Direction(form);
    merit.gradient(point, gradient);
    for (int j = 0; j <= form.variables; j++) {
      assertThat(gradient.v()[j]).isCloseTo(slope(point.v, j), within(1e-4));
    }
    for (int i = 0; i < form.rows; i++) {
      assertThat(gradient.y()[i]).isCloseTo(slope(point.y, i), within(1e-4));
    }
    for (int k = 0; k < form.sides; k++) {
      assertThat(gradient.z()[k]).isCloseTo(slope(point.z, k), within(1e-4));
    }
  }

  @Test
  void slackResetRaisesTheSlackAndLowersTheFunction() {
    point.v[form.variables] = 26;
    form.evaluate(point);
    double before = merit.value(point);
    merit.resetSlacks(point);
    assertThat(point.v[form.variables]).isGreaterThan(40);
    assertThat(merit.value(point)).isLessThan(before);
  }
}
