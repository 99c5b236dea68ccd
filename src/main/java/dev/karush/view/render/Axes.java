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
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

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
    int labels = Math.max(3, chart.getHeight() / 36);
    int stride = (top - bottom + labels - 1) / labels;
    chart
        .getStyler()
        .setYAxisLogarithmic(true)
        .setYAxisMin(floor)
        .setYAxisMax(ceiling)
        .setPlotGridHorizontalLinesVisible(stride <= 3)
        .setyAxisTickLabelsFormattingFunction(
            tick -> {
              int decade = (int) Math.round(Math.log10(tick));
              if (decade == bottom && (cut || zeros)) {
                return cut ? "≤" + power(decade) : "0";
              }
              boolean crowded = (cut || zeros) && 2 * (decade - bottom) <= stride;
              return decade % stride == 0 && !crowded ? power(decade) : " ";
            });
  }

  /** Labels the x axis at whole numbers only, as suits iterations. */
  public static void wholeNumberX(XYChart chart) {
    DoubleSummaryStatistics x = range(chart, XYSeries::getXData, Double.NEGATIVE_INFINITY);
    double span = x.getMax() - x.getMin();
    if (span < 1) {
      chart.getStyler().setXAxisMin(x.getMin()).setXAxisMax(x.getMin() + 1);
    }
    // XChart has no setting for the step, but takes the first round one that leaves this much room.
    int spacing = (int) (chart.getWidth() * 0.8 / Math.max(1, span));
    chart.getStyler().setXAxisTickMarkSpacingHint(Math.max(60, Math.min(spacing, 200)));
    chart
        .getStyler()
        .setxAxisTickLabelsFormattingFunction(
            tick ->
                Math.abs(tick - Math.rint(tick)) < 1e-9 ? Numbers.count(Math.round(tick)) : " ");
  }

  private static DoubleSummaryStatistics range(
      XYChart chart, Function<XYSeries, double[]> data, double above) {
    return chart.getSeriesMap().values().stream()
        .flatMapToDouble(series -> Arrays.stream(data.apply(series)))
        .filter(v -> Double.isFinite(v) && v > above)
        .summaryStatistics();
  }

  private static String power(int decade) {
    StringBuilder label = new StringBuilder(decade < 0 ? "10⁻" : "10");
    Integer.toString(Math.abs(decade))
        .chars()
        .forEach(digit -> label.append(SUPERSCRIPTS.charAt(digit - '0')));
    return decade == 0 ? "1" : label.toString();
  }
}
