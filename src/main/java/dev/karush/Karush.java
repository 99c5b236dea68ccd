package dev.karush;

import dev.karush.blackbox.BlackBox;
import dev.karush.catalog.Catalog;
import dev.karush.derivative.Problems;
import dev.karush.format.ModelFiles;
import dev.karush.format.TableFiles;
import dev.karush.format.mod.Data;
import dev.karush.method.Methods;
import dev.karush.model.Expression;
import dev.karush.model.Model;
import dev.karush.model.Parameter;
import dev.karush.problem.Formulation;
import dev.karush.problem.ProblemInfo;
import dev.karush.solve.Method;
import dev.karush.solve.Monitor;
import dev.karush.solve.Options;
import dev.karush.view.Progress;
import dev.karush.view.Solution;
import dev.karush.view.chart.TablePlots;
import dev.karush.view.help.Help;
import dev.karush.view.live.CallbackMonitor;
import dev.karush.view.live.LiveSolve;
import dev.karush.view.saving.SavedSolution;
import dev.karush.view.saving.TableExport;
import dev.karush.view.study.Benchmark;
import dev.karush.view.study.Comparison;
import dev.karush.view.study.Exploration;
import dev.karush.view.study.Fit;
import dev.karush.view.study.Multistart;
import dev.karush.view.study.Sweep;
import dev.karush.view.study.Workbench;
import dev.karush.view.table.Listings;
import dev.karush.view.typeset.Typesetter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/** The functions of a notebook cell. A program gets them by {@code import static}. */
public final class Karush {
  private static final String DEFAULT_METHOD = "auto";

  private Karush() {}

  /**
   * Solves with {@code auto}, which chooses a method to suit the model. A solve that goes badly
   * throws nothing, so look at the status of what comes back.
   *
   * <pre>{@code
   * var model = new Model("disc");
   * var x = model.variables("x", 2);
   * model.minimize(sum(x));
   * var disc = model.subjectTo("disc", sumOfSquares(x).atMost(2));
   * var solution = solve(model);
   * solution.status();         // OPTIMAL
   * solution.values(x);        // (-1, -1)
   * solution.multiplier(disc); // -0.5, the shadow price
   * }</pre>
   */
  public static Solution solve(Formulation model) {
    return solve(model, options());
  }

  /**
   * Solves with the method of this id, such as {@code "ipm"} or {@code "sqp"}, and never falls back
   * to another.
   *
   * @throws IllegalArgumentException if there is no such method, or it does not fit the model
   */
  public static Solution solve(Formulation model, String methodId) {
    return solve(model, methodId, options());
  }

  /**
   * Solves with a method that carries its own settings, such as {@code new Barrier().withMu(10)}.
   */
  public static Solution solve(Formulation model, Method method) {
    return solve(model, method, options());
  }

  /** Solves with {@code auto} under these {@linkplain #options() options}. */
  public static Solution solve(Formulation model, Options options) {
    return solve(model, DEFAULT_METHOD, options);
  }

  /** Solves with the method of this id under these {@linkplain #options() options}. */
  public static Solution solve(Formulation model, String methodId, Options options) {
    return solve(model, Methods.byId(methodId), options);
  }

  /**
   * Solves with this method under these options. The best point and the history come back however
   * the run ends.
   *
   * @throws IllegalArgumentException if the method does not fit the model, saying why
   */
  public static Solution solve(Formulation model, Method method, Options options) {
    return LiveSolve.solve(model, method, options, Monitor.NONE, Solution::new);
  }

  /**
   * Solves with {@code auto}, and calls back at each accepted iterate, on the thread that solves.
   * The callback may stop the solve, and whatever it throws is thrown from here.
   *
   * <pre>{@code
   * solve(Catalog.model("hs71"), at -> {
   *   if (at.iteration() == 3) at.stop();
   * });
   * }</pre>
   */
  public static Solution solve(Formulation model, Consumer<Progress> callback) {
    return solve(model, DEFAULT_METHOD, callback);
  }

  /** Solves with the method of this id, and calls back at each accepted iterate. */
  public static Solution solve(Formulation model, String methodId, Consumer<Progress> callback) {
    return solve(model, methodId, options(), callback);
  }

  /** Solves with the method of this id under these options, and calls back at each iterate. */
  public static Solution solve(
      Formulation model, String methodId, Options options, Consumer<Progress> callback) {
    return solve(model, Methods.byId(methodId), options, callback);
  }

  /** Solves with this method under these options, and calls back at each accepted iterate. */
  public static Solution solve(
      Formulation model, Method method, Options options, Consumer<Progress> callback) {
    ProblemInfo info = model instanceof Model given ? given.info() : Problems.open(model).info();
    Monitor monitor =
        new CallbackMonitor((row, stop) -> callback.accept(new Progress(info, row, stop)));
    return LiveSolve.solve(model, method, options, monitor, Solution::new);
  }

  /** Solves with {@code auto}, from an earlier solution's point and multipliers. */
  public static Solution solve(Formulation model, Solution warmStart) {
    return solve(model, startingFrom(warmStart));
  }

  /** Solves with the method of this id, from an earlier solution's point and multipliers. */
  public static Solution solve(Formulation model, String methodId, Solution warmStart) {
    return solve(model, methodId, startingFrom(warmStart));
  }

  /** Solves with this method, from an earlier solution's point and multipliers. */
  public static Solution solve(Formulation model, Method method, Solution warmStart) {
    return solve(model, method, startingFrom(warmStart));
  }

  /**
   * Runs studies with other methods, options, executor or seed.
   *
   * <pre>{@code
   * workbench().withMethods("sqp").withSeed(7).multistart(Catalog.model("hs71"), 5);
   * }</pre>
   */
  public static Workbench workbench() {
    return new Workbench();
  }

  /**
   * Solves one model with each of these methods or, if none is named, with all; for at most 60 s a
   * solve.
   *
   * <pre>{@code
   * compare(Catalog.model("hs71"), "ipm", "sqp").table();
   * }</pre>
   */
  public static Comparison compare(Formulation model, String... methodIds) {
    return workbench().withMethods(methodIds).compare(model);
  }

  /**
   * Solves each problem with each of these methods or, if none is named, with all; for at most 60 s
   * a solve.
   *
   * <pre>{@code
   * var problems = List.of(Catalog.model("hs6"), Catalog.model("hs71"));
   * benchmark(problems, "ipm", "sqp").summary();
   * }</pre>
   */
  public static Benchmark benchmark(List<? extends Formulation> problems, String... methodIds) {
    return workbench().withMethods(methodIds).benchmark(problems);
  }

  /**
   * Solves at each value of a parameter, warm-started along the way. The model is not changed.
   *
   * <pre>{@code
   * var model = new Model("nearest");
   * var target = model.parameter("target", 0);
   * var x = model.variable("x").between(0, 1);
   * model.minimize(x.minus(target).squared());
   * sweep(model, target, linspace(-1, 2, 7)).table();
   * }</pre>
   */
  public static Sweep sweep(Model model, Parameter parameter, double... values) {
    return workbench().sweep(model, parameter, values);
  }

  /**
   * Sweeps the parameter of this name, such as {@code "budget"} or {@code "demand[3]"}.
   *
   * @throws IllegalArgumentException if the model has no such parameter
   */
  public static Sweep sweep(Model model, String parameter, double... values) {
    return sweep(model, model.findParameter(parameter), values);
  }

  /**
   * Shows a slider for each of these parameters or, if none is named, for up to 12 of the model's.
   * As one moves, a copy of the model is solved again from the last solution.
   *
   * <pre>{@code
   * var model = new Model("nearest");
   * var target = model.parameter("target", 0.5);
   * var x = model.variable("x").between(0, 1);
   * model.minimize(x.minus(target).squared());
   * explore(model).withRange("target", -1, 2);
   * }</pre>
   *
   * @param parameters such as {@code "budget"} or {@code "demand[3]"}; an array stands for its
   *     members
   * @throws IllegalArgumentException if the model has no such parameter, or none at all
   */
  public static Exploration explore(Model model, String... parameters) {
    return new Exploration(model, List.of(parameters));
  }

  /**
   * So many evenly spaced values, both ends included.
   *
   * @throws IllegalArgumentException if the count is below 2
   */
  public static double[] linspace(double from, double to, int count) {
    if (count < 2) {
      throw new IllegalArgumentException("Both ends take at least 2 values, not " + count);
    }
    return IntStream.range(0, count)
        .mapToDouble(k -> k == count - 1 ? to : from + (to - from) * k / (count - 1))
        .toArray();
  }

  /**
   * Traces the Pareto front between the model's objective and a second one, which is to be small.
   *
   * <pre>{@code
   * var model = new Model("compromise");
   * var x = model.variable("x");
   * model.minimize(x.squared());
   * tradeOff(model, "distance", x.minus(1).squared(), 5).table();
   * }</pre>
   *
   * @param name what tables and charts call the second objective
   * @param points how many points of the front to solve for
   */
  public static Sweep tradeOff(Model model, String name, Expression second, int points) {
    return workbench().tradeOff(model, name, second, points);
  }

  /**
   * Finds the distinct local solutions that so many starts lead to: the model's own start, and
   * others spread over its bounds.
   *
   * <pre>{@code
   * var model = new Model("waves");
   * var x = model.variable("x").between(0, 10);
   * model.minimize(x.times(sin(x)));
   * multistart(model, 8).best();
   * }</pre>
   */
  public static Multistart multistart(Formulation model, int starts) {
    return workbench().multistart(model, starts);
  }

  /**
   * Fits a formula to a table by least squares. The names that are not columns are the unknowns,
   * and they need no starts.
   *
   * <pre>{@code
   * var data = Table.create(DoubleColumn.create("t", 1, 2, 3), DoubleColumn.create("y", 6, 3.5, 2.2));
   * fit(data, "y ~ a*exp(-k*t)").estimate("k");
   * fit(data, "y ± 0.1*y ~ a*exp(-k*t)", "k >= 0", "a := 10"); // deviations, a bound, a start
   * }</pre>
   *
   * @param statements one formula or more, which may share unknowns, and any starts, bounds and
   *     constraints
   */
  public static Fit fit(Table data, String... statements) {
    return workbench().fit(data, statements);
  }

  /** Fits formulas that may use a model's variables and parameters, within its constraints. */
  public static Fit fit(Model model, Table data, String... statements) {
    return workbench().fit(model, data, statements);
  }

  /**
   * Compares fits of the same observations by R², AIC and BIC. Each is also tested against the one
   * before it by an F test, which holds if one of the two is a special case of the other.
   */
  public static Table compare(Fit first, Fit... others) {
    return workbench().compare(first, others);
  }

  /**
   * Fits the model's variables to a column by least squares, within the model's bounds and
   * constraints.
   *
   * <pre>{@code
   * var data = Table.create(DoubleColumn.create("t", 1, 2, 3), DoubleColumn.create("y", 2.1, 3.9, 6));
   * var model = new Model("line");
   * var rate = model.variable("rate");
   * fit(model, data, "y", row -> rate.times(row.get("t"))).estimate(rate);
   * }</pre>
   *
   * @param observed the column of observations
   * @param prediction what the model predicts for a row
   */
  public static Fit fit(
      Model model, Table data, String observed, Function<Fit.Row, Expression> prediction) {
    return workbench().fit(model, data, observed, null, prediction);
  }

  /**
   * Fits by weighted least squares.
   *
   * @param deviations the column that holds each observation's standard deviation
   */
  public static Fit fit(
      Model model,
      Table data,
      String observed,
      String deviations,
      Function<Fit.Row, Expression> prediction) {
    return workbench().fit(model, data, observed, deviations, prediction);
  }

  /**
   * Reads a saved solution, with its tables and the plots of its history.
   *
   * @throws IllegalArgumentException if the file cannot be read, or holds no solution
   */
  public static Solution load(String path) {
    return new Solution(SavedSolution.read(path, null), null);
  }

  /**
   * Reads a saved solution and joins it to the model that it solves, which explanations and
   * sensitivity analysis need.
   *
   * <pre>{@code
   * var model = Catalog.model("hs71");
   * solve(model).save("hs71.json");
   * load("hs71.json", model).explain();
   * }</pre>
   */
  public static Solution load(String path, Formulation model) {
    return new Solution(SavedSolution.read(path, model), model);
  }

  /**
   * Draws columns of a table against another; with none named, all that hold numbers.
   *
   * <pre>{@code
   * plot(solve(Catalog.model("hs71")).history(), "iteration", "objective");
   * }</pre>
   */
  public static XYChart plot(Table table, String across, String... up) {
    return TablePlots.lines(table, across, List.of(up));
  }

  /**
   * Draws the line through the points (xs[i], ys[i]).
   *
   * <pre>{@code
   * plot(linspace(0, 3, 4), new double[] {0, 1, 4, 9});
   * }</pre>
   *
   * @throws IllegalArgumentException if their lengths differ
   */
  public static XYChart plot(double[] xs, double[] ys) {
    return TablePlots.line(xs, ys);
  }

  /**
   * A model as a notebook typesets it, for a paper: an {@code array} for math mode, which needs
   * amsmath and amssymb. Long sums and arrays are abridged.
   *
   * <pre>{@code
   * latex(Catalog.model("hs71"));
   * }</pre>
   */
  public static String latex(Model model) {
    return Typesetter.latex(model);
  }

  /**
   * Writes a table to a {@code .csv}, {@code .md} or {@code .tex} file, by the path's extension.
   *
   * @throws java.io.UncheckedIOException if the file cannot be written
   */
  public static void export(Table table, String path) {
    TableExport.write(table, Path.of(path));
  }

  /** Columns of costs against a reference column, such as published counts, on log₂ axes. */
  public static XYChart plotAgainst(Table table, String reference, String... columns) {
    return TablePlots.parity(table, reference, columns);
  }

  /** The default options, to be changed as in {@code options().withTimeLimit(60)}. */
  public static Options options() {
    return Options.defaults();
  }

  /** The default options with a warm start, to be changed further. */
  public static Options startingFrom(Solution earlier) {
    return options().withWarmStart(earlier.outcome().warmStart());
  }

  /**
   * Reads a model from an AMPL {@code .nl} or {@code .mod} file, or from an {@code .mps} or {@code
   * .qps} file, and prints a note on whatever it skips.
   *
   * <pre>{@code
   * ModelFiles.write(Catalog.model("hs71"), Path.of("hs71.nl"));
   * solve(read("hs71.nl"));
   * }</pre>
   *
   * @throws IllegalArgumentException if the file is missing or malformed, naming the place and the
   *     cause
   */
  public static Model read(String path) {
    return read(Path.of(path));
  }

  /** As {@link #read(String)}, for a path. */
  public static Model read(Path path) {
    return ModelFiles.read(path, List.of(), System.out::println);
  }

  /** Reads a {@code .mod} file with its {@code .dat} file. */
  public static Model read(String path, String dataPath) {
    return ModelFiles.read(Path.of(path), List.of(Path.of(dataPath)), System.out::println);
  }

  /** Reads a {@code .mod} file, with sets and parameters from Java values. */
  public static Model read(String path, Data data) {
    return ModelFiles.read(Path.of(path), data);
  }

  /**
   * Reads every {@code .nl} file in a folder, or else every MPS file, in the order of their names.
   *
   * @throws IllegalArgumentException if there is none, or one cannot be read
   */
  public static List<Model> readFolder(String path) {
    return ModelFiles.inFolder(Path.of(path)).stream().map(Karush::read).toList();
  }

  /**
   * Reads a CSV, TSV, aligned text or {@code .xlsx} file, working out its encoding, separator and
   * decimal mark. It prints a note on whatever it leaves out or has to guess.
   *
   * @throws IllegalArgumentException if the file is missing or malformed, naming the place and the
   *     cause
   */
  public static Table readTable(String path) {
    return readTable(Path.of(path));
  }

  /** As {@link #readTable(String)}, for a path. */
  public static Table readTable(Path path) {
    return TableFiles.read(path);
  }

  /**
   * Reads a table whose decimal mark, {@code '.'} or {@code ','}, cannot be told from its numbers.
   */
  public static Table readTable(String path, char decimalMark) {
    return TableFiles.read(Path.of(path), decimalMark);
  }

  /**
   * Reads a workbook's sheet of this name, or a text file in this encoding, such as {@code
   * "windows-1251"} or {@code "Shift_JIS"}.
   */
  public static Table readTable(String path, String sheetOrEncoding) {
    return TableFiles.read(Path.of(path), sheetOrEncoding, null, System.out::println);
  }

  /** As {@link #readTable(String, String)}, with the decimal mark too. */
  public static Table readTable(String path, String sheetOrEncoding, char decimalMark) {
    return TableFiles.read(Path.of(path), sheetOrEncoding, decimalMark, System.out::println);
  }

  /** A guide that fits one screen. A notebook shows it as a card, and a program may print it. */
  public static Object help() {
    return Help.guide();
  }

  /**
   * The Javadoc of a function, a type, a member or a method's id, or of an object's type.
   *
   * <pre>{@code
   * help("sweep");
   * help("Model.subjectTo");
   * help(options());
   * }</pre>
   *
   * @throws IllegalArgumentException if Karush has nothing of that name or type
   */
  public static Object help(Object topic) {
    return Help.on(topic);
  }

  /** Lists the ready-made problems; {@link Catalog#model(String)} gives one. */
  public static Table catalog() {
    return Listings.catalog(Catalog.entries());
  }

  /**
   * Lists the problems of one {@linkplain Catalog#entries(String) family or tag}, such as {@code
   * "cops"} or {@code "integers"}.
   */
  public static Table catalog(String familyOrTag) {
    return Listings.catalog(Catalog.entries(familyOrTag));
  }

  /**
   * Lists a black box's gradients beside finite differences, disagreements first, at a point or
   * else at the start.
   *
   * <pre>{@code
   * var box = new BlackBox("parabola");
   * box.variable("x").startAt(3);
   * box.minimize(x -> x[0] * x[0], x -> new double[] {2 * x[0]});
   * checkDerivatives(box);
   * }</pre>
   *
   * @throws IllegalArgumentException if the box has no gradient, or the point is outside its bounds
   *     or its domain
   */
  public static Table checkDerivatives(BlackBox box, double... point) {
    return Listings.derivatives(box.compareDerivatives(point));
  }

  /**
   * The solution of the latest solve, even one whose cell was stopped.
   *
   * @throws IllegalStateException if nothing has been solved, or the stopped solve has not yet
   *     ended
   */
  public static Solution lastSolution() {
    return LiveSolve.last(Solution.class);
  }
}
