package dev.karush.view.fit;

import dev.karush.analysis.fit.Findings;
import dev.karush.analysis.fit.FitData;
import dev.karush.analysis.fit.Goodness;
import dev.karush.view.card.Card;
import dev.karush.view.render.Html;
import dev.karush.view.table.TableBuilder;
import dev.karush.view.text.Numbers;
import dev.karush.view.text.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** What a fit shows in a notebook. */
public final class FitCard {
  private static final int MOST_CHARTED = 6;

  private FitCard() {}

  public static Card of(FitResult fit, List<String> warnings) {
    String size = Numbers.count(fit.regression().size(), "observation");
    String subject = fit.outcome().info().name() + ", " + size;
    Card card = new Card(warnings.isEmpty() ? Html.GOOD : Html.DOUBTFUL, "Fit", subject);
    card.table(estimates(fit)).say(quality(fit));
    notes(fit).forEach(card::remark);
    card.list("Take care", warnings);
    int responses = fit.observations().series.size();
    IntStream.range(0, Math.min(responses, MOST_CHARTED))
        .forEach(k -> card.chart(() -> new FitCharts(fit, k).curve()));
    return responses == 1 ? card.chart(() -> new FitCharts(fit, 0).residuals()) : card;
  }

  static String costName(FitResult fit) {
    return fit.loss().isRobust() ? "total loss" : "sum of squares";
  }

  /** Estimates differ too much in size to share one format. */
  private static Table estimates(FitResult fit) {
    FitData data = fit.data();
    List<String> names = fit.names();
    double quantile = data.quantile(0.95);
    return new TableBuilder("estimates", names.size())
        .text("name", names::get)
        .text("estimate", j -> rounded(data.estimate(j), data.standardErrors()[j]))
        .text("standard error", j -> "± " + Numbers.format(data.standardErrors()[j], 3))
        .text("95% interval", j -> interval(data.estimate(j), quantile * data.standardErrors()[j]))
        .table();
  }

  private static String interval(double estimate, double reach) {
    return reach > 0 && Double.isFinite(reach)
        ? rounded(estimate - reach, reach) + " to " + rounded(estimate + reach, reach)
        : "";
  }

  /** With the digits that its error leaves standing, which are many for a Unix time. */
  private static String rounded(double value, double error) {
    double digits = Math.ceil(Math.log10(Math.abs(value) / error)) + 1;
    return digits > 6 && digits <= 13 ? Numbers.format(value, (int) digits) : Numbers.format(value);
  }

  private static String quality(FitResult fit) {
    List<String> responses = fit.observations().responseNames();
    String noise =
        fit.regression().separateNoise()
            ? Phrases.list(
                IntStream.range(0, responses.size()),
                k -> Numbers.format(fit.noise(k), 4) + " for " + responses.get(k))
            : Numbers.format(fit.data().deviation(), 4);
    String freedom = Numbers.count(Math.max(0, fit.data().freedom()), "degree");
    if (fit.loss().isRobust()) {
      String width =
          fit.loss().hasWidth() ? ", of width " + Numbers.format(fit.loss().width(), 4) : "";
      return "The loss is %s%s. The noise acts as a standard deviation of %s, on %s of freedom."
          .formatted(fit.loss().id(), width, noise, freedom);
    }
    Goodness goodness = fit.goodness();
    return "The residual standard deviation is %s, on %s of freedom. R² is %s, and AIC is %s."
        .formatted(
            noise, freedom, Numbers.format(goodness.rSquared()), Numbers.format(goodness.aic()));
  }

  private static List<String> notes(FitResult fit) {
    List<String> notes = new ArrayList<>();
    List<String> rows = fit.observations().leftOut.stream().map(String::valueOf).toList();
    if (!rows.isEmpty()) {
      notes.add(
          "Left out for missing values%s: %s (%s, counted from 0)."
              .formatted(
                  fit.observations().series.size() > 1 ? ", from the responses that need them" : "",
                  Numbers.count(rows.size(), "row"),
                  Phrases.list(rows)));
    }
    if (fit.regression().separateNoise()) {
      notes.add("Each response is weighted by its own noise, so their units do not matter.");
    }
    List<String> names = fit.names();
    String fixed =
        Phrases.list(
            IntStream.range(0, names.size())
                .filter(
                    j ->
                        fit.outcome()
                            .info()
                            .variables()
                            .isEquality(fit.regression().unknowns()[j])),
            names::get);
    if (!fixed.isEmpty()) {
      notes.add("Fixed, and not estimated: " + fixed + ".");
    }
    Findings findings = fit.estimation().findings();
    if (!Double.isNaN(findings.costFromGiven())) {
      notes.add(
          "The given start leads to a worse fit; this is the best of "
              + Numbers.count(findings.starts(), "start")
              + ".");
    }
    if (!Double.isNaN(findings.costWithPole())) {
      notes.add(
          "A curve with a pole within the data has a lower %s, %s against %s, and was passed over."
              .formatted(
                  costName(fit),
                  Numbers.format(findings.costWithPole()),
                  Numbers.format(fit.data().cost())));
    }
    if (findings.relabelled()) {
      notes.add("Other values give the same fitted values, such as with terms or signs swapped.");
    }
    return notes;
  }
}
