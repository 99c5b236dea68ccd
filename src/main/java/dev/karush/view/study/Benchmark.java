package dev.karush.view.study;

import dev.karush.analysis.study.BenchmarkData;
import dev.karush.analysis.study.BenchmarkEntry;
import dev.karush.analysis.study.Measure;
import dev.karush.analysis.study.Ranking;
import dev.karush.format.table.SolverResults;
import dev.karush.view.card.Card;
import dev.karush.view.chart.StudyPlots;
import dev.karush.view.render.Html;
import dev.karush.view.saving.SavedFile;
import dev.karush.view.table.BenchmarkTables;
import dev.karush.view.text.NameSearch;
import dev.karush.view.text.Numbers;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * Problems under several solvers. A measure is one of "iterations", "evaluations", "gradients",
 * "hessians" and "seconds", or a count of a method's own: a number in its summary.
 */
public final class Benchmark extends ShownAsCard {

  private final BenchmarkData data;
  private final Ranking ranking;
  private final BenchmarkTables tables;

  Benchmark(BenchmarkData data) {
    this.data = data;
    ranking = new Ranking(data);
    tables = new BenchmarkTables(data, ranking);
  }

  /** A benchmark of one solver, from its {@code results.csv}. */
  public static Benchmark ofResults(String solver, String path) {
    return new Benchmark(BenchmarkData.EMPTY).withResults(solver, path);
  }

  /** The same with another solver beside these, from its {@code results.csv}. */
  public Benchmark withResults(String solver, String path) {
    return new Benchmark(data.with(SolverResults.read(Path.of(path), solver)));
  }

  /**
   * The same with another solver beside these, from a table such as a paper's. It needs the columns
   * "problem" and "status"; numbers under a heading that is not a cost are the solver's own counts.
   */
  public Benchmark withResults(String solver, Table results) {
    return new Benchmark(data.with(SolverResults.of(results, solver)));
  }

  /** The same with the solvers of another benchmark beside these, as one run with other options. */
  public Benchmark withResults(Benchmark other) {
    return new Benchmark(data.with(other.data));
  }

  /** The same, judged by known optima, by problem, in place of the best that any solver found. */
  public Benchmark withOptima(Map<String, Double> optima) {
    optima.forEach(
        (problem, optimum) -> {
          if (!Double.isFinite(optimum)) {
            throw new IllegalArgumentException(
                "The optimum of " + problem + " is " + optimum + ".");
          }
        });
    return new Benchmark(data.withOptima(optima));
  }

  /** The same with these names for the solvers, as when two are one method in two settings. */
  public Benchmark withLabels(String... labels) {
    return new Benchmark(data.withLabels(List.of(labels)));
  }

  /**
   * The runs that have one of these values as their "problem", "method", "status" or "class". They
   * are ranked anew, among themselves.
   */
  public Benchmark where(String column, String... values) {
    Function<BenchmarkEntry, String> cell = tables.words(column);
    List<String> kept = List.of(values);
    return new Benchmark(data.where(entry -> kept.contains(cell.apply(entry))));
  }

  /** The same on the problems for which every solver has a run. */
  public Benchmark onCommonProblems() {
    Map<String, Long> runs =
        data.entries().stream()
            .collect(Collectors.groupingBy(BenchmarkEntry::problem, Collectors.counting()));
    int solvers = data.solvers().size();
    return new Benchmark(data.where(entry -> runs.getOrDefault(entry.problem(), 0L) == solvers));
  }

  /**
   * The same with only these statuses counted as solved, such as "infeasible" where that is the
   * right answer.
   */
  public Benchmark expecting(String... statuses) {
    List<String> right = List.of(statuses);
    return new Benchmark(data.withSolved(entry -> right.contains(entry.status())));
  }

  /**
   * The same with a run counted as solved if this count of its own is positive, such as the flag of
   * a publication's stopping test. A run without that count stays as it is.
   */
  public Benchmark solvedBy(String count) {
    Measure flag = data.measure(count);
    return new Benchmark(
        data.withSolved(
            entry -> Double.isNaN(flag.of(entry)) ? entry.solved() : flag.of(entry) > 0));
  }

  /** A row for each problem and solver. The methods' own counts are the last columns. */
  public Table table() {
    return tables.byRun();
  }

  /**
   * A row for each problem, and for each solver these columns: measures, "objective", "status" or
   * "class". Numbers are given for solved runs only. A heading is "solver: column", or the solver
   * alone if one column is asked for. With none, it gives the iterations.
   */
  public Table byProblem(String... columns) {
    return tables.byProblem(
        columns.length == 0 ? List.of(Measure.ITERATIONS.label()) : List.of(columns));
  }

  /**
   * A row for each solver: its problems, how many it solved, and the "median", "mean" or "total" of
   * each measure over those.
   */
  public Table byMethod(String statistic, String... measures) {
    return tables.byMethod(statistic, List.of(measures));
  }

  /** A row for each solver: its runs by success class, and its priority value for each measure. */
  public Table summary() {
    return tables.summary();
  }

  /** The same with the priority values of these measures, such as a method's own counts. */
  public Table summary(String... measures) {
    return tables.summary(Stream.of(measures).map(data::measure).toList());
  }

  /** The performance profile of Dolan and Moré, by evaluations. */
  public XYChart plotProfile() {
    return plotProfile(Measure.EVALUATIONS.label());
  }

  /** The performance profile of Dolan and Moré, by a measure such as {@code "seconds"}. */
  public XYChart plotProfile(String measure) {
    Measure chosen = data.measure(measure);
    return StudyPlots.profile(data.solvers(), ranking.ratios(chosen), chosen);
  }

  /** Morales's bars, by evaluations: above zero where the first solver wins. */
  public CategoryChart plotOutperformance(String first, String second) {
    return plotOutperformance(first, second, Measure.EVALUATIONS.label());
  }

  /**
   * Morales's bars, by a measure such as {@code "seconds"}: above zero where the first solver wins.
   */
  public CategoryChart plotOutperformance(String first, String second, String measure) {
    double[] factors =
        ranking.outperformance(
            NameSearch.position(data.solvers(), first, "method"),
            NameSearch.position(data.solvers(), second, "method"),
            data.measure(measure));
    return StudyPlots.outperformance(data.problems(), factors, first, second, measure);
  }

  /** Writes a JSON file that {@link #load} reads. It holds the results, not the problems. */
  public void save(String path) {
    SavedFile.write(path, data);
  }

  /** Reads a benchmark that {@link #save} wrote, with the same tables and charts. */
  public static Benchmark load(String path) {
    return new Benchmark(SavedFile.read(path, BenchmarkData.class));
  }

  @Override
  Card card() {
    String problems = Numbers.count(data.problems().size(), "problem");
    String subject = problems + " × " + Numbers.count(data.solvers().size(), "method");
    return new Card(Html.NEUTRAL, "Benchmark", subject)
        .table(summary())
        .remark(
            "Successful: within 1% of the best objective. Acceptable: a worse local solution. The"
                + " other figures are priority values: cost relative to the best method, on the"
                + " problems that both solve.")
        .chart(this::plotProfile);
  }
}
