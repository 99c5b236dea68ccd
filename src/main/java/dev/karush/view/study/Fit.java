package dev.karush.view.study;

import dev.karush.analysis.fit.FitData;
import dev.karush.analysis.fit.ProfileLikelihood;
import dev.karush.model.Variable;
import dev.karush.view.Solution;
import dev.karush.view.card.Card;
import dev.karush.view.fit.FitCard;
import dev.karush.view.fit.FitCharts;
import dev.karush.view.fit.FitRanking;
import dev.karush.view.fit.FitResult;
import dev.karush.view.fit.FitTables;
import dev.karush.view.fit.FitWarnings;
import dev.karush.view.table.TableBuilder;
import dev.karush.view.text.NameSearch;
import java.util.List;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * Unknowns fitted to a table, with their standard errors and intervals. Look at {@link #warnings()}
 * first.
 *
 * <pre>{@code
 * var data = Table.create(
 *     DoubleColumn.create("t", 0, 1, 2, 3, 4), DoubleColumn.create("level", 9.9, 6.2, 3.6, 2.3, 1.3));
 * Fit result = fit(data, "level ~ a*exp(-k*t)");
 * result.estimate("k");
 * result.profileInterval("k", 0.95);
 * result.predict(2.5);
 * result.plot();
 * }</pre>
 */
public final class Fit extends ShownAsCard {
  /** One observation, as the prediction sees it. */
  @FunctionalInterface
  public interface Row {
    /** The number in a column; an empty cell is an error that names its row and column. */
    double get(String column);
  }

  private static final double USUAL_LEVEL = 0.95;

  private final Solution solution;
  private final FitResult result;
  private final FitData data;
  private final List<String> names;
  private final List<String> warnings;

  Fit(Solution solution, FitResult result) {
    this.solution = solution;
    this.result = result;
    data = result.data();
    names = result.names();
    warnings = FitWarnings.of(result);
  }

  /** The solve that judged the fit. Its objective is the sum of squares, or the total loss. */
  public Solution solution() {
    return solution;
  }

  /** A variable's estimate. */
  public double estimate(Variable variable) {
    return solution.value(variable);
  }

  /** The estimate of the unknown of this name, such as {@code "Km"} or {@code "V[treated]"}. */
  public double estimate(String name) {
    return data.estimate(position(name));
  }

  /**
   * The standard error of an estimate: zero if active constraints or bounds pin the variable down,
   * and infinite if the data do not determine it.
   */
  public double standardError(Variable variable) {
    return standardError(variable.name());
  }

  /** The standard error of the unknown of this name. */
  public double standardError(String name) {
    return data.standardErrors()[position(name)];
  }

  /**
   * The lower and the upper confidence limit from the standard error and Student's t.
   *
   * @param level such as 0.95
   */
  public double[] interval(String name, double level) {
    double reach = data.quantile(level) * standardError(name);
    return new double[] {estimate(name) - reach, estimate(name) + reach};
  }

  /**
   * The lower and the upper confidence limit from the profile likelihood, which follows the
   * curvature of the model and keeps to its bounds. A limit that the data do not set is infinite.
   *
   * @param level such as 0.95
   */
  public synchronized double[] profileInterval(String name, double level) {
    var profile = new ProfileLikelihood(result.estimation(), data, position(name), level);
    return new double[] {profile.limit(-1), profile.limit(1)};
  }

  /** The 95% confidence intervals of both kinds. */
  public Table intervals() {
    return intervals(USUAL_LEVEL);
  }

  /** A row for each unknown: name, estimate, t lower, t upper, profile lower, profile upper. */
  public Table intervals(double level) {
    List<double[]> linear = names.stream().map(name -> interval(name, level)).toList();
    List<double[]> profiled = names.stream().map(name -> profileInterval(name, level)).toList();
    return estimates("intervals")
        .number("t lower", j -> linear.get(j)[0])
        .number("t upper", j -> linear.get(j)[1])
        .number("profile lower", j -> profiled.get(j)[0])
        .number("profile upper", j -> profiled.get(j)[1])
        .table();
  }

  /** A row for each unknown: name, estimate, standard error. */
  public Table table() {
    return estimates("estimates").number("standard error", j -> data.standardErrors()[j]).table();
  }

  /** The correlations of the estimates; empty where there are no standard errors. */
  public Table correlations() {
    double[][] correlations = data.correlations();
    TableBuilder columns =
        new TableBuilder("correlations", correlations.length).text("name", names::get);
    IntStream.range(0, correlations.length)
        .forEach(j -> columns.number(names.get(j), k -> correlations[k][j]));
    return columns.table();
  }

  /** A row for each observation: the columns that were read, observed, fitted, residual. */
  public Table residuals() {
    return FitTables.residuals(result);
  }

  /** The fitted curve at a value of its only predictor. */
  public double predict(double value) {
    return FitTables.prediction(result, value);
  }

  /** The predictions for new rows, with 95% limits. */
  public Table predict(Table rows) {
    return predict(rows, USUAL_LEVEL);
  }

  /**
   * For each new row and each response: the columns that were read, fitted, standard error, and the
   * lower and upper limits of confidence, for the curve, and of prediction, for a new measurement.
   * In a weighted fit the latter need the new rows' deviations, and are empty without them.
   */
  public Table predict(Table rows, double level) {
    return FitTables.predictions(result, rows, level);
  }

  /** The sum of the squared residuals, each divided by its deviation. */
  public double sumOfSquares() {
    return result.goodness().sumOfSquares();
  }

  /** R², the share of the sum of squares about the mean that the fit removes. */
  public double rSquared() {
    return result.goodness().rSquared();
  }

  /**
   * Akaike's information criterion for normal noise, whose size counts as an unknown; lower is
   * better. It is NaN under a robust loss.
   */
  public double aic() {
    return result.goodness().aic();
  }

  /**
   * The data and the fitted curve with its 95% confidence and prediction bands; with several
   * predictors, the data against the fitted values. Of several responses it shows the first.
   */
  public XYChart plot() {
    return new FitCharts(result, 0).curve();
  }

  /** The same for the response of this name. */
  public XYChart plot(String response) {
    return new FitCharts(result, result.observations().response(response)).curve();
  }

  /** Observed less fitted, in standard deviations if those were given. */
  public XYChart plotResiduals() {
    return new FitCharts(result, 0).residuals();
  }

  /** The same for the response of this name. */
  public XYChart plotResiduals(String response) {
    return new FitCharts(result, result.observations().response(response)).residuals();
  }

  /**
   * Why the fit may mislead: it is no better than the mean, has a pole within the data, runs away
   * or has a rival, or its standard errors do not mean what they usually do. Empty if all is well.
   */
  public List<String> warnings() {
    return warnings;
  }

  static Table compare(List<Fit> fits) {
    return FitRanking.of(
        fits.stream().map(fit -> fit.result).toList(),
        fits.stream().map(fit -> fit.warnings.size()).toList());
  }

  private TableBuilder estimates(String title) {
    return new TableBuilder(title, names.size())
        .text("name", names::get)
        .number("estimate", data::estimate);
  }

  private int position(String name) {
    return NameSearch.position(names, name, "unknown");
  }

  @Override
  Card card() {
    return FitCard.of(result, warnings);
  }
}
