package dev.karush.view.study;

import static dev.karush.Karush.fit;
import static dev.karush.Karush.linspace;
import static dev.karush.Karush.options;
import static dev.karush.Karush.workbench;
import static dev.karush.view.study.FitSamples.MICHAELIS_MENTEN;
import static dev.karush.view.study.FitSamples.noisy;
import static dev.karush.view.study.FitSamples.puromycin;
import static dev.karush.view.study.FitSamples.xy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.karush.model.Expressions;
import dev.karush.model.Model;
import dev.karush.model.Variable;
import dev.karush.solve.Status;
import java.util.concurrent.atomic.DoubleAccumulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

/** Fits without a start, and the warnings on those that mislead. */
class FitSearchTest {
  private static final double UNIX = 1.7e9;

  private static void assertRecovers(Fit fit, String name, double truth) {
    assertThat(fit.warnings()).isEmpty();
    assertThat(fit.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.estimate(name)).isCloseTo(truth, within(4 * fit.standardError(name)));
    assertThat(fit.standardError(name)).isLessThan(0.2 * Math.abs(truth));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void aPredictionInJavaGetsPastThePole(double start) {
    var model = new Model("enzyme");
    Variable most = model.variable("V").startAt(start);
    Variable half = model.variable("Km").startAt(start);
    Fit fit =
        fit(
            model,
            puromycin(),
            "rate",
            row -> most.times(row.get("conc")).dividedBy(half.plus(row.get("conc"))));
    assertThat(fit.estimate(most)).isCloseTo(212.68374, within(1e-5));
    assertThat(fit.warnings()).isEmpty();
  }

  /** MGH10 of NIST's Statistical Reference Datasets. */
  @ParameterizedTest
  @ValueSource(strings = {"", "a := 2; b := 400000; c := 25000"})
  void matchesCertifiedValues(String starts) {
    Table data =
        xy(
            linspace(50, 125, 16),
            34780,
            28610,
            23650,
            19630,
            16370,
            13720,
            11540,
            9744,
            8261,
            7030,
            6005,
            5147,
            4427,
            3820,
            3307,
            2872);
    Fit fit = fit(data, "y ~ a*exp(b/(x + c))", starts);
    assertThat(fit.estimate("a")).isCloseTo(5.6096364710e-3, withinPercentage(1e-6));
    assertThat(fit.standardError("b")).isCloseTo(23.309021107, withinPercentage(1e-5));
  }

  @ParameterizedTest
  @CsvSource({"1e-12, 1e15", "1e12, 1e-15"})
  void unitsDoNotMatter(double ofX, double ofY) {
    Table data = puromycin();
    Fit fit =
        fit(
            xy(
                data.doubleColumn("conc").multiply(ofX).asDoubleArray(),
                data.doubleColumn("rate").multiply(ofY).asDoubleArray()),
            "y ~ V*x/(Km + x)");
    assertThat(fit.estimate("Km") / ofX).isCloseTo(0.06412128, within(1e-8));
    assertThat(fit.standardError("V") / ofY).isCloseTo(6.947155, within(1e-6));
  }

  @Test
  void findsAPeakInUnixTime() {
    Table data =
        noisy(
            linspace(UNIX, UNIX + 86400, 50),
            x -> 9 + 50 * Math.exp(-Math.pow((x - UNIX - 6e4) / 3e3, 2)),
            1);
    assertRecovers(fit(data, "y ~ c + A*exp(-((x - m)/s)^2)"), "s", 3e3);
  }

  /** The amplitude at time zero would be exp(−1700), and the solve ends where all terms vanish. */
  @Test
  void aPointThatTheSearchHasBeatenIsNotOptimal() {
    Table data = noisy(linspace(UNIX, UNIX + 2e6, 30), x -> 5 * Math.exp(1e-6 * (x - UNIX)), 0.1);
    Fit fit = fit(data, "y ~ a*exp(b*x)");
    assertThat(fit.solution().isSolved()).isFalse();
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("lie far from zero"));
    assertRecovers(fit(data, "y ~ a*exp(b*(x - 1.7e9))"), "b", 1e-6);
  }

  @Test
  void findsAPeakThatASampleOfALongTableMisses() {
    Table data =
        noisy(linspace(0, 4000, 4001), x -> 5 * Math.exp(-Math.pow(x - 2717.3, 2) / 2), 0.05);
    Fit fit = fit(data, "y ~ A*exp(-(x - m)^2/2)");
    assertThat(fit.estimate("m")).isCloseTo(2717.3, within(0.05));
  }

  @Test
  void findsAFrequencyAndNotItsAlias() {
    Fit fit =
        fit(
            noisy(linspace(0, 10, 40), x -> 2 * Math.sin(7.3 * x - 0.6), 0.1),
            "y ~ A*sin(w*x + p)");
    assertRecovers(fit, "w", 7.3);
    assertRecovers(fit, "p", -0.6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(x/half)^h", "(half/x)^(-h)", "exp(h*(log(x) - log(half)))"})
  void aDoseMayBeZero(String power) {
    double[] doses = {0, 0, 1e-9, 3e-9, 1e-8, 3e-8, 1e-7, 3e-7, 1e-6, 1e-5};
    Table data = noisy(doses, x -> 90 / (1 + Math.pow(x / 4e-8, 0.7)), 1);
    assertRecovers(fit(data, "y ~ top/(1 + " + power + ")"), "half", 4e-8);
  }

  @ParameterizedTest
  @CsvSource({"k >= l, k", "l >= k, l", "k := 0.1; l := 3, l"})
  void aConstraintOrAStartSaysWhichTermIsWhich(String condition, String quick) {
    Table data = noisy(linspace(0, 10, 25), x -> 3 * Math.exp(-2 * x) + Math.exp(-0.2 * x), 0.01);
    assertRecovers(fit(data, "y ~ a*e^(-k*x) + b*e^(-l*x)", condition), quick, 2);
  }

  @Test
  void aJavaFunctionNeedsNoStartAndSeesItsBoundsKept() {
    var model = new Model("decay");
    Variable size = model.variable("a");
    Variable rate = model.variable("k").nonnegative();
    var least = new DoubleAccumulator(Math::min, 1);
    var curve =
        Expressions.function(
            "curve",
            v -> {
              least.accumulate(v[1]);
              return v[0] * Math.exp(-v[1] * v[2]);
            });
    Table data = noisy(linspace(0, 5e6, 12), x -> 4e3 * Math.exp(-1e-6 * x), 10);
    Fit fit =
        fit(model, data, "y", row -> curve.at(size, rate, Expressions.constant(row.get("x"))));
    assertThat(fit.standardError(rate))
        .isCloseTo(fit(data, "y ~ a*exp(-k*x)").standardError("k"), withinPercentage(0.01));
    assertThat(least.get()).isNotNegative();
  }

  @Test
  void warnsOfAPoleAndOfAFitWorseThanTheMean() {
    assertThat(fit(puromycin(), MICHAELIS_MENTEN, "-0.55 <= Km <= -0.25").warnings())
        .hasSize(2)
        .anyMatch(text -> text.contains("no better than the mean"))
        .anyMatch(text -> text.contains("pole within the data, at conc = 0.4895"));
  }

  @Test
  void aRemovableSingularityIsNoPole() {
    Table data = noisy(linspace(-4, 4, 20), x -> (1 - Math.exp(0.5 - x)) / (x - 0.5), 0.01);
    assertRecovers(fit(data, "y ~ (1 - exp(c - x))/(x - c)"), "c", 0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"y ~ V*x/(k + x)", "y ~ V*(1 - exp(-k*x))"})
  void warnsOfAFitThatRunsAway(String formula) {
    assertThat(fit(xy(linspace(1, 5, 5), 1, 1.9, 3.1, 4.1, 5.3), formula, "k >= 0").warnings())
        .singleElement()
        .asString()
        .contains("runs away");
  }

  @Test
  void anExactFitWithAnIdleTermDoesNotRunAway() {
    assertThat(
            fit(noisy(linspace(0, 5, 9), x -> 3 * Math.exp(-x), 0), "y ~ a*exp(-k*x) + c")
                .warnings())
        .isEmpty();
  }

  @Test
  void warnsOfARival() {
    Table twoPeaks =
        noisy(linspace(0, 20, 41), x -> Math.exp(-Math.pow(Math.abs(x - 10) - 5, 2)), 0.01);
    assertThat(fit(twoPeaks, "y ~ a*exp(-(x - m)^2)").warnings())
        .anyMatch(text -> text.contains("rival"));
  }

  @Test
  void aTimeLimitLeavesNoVerdict() {
    Fit fit =
        workbench().withOptions(options().withTimeLimit(1e-9)).fit(puromycin(), MICHAELIS_MENTEN);
    assertThat(fit.solution().status()).isEqualTo(Status.LIMIT);
    assertThat(fit.warnings()).first().asString().contains("limit");
  }
}
