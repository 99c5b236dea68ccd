package dev.karush.view.study;

import dev.karush.analysis.Curves;
import dev.karush.analysis.study.SweepData;
import dev.karush.analysis.study.SweepData.Change;
import dev.karush.analysis.study.SweepData.Stage;
import dev.karush.problem.Formulation;
import dev.karush.solve.Outcome;
import dev.karush.view.Solution;
import dev.karush.view.card.Card;
import dev.karush.view.chart.SweepPlots;
import dev.karush.view.render.Html;
import dev.karush.view.saving.SavedFile;
import dev.karush.view.table.TableBuilder;
import dev.karush.view.text.Numbers;
import dev.karush.view.text.Phrases;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/** A model solved along a path of values of a parameter, or along a Pareto front. */
public final class Sweep extends ShownAsCard {
  private static final int MOST_VARIABLES = 20;

  private final SweepData data;
  private final SweepPlots plots;
  private final @Nullable DoubleFunction<Formulation> modelAt;

  Sweep(SweepData data, @Nullable DoubleFunction<Formulation> modelAt) {
    this.data = data;
    plots = new SweepPlots(data);
    this.modelAt = modelAt;
  }

  /**
   * A row for each value: status, objective, iterations, how many inequalities are active and, if
   * they are at most 20, the variables. A solve that failed has no objective and no variables.
   */
  public Table table() {
    List<Stage> stages = data.stages();
    TableBuilder columns =
        new TableBuilder("sweep", stages.size())
            .number(data.parameter(), k -> stages.get(k).value())
            .text("status", k -> stages.get(k).trial().status())
            .number(data.objective(), k -> stages.get(k).trial().objective())
            .count(
                "iterations",
                k ->
                    TrialResults.figure(
                        stages.get(k).trial(), outcome -> outcome.effort().iterations()))
            .count(
                "binding",
                k -> stages.get(k).trial().isSolved() ? stages.get(k).active().length : Double.NaN);

    Outcome any =
        stages.stream()
            .map(stage -> stage.trial().outcome())
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    int[] shown = any == null ? new int[0] : Curves.headline(any);
    for (int k = 0; any != null && k < shown.length && shown.length <= MOST_VARIABLES; k++) {
      double[] values = plots.variable(shown[k]);
      columns.number(Curves.label(any, shown[k]), row -> values[row]);
    }
    return columns.table();
  }

  /** A row for each step across which the active set changes: from, to, binds, lets go. */
  public Table changes() {
    List<Change> changes = data.changes();
    return new TableBuilder("changes", changes.size())
        .number("from", k -> data.stages().get(changes.get(k).from()).value())
        .number("to", k -> data.stages().get(changes.get(k).to()).value())
        .text("binds", k -> Phrases.sides(plots.sides(changes.get(k), changes.get(k).entered())))
        .text("lets go", k -> Phrases.sides(plots.sides(changes.get(k), changes.get(k).left())))
        .table();
  }

  /** The solve in a row of the table, counted from 0. */
  public Solution solution(int row) {
    Stage stage = data.stages().get(Objects.checkIndex(row, data.stages().size()));
    return TrialResults.solution(
        stage.trial(),
        data.parameter() + " = " + Numbers.format(stage.value()),
        modelAt == null ? null : modelAt.apply(stage.value()));
  }

  /** The objective along the path, with a dashed line where the active set changes. */
  public XYChart plot() {
    return plots.objective();
  }

  /** The named variables along the path; with no names, those that change most. */
  public XYChart plotVariables(String... names) {
    return plots.variables(List.of(names));
  }

  /** The named constraints' multipliers along the path; with no names, those that change most. */
  public XYChart plotMultipliers(String... names) {
    return plots.multipliers(List.of(names));
  }

  /** Writes a JSON file that {@link #load} reads. It holds the results, not the model. */
  public void save(String path) {
    SavedFile.write(path, data);
  }

  /** Reads a sweep or a trade-off that {@link #save} wrote, with the same tables and charts. */
  public static Sweep load(String path) {
    return new Sweep(SavedFile.read(path, SweepData.class), null);
  }

  @Override
  Card card() {
    List<Stage> failed = data.stages().stream().filter(stage -> !stage.trial().isSolved()).toList();
    int total = data.stages().size();
    String colour = failed.isEmpty() ? Html.NEUTRAL : Html.DOUBTFUL;
    Card card = new Card(colour, "Sweep", data.problem() + " over " + data.parameter());
    card.say(
        "Solved at %s of %s."
            .formatted(Numbers.count(total - failed.size()), Numbers.count(total, "value")));
    if (!failed.isEmpty()) {
      Function<Stage, String> at = s -> Numbers.format(s.value()) + " (" + s.trial().status() + ")";
      String values = Phrases.list(failed.stream().map(at).toList());
      card.say("Not at " + values + ". At the first of them: " + failed.get(0).trial().message());
    }
    card.chart(this::plot);
    if (data.changes().isEmpty()) {
      return failed.size() == total ? card : card.say("The active set is the same all the way.");
    }
    return card.section("Where the active set changes").table(changes());
  }
}
