package dev.karush.view.study;

import dev.karush.analysis.fit.Loss;
import dev.karush.analysis.fit.Response;
import dev.karush.analysis.study.BenchmarkData;
import dev.karush.analysis.study.ComparisonData;
import dev.karush.analysis.study.MultistartData;
import dev.karush.analysis.study.SweepData;
import dev.karush.analysis.study.TaskRunner;
import dev.karush.analysis.study.TradeOff;
import dev.karush.method.Methods;
import dev.karush.model.Expression;
import dev.karush.model.Model;
import dev.karush.model.Parameter;
import dev.karush.problem.Formulation;
import dev.karush.solve.Method;
import dev.karush.solve.Options;
import dev.karush.view.card.ProgressCard;
import dev.karush.view.render.Bundle;
import dev.karush.view.render.LiveOutput;
import dev.karush.view.text.Phrases;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * The settings under which studies run. It is immutable: each {@code with} gives a new one. The
 * results do not depend on the executor or on the number of cores, unless a time limit is reached.
 *
 * <pre>{@code
 * Workbench bench = workbench().withOptions(options().withTimeLimit(10));
 * bench.withMethods("ipm", "filter-sqp").compare(model).table();
 * bench.withSeed(7).multistart(model, 20).best();
 * }</pre>
 */
public final class Workbench {
  /** For each solve of a comparison or a benchmark, unless options are given. */
  private static final double SECONDS = 60;

  private static volatile @Nullable Benchmark lastBenchmark;

  private final List<Method> methods;
  private final @Nullable Options options;
  private final @Nullable ExecutorService executor;
  private final long seed;
  private final Loss loss;
  private final boolean skipsMissing;

  /** Each study's default methods and options, all cores, and the seed 1. */
  public Workbench() {
    this(List.of(), null, null, 1, Loss.SQUARES, false);
  }

  private Workbench(
      List<Method> methods,
      @Nullable Options options,
      @Nullable ExecutorService executor,
      long seed,
      Loss loss,
      boolean skipsMissing) {
    this.methods = methods;
    this.options = options;
    this.executor = executor;
    this.seed = seed;
    this.loss = loss;
    this.skipsMissing = skipsMissing;
  }

  /**
   * Chooses methods by id: several for a comparison or a benchmark, and one for any other study.
   */
  public Workbench withMethods(String... ids) {
    return withMethods(Stream.of(ids).map(Methods::byId).toArray(Method[]::new));
  }

  /** Chooses methods with their own settings: several for a comparison or a benchmark, else one. */
  public Workbench withMethods(Method... chosen) {
    return new Workbench(List.of(chosen), options, executor, seed, loss, skipsMissing);
  }

  /** Sets the options of each solve; every solve runs on a single thread. */
  public Workbench withOptions(Options chosen) {
    return new Workbench(
        methods, Objects.requireNonNull(chosen), executor, seed, loss, skipsMissing);
  }

  /**
   * Runs the solves on this executor, and leaves it open. The tasks for a {@code Model} are
   * serializable and can go to another JVM; the functions of a black box cannot.
   */
  public Workbench withExecutor(ExecutorService chosen) {
    return new Workbench(
        methods, options, Objects.requireNonNull(chosen), seed, loss, skipsMissing);
  }

  /** Sets the seed from which a multistart or a fit draws its starts. */
  public Workbench withSeed(long chosen) {
    return new Workbench(methods, options, executor, chosen, loss, skipsMissing);
  }

  /**
   * Chooses what a fit minimizes: {@code squares}, the default, or {@code huber}, {@code l1} or
   * {@code cauchy}, which outliers disturb less. A width is estimated from the residuals.
   */
  public Workbench withLoss(String name) {
    return new Workbench(methods, options, executor, seed, Loss.named(name), skipsMissing);
  }

  /** Chooses {@code huber} or {@code cauchy}, with the residual at which it leaves the square. */
  public Workbench withLoss(String name, double width) {
    Loss chosen = Loss.named(name).withWidth(width);
    return new Workbench(methods, options, executor, seed, chosen, skipsMissing);
  }

  /** Has a fit leave out the rows in which a cell that it reads is empty, and say so. */
  public Workbench withMissingRowsLeftOut() {
    return new Workbench(methods, options, executor, seed, loss, true);
  }

  /** Solves one model with each method; by default, with all. */
  public Comparison compare(Formulation model) {
    Formulation frozen = frozen(model);
    return new Comparison(
        run("Comparing", batch -> ComparisonData.of(frozen, several(), limited(), batch)), frozen);
  }

  /** Solves each problem with each method; by default, with all. */
  public Benchmark benchmark(List<? extends Formulation> problems) {
    List<Formulation> frozen = problems.stream().map(Workbench::frozen).toList();
    var data = run("Benchmarking", batch -> BenchmarkData.of(frozen, several(), limited(), batch));
    Benchmark benchmark = new Benchmark(data);
    lastBenchmark = benchmark;
    return benchmark;
  }

  /** The latest benchmark, even one whose cell was stopped. */
  public static Benchmark lastBenchmark() {
    Benchmark benchmark = lastBenchmark;
    if (benchmark == null) {
      throw new IllegalStateException("No benchmark has been run yet.");
    }
    return benchmark;
  }

  /** Solves at each value of a parameter, warm-started along the way. The model is not changed. */
  public Sweep sweep(Model model, Parameter parameter, double... values) {
    Model frozen = model.copy();
    return new Sweep(
        run(
            "Sweeping",
            batch -> SweepData.of(frozen, parameter, values.clone(), one(), options(), batch)),
        value -> {
          Model moved = frozen.copy();
          moved.find(parameter).set(value);
          return moved;
        });
  }

  /**
   * The Pareto front of the model's objective and a second one that is to be kept small, by the
   * ε-constraint method.
   */
  public Sweep tradeOff(Model model, String name, Expression second, int points) {
    Model frozen = model.copy();
    return new Sweep(
        run("Tracing", batch -> TradeOff.of(frozen, name, second, points, one(), options(), batch)),
        value -> TradeOff.capped(frozen, name, second, value));
  }

  /** Solves from the model's own start and from others that are spread over its bounds. */
  public Multistart multistart(Formulation model, int starts) {
    Formulation frozen = frozen(model);
    return new Multistart(
        run("Searching", batch -> MultistartData.of(frozen, starts, seed, one(), options(), batch)),
        frozen);
  }

  /**
   * Fits the model's variables to a table by least squares, within its bounds and constraints.
   *
   * @param deviations the column with each observation's standard deviation, or null if all are
   *     equally precise
   */
  public Fit fit(
      Model model,
      Table data,
      String observed,
      @Nullable String deviations,
      Function<Fit.Row, Expression> prediction) {
    return fitter()
        .of(
            model,
            data,
            Response.ofColumns(observed, deviations, row -> prediction.apply(row::number)));
  }

  /**
   * Fits formulas such as {@code "y ~ a*exp(-k*t)"}, whose names are columns or else unknowns.
   *
   * @param statements one formula or more, and any starts, bounds and constraints
   */
  public Fit fit(Table data, String... statements) {
    String name =
        Phrases.shorten(String.join("; ", statements).strip().replaceAll("\\s+", " "), 120);
    return fitter().ofText(new Model(name), data, List.of(statements));
  }

  /** Fits formulas that may use a model's variables and parameters. The model is not changed. */
  public Fit fit(Model model, Table data, String... statements) {
    return fitter().ofText(model.copy(), data, List.of(statements));
  }

  /**
   * A row for each fit of the same observations: R², AIC, BIC, and an F test against the one
   * before.
   */
  public Table compare(Fit first, Fit... others) {
    return Fit.compare(Stream.concat(Stream.of(first), Stream.of(others)).toList());
  }

  private Fitter fitter() {
    return new Fitter(one(), options(), seed, loss, skipsMissing);
  }

  private static Formulation frozen(Formulation formulation) {
    return formulation instanceof Model model ? model.copy() : formulation;
  }

  private Method one() {
    if (methods.size() > 1) {
      String ids = Phrases.list(methods.stream().map(Method::id).toList());
      throw new IllegalArgumentException("This study takes one method, not " + ids + ".");
    }
    return methods.isEmpty() ? Methods.byId("auto") : methods.get(0);
  }

  private List<Method> several() {
    return methods.isEmpty() ? Methods.all() : methods;
  }

  private Options options() {
    return options == null ? Options.defaults() : options;
  }

  private Options limited() {
    return options == null ? Options.defaults().withTimeLimit(SECONDS) : options;
  }

  @SuppressWarnings("try") // The progress shows for as long as it is open.
  private <T> T run(String doing, Function<TaskRunner, T> study) {
    AtomicReference<Bundle> card = new AtomicReference<>(ProgressCard.bar(doing, "starting", 0));
    try (LiveOutput progress = LiveOutput.open(() -> Objects.requireNonNull(card.get()))) {
      return study.apply(
          new TaskRunner(
              executor,
              (done, total) ->
                  card.set(ProgressCard.bar(doing, done + " of " + total, 100 * done / total))));
    }
  }
}
