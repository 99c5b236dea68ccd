package dev.karush.dynamics;

import static dev.karush.Karush.fit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.karush.format.mod.ModelText;
import dev.karush.model.Model;
import dev.karush.view.study.Fit;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class DynamicFitTest {
  private static final Table DECAY =
      Table.create(
          DoubleColumn.create("t", 0, 0.7, 0.7, 2, 3.1, 5),
          DoubleColumn.create("x", 9.9, 7.2, 6.9, 3.6, 2.2, 0.8));

  private static Model model(String text) {
    return ModelText.parse("test", text).model();
  }

  private static final class Robertson implements FirstOrderDifferentialEquations {
    @Override
    public int getDimension() {
      return 3;
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] rates) {
      rates[0] = -0.04 * y[0] + 1e4 * y[1] * y[2];
      rates[2] = 3e7 * y[1] * y[1];
      rates[1] = -rates[0] - rates[2];
    }
  }

  /** The data come from another library's explicit integrator, in very many steps. */
  @Test
  void theRateConstantsOfAStiffReactionAreRecoveredWithoutStarts() {
    double[] times = {0, 3e-4, 1e-3, 0.02, 0.3, 1.1, 4, 9, 17, 40};
    Table data =
        Table.create(DoubleColumn.create("t"), DoubleColumn.create("A"), DoubleColumn.create("B"));
    double[] y = {1, 0, 0};
    for (int k = 1; k < times.length; k++) {
      new DormandPrince853Integrator(1e-12, 1e-3, 1e-15, 1e-11)
          .integrate(new Robertson(), times[k - 1], y, times[k], y);
      data.doubleColumn("t").append(times[k]);
      data.doubleColumn("A").append(y[0]);
      data.doubleColumn("B").append(y[1]);
    }
    Model reaction =
        model(
            """
            var k{1..3} >= 0;
            time t in [0, 40];
            state A initial 1; state B initial 0; state C initial 0;
            a: der(A) = -k[1]*A + k[3]*B*C;
            b: der(B) = k[1]*A - k[3]*B*C - k[2]*B^2;
            c: der(C) = k[2]*B^2;
            """);
    Fit rates = fit(reaction, data);
    assertThat(rates.warnings()).as(rates.solution()::toString).isEmpty();
    assertThat(rates.estimate("k[1]")).isCloseTo(0.04, withinPercentage(0.01));
    assertThat(rates.estimate("k[2]")).isCloseTo(3e7, withinPercentage(0.01));
    assertThat(rates.estimate("k[3]")).isCloseTo(1e4, withinPercentage(0.01));
    assertThat(rates.solution().value("C", 40)).isCloseTo(y[2], within(1e-5));
  }

  @Test
  void theStatisticsAreThoseOfTheClosedForm() {
    Fit exact = fit(DECAY, "x ~ first*exp(-k*t)");
    Fit dynamic = fit(model("var k; time t in [0, 6]; state x; a: der(x) = -k*x;"), DECAY);
    assertThat(dynamic.estimate("k")).isCloseTo(exact.estimate("k"), within(1e-6));
    assertThat(dynamic.estimate("x[0]")).isCloseTo(exact.estimate("first"), within(1e-5));
    assertThat(dynamic.standardError("k")).isCloseTo(exact.standardError("k"), within(1e-6));
    assertThat(dynamic.predict(5.5)).isCloseTo(exact.predict(5.5), within(1e-5));
  }

  @Test
  void mistakesAreNamed() {
    assertThatThrownBy(() -> fit(model("var k; time t in [0, 4]; state x; a: der(x) = k;"), DECAY))
        .hasMessageContaining("outside the time axis");
    assertThatThrownBy(() -> fit(model("var k; time s in [0, 6]; state x; a: der(x) = k;"), DECAY))
        .hasMessageContaining("a column named s");
    assertThatThrownBy(
            () -> fit(model("time t in [0, 6]; state x; control u; a: der(x) = u;"), DECAY))
        .hasMessageContaining("no equation determines the function u");
  }
}
