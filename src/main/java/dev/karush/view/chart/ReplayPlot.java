package dev.karush.view.chart;

import dev.karush.analysis.Slice;
import dev.karush.model.Model;
import dev.karush.problem.Formulation;
import dev.karush.solve.Iterate;
import dev.karush.solve.Outcome;
import dev.karush.view.chart.Contours.Spot;
import dev.karush.view.render.Axes;
import dev.karush.view.render.Charts;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The runs of one problem up to a step, on a landscape that stays in place from step to step. */
public final class ReplayPlot {
  /** Coarser than a path plot's, since each step is drawn while the user waits. */
  private static final int NODES = 91;

  /** First those that the landscape uses last. */
  private static final int[] RUN_COLOURS = {1, 3, 6, 8, 7, 5, 9, 4, 2, 0};

  private final List<String> labels;
  private final List<Outcome> runs;

  /** The run through whose last point the slice is taken. */
  private final Outcome centre;

  private final @Nullable Slice slice;

  /** Without the problem, the iterates or two free variables, the objective's course is drawn. */
  public ReplayPlot(
      @Nullable Formulation problem, List<String> labels, List<Outcome> runs, String... names) {
    this.labels = labels;
    this.runs = runs;
    centre = runs.stream().filter(run -> run.status().isSolved()).findFirst().orElse(runs.get(0));
    int[] pair = PathPlot.pair(centre, names);
    Outcome all = centre.withHistory(runs.stream().flatMap(PathPlot::iterates).toList());
    boolean drawable =
        pair.length == 2 && !all.history().isEmpty() && Double.isFinite(all.answer().objective());
    slice =
        problem != null && drawable && !(problem instanceof Model model && model.isDynamic())
            ? Slice.of(problem, all, pair[0], pair[1], NODES)
            : null;
  }

  public XYChart whole() {
    return draw(Integer.MAX_VALUE - 1, false);
  }

  public XYChart at(int step) {
    return draw(step, true);
  }

  private XYChart draw(int step, boolean single) {
    if (slice == null) {
      return objectives(step);
    }
    List<String> names = centre.info().variables().names();
    XYChart chart =
        Charts.xy(
            600,
            420,
            names.size() > 2 ? "A slice through the last point" : "",
            names.get(slice.across().variable()),
            names.get(slice.up().variable()));
    Optional<MeritSurface> merit =
        single && runs.size() == 1
            ? MeritSurface.of(centre, centre.history().get(step), slice)
            : Optional.empty();
    Overlay overlay =
        Landscape.draw(
            chart,
            slice,
            centre,
            merit.map(MeritSurface::name).orElse("objective"),
            merit.map(MeritSurface::values).orElse(slice.objective()));
    if (!single && runs.size() == 1) {
      PathPlot.drawRun(chart, overlay, centre, slice.across().variable(), slice.up().variable());
    } else {
      for (int r = 0; r < runs.size(); r++) {
        drawRun(chart, slice, r, step);
      }
    }
    chart.getStyler().setMarkerSize(7);
    return slice.isToScale() ? Axes.equalScales(chart) : chart;
  }

  private void drawRun(XYChart chart, Slice slice, int position, int step) {
    Outcome run = runs.get(position);
    int first = slice.across().variable();
    int second = slice.up().variable();
    List<Spot> path = new ArrayList<>();
    for (Iterate row : upTo(run, step - 1)) {
      if (row.accepted()) {
        PathPlot.spot(row, first, second).ifPresent(path::add);
      }
    }
    Color colour = colour(position);
    Spot from = path.isEmpty() ? null : path.get(path.size() - 1);
    Iterate row = step < run.history().size() ? run.history().get(step) : null;
    Spot to = row == null ? null : PathPlot.spot(row, first, second).orElse(null);
    if (row != null && to != null && row.accepted()) {
      path.add(to);
    }
    if (!path.isEmpty()) {
      Charts.line(chart, labels.get(position), PathPlot.xs(path), PathPlot.ys(path))
          .setMarkerColor(colour)
          .setLineColor(colour);
      Overlay.on(chart).ring(path.get(path.size() - 1), colour);
    }
    if (row == null || from == null || to == null) {
      return;
    }
    List<Spot> region = PathPlot.region(run, row, from, first, second);
    if (!region.isEmpty()) {
      Landscape.segments(chart, "trust region", region, colour, 1)
          .setLineStyle(Charts.DASHED)
          .setShowInLegend(runs.size() == 1);
    }
    if (!row.accepted()) {
      Landscape.segments(chart, "spoke", List.of(from, to), colour, 0.6f).setShowInLegend(false);
      Charts.points(chart, "rejected trial", new double[] {to.x()}, new double[] {to.y()})
          .setMarker(SeriesMarkers.CROSS)
          .setMarkerColor(runs.size() == 1 ? Charts.color(3) : colour)
          .setShowInLegend(runs.size() == 1);
    }
  }

  private XYChart objectives(int step) {
    XYChart chart = Charts.xy(600, 360, "", "iteration", "objective");
    for (int r = 0; r < runs.size(); r++) {
      List<Iterate> rows = upTo(runs.get(r), step).stream().filter(Iterate::accepted).toList();
      double[] values = rows.stream().mapToDouble(Iterate::objective).toArray();
      if (Charts.anyFinite(values)) {
        Charts.line(
                chart,
                labels.get(r),
                rows.stream().mapToDouble(Iterate::iteration).toArray(),
                values)
            .setMarkerColor(colour(r))
            .setLineColor(colour(r));
      }
    }
    if (chart.getSeriesMap().isEmpty()) {
      return Charts.message("", "No point could be evaluated.");
    }
    Axes.wholeNumberX(chart);
    return chart;
  }

  private static List<Iterate> upTo(Outcome run, int step) {
    return run.history().subList(0, Math.min(step + 1, run.history().size()));
  }

  private static Color colour(int run) {
    return Charts.color(RUN_COLOURS[run % RUN_COLOURS.length]);
  }
}
