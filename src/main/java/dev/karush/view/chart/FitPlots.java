package dev.karush.view.chart;

import dev.karush.structure.Interval;
import dev.karush.view.render.Axes;
import dev.karush.view.render.Charts;
import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * A fit beside its data.
 *
 * @param x the only predictor or, if there is not just one, the fitted values
 * @param axis what x is called
 */
public record FitPlots(String axis, double[] x, double[] fitted) {
  /**
   * The data of a group, and the fit on a grid.
   *
   * @param group empty if there is just one
   * @param confidence how far that band reaches to each side of the values
   */
  public record Curve(
      String group,
      double[] x,
      double[] observed,
      double[] grid,
      double[] values,
      double[] confidence,
      double[] prediction) {}

  /** True if an even axis would crowd half of the data into its first twentieth, as with doses. */
  public boolean isLogarithmic() {
    double[] sorted = Arrays.stream(x).filter(value -> value != 0).sorted().toArray();
    int count = sorted.length;
    return count > 2
        && sorted[0] > 0
        && sorted[count - 1] >= 1000 * sorted[0]
        && sorted[(count - 1) / 2] < sorted[count - 1] / 20;
  }

  /** Where values are drawn: on a logarithmic axis, zero lies a decade below the rest. */
  public double[] placed(double[] values) {
    double zero =
        isLogarithmic() ? Arrays.stream(x).filter(value -> value > 0).min().orElseThrow() / 10 : 0;
    return Arrays.stream(values).map(value -> value == 0 ? zero : value).toArray();
  }

  public XYChart fit(String name, List<Curve> curves) {
    XYChart chart = Charts.xy("Fit of " + name, axis, name);
    var data =
        curves.stream().flatMapToDouble(curve -> Arrays.stream(curve.observed)).summaryStatistics();
    // A pole, or a band without limits, must not flatten the data.
    double room = data.getMax() > data.getMin() ? data.getMax() - data.getMin() : Double.MAX_VALUE;
    var window = new Interval(data.getMin() - room, data.getMax() + room);
    for (int k = 0; k < curves.size(); k++) {
      Curve curve = curves.get(k);
      Color colour = Charts.color(curves.size() == 1 ? 1 : k);
      boolean alone = curves.size() == 1;
      band(chart, "95% prediction", curve, curve.prediction, window, tinted(colour, 28), alone);
      band(chart, "95% confidence", curve, curve.confidence, window, tinted(colour, 70), alone);
      double[] shown =
          Arrays.stream(curve.values)
              .map(y -> y >= window.lower() && y <= window.upper() ? y : Double.NaN)
              .toArray();
      if (Charts.anyFinite(shown)) {
        Charts.line(chart, "fit", curve.grid, shown)
            .setMarker(SeriesMarkers.NONE)
            .setLineColor(colour)
            .setShowInLegend(alone);
      }
      Charts.points(chart, alone ? "data" : curve.group, placed(curve.x), curve.observed)
          .setMarkerColor(Charts.color(k))
          .setShowInLegend(k < Charts.COLOURS);
    }
    return finished(chart);
  }

  public XYChart againstFitted(String name, double[] observed) {
    String title = "Fit of " + name;
    if (!Arrays.stream(fitted).allMatch(Double::isFinite)) {
      return Charts.message(title, "The prediction is not defined at the point reached.");
    }
    double[] sorted = Arrays.stream(fitted).sorted().toArray();
    double[] ends = {sorted[0], sorted[sorted.length - 1]};
    XYChart chart = Charts.xy(title, "fitted " + name, name);
    Charts.points(chart, "data", fitted, observed);
    Charts.line(chart, "perfect fit", ends, ends).setMarker(SeriesMarkers.NONE);
    chart.getStyler().setMarkerSize(markerSize());
    return Axes.roundTicks(chart);
  }

  /** A polygon along the upper edge and back along the lower. */
  private static void band(
      XYChart chart,
      String name,
      Curve curve,
      double[] reach,
      Interval window,
      Color colour,
      boolean listed) {
    int[] defined =
        IntStream.range(0, reach.length)
            .filter(k -> Double.isFinite(curve.values[k] + reach[k]))
            .toArray();
    int count = defined.length;
    if (count < 2) {
      return;
    }
    double[] across = new double[2 * count];
    double[] edge = new double[2 * count];
    for (int k = 0; k < 2 * count; k++) {
      int point = defined[k < count ? k : 2 * count - 1 - k];
      double y = curve.values[point] + (k < count ? reach[point] : -reach[point]);
      across[k] = curve.grid[point];
      edge[k] = Math.max(window.lower(), Math.min(window.upper(), y));
    }
    Charts.line(chart, name, across, edge)
        .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.PolygonArea)
        .setMarker(SeriesMarkers.NONE)
        .setLineColor(tinted(colour, 0))
        .setFillColor(colour)
        .setShowInLegend(listed);
  }

  private static Color tinted(Color colour, int opacity) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), opacity);
  }

  private XYChart finished(XYChart chart) {
    chart.getStyler().setMarkerSize(markerSize());
    Axes.roundTicks(chart);
    if (isLogarithmic()) {
      // XChart spaces the ticks evenly if it has a function to label them.
      chart.getStyler().setXAxisLogarithmic(true).setxAxisTickLabelsFormattingFunction(null);
      if (Arrays.stream(x).anyMatch(value -> value == 0)) {
        Charts.footnotes(chart, List.of(axis + " = 0 is drawn at the left end."));
      }
    }
    return chart;
  }

  public XYChart residuals(double[] residuals, boolean weighted) {
    if (!Arrays.stream(fitted).allMatch(Double::isFinite)) {
      return Charts.message("Residuals", "The prediction is not defined at the point reached.");
    }

    XYChart chart = Charts.xy(720, 220, "Residuals", axis, weighted ? "in deviations" : "residual");
    Charts.points(chart, "data", placed(x), residuals);
    var range = Arrays.stream(placed(x)).summaryStatistics();
    Charts.level(chart, "fit", range.getMin(), range.getMax(), 0);
    return finished(chart);
  }

  private int markerSize() {
    return fitted.length > 500 ? 2 : 6;
  }
}
