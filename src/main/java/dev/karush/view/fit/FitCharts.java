package dev.karush.view.fit;

import dev.karush.analysis.fit.FitData;
import dev.karush.model.Expression;
import dev.karush.view.chart.FitPlots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;

/** Works out the curves and bands of one response, for each of its groups. */
public final class FitCharts {
  private static final int CURVE_POINTS = 400;

  private final FitResult fit;
  private final int response;
  private final Observations.Series series;
  private final int[] rows;
  private final boolean hasAxis;

  public FitCharts(FitResult fit, int response) {
    this.fit = fit;
    this.response = response;
    series = fit.observations().series.get(response);
    rows = fit.regression().rowsOf(response);
    hasAxis = series.predictors().size() == 1;
  }

  public XYChart curve() {
    String name = series.response().name();
    if (!hasAxis || !Double.isFinite(fit.data().cost())) {
      return plots().againstFitted(name, select(rows, i -> fit.regression().observed()[i]));
    }
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    for (int row : rows) {
      String group =
          series.groups().stream()
              .map(fit.observations().cells(row)::label)
              .collect(Collectors.joining(", "));
      groups.computeIfAbsent(group, absent -> new ArrayList<>()).add(row);
    }
    List<FitPlots.Curve> curves = new ArrayList<>();
    groups.forEach(
        (group, members) ->
            curves.add(
                curve(
                    group,
                    members.stream()
                        .sorted(Comparator.comparingDouble(this::abscissa))
                        .mapToInt(i -> i)
                        .toArray())));
    return plots().fit(name, curves);
  }

  public XYChart residuals() {
    boolean weighted = series.response().deviation() != null || fit.regression().separateNoise();
    return plots().residuals(select(rows, i -> fit.data().residuals()[i]), weighted);
  }

  private FitPlots plots() {
    String axis =
        hasAxis ? series.predictors().iterator().next() : "fitted " + series.response().name();
    return new FitPlots(
        axis, select(rows, this::abscissa), select(rows, i -> fit.data().fitted()[i]));
  }

  private double abscissa(int row) {
    return hasAxis
        ? fit.observations().cells(row).number(series.predictors().iterator().next())
        : fit.data().fitted()[row];
  }

  /**
   * @param members in the order of the predictor
   */
  private FitPlots.Curve curve(String group, int[] members) {
    double[] x = select(members, this::abscissa);
    FitPlots plots = plots();
    double[] own = Arrays.stream(plots.placed(x)).distinct().toArray();
    double[] grid = takesFewValues(x) ? own : grid(own, plots.isLogarithmic());
    List<Expression> predictions;
    try {
      predictions = predictions(members[0], grid);
    } catch (RuntimeException undefined) {
      // The user's function may take only the values in the table, as subscripts for instance.
      grid = own;
      predictions = predictions(members[0], Arrays.stream(x).distinct().toArray());
    }
    FitData.Propagated curve = fit.data().propagate(predictions);
    double quantile = fit.data().quantile(0.95);
    double noise = fit.noise(response);
    double[] deviations = select(members, i -> fit.regression().deviations()[i]);
    double[] confidence = new double[grid.length];
    double[] prediction = new double[grid.length];
    for (int k = 0; k < grid.length; k++) {
      confidence[k] = quantile * curve.errors()[k];
      prediction[k] =
          quantile * Math.hypot(curve.errors()[k], noise * interpolated(x, deviations, grid[k]));
    }
    double[] observed = select(members, i -> fit.regression().observed()[i]);
    return new FitPlots.Curve(group, x, observed, grid, curve.values(), confidence, prediction);
  }

  private List<Expression> predictions(int member, double[] grid) {
    return Arrays.stream(grid)
        .mapToObj(
            value ->
                series
                    .response()
                    .prediction()
                    .apply(fit.observations().like(member, column -> value)))
        .toList();
  }

  /** Such a predictor may be the number of a group, if the rows' predictions differ in form. */
  private boolean takesFewValues(double[] x) {
    return Arrays.stream(x).allMatch(value -> value == Math.rint(value))
        && series.groups().isEmpty()
        && fit.estimation().variesInForm(response);
  }

  private static double[] grid(double[] sorted, boolean logarithmic) {
    double from = sorted[0];
    double to = sorted[sorted.length - 1];

    return IntStream.rangeClosed(0, CURVE_POINTS)
        .mapToDouble(k -> (double) k / CURVE_POINTS)
        .map(share -> logarithmic ? from * Math.pow(to / from, share) : from + (to - from) * share)
        .map(value -> Math.min(to, value))
        .toArray();
  }

  private static double interpolated(double[] x, double[] y, double at) {
    int found = Arrays.binarySearch(x, at);
    if (found >= 0) {
      return y[found];
    }
    int after = -found - 1;
    return y[after - 1]
        + (y[after] - y[after - 1]) * (at - x[after - 1]) / (x[after] - x[after - 1]);
  }

  private static double[] select(int[] some, IntToDoubleFunction value) {
    return Arrays.stream(some).mapToDouble(value).toArray();
  }
}
