package dev.karush.view.study;

import static dev.karush.Karush.fit;
import static dev.karush.Karush.workbench;
import static dev.karush.view.study.FitSamples.MICHAELIS_MENTEN;
import static dev.karush.view.study.FitSamples.puromycin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.karush.model.Model;
import dev.karush.model.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class FitFormulaTest {
  private final Table data =
      Table.create(
          DoubleColumn.create("time (s)", 0, 1, 2, 3),
          DoubleColumn.create("a-b", 1, 3, 2, 6),
          DoubleColumn.create("µ", 1, 1, 1, 0.5),
          StringColumn.create("site", "north", "north", "south", "south"));

  @Test
  void namesThatAreNoColumnsAreTheUnknowns() {
    Fit fit = fit(puromycin(), MICHAELIS_MENTEN);
    assertThat(fit.table().stringColumn("name")).containsExactly("V", "Km");
    assertThat(fit.estimate("Km")).isCloseTo(0.06412128, within(1e-8));
    assertThat(fit.toString()).contains("212.684", "197.205 to 228.163", "R² is 0.961261");
  }

  @Test
  void columnsMayHaveAnyName() {
    assertThat(fit(data, "`a-b` ~ a + b*time (s)").estimate("b")).isCloseTo(1.4, within(1e-9));
    assertThat(fit(data, "`a-b` ± μ ~ Site").estimate("Site")).isCloseTo(30.0 / 7, within(1e-9));
  }

  @Test
  void eachGroupMayHaveItsOwnUnknown() {
    Fit fit = fit(data, "`a-b` ~ mean[site]", "mean <= 3");
    assertThat(fit.estimate("mean[north]")).isCloseTo(2, within(1e-9));
    assertThat(fit.estimate("mean[south]")).isCloseTo(3, within(1e-9));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fit.predict(Table.create(StringColumn.create("site", "east"))))
        .withMessageContaining("east");
  }

  @Test
  void aModelLendsItsNamesAndIsNotChanged() {
    var model = new Model("line");
    model.parameter("offset", 1);
    Variable slope = model.variable("b").upperBound(1);
    Fit fit = fit(model, data, "`a-b` ~ offset + a + b*`time (s)`");
    assertThat(fit.estimate(slope)).isCloseTo(1, within(1e-9));
    assertThat(fit.estimate("a")).isCloseTo(0.5, within(1e-9));
    assertThat(model.variableCount()).isOne();
  }

  @Test
  void rowsWithMissingValuesAreLeftOutOnlyOnRequest() {
    Table gappy = puromycin();
    gappy.column("rate").setMissing(11);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fit(gappy, MICHAELIS_MENTEN))
        .withMessageContainingAll("row 11", "withMissingRowsLeftOut");
    Fit fit = workbench().withMissingRowsLeftOut().fit(gappy, MICHAELIS_MENTEN);
    assertThat(fit.estimate("V"))
        .isCloseTo(fit(gappy.first(11), MICHAELIS_MENTEN).estimate("V"), within(1e-7));
    assertThat(fit.toString()).contains("11 observations", "Left out for missing values: 1 row");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rate = V*conc | needs a formula with ~",
        "Rate ~ V*conc | no column Rate",
        "rate ~ V*cnoc/(K + cnoc) | No name after the ~ is a column",
        "rate ~ V conc | column 10: expected an operator or the end of the formula, found 'conc'",
        "rate ~ 2*conc | nothing to estimate",
        "rate ~ b[1]*conc | a column of groups",
        "rate ~ V*conc; v >= 0 | unknown name 'v'",
        "rate ~ V*conc + c; V := c | A start gives a number",
        "log(rate - 100) ~ V*conc | row 0",
        "rate +/- conc - 1 ~ V*conc | must be positive"
      })
  void aMistakeIsNamed(String text, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fit(puromycin(), text))
        .withMessageContaining(cause);
  }
}
