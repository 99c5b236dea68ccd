package dev.karush.view.study;

import dev.karush.view.render.Charts;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.SeriesMarkers;
import tech.tablesaw.api.Table;

/** Costs against reference costs, such as published ones, on logarithmic axes. */
public final class ParityPlot {
  private ParityPlot() {}

  /** A row that lacks a positive figure in either column has no point. */
  public static XYChart of(Table table, String reference, String... columns) {
    double[] across = logarithms(table, reference);
    String title = Objects.requireNonNullElse(table.name(), "");
    String upward = columns.length == 1 ? columns[0] : "the others";
    XYChart chart = Charts.xy(720, 420, title, "log₂ of " + reference, "log₂ of " + upward);
    for (String column : columns) {
      double[] up = logarithms(table, column);
      int[] rows =
          IntStream.range(0, up.length).filter(k -> Double.isFinite(across[k] + up[k])).toArray();
      if (rows.length > 0) {
        Charts.points(chart, column, at(across, rows), at(up, rows));
      }
    }
    if (chart.getSeriesMap().isEmpty()) {
      return Charts.message(title, "No row has a figure to compare with " + reference + ".");
    }
    DoubleSummaryStatistics range = Ticks.range(chart, XYSeries::getXData);
    range.combine(Ticks.range(chart, XYSeries::getYData));
    double[] ends = {Math.floor(range.getMin()), Math.floor(range.getMax()) + 1};
    Charts.line(chart, "equal", ends, ends)
        .setMarker(SeriesMarkers.NONE)
        .setLineStyle(Charts.DASHED)
        .setLineColor(Charts.INK);
    return Ticks.round(chart);
  }

  private static double[] logarithms(Table table, String column) {
    int position = Names.position(table.columnNames(), column, "column");
    return Arrays.stream(table.numberColumn(position).asDoubleArray())
        .map(value -> Math.log(value) / Math.log(2))
        .toArray();
  }

  private static double[] at(double[] values, int[] rows) {
    return Arrays.stream(rows).mapToDouble(k -> values[k]).toArray();
  }
}
