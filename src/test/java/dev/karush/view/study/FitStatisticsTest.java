package dev.karush.view.study;

import static dev.karush.Karush.compare;
import static dev.karush.Karush.fit;
import static dev.karush.Karush.linspace;
import static dev.karush.Karush.options;
import static dev.karush.Karush.workbench;
import static dev.karush.view.study.FitSamples.MICHAELIS_MENTEN;
import static dev.karush.view.study.FitSamples.noisy;
import static dev.karush.view.study.FitSamples.puromycin;
import static dev.karush.view.study.FitSamples.xy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.karush.analysis.fit.Loss;
import dev.karush.analysis.fit.Response;
import dev.karush.method.auto.Auto;
import dev.karush.model.Model;
import dev.karush.model.Variable;
import dev.karush.model.Variables;
import dev.karush.view.fit.Observations;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class FitStatisticsTest {
  private static final Fit ENZYME = fit(puromycin(), MICHAELIS_MENTEN);

  /** Student's t for 10 degrees of freedom at 97.5%. */
  private static final double T = 2.228138852;

  private final Table line = xy(linspace(0, 3, 4), 1, 3, 2, 6);

  @Test
  void aProfileLimitRaisesTheSumOfSquaresByTSquaredVariances() {
    for (double limit : ENZYME.profileInterval("Km", 0.95)) {
      double held = fit(puromycin(), MICHAELIS_MENTEN, "Km = " + limit).sumOfSquares();
      assertThat(held).isCloseTo(ENZYME.sumOfSquares() * (1 + T * T / 10), withinPercentage(1e-4));
    }
    assertThat(ENZYME.interval("V", 0.95)[1]).isCloseTo(212.683743 + T * 6.947155, within(1e-5));
  }

  @Test
  void inALinearModelBothIntervalsAgree() {
    Fit fit = fit(line, "y ~ a + b*x");
    assertThat(fit.profileInterval("a", 0.9)).containsExactly(fit.interval("a", 0.9), within(1e-5));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fit.intervals(95))
        .withMessageContaining("0.95");
  }

  @Test
  void aProfileMayBeOpenOrEndAtABoundButLeapsNoPole() {
    Fit open = fit(xy(linspace(1, 5, 5), 1.1, 1.8, 3.1, 3.7, 4.7), "y ~ V*x/(K + x)");
    double[] limits = open.profileInterval("K", 0.95);
    assertThat(limits[0]).isBetween(1.0, 20.0);
    assertThat(limits[1]).isInfinite();
    assertThat(fit(line, "y ~ a + b*x", "a >= 0").profileInterval("a", 0.95)[0]).isZero();
  }

  @Test
  void predictsWithTheBandsOfALine() {
    Fit fit = fit(line, "y ~ a + b*x");
    Table rows = fit.predict(Table.create(DoubleColumn.create("x", 4, Double.NaN)));
    // s² = 2.1, the mean of x is 1.5, and Σ(x − 1.5)² = 5.
    double variance = 2.1 * (0.25 + 2.5 * 2.5 / 5);
    assertThat(fit.predict(4)).isCloseTo(6.5, within(1e-9));
    assertThat(rows.doubleColumn("confidence upper").get(0))
        .isCloseTo(6.5 + 4.3026527 * Math.sqrt(variance), within(1e-5));
    assertThat(rows.doubleColumn("prediction lower").get(0))
        .isCloseTo(6.5 - 4.3026527 * Math.sqrt(variance + 2.1), within(1e-5));
    assertThat(rows.column("fitted").isMissing(1)).isTrue();
    assertThat(fit.plot().getSeriesMap())
        .containsKeys("95% confidence", "95% prediction", "fit", "data");
  }

  @Test
  void comparesFits() {
    Fit sloped = fit(line, "y ~ a + b*x");
    Table table = compare(fit(line, "y ~ a"), sloped);
    assertThat(sloped.rSquared()).isCloseTo(0.7, within(1e-12));
    assertThat(sloped.aic()).isCloseTo(4 * (Math.log(2 * Math.PI * 4.2 / 4) + 1) + 6, within(1e-9));
    assertThat(table.doubleColumn("F").get(1)).isCloseTo(9.8 / 2.1, within(1e-9));
    // On two degrees of freedom, p is 1 − |r|.
    assertThat(table.doubleColumn("p").get(1)).isCloseTo(1 - Math.sqrt(0.7), within(1e-9));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> compare(sloped, ENZYME))
        .withMessageContaining("different observations");
  }

  @ParameterizedTest
  @ValueSource(strings = {"huber", "l1", "cauchy"})
  void aRobustLossShrugsOffOutliers(String loss) {
    Table data = noisy(linspace(0, 5, 16), x -> 3e-6 * Math.exp(-x), 1e-8);
    data.doubleColumn("y").set(9, 4e-6).set(13, 5e-6);
    Fit fit = workbench().withLoss(loss).fit(data, "y ~ a*exp(-k*x)");
    assertThat(fit.warnings()).isEmpty();
    assertThat(fit.estimate("k")).isCloseTo(1, within(0.03));
    assertThat(fit.standardError("k")).isBetween(0.001, 0.02);
  }

  @Test
  void robustLocationsAreTheKnownOnes() {
    Table data = xy(new double[5], 1, 2, 3, 4.5, 100);
    assertThat(workbench().withLoss("l1").fit(data, "y ~ m").estimate("m"))
        .isCloseTo(3, within(1e-6));
    // The outlier pulls with the width: (1 + 2 + 3 + 4.5 + 3) / 4.
    assertThat(workbench().withLoss("huber", 3).fit(data, "y ~ m").estimate("m"))
        .isCloseTo(3.375, within(1e-8));
  }

  @Test
  void theUnitOfOneResponseDoesNotWeighOnTheOther() {
    Table data = noisy(linspace(0, 5, 9), x -> Math.exp(-x), 0.02);
    data.addColumns(DoubleColumn.create("z", 0, 0.5, 0.7, 0.9, 0.9, 1, 0.95, 1, 1));
    Fit plain = fit(data, "y ~ a*exp(-k*x)", "z ~ b*(1 - exp(-k*x))");
    Fit scaled = fit(data, "y ~ a*exp(-k*x)", "1e6*z ~ b*(1 - exp(-k*x))");
    assertThat(scaled.estimate("k")).isCloseTo(plain.estimate("k"), withinPercentage(1e-3));
    assertThat(scaled.standardError("k"))
        .isCloseTo(plain.standardError("k"), withinPercentage(1e-2));
    assertThat(plain.residuals().rowCount()).isEqualTo(18);
  }

  @Test
  void statesThatFollowFromEquationsLeaveTheErrorsOfTheClosedForm() {
    var model = new Model("steps");
    Variable rate = model.variable("k").startAt(0.1);
    Variables level = model.variables("level", 41).startAt(3);
    model.subjectTo(
        "step", 0, 40, i -> level.get(i + 1).equalTo(level.get(i).minus(rate.times(level.get(i)))));
    Table data = noisy(linspace(0, 40, 11), x -> 3 * Math.pow(0.95, x), 0.05);
    var response = Response.ofColumns("y", null, row -> level.get((int) row.number("x")));
    Fit fit =
        new Fitter(new Auto(), options(), 1, Loss.SQUARES, false)
            .fit(model, new Observations(data, List.of(response), false), new int[] {0, 1});
    Fit closed = fit(data, "y ~ a*(1 - k)^x", "k <= 1");
    assertThat(fit.table().rowCount()).isEqualTo(2);
    assertThat(fit.standardError("k")).isCloseTo(closed.standardError("k"), withinPercentage(1e-3));
    assertThat(fit.profileInterval("k", 0.95))
        .containsExactly(closed.profileInterval("k", 0.95), within(1e-6));
  }
}
