package dev.karush.format.mod.formula;

import dev.karush.format.mod.syntax.Typography;
import dev.karush.model.Constraint;
import dev.karush.model.Expression;
import dev.karush.model.Model;
import dev.karush.model.Variable;
import dev.karush.model.Variables;
import dev.karush.problem.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What goes with a regression formula: a start, {@code k := 2}, a bound or a constraint. */
final class SideCondition {
  private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{Nd}_]*+(?!\\s*\\[)");

  private SideCondition() {}

  static void apply(Model model, String text) {
    for (String one : forEachMember(model, text)) {
      String[] sides = one.split(":=|≔", 2);
      if (sides.length == 2) {
        start(model, one, sides[0], sides[1]);
      } else {
        // No estimate can tell k > 0 from k ≥ 0.
        restrict(model, one.replaceAll("([<>])(?![=>])", "$1="));
      }
    }
  }

  /** What is said of an array without a subscript is said of each of its members. */
  private static List<String> forEachMember(Model model, String text) {
    List<Variables> arrays =
        WORD.matcher(text)
            .results()
            .flatMap(word -> model.declared(Typography.plain(word.group())).stream())
            .filter(array -> array instanceof Variables && array.index().dimension() > 0)
            .map(Variables.class::cast)
            .toList();
    if (arrays.isEmpty()) {
      return List.of(text);
    }
    List<String> texts = new ArrayList<>();
    for (Variable member : arrays.get(0)) {
      String subscript = member.name().substring(arrays.get(0).name().length());
      texts.add(
          WORD.matcher(text)
              .replaceAll(
                  word -> {
                    boolean isArray =
                        arrays.stream()
                            .anyMatch(array -> array.name().equals(Typography.plain(word.group())));
                    return Matcher.quoteReplacement(word.group() + (isArray ? subscript : ""));
                  }));
    }
    return texts;
  }

  private static void start(Model model, String text, String name, String value) {
    var reader = new FormulaText();
    Expression number = reader.expression(model, "the start", value.strip());
    if (!(reader.expression(model, "the start", name.strip()) instanceof Variable unknown)
        || number.hasVariables()) {
      throw new IllegalArgumentException(
          "A start gives a number to one unknown, as in k := 2; " + text + " does not.");
    }
    unknown.startAt(model.evaluate(number));
  }

  /** Limits on a single unknown become its bounds, within which the prediction is evaluated. */
  private static void restrict(Model model, String text) {
    Model trial = model.copy();
    Constraint row = trial.subjectTo(new FormulaText().relation(trial, "the constraint", text));
    if (!(row.body() instanceof Variable unknown)) {
      // Cards write a constraint as its name and its limit.
      String name = row.body().toString();
      model.subjectTo(trial.info().constraints().names().contains(name) ? text : name, text);
      return;
    }
    Limits rows = trial.info().constraints();
    Limits bounds = trial.info().variables();
    int position = unknown.position();
    model
        .variableAt(position)
        .between(
            Math.max(bounds.lower()[position], rows.lower()[rows.size() - 1]),
            Math.min(bounds.upper()[position], rows.upper()[rows.size() - 1]));
  }
}
