package dev.karush.view.card;

import dev.karush.analysis.Curves;
import dev.karush.model.time.Role;
import dev.karush.problem.Formulation;
import dev.karush.problem.ProblemInfo;
import dev.karush.solve.Attempt;
import dev.karush.solve.Effort;
import dev.karush.solve.Outcome;
import dev.karush.solve.Residuals;
import dev.karush.view.chart.ConvergencePlots;
import dev.karush.view.render.Html;
import dev.karush.view.render.Pictures;
import dev.karush.view.text.Numbers;
import dev.karush.view.text.Phrases;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A solution at a glance: verdict, values, objective, residuals, effort and what ran.
 *
 * @param unused the relations that had been built and not added when the model was solved
 */
public record SolutionCard(Outcome outcome, @Nullable Formulation problem, List<String> unused) {
  private static final int VALUES_SHOWN = 8;
  private static final int NAME_LENGTH = 40;
  private static final int ATTEMPTS_SHOWN = 8;

  public String html() {
    StringBuilder body = new StringBuilder(Html.line(sentence()));
    warnings().forEach(warning -> body.append(Html.warning(warning)));
    body.append(Html.values(values(), valuesLeftOut())).append("<div>");
    figures().forEach((label, value) -> body.append(Html.figure(label, value)));
    body.append("</div>");
    ConvergencePlots.small(outcome.history(), outcome.options().tolerance())
        .ifPresent(chart -> body.append(Pictures.html(chart)));
    footnotes().forEach(line -> body.append(Html.remark(line)));
    return Html.card(
        VerdictText.colour(outcome.status()),
        VerdictText.heading(outcome),
        subject(outcome.info()),
        body.toString());
  }

  public String text() {
    List<String> lines = new ArrayList<>();
    lines.add(VerdictText.heading(outcome) + ". " + subject(outcome.info()));
    lines.add(sentence());
    figures().forEach((label, value) -> lines.add("  %-16s %s".formatted(label, value)));
    if (!values().isEmpty()) {
      lines.add((String.join(", ", values()) + " " + valuesLeftOut()).strip());
    }
    lines.addAll(warnings());
    lines.addAll(footnotes());
    return String.join("\n", lines);
  }

  private List<String> values() {
    double[] x = outcome.answer().x();
    return IntStream.of(Curves.headline(outcome))
        .limit(VALUES_SHOWN)
        .mapToObj(
            j ->
                Phrases.shorten(Curves.label(outcome, j), NAME_LENGTH)
                    + " = "
                    + Numbers.format(x[j]))
        .toList();
  }

  private String valuesLeftOut() {
    int more = Curves.headline(outcome).length - VALUES_SHOWN;
    return more > 0 ? "… and " + Numbers.count(more) + " more in variables()" : "";
  }

  private List<String> warnings() {
    String warning = "Warning: %s was built but never added. Give it to subjectTo to make it hold.";
    return unused.stream().map(warning::formatted).toList();
  }

  private String sentence() {
    return VerdictText.sentence(outcome, VerdictText.hasObjective(problem));
  }

  private String subject(ProblemInfo info) {
    Optional<Curves> curves = Curves.in(outcome);
    if (curves.isPresent()) {
      return "%s: %s, %s"
          .formatted(
              info.name(),
              Numbers.count(curves.get().having(role -> role == Role.STATE).length, "state"),
              Numbers.count(curves.get().having(role -> role == Role.CONTROL).length, "control"));
    }
    int integers = info.integerCount();
    String variables = Numbers.count(info.variableCount(), "variable");
    String whole = integers == 0 ? "" : " (" + Numbers.count(integers) + " integer)";
    String constraints = Numbers.count(info.constraintCount(), "constraint");
    return info.name() + ": " + variables + whole + ", " + constraints;
  }

  /** The figures that every iterate has, without those that are unknown. */
  static Map<String, String> figures(double objective, Residuals residuals) {
    Map<String, String> figures = new LinkedHashMap<>();
    figures.put("objective", Numbers.format(objective, 8));
    figures.put("violation", Numbers.residual(residuals.violation()));
    figures.put("stationarity", Numbers.residual(residuals.stationarity()));
    figures.put("complementarity", Numbers.residual(residuals.complementarity()));
    figures.values().removeIf("NaN"::equals);
    return figures;
  }

  private Map<String, String> figures() {
    Map<String, String> figures =
        figures(outcome.answer().objective(), outcome.answer().residuals());
    outcome.summary().asMap().forEach((name, value) -> figures.put(name, describe(name, value)));
    if (outcome.global()) {
      figures.replace("convexity", "proved");
    }
    return figures;
  }

  private static String describe(String name, Object value) {
    if (!(value instanceof Double number)) {
      return value.toString();
    }
    return name.equals("gap") && Double.isFinite(number)
        ? Numbers.percent(number)
        : Numbers.format(number, 8);
  }

  private List<String> footnotes() {
    Effort effort = outcome.effort();
    List<String> costs = new ArrayList<>();
    costs.add(Numbers.count(effort.iterations(), "iteration"));
    costs.add(Numbers.count(effort.evaluations(), "evaluation"));
    costs.add(Numbers.count(effort.gradients(), "gradient"));
    costs.add(Numbers.count(effort.hessians(), "Hessian"));
    costs.add(Numbers.count(effort.products(), "product"));
    costs.subList(1, costs.size()).removeIf(cost -> cost.startsWith("0 "));
    costs.add(Numbers.duration(effort.seconds()));
    List<String> lines =
        new ArrayList<>(List.of(outcome.method() + ": " + String.join(", ", costs)));
    lines.addAll(outcome.rewritings());
    List<Attempt> attempts = outcome.attempts();
    attempts.stream().limit(ATTEMPTS_SHOWN).forEach(attempt -> lines.add(describe(attempt)));
    if (attempts.size() > ATTEMPTS_SHOWN) {
      lines.add("… and " + Numbers.count(attempts.size() - ATTEMPTS_SHOWN, "more attempt"));
    }
    return lines;
  }

  private String describe(Attempt attempt) {
    String ran = "Ran " + attempt.method() + ". " + attempt.why();
    return outcome.attempts().size() == 1
        ? ran
        : "%s After %s: %s"
            .formatted(
                ran, Numbers.count(attempt.iterations(), "iteration"), attempt.stop().message());
  }
}
