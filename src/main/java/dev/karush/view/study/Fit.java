package dev.karush.view.study;

import dev.karush.analysis.FitData;
import dev.karush.model.Expressions;
import dev.karush.model.Model;
import dev.karush.model.Variable;
import dev.karush.solve.Method;
import dev.karush.solve.Options;
import dev.karush.view.LiveSolve;
import dev.karush.view.Solution;
import dev.karush.view.render.Charts;
import dev.karush.view.render.Html;
import dev.karush.view.render.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/** A model's variables fitted to a table by constrained least squares. */
public final class Fit extends Reported {
  /** One observation, as the prediction sees it. */
  @FunctionalInterface
  public interface Row {
    /** The number in a column; an empty cell is an error that names its row and column. */
    double get(String column);
  }

  private static final int CURVE_POINTS = 120;

  private final Observations observations;
  private final Solution solution;
  private final FitData data;
  private final double[] fitted;
  private final List<String> names;

  Fit(Model model, Observations observations, Method method, Options options) {
    this.observations = observations;
    Model squares =
        model.copy().minimize("sum of squares", Expressions.sumOfSquares(observations.residuals));
    solution = LiveSolve.solve(squares, method, options);
    data = FitData.of(squares, observations.residuals, solution.outcome());
    fitted = observations.predictions.stream().mapToDouble(solution::value).toArray();
    names = solution.outcome().outline().variables().names();
  }

  /** The solve behind the fit, whose objective is the sum of the squared residuals. */
  public Solution solution() {
    return solution;
  }

  public double estimate(Variable variable) {
    return solution.value(variable);
  }

  /** Zero if limits pin the variable down, and infinite if the data do not determine it. */
  public double standardError(Variable variable) {
    return data.standardErrors()[
        Names.position(names, variable.name(), variable.position(), "variable")];
  }

  /** A row for each variable: name, estimate, standard error. */
  public Table table() {
    double[] x = solution.x();
    return new Columns("estimates", x.length)
        .text("name", names::get)
        .number("estimate", j -> x[j])
        .number("standard error", j -> data.standardErrors()[j])
        .table();
  }

  /** The correlations of the estimates; empty where there are no standard errors. */
  public Table correlations() {
    double[][] correlations = data.correlations();
    Columns columns = new Columns("correlations", correlations.length).text("name", names::get);
    IntStream.range(0, correlations.length)
        .forEach(j -> columns.number(names.get(j), k -> correlations[k][j]));
    return columns.table();
  }

  /** A row for each observation: the columns that were read, observed, fitted, residual. */
  public Table residuals() {
    Columns columns = new Columns("residuals", fitted.length);
    for (String predictor : observations.predictors) {
      double[] values = observations.column(predictor);
      columns.number(predictor, k -> values[k]);
    }
    return columns
        .number("observed", k -> observations.observed[k])
        .number("fitted", k -> fitted[k])
        .number("residual", k -> observations.observed[k] - fitted[k])
        .table();
  }

  /** The data and the fitted curve; with several predictors, the data against the fitted values. */
  public XYChart plot() {
    String title = "Fit of " + observations.name;
    if (!Arrays.stream(fitted).allMatch(Double::isFinite)) {
      return Charts.message(title, "The prediction is not defined at the point reached.");
    }
    double[] x = abscissae();
    var range = Arrays.stream(x).summaryStatistics();
    double[] grid = new double[CURVE_POINTS];
    Arrays.setAll(
        grid, k -> range.getMin() + (range.getMax() - range.getMin()) * k / (CURVE_POINTS - 1));
    XYChart chart = Charts.xy(title, axisTitle(), observations.name);
    Charts.points(chart, "data", x, observations.observed);
    chart.getStyler().setMarkerSize(markerSize());
    if (hasOnePredictor() && !takesFewValues(x)) {
      Charts.line(chart, "fit", grid, Arrays.stream(grid).map(this::predict).toArray());
    } else if (hasOnePredictor()) {
      int[] order =
          IntStream.range(0, x.length)
              .boxed()
              .sorted((a, b) -> Double.compare(x[a], x[b]))
              .mapToInt(k -> k)
              .toArray();
      Charts.line(
          chart,
          "fit",
          IntStream.of(order).mapToDouble(k -> x[k]).toArray(),
          IntStream.of(order).mapToDouble(k -> fitted[k]).toArray());
    } else {
      Charts.line(chart, "perfect fit", grid, grid);
    }
    return Ticks.round(chart);
  }

  /** Observed less fitted, in standard deviations if those were given. */
  public XYChart plotResiduals() {
    if (!Arrays.stream(fitted).allMatch(Double::isFinite)) {
      return Charts.message("Residuals", "The prediction is not defined at the point reached.");
    }
    double[] x = abscissae();
    XYChart chart =
        Charts.xy(
            720,
            220,
            "Residuals",
            axisTitle(),
            observations.weighted ? "in deviations" : "residual");
    Charts.points(chart, "data", x, data.residuals());
    var range = Arrays.stream(x).summaryStatistics();
    Charts.level(chart, "fit", range.getMin(), range.getMax(), 0);
    chart.getStyler().setMarkerSize(markerSize());
    return Ticks.round(chart);
  }

  private int markerSize() {
    return fitted.length > 500 ? 2 : 6;
  }

  /** Such a predictor may be the number of a group, between whose values nothing is defined. */
  private static boolean takesFewValues(double[] x) {
    return Arrays.stream(x).allMatch(value -> value == Math.rint(value))
        && Arrays.stream(x).distinct().count() <= x.length / 2;
  }

  private double predict(double predictor) {
    return solution.value(observations.prediction.apply(column -> predictor));
  }

  private boolean hasOnePredictor() {
    return observations.predictors.size() == 1;
  }

  private String axisTitle() {
    return hasOnePredictor()
        ? observations.predictors.iterator().next()
        : "fitted " + observations.name;
  }

  private double[] abscissae() {
    return hasOnePredictor() ? observations.column(axisTitle()) : fitted.clone();
  }

  /** Where the standard errors do not mean what they usually do; empty if nowhere. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!solution.isSolved()) {
      return List.of(
          "The solve ended as: %s. These are not least-squares estimates; see solution().explain()."
              .formatted(solution.status().label()));
    }
    if (names.size() > FitData.MOST_UNKNOWNS) {
      warnings.add(
          "Standard errors are skipped above "
              + Numbers.count(FitData.MOST_UNKNOWNS, "variable")
              + ".");
    } else if (data.freedom() <= 0) {
      warnings.add("There are too few observations to estimate the noise, and so the errors.");
    }
    List<String> undetermined =
        IntStream.range(0, names.size())
            .filter(j -> Double.isInfinite(data.standardErrors()[j]))
            .mapToObj(names::get)
            .toList();
    if (!undetermined.isEmpty()) {
      warnings.add(
          "The data do not determine " + Words.list(undetermined) + ": other values fit as well.");
    }
    if (!data.binding().isEmpty()) {
      warnings.add(
          "The fit is held by "
              + Words.limits(data.binding())
              + ". The errors assume that it stays so.");
    }
    return warnings;
  }

  /** Estimates differ too much in size to share one format. */
  private Table rounded() {
    double[] x = solution.x();
    return new Columns("estimates", x.length)
        .text("name", names::get)
        .text("estimate", j -> Numbers.format(x[j]))
        .text("standard error", j -> "± " + Numbers.format(data.standardErrors()[j], 3))
        .table();
  }

  @Override
  Report report() {
    String subject =
        solution.outcome().outline().name() + ", " + Numbers.count(fitted.length, "observation");
    return new Report(warnings().isEmpty() ? Html.GOOD : Html.DOUBTFUL, "Fit", subject)
        .table(rounded())
        .say(
            "The residual standard deviation is %s, on %s of freedom."
                .formatted(
                    Numbers.format(data.deviation(), 4), Numbers.count(data.freedom(), "degree")))
        .chart(this::plot)
        .chart(this::plotResiduals)
        .list("Take care", warnings());
  }
}
