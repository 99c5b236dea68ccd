package dev.karush.view.render;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;

/** Scales and labels the axes of a chart. Call these once all its series are added. */
public final class Axes {
  private static final int LOWEST_DECADE = -20;
  private static final int HIGHEST_DECADE = 300;

  private Axes() {}

  /**
   * Makes the y axis logarithmic. XChart refuses zeros there, so they are drawn one decade below
   * all else, at a tick labelled 0.
   */
  public static void logarithmicY(XYChart chart) {
    DoubleSummaryStatistics all = range(chart, XYSeries::getYData, Double.NEGATIVE_INFINITY);
    DoubleSummaryStatistics positive = range(chart, XYSeries::getYData, 0);
    int least = positive.getCount() == 0 ? 0 : Numbers.decade(positive.getMin());
    int greatest = positive.getCount() == 0 ? 0 : (int) Math.ceil(Math.log10(positive.getMax()));
    boolean cut = least < LOWEST_DECADE;
    boolean zeros = all.getMin() <= 0;
    int bottom = cut ? LOWEST_DECADE : zeros ? least - 1 : least;
    int top = Math.min(HIGHEST_DECADE, Math.max(bottom + 1, greatest));
    double floor = Double.parseDouble("1e" + bottom);
    double ceiling = Double.parseDouble("1e" + top);
    for (XYSeries series : List.copyOf(chart.getSeriesMap().values())) {
      double[] y =
          Arrays.stream(series.getYData())
              .map(v -> Math.min(ceiling, Math.max(floor, v)))
              .toArray();
      chart.updateXYSeries(series.getName(), series.getXData(), y, null);
    }
    chart.getStyler().setYAxisLogarithmic(true).setYAxisMin(floor).setYAxisMax(ceiling);
    if (chart instanceof Plot plot && (cut || zeros)) {
      plot.floorDecade = bottom;
      plot.floorLabel = cut ? "≈0" : "0";
    }
  }

  /** Labels the x axis at whole numbers only, as suits iterations. */
  public static void wholeNumberX(XYChart chart) {
    DoubleSummaryStatistics x = range(chart, XYSeries::getXData, Double.NEGATIVE_INFINITY);
    if (x.getMax() - x.getMin() < 1) {
      chart.getStyler().setXAxisMin(x.getMin()).setXAxisMax(x.getMin() + 1);
    }
    if (!chart.getStyler().isYAxisLogarithmic()) {
      padY(chart);
    }
    if (chart instanceof Plot plot) {
      plot.wholeNumberX = true;
    }
  }

  /** Gives a level line some height, and keeps XChart from labelling two values to 15 digits. */
  private static void padY(XYChart chart) {
    DoubleSummaryStatistics y = range(chart, XYSeries::getYData, Double.NEGATIVE_INFINITY);
    double size = Math.abs(y.getMax());
    double span = y.getMax() - y.getMin();
    double room = span > 1e-9 * (1 + size) ? span / 200 : size < 1e-9 ? 1 : size / 10;
    chart.getStyler().setYAxisMin(y.getMin() - room).setYAxisMax(y.getMax() + 2 * room);
  }

  static DoubleSummaryStatistics range(
      XYChart chart, Function<XYSeries, double[]> data, double above) {
    return chart.getSeriesMap().values().stream()
        .flatMapToDouble(series -> Arrays.stream(data.apply(series)))
        .filter(v -> Double.isFinite(v) && v > above)
        .summaryStatistics();
  }
}
