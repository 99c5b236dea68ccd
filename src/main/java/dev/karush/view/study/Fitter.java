package dev.karush.view.study;

import dev.karush.analysis.fit.Estimation;
import dev.karush.analysis.fit.FitData;
import dev.karush.analysis.fit.Loss;
import dev.karush.analysis.fit.Response;
import dev.karush.format.mod.formula.RegressionText;
import dev.karush.model.Model;
import dev.karush.solve.Method;
import dev.karush.solve.Monitor;
import dev.karush.solve.Options;
import dev.karush.view.Solution;
import dev.karush.view.card.ProgressCard;
import dev.karush.view.fit.FitResult;
import dev.karush.view.fit.Observations;
import dev.karush.view.live.LiveSolve;
import dev.karush.view.render.LiveOutput;
import dev.karush.view.text.Phrases;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** Carries out fits: a search proposes a point, and an ordinary solve from there judges it. */
record Fitter(Method method, Options options, long seed, Loss loss, boolean skipsMissing) {
  /**
   * @param model is given the unknowns and the conditions that the statements add
   */
  Fit ofText(Model model, Table data, List<String> statements) {
    if (model.isDynamic()) {
      return new DynamicFitter(this, model, data, DynamicFitter.responses(model, data, statements))
          .fit();
    }
    var observations =
        new Observations(data, RegressionText.read(model, data, statements), skipsMissing);
    if (model.variableCount() == 0) {
      throw new IllegalArgumentException(
          "There is nothing to estimate: each name in the formula is a column or a constant.");
    }
    if (!observations.hasPredictors()
        && model.variableCount() > observations.responseNames().size()
        && model.constraintCount() == 0) {
      throw new IllegalArgumentException(
          "No name after the ~ is a column: the formula has %s, and the table has %s."
              .formatted(
                  Phrases.list(model.info().variables().names()),
                  Phrases.list(data.columnNames())));
    }
    return fit(model, observations, all(model));
  }

  Fit of(Model model, Table data, Response response) {
    if (model.isDynamic()) {
      return new DynamicFitter(this, model.copy(), data, List.of(response)).fit();
    }
    var observations = new Observations(data, List.of(response), skipsMissing);
    return fit(model.copy(), observations, all(model));
  }

  /**
   * @param unknowns the positions of the variables that are estimated; the rest follow from them
   */
  @SuppressWarnings("try") // The progress shows for as long as it is open.
  Fit fit(Model model, Observations observations, int[] unknowns) {
    Estimation estimation;
    try (LiveOutput progress =
        LiveOutput.open(() -> ProgressCard.bar("Fitting", "trying starts", 0))) {
      estimation = new Estimation(observations.regression(model, unknowns), loss, options, seed);
    }
    Model losses = estimation.model();
    Solution solution =
        LiveSolve.solve(
            losses,
            method,
            estimation.remaining(),
            Monitor.NONE,
            (outcome, of) -> new Solution(estimation.reviewed(outcome), of));
    var data = new FitData(estimation.criterion(), losses, solution.outcome());
    return new Fit(solution, new FitResult(observations, estimation, solution.outcome(), data));
  }

  private static int[] all(Model model) {
    return IntStream.range(0, model.variableCount()).toArray();
  }
}
