package dev.karush.view.chart;

import dev.karush.analysis.Curves;
import dev.karush.model.time.Role;
import dev.karush.view.render.Axes;
import dev.karush.view.render.Charts;
import dev.karush.view.text.Numbers;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** States, controls and costates against time. */
public final class TimePlots {
  private static final int MOST_LINES = 10;
  private static final int EVEN_POINTS = 300;

  /** A curve with less than this share of the axis would look flat. */
  private static final double FLAT = 0.03;

  private final Curves curves;
  private final double[] fractions;
  private final double[] times;

  public TimePlots(Curves curves) {
    this.curves = curves;
    fractions =
        DoubleStream.concat(
                Arrays.stream(curves.path().fractions()),
                IntStream.range(1, EVEN_POINTS).mapToDouble(k -> k / (double) EVEN_POINTS))
            .sorted()
            .toArray();
    times = Arrays.stream(fractions).map(curves.path()::time).toArray();
  }

  public XYChart trajectories(List<String> names) {
    int[] all =
        curves.named(names, names.isEmpty() ? Role::hasCurve : Role::varies, "function of time");
    IntFunction<double[]> values =
        j -> Arrays.stream(fractions).map(f -> curves.value(j, f)).toArray();
    return plot("Trajectories", all, values, names.isEmpty(), true);
  }

  public XYChart costates(List<String> names) {
    int[] all = curves.named(names, role -> role == Role.STATE, "state");
    if (!curves.hasCostates()) {
      return Charts.message(
          "Costates", "Only a solution of a model with an objective has costates.");
    }
    IntFunction<double[]> values =
        j -> Arrays.stream(fractions).map(f -> curves.path().costate(j, f)).toArray();
    return plot("Costates", all, values, false, false);
  }

  private XYChart plot(
      String kind,
      int[] all,
      IntFunction<double[]> values,
      boolean mayRescale,
      boolean withBounds) {
    int shown = Math.min(all.length, MOST_LINES);
    String title = kind + " of " + curves.outcome().info().name();
    if (shown == 0) {
      return Charts.message(title, "The model has no functions of time.");
    }
    int[] chosen =
        IntStream.range(0, shown)
            .map(k -> all[k * (all.length - 1) / Math.max(1, shown - 1)])
            .toArray();
    List<double[]> lines = Arrays.stream(chosen).mapToObj(values).toList();
    double span = width(lines.stream().flatMapToDouble(Arrays::stream).summaryStatistics());
    boolean rescaled =
        mayRescale
            && lines.stream()
                .map(line -> Arrays.stream(line).summaryStatistics())
                .anyMatch(range -> !isLevel(range) && width(range) < FLAT * span);
    XYChart chart =
        Charts.xy(
            title + (shown < all.length ? ": " + shown + " of " + all.length : ""),
            curves.timeName(),
            rescaled ? "share of each one's range" : shown == 1 ? curves.name(chosen[0]) : "value");
    for (int k = 0; k < shown; k++) {
      String name = curves.name(chosen[k]);
      double[] line = lines.get(k);
      DoubleSummaryStatistics range = Arrays.stream(line).summaryStatistics();
      if (rescaled) {
        name +=
            ": " + Numbers.format(range.getMin(), 4) + " to " + Numbers.format(range.getMax(), 4);
        line =
            Arrays.stream(line)
                .map(y -> isLevel(range) ? 0.5 : (y - range.getMin()) / width(range))
                .toArray();
      }
      Charts.line(chart, name, times, line)
          .setMarker(SeriesMarkers.NONE)
          .setLineColor(Charts.color(k));
      if (withBounds && !rescaled) {
        drawTouchedBounds(chart, chosen[k], range, k);
      }
    }
    return Axes.roundTicks(chart);
  }

  private void drawTouchedBounds(XYChart chart, int j, DoubleSummaryStatistics range, int colour) {
    double[] bounds = {curves.bounds().lower()[j], curves.bounds().upper()[j]};
    double[] extremes = {range.getMin(), range.getMax()};
    for (int side = 0; side < 2; side++) {
      if (Math.abs(extremes[side] - bounds[side]) <= 1e-4 * width(range)) {
        String name = (side == 0 ? "lower" : "upper") + " bound on " + curves.name(j);
        Charts.level(chart, name, times[0], times[times.length - 1], bounds[side])
            .setLineColor(Charts.color(colour))
            .setShowInLegend(false);
      }
    }
  }

  private static double width(DoubleSummaryStatistics range) {
    return range.getMax() - range.getMin();
  }

  private static boolean isLevel(DoubleSummaryStatistics range) {
    return width(range) <= 1e-7 * Math.abs(range.getMax());
  }
}
