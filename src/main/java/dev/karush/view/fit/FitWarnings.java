package dev.karush.view.fit;

import dev.karush.analysis.fit.Cells;
import dev.karush.analysis.fit.Findings;
import dev.karush.analysis.fit.FitData;
import dev.karush.analysis.fit.Minimum;
import dev.karush.analysis.fit.Poles;
import dev.karush.solve.Status;
import dev.karush.view.text.Numbers;
import dev.karush.view.text.Phrases;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The reasons not to take a fit at its word. */
public final class FitWarnings {
  /** Doubles end at 10^±308. */
  private static final int EXTREME_DECADE = 280;

  private final FitResult fit;
  private final FitData data;
  private final List<String> names;
  private final int[] runaways;
  private final List<String> warnings = new ArrayList<>();

  private FitWarnings(FitResult fit) {
    this.fit = fit;
    data = fit.data();
    names = fit.names();
    runaways = fit.estimation().runaways(data);
  }

  public static List<String> of(FitResult fit) {
    var all = new FitWarnings(fit);
    all.ofSolve();
    all.ofCurve();
    all.ofUnknowns();
    all.ofRivals();
    all.ofErrors();
    return List.copyOf(all.warnings);
  }

  private void ofSolve() {
    if (!fit.outcome().status().isSolved()) {
      warnings.add(
          "The solve ended as: %s. These are not %s estimates; see solution().explain()."
              .formatted(
                  fit.outcome().status().label(),
                  fit.loss().isRobust() ? "the best" : "least-squares"));
      if (fit.outcome().status() == Status.FAILED) {
        warnings.add(fit.outcome().stop().message());
      }
    } else if (fit.estimation().wasCutShort()) {
      warnings.add("The search for a start ran out of time, so a better fit may exist.");
    }
  }

  private void ofCurve() {
    if (!Double.isFinite(data.cost())) {
      return;
    }
    for (int k = 0; k < fit.observations().series.size(); k++) {
      Observations.Series series = fit.observations().series.get(k);
      if (!series.predictors().isEmpty() && fit.goodness().isNoBetterThanConstant(k)) {
        warnings.add(
            "The fit is no better than the mean of %s: a constant does as well, within the noise."
                .formatted(series.response().name()));
      }
    }
    fit.estimation().pole(data.x()).ifPresent(pole -> warnings.add(describe(pole)));
  }

  private String describe(Poles.Pole pole) {
    Cells place = fit.observations().between(pole.first(), pole.second(), pole.share());
    List<String> where =
        fit.observations().seriesOf(pole.first()).predictors().stream()
            .map(column -> column + " = " + Numbers.format(place.number(column)))
            .toList();
    return "The curve has a pole within the data, at %s. If it should not, bound the unknowns."
        .formatted(Phrases.list(where));
  }

  private void ofUnknowns() {

    if (runaways.length > 0) {
      warnings.add(
          ("The fit runs away: it is no worse with %s ten times as large, so the best values may lie"
                  + " at infinity. A simpler formula may describe these data.")
              .formatted(
                  Phrases.list(Arrays.stream(runaways), names::get).replace(" and ", " or ")));
    }
    IntPredicate undetermined =
        j -> Double.isInfinite(data.standardErrors()[j]) && Arrays.binarySearch(runaways, j) < 0;
    if (any(undetermined)) {
      warnings.add(
          "The data do not determine " + list(undetermined) + ": other values fit as well.");
    }
    IntPredicate extreme =
        j ->
            data.estimate(j) != 0
                && Math.abs(Math.log10(Math.abs(data.estimate(j)))) > EXTREME_DECADE;
    if (any(extreme)) {
      warnings.add("Floating-point numbers end near the size of " + list(extreme) + ".");
    }
    double lost = fit.estimation().lostCost(fit.outcome());
    if (!Double.isNaN(lost)) {
      warnings.add(
          "This is not the best fit: %s, but the solve could not start there, as when derivatives overflow."
              .formatted(describe(fit.estimation().findings().x(), lost)));
    }
    if (runaways.length > 0 || any(undetermined.or(extreme)) || !Double.isNaN(lost)) {
      suggestOrigin();
      suggestSpelling(undetermined);
    }
  }

  /** An amplitude at time zero can overflow, if the data lie ages after that. */
  private void suggestOrigin() {
    Observations.Series series = fit.observations().series.get(0);
    for (String column : series.predictors()) {
      var range =
          Arrays.stream(fit.regression().rowsOf(0))
              .mapToDouble(i -> fit.observations().cells(i).number(column))
              .summaryStatistics();
      double span = range.getMax() - range.getMin();
      if (span > 0 && range.getMin() > 10 * span) {
        warnings.add(
            "The values of %s lie far from zero; it may help to write (%s - %s) for it."
                .formatted(column, column, Numbers.format(range.getMin(), 12)));
      }
    }
  }

  private void suggestSpelling(IntPredicate undetermined) {
    for (String column : fit.observations().table.columnNames()) {
      IntPredicate alike = undetermined.and(j -> names.get(j).equalsIgnoreCase(column));
      if (any(alike)) {
        warnings.add(list(alike) + " is an unknown here; the column is spelt " + column + ".");
      }
    }
  }

  private void ofErrors() {
    if (!fit.outcome().status().isSolved()) {
      return;
    }
    if (names.size() > FitData.MOST_UNKNOWNS) {
      String most = Numbers.count(FitData.MOST_UNKNOWNS, "variable");
      warnings.add("Standard errors are skipped above " + most + ".");
    } else if (data.freedom() <= 0) {
      warnings.add("There are too few observations to estimate the noise, and so the errors.");
    } else if (any(j -> Double.isNaN(data.standardErrors()[j]))) {
      warnings.add("There are no standard errors: the loss has no finite curvature at the fit.");
    }
    if (!data.binding().isEmpty()) {
      warnings.add(
          "Active at the fit: %s. The standard errors assume that this stays so."
              .formatted(Phrases.relations(data.binding())));
    }
  }

  private boolean any(IntPredicate unknowns) {
    return IntStream.range(0, names.size()).anyMatch(unknowns);
  }

  private String list(IntPredicate unknowns) {
    return Phrases.list(IntStream.range(0, names.size()).filter(unknowns), names::get);
  }

  private void ofRivals() {
    Findings findings = fit.estimation().findings();
    for (Minimum rival : findings.others()) {
      if (fit.outcome().status().isSolved()
          && runaways.length == 0
          && data.isAsGood(rival.cost())) {
        warnings.add(
            "The fit has a rival that is as good, within the noise: "
                + describe(rival.x(), rival.cost())
                + ".");
        return;
      }
    }
  }

  private String describe(double[] x, double cost) {
    return "at %s the %s is %s, against %s"
        .formatted(
            Phrases.list(
                IntStream.range(0, names.size()), j -> names.get(j) + " = " + Numbers.format(x[j])),
            FitCard.costName(fit),
            Numbers.format(cost),
            Numbers.format(data.cost()));
  }
}
