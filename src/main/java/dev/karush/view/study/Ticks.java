package dev.karush.view.study;

import dev.karush.view.render.Charts;
import dev.karush.view.render.Numbers;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.Function;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Round tick labels on two linear axes. */
final class Ticks {
  private Ticks() {}

  /**
   * Where values are equally spaced, XChart puts its ticks on them, with all their digits. One
   * hidden point breaks the spacing. An axis on which all is level gets some room.
   */
  static XYChart round(XYChart chart) {
    DoubleSummaryStatistics x = range(chart, XYSeries::getXData);
    DoubleSummaryStatistics y = range(chart, XYSeries::getYData);
    Charts.points(chart, "hidden", new double[] {inside(x)}, new double[] {inside(y)})
        .setMarker(SeriesMarkers.NONE)
        .setShowInLegend(false);
    if (room(x) > 0) {
      chart.getStyler().setXAxisMin(x.getMin() - room(x)).setXAxisMax(x.getMax() + room(x));
    }
    if (room(y) > 0) {
      chart.getStyler().setYAxisMin(y.getMin() - room(y)).setYAxisMax(y.getMax() + room(y));
    }
    // With fewer digits two labels could be equal, and then XChart never returns.
    chart.getStyler().setxAxisTickLabelsFormattingFunction(tick -> Numbers.format(tick, 12));
    chart.getStyler().setyAxisTickLabelsFormattingFunction(tick -> Numbers.format(tick, 12));
    return chart;
  }

  private static double inside(DoubleSummaryStatistics range) {
    return range.getMin() + 0.381966 * (range.getMax() - range.getMin());
  }

  private static double room(DoubleSummaryStatistics range) {
    double size = Math.abs(range.getMax());
    return range.getMax() - range.getMin() > 1e-7 * size + 1e-100
        ? 0
        : size > 1e-100 ? size / 10 : 1;
  }

  static DoubleSummaryStatistics range(XYChart chart, Function<XYSeries, double[]> data) {
    return chart.getSeriesMap().values().stream()
        .flatMapToDouble(series -> Arrays.stream(data.apply(series)))
        .filter(Double::isFinite)
        .summaryStatistics();
  }
}
