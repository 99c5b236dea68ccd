package dev.karush.view.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.numbers.NumberColumnFormatter;

class RenderTest {
  @Test
  void aColumnSharesItsDecimalsAndNothingSmallReadsAsZero() {
    assertThat(column(1, 4.7429996, -0.25)).containsExactly("1.000", "4.743", "-0.250");
    assertThat(column(2.5, 1e-9, 0)).containsExactly("2.5", "1.00e-09", "0.0");
    assertThat(column(3, Double.NEGATIVE_INFINITY)).containsExactly("3", "-∞");
    assertThat(Numbers.format(123456789)).isEqualTo("123456789");
    assertThat(Numbers.format(1e-8)).isEqualTo("1e-08");
  }

  @Test
  void longTablesKeepTheirEnds() {
    String text = Tables.text(Table.create(IntColumn.create("i", IntStream.range(0, 10_000))));
    assertThat(text).contains("⋮", "9999", "10,000 rows × 1 column").hasLineCount(23);
    assertThat(Tables.text(Table.create())).contains("0 rows");
  }

  @Test
  void textStaysText() {
    Table table = Table.create(StringColumn.create("<i>", "<script>$x$&"));
    assertThat(Tables.bundle(table).data().get("text/html"))
        .contains("&lt;i&gt;", "&lt;script&gt;$x$&amp;", "mathjax_ignore");
  }

  @Test
  void theUsersOwnNumberFormatIsKept() {
    DoubleColumn share = DoubleColumn.create("share", 0.25, Double.NaN);
    share.setPrintFormatter(NumberColumnFormatter.percent(0));
    assertThat(Tables.text(Table.create(share))).contains("25%");
  }

  @Test
  void zerosLieBelowAllElseOnALogarithmicAxis() {
    XYChart chart = Charts.xy("", "", "");
    Charts.line(chart, "a", new double[] {0, 1, 2, 3}, new double[] {5, 2e-3, 0, Double.NaN});
    Charts.line(chart, "a", new double[] {0}, new double[] {0});
    Axes.logarithmicY(chart);
    assertThat(chart.getSeriesMap().get("a").getYData()).startsWith(5, 2e-3, 1e-4);
    assertThat(chart.getStyler().isYAxisLogarithmic()).isTrue();
    assertThat(Pictures.png(chart)).isNotEmpty();
    assertThat(chart.getStyler().getChartBackgroundColor()).isEqualTo(Charts.PAPER);
  }

  private static List<String> column(double... values) {
    return Arrays.stream(values).mapToObj(Numbers.columnFormat(values)).toList();
  }
}
