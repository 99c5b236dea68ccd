package dev.karush.view.study;

import static dev.karush.Karush.fit;
import static dev.karush.model.Expressions.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.karush.model.Model;
import dev.karush.model.Variable;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class FitTest {
  private final Table points =
      Table.create(
          "points",
          DoubleColumn.create("t", 0, 1, 2, 3),
          DoubleColumn.create("y", 1, 3, 2, 6),
          DoubleColumn.create("sd", 1, 1, 1, 0.5));
  private final Model line = new Model("line");
  private final Variable a = line.variable("a");
  private final Variable b = line.variable("b");

  private Fit fitLine() {
    return fit(line, points, "y", row -> a.plus(b.times(row.get("t"))));
  }

  /** Misra1a of NIST's Statistical Reference Datasets, from its far start. */
  @Test
  void matchesTheCertifiedValues() {
    Table data =
        Table.create(
            DoubleColumn.create(
                "y", 10.07, 14.73, 17.94, 23.93, 29.61, 35.18, 40.02, 44.82, 50.76, 55.05, 61.01,
                66.40, 75.47, 81.78),
            DoubleColumn.create(
                "x", 77.6, 114.9, 141.1, 190.8, 239.9, 289.0, 332.8, 378.4, 434.8, 477.3, 536.8,
                593.1, 689.1, 760.0));
    a.startAt(500);
    b.startAt(1e-4);
    Fit fit = fit(line, data, "y", row -> a.minus(a.times(exp(b.times(-row.get("x"))))));
    assertThat(fit.estimate(a)).isCloseTo(2.3894212918e2, withinPercentage(1e-4));
    assertThat(fit.estimate(b)).isCloseTo(5.5015643181e-4, withinPercentage(1e-4));
    assertThat(fit.standardError(a)).isCloseTo(2.7070075241, withinPercentage(1e-3));
    assertThat(fit.standardError(b)).isCloseTo(7.2668688436e-6, withinPercentage(1e-3));
    assertThat(fit.warnings()).isEmpty();
  }

  @Test
  void aBindingBoundLeavesARegressionThroughTheOrigin() {
    a.upperBound(0);
    Fit fit = fitLine();
    // Σty = 25, Σt² = 14 and Σy² = 50, on three degrees of freedom.
    assertThat(fit.estimate(b)).isCloseTo(25.0 / 14, within(1e-7));
    assertThat(fit.standardError(b)).isCloseTo(Math.sqrt((50 - 625.0 / 14) / 3 / 14), within(1e-7));
    assertThat(fit.standardError(a)).isZero();
    assertThat(fit.warnings()).singleElement().asString().contains("a ≤ 0");
  }

  @Test
  void anEquationTiesTheErrorsTogether() {
    line.subjectTo("tied", a.equalTo(b));
    Fit fit = fitLine();
    // With u = 1 + t: Σuy = 37 and Σu² = 30.
    double error = Math.sqrt((50 - 37.0 * 37 / 30) / 3 / 30);
    assertThat(Examples.column(fit.table(), "standard error"))
        .containsExactly(new double[] {error, error}, within(1e-7));
  }

  @Test
  void deviationsGiveTheWeightedMean() {
    b.fix(0);
    assertThat(fit(line, points, "y", "sd", row -> a).estimate(a))
        .isCloseTo(30.0 / 7, within(1e-7));
  }

  @Test
  void whatTheDataDoNotDetermineHasAnInfiniteError() {
    Variable c = line.variable("c");
    Fit fit = fit(line, points, "y", row -> a.plus(c).plus(b.times(row.get("t"))));
    assertThat(fit.standardError(b)).isCloseTo(Math.sqrt(4.2 / 2 / 5), within(1e-7));
    assertThat(fit.warnings()).singleElement().asString().contains("do not determine a and c");
  }

  @Test
  void anEmptyCellIsNamed() {
    points.column("t").setMissing(2);
    assertThatIllegalArgumentException()
        .isThrownBy(this::fitLine)
        .withMessageContainingAll("row 2", "column t", "empty");
  }
}
