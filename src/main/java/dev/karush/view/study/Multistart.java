package dev.karush.view.study;

import dev.karush.analysis.Curves;
import dev.karush.analysis.study.MultistartData;
import dev.karush.analysis.study.MultistartData.Start;
import dev.karush.problem.Formulation;
import dev.karush.solve.Outcome;
import dev.karush.view.Solution;
import dev.karush.view.card.Card;
import dev.karush.view.chart.StudyPlots;
import dev.karush.view.render.Html;
import dev.karush.view.saving.SavedFile;
import dev.karush.view.table.TableBuilder;
import dev.karush.view.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.CategoryChart;
import tech.tablesaw.api.Table;

/** The distinct local solutions that many starts led to, the best first. */
public final class Multistart extends ShownAsCard {
  private static final int MOST_VARIABLES = 20;
  private static final int MOST_SHOWN = 12;

  private final MultistartData data;
  private final @Nullable Formulation problem;

  Multistart(MultistartData data, @Nullable Formulation problem) {
    this.data = data;
    this.problem = problem;
  }

  /** A row for each solution: its objective, how often it was found, and up to 20 variables. */
  public Table table() {
    List<Outcome> solutions = data.solutions();
    TableBuilder columns =
        new TableBuilder("solutions", solutions.size())
            .count("solution", k -> k)
            .number("objective", this::objective)
            .count("found", data::timesFound);
    int[] shown = solutions.isEmpty() ? new int[0] : Curves.headline(solutions.get(0));
    for (int variable : shown.length <= MOST_VARIABLES ? shown : new int[0]) {
      columns.number(
          Curves.label(solutions.get(0), variable), k -> solutions.get(k).answer().x()[variable]);
    }
    return columns.table();
  }

  /** A row for each start: how its solve ended, and at which solution. */
  public Table starts() {
    List<Start> starts = data.starts();
    return new TableBuilder("starts", starts.size())
        .count("start", k -> k)
        .text("status", k -> starts.get(k).status())
        .number("objective", k -> starts.get(k).objective())
        .count(
            "solution", k -> starts.get(k).solution() < 0 ? Double.NaN : starts.get(k).solution())
        .text("note", k -> starts.get(k).solution() < 0 ? starts.get(k).message() : "")
        .table();
  }

  /**
   * The solution with the best objective.
   *
   * @throws IllegalStateException if no start led to a solution
   */
  public Solution best() {
    return solution(0);
  }

  /** The solution in a row of the table, counted from 0. */
  public Solution solution(int row) {
    if (data.solutions().isEmpty()) {
      throw new IllegalStateException("No start led to a solution; starts() says how each ended.");
    }
    return new Solution(
        data.solutions().get(Objects.checkIndex(row, data.solutions().size())), problem);
  }

  /** How often each of the best objectives was found; equally good solutions share a bar. */
  public CategoryChart plot() {
    List<String> labels = new ArrayList<>();
    List<Integer> counts = new ArrayList<>();
    int[] levels = levels();
    for (int k = 0; k < Math.min(levels.length - 1, MOST_SHOWN + 1); k++) {
      int end = k == MOST_SHOWN ? data.solutions().size() : levels[k + 1];
      labels.add(k == MOST_SHOWN ? "worse" : Numbers.format(objective(levels[k])));
      counts.add(startsBetween(levels[k], end));
    }
    if (data.timesFound(-1) > 0) {
      labels.add("unsolved");
      counts.add(data.timesFound(-1));
    }
    return StudyPlots.localSolutions(data.problem(), labels, counts);
  }

  /** Writes a JSON file that {@link #load} reads. It holds the results, not the model. */
  public void save(String path) {
    SavedFile.write(path, data);
  }

  /** Reads a multistart that {@link #save} wrote, with the same tables and charts. */
  public static Multistart load(String path) {
    return new Multistart(SavedFile.read(path, MultistartData.class), null);
  }

  /** The first solution of each run of equal objectives and, last, the number of solutions. */
  private int[] levels() {
    int count = data.solutions().size();
    IntPredicate steps =
        k -> Math.abs(objective(k) - objective(k - 1)) > 1e-6 * Math.max(1, Math.abs(objective(k)));
    return IntStream.rangeClosed(0, count)
        .filter(k -> k == 0 || k == count || steps.test(k))
        .toArray();
  }

  private int startsBetween(int from, int to) {
    return IntStream.range(from, to).map(data::timesFound).sum();
  }

  private double objective(int solution) {
    return data.solutions().get(solution).answer().objective();
  }

  @Override
  Card card() {
    int count = data.solutions().size();
    String starts = Numbers.count(data.starts().size(), "start");
    String subject = data.problem() + ", " + starts + ", seed " + data.seed();
    Card card = new Card(count == 0 ? Html.BAD : Html.NEUTRAL, "Multistart", subject);
    if (count == 0) {
      Start first = data.starts().get(0);
      return card.say(
          "No start led to a solution. The first ended as: %s. %s"
              .formatted(first.status(), first.message()));
    }
    int[] levels = levels();
    int values = levels.length - 1;
    card.say(
        "Found %s. The best objective, %s, came from %s%s."
            .formatted(
                Numbers.count(count, "distinct solution"),
                Numbers.format(objective(0), 8),
                Numbers.count(startsBetween(0, levels[1]), "start"),
                data.timesFound(-1) == 0
                    ? ""
                    : "; " + data.timesFound(-1) + " led to no solution"));
    card.table(table().first(MOST_SHOWN));
    if (count > MOST_SHOWN) {
      card.remark("These are the best " + MOST_SHOWN + "; table() has them all.");
    }
    if (values < count) {
      card.remark("Some share an objective: the problem is symmetric, or flat along a valley.");
    }
    long once =
        IntStream.range(0, values)
            .filter(k -> startsBetween(levels[k], levels[k + 1]) == 1)
            .count();
    if (once > 0) {
      card.remark(
          "With %s found only once, more starts may well find others."
              .formatted(Numbers.count(once, "objective")));
    }
    return values > 1 ? card.chart(this::plot) : card;
  }
}
