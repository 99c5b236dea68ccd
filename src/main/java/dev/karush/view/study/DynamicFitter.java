package dev.karush.view.study;

import dev.karush.analysis.fit.Cells;
import dev.karush.analysis.fit.Estimation;
import dev.karush.analysis.fit.FitData;
import dev.karush.analysis.fit.Response;
import dev.karush.analysis.fit.ShootingSearch;
import dev.karush.dynamics.Collocation;
import dev.karush.dynamics.Shooting;
import dev.karush.format.mod.formula.RegressionText;
import dev.karush.model.Expressions;
import dev.karush.model.Model;
import dev.karush.solve.Monitor;
import dev.karush.solve.Options;
import dev.karush.solve.Outcome;
import dev.karush.solve.Solver;
import dev.karush.view.Solution;
import dev.karush.view.card.ProgressCard;
import dev.karush.view.fit.FitResult;
import dev.karush.view.fit.Observations;
import dev.karush.view.render.LiveOutput;
import dev.karush.view.text.Phrases;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/**
 * Fits a model with a time axis. Simulations find a start; then each mesh's collocation is fitted
 * as a plain model whose states follow from the unknowns, until the mesh passes its check.
 */
final class DynamicFitter {
  private record OnMesh(
      Observations observations, Estimation estimation, Model losses, Outcome outcome) {}

  private final Fitter fitter;
  private final Model model;
  private final Table data;
  private final List<Response> responses;
  private final String time;
  private final List<OnMesh> fits = new ArrayList<>();

  /**
   * @param model a copy, which is given the starts
   * @param responses with predictions in the functions of time
   */
  DynamicFitter(Fitter fitter, Model model, Table data, List<Response> responses) {
    this.fitter = fitter;
    this.model = model;
    this.data = data;
    this.responses = responses;
    time = model.variableAt(model.timeline().time).name();
    if (!data.columnNames().contains(time)) {
      throw new IllegalArgumentException(
          "The times of the measurements belong in a column named %s, like the time axis; the table has %s."
              .formatted(time, Phrases.list(data.columnNames())));
    }
  }

  /** Without a formula, each column with the name of a function of time measures it. */
  static List<Response> responses(Model model, Table data, List<String> statements) {
    List<String> all = new ArrayList<>(statements);
    if (statements.stream().noneMatch(text -> text.contains("~"))) {
      IntStream.range(0, model.variableCount())
          .filter(j -> model.timeline().role(j).hasCurve())
          .mapToObj(j -> model.variableAt(j).name())
          .filter(data.columnNames()::contains)
          .forEach(name -> all.add("`" + name + "` ~ " + name));
      if (all.size() == statements.size()) {
        throw new IllegalArgumentException(
            "No column has the name of a state of %s. Say what was measured, as in \"cases ~ I\"."
                .formatted(model.name()));
      }
    }
    return RegressionText.read(model, data, all);
  }

  @SuppressWarnings("try") // The progress shows for as long as it is open.
  Fit fit() {
    Shooting shooting = new Shooting(model);
    int[] unknowns = shooting.unknowns();
    if (unknowns.length == 0) {
      throw new IllegalArgumentException(
          "There is nothing to estimate: declare each unknown constant as a variable, not a parameter.");
    }
    // The loss is known no better than the mesh allows, and exact data leave nothing else to go by.
    Options options =
        fitter.options().tolerance() == null
            ? fitter.options().withTolerance(Math.min(1e-6, model.timeline().tolerance))
            : fitter.options();
    long began = System.nanoTime();
    try (LiveOutput progress =
        LiveOutput.open(() -> ProgressCard.bar("Fitting", "simulating", 0))) {
      if (options.warmStart() == null) {
        start(shooting, unknowns);
      }
      double left = options.timeLimit() - (System.nanoTime() - began) * 1e-9;
      Outcome checked =
          Solver.solveOnMeshes(
              model,
              fitter.method(),
              options.withTimeLimit(Math.max(1e-9, left)),
              (collocation, own) -> fitOn(collocation, unknowns, own));
      return conclude(checked);
    }
  }

  private void start(Shooting shooting, int[] unknowns) {
    List<Response> timed =
        responses.stream()
            .map(
                response ->
                    response.withPrediction(
                        row -> {
                          timeOf(row);
                          return response.prediction().apply(row);
                        }))
            .toList();
    var observations = new Observations(data, timed, fitter.skipsMissing());
    double[] x =
        new ShootingSearch(
                observations.regression(model, unknowns),
                shooting,
                observations.column(time),
                fitter.seed(),
                fitter.options().timeLimit() / 2)
            .run();
    Arrays.stream(unknowns).forEach(j -> model.variableAt(j).startAt(x[j]));
  }

  private double timeOf(Cells row) {
    double value = row.number(time);
    double from = model.evaluate(model.expression(model.timeline().from));
    double to = model.evaluate(model.expression(model.timeline().to));
    if (!(value >= from && value <= to)) {
      throw new IllegalArgumentException(
          "%s = %s lies outside the time axis, %s. Declare an axis that reaches it."
              .formatted(time, value, model.time()));
    }
    return value;
  }

  private Outcome fitOn(Collocation collocation, int[] unknowns, Options options) {
    List<Response> collocated =
        responses.stream()
            .map(
                response ->
                    response.withPrediction(
                        row -> collocation.at(response.prediction().apply(row), timeOf(row))))
            .toList();
    var observations = new Observations(data, collocated, fitter.skipsMissing());
    int[] positions = Arrays.stream(unknowns).map(collocation::firstPosition).toArray();
    var estimation =
        new Estimation(
            observations.regression(collocation.model(), positions),
            fitter.loss(),
            options.withWarmStart(null),
            fitter.seed());
    Model losses = estimation.model();
    Outcome outcome =
        Solver.solve(
            losses,
            fitter.method(),
            estimation.criterion().near(losses, estimation.remaining()),
            Monitor.NONE);
    fits.add(new OnMesh(observations, estimation, losses, outcome));
    return outcome;
  }

  /** The statistics are those of the mesh whose point stands, and the verdict is the check's. */
  private Fit conclude(Outcome checked) {
    double[] point = checked.state().get(Collocation.POINT);
    OnMesh last =
        fits.stream()
            .filter(fit -> Arrays.equals(fit.outcome.answer().x(), point))
            .reduce((earlier, later) -> later)
            .orElseThrow(
                () ->
                    new CancellationException(
                        "The fit ended before it had a point. " + checked.stop().message()));
    Outcome judged = last.outcome.withVerdictOf(checked);
    var statistics = new FitData(last.estimation.criterion(), last.losses, judged);
    // The loss exists on the mesh alone; the solution needs only its name.
    return new Fit(
        new Solution(
            checked.without(Collocation.POINT),
            model.copy().minimize(last.losses.objectiveName(), Expressions.constant(0))),
        new FitResult(last.observations, last.estimation, judged, statistics));
  }
}
