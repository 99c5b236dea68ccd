package dev.karush.view.explore;

import dev.karush.analysis.ActiveSet;
import dev.karush.analysis.Curves;
import dev.karush.analysis.Discretized;
import dev.karush.model.Model;
import dev.karush.solve.Outcome;
import dev.karush.solve.Status;
import dev.karush.view.card.Card;
import dev.karush.view.card.ConflictCard;
import dev.karush.view.card.VerdictText;
import dev.karush.view.table.TableBuilder;
import dev.karush.view.text.Numbers;
import dev.karush.view.text.Phrases;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** The answer at one setting of the sliders: values, active constraints and multipliers. */
final class SettingCard {
  private static final int MOST_ROWS = 10;

  private SettingCard() {}

  static Card of(Model model, Outcome outcome, String setting) {
    Card card =
        new Card(VerdictText.colour(outcome.status()), VerdictText.heading(outcome), setting);
    if (outcome.status() == Status.INFEASIBLE) {
      Discretized solved = Discretized.of(model, outcome);
      ConflictCard.of(solved.problem(), solved.outcome()).describe(card);
      return card;
    }
    if (!outcome.status().isSolved()) {
      card.say(outcome.stop().message());
    }
    if (!Double.isFinite(outcome.answer().objective())) {
      return card;
    }
    if (model.objective().isPresent()) {
      card.section(model.objectiveName() + " = " + Numbers.format(outcome.answer().objective(), 8));
    }
    if (model.isDynamic()) {
      int[] shown = Arrays.stream(Curves.headline(outcome)).limit(MOST_ROWS).toArray();
      return card.table(
          new TableBuilder("variable", shown.length)
              .text("variable", k -> Phrases.shorten(Curves.label(outcome, shown[k]), 24))
              .number("value", k -> outcome.answer().x()[shown[k]])
              .table());
    }
    ActiveSet active = ActiveSet.of(model, outcome);
    List<String> constraints = outcome.info().constraints().names();
    list(card, "variable", outcome.info().variables().names(), active, constraints.size());
    list(card, "constraint", constraints, active, 0);
    return card;
  }

  /** Of many constraints, those with the largest multipliers; of many variables, the first. */
  private static void list(Card card, String kind, List<String> names, ActiveSet set, int first) {
    IntStream all = IntStream.range(first, first + names.size());
    boolean byPrice = kind.equals("constraint");
    int[] rows =
        (byPrice ? Numbers.largestFirst(all, p -> Math.abs(set.multiplier(p))) : all)
            .limit(MOST_ROWS)
            .sorted()
            .toArray();
    if (rows.length == 0) {
      return;
    }
    Table table =
        new TableBuilder(kind, rows.length)
            .text(kind, k -> Phrases.shorten(names.get(rows[k] - first), 24))
            .number("value", k -> shownValue(set, rows[k]))
            .text("active", k -> set.isAtBound(rows[k]) ? side(set, rows[k]) : "")
            .number("multiplier", k -> set.isAtBound(rows[k]) ? set.multiplier(rows[k]) : 0)
            .table();
    card.table(table);
    if (rows.length < names.size()) {
      long hidden =
          IntStream.range(first, first + names.size())
              .filter(p -> set.isAtBound(p) && Arrays.binarySearch(rows, p) < 0)
              .count();
      card.remark(
          "… and %s, of which %s active."
              .formatted(
                  Numbers.count(names.size() - rows.length, "more " + kind),
                  Numbers.count(hidden)));
    }
  }

  /** An interior method ends a hair from a bound, which would show as 3e-11 in place of 0. */
  private static double shownValue(ActiveSet set, int position) {
    double value = set.value(position);
    boolean zero = set.isAtBound(position) && set.limit(position).value() == 0;
    return zero && Math.abs(value) < 1e-7 ? 0 : value;
  }

  private static String side(ActiveSet set, int position) {
    return switch (set.limit(position).side()) {
      case LOWER -> "at lower";
      case UPPER -> "at upper";
      case BOTH -> "equation";
    };
  }
}
