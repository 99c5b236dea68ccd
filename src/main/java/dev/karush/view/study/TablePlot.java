package dev.karush.view.study;

import dev.karush.view.render.Charts;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/** Columns of any table as lines, in the style of the other charts. */
public final class TablePlot {
  private TablePlot() {}

  /** With no {@code up} named, every other column of numbers is drawn. */
  public static XYChart lines(Table table, String across, List<String> up) {
    double[] x = numbers(table, across);
    List<String> names = up.isEmpty() ? otherNumbers(table, across) : up;
    int[] rows = IntStream.range(0, x.length).filter(row -> Double.isFinite(x[row])).toArray();
    String title = Objects.requireNonNullElse(table.name(), "");
    XYChart chart = Charts.xy(title, across, names.size() == 1 ? names.get(0) : "");
    for (String name : names) {
      double[] y = select(numbers(table, name), rows);
      if (Charts.anyFinite(y)) {
        Charts.line(chart, name, select(x, rows), y);
      }
    }
    if (chart.getSeriesMap().isEmpty()) {
      return Charts.message(title, "There are no numbers to draw.");
    }
    chart.getStyler().setLegendVisible(names.size() > 1);
    return Ticks.round(chart);
  }

  private static List<String> otherNumbers(Table table, String across) {
    return table.numericColumns().stream()
        .map(NumericColumn::name)
        .filter(name -> !name.equals(across))
        .toList();
  }

  private static double[] numbers(Table table, String name) {
    if (table.column(Names.position(table.columnNames(), name, "column"))
        instanceof NumericColumn<?> column) {
      return IntStream.range(0, column.size())
          .mapToDouble(row -> column.isMissing(row) ? Double.NaN : column.getDouble(row))
          .toArray();
    }
    throw new IllegalArgumentException("The column " + name + " does not hold numbers.");
  }

  private static double[] select(double[] values, int[] rows) {
    return IntStream.of(rows).mapToDouble(row -> values[row]).toArray();
  }
}
