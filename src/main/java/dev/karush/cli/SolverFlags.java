package dev.karush.cli;

import dev.karush.format.nl.NlFile;
import dev.karush.method.Methods;
import dev.karush.solve.Derivatives;
import dev.karush.solve.Method;
import dev.karush.solve.Monitor;
import dev.karush.solve.Options;
import dev.karush.solve.Outcome;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code solve} and {@code -AMPL} share, and a solve under them. */
final class SolverFlags {
  @Option(names = "--method", paramLabel = "ID", description = "The method; auto unless given.")
  String method = "auto";

  @Option(names = "--time-limit", paramLabel = "SECONDS", description = "For each problem.")
  double timeLimit = Double.POSITIVE_INFINITY;

  @Option(names = "--max-iterations", paramLabel = "N", description = "For each problem.")
  @Nullable Integer maxIterations;

  @Option(names = "--tolerance", paramLabel = "T", description = "On the relative KKT residuals.")
  @Nullable Double tolerance;

  @Option(
      names = "--derivatives",
      paramLabel = "KIND",
      description = "exact, quasi-newton or finite-difference.")
  String derivatives = "exact";

  @Option(names = "--threads", paramLabel = "N", description = "All cores unless given.")
  int threads = Options.defaults().threads();

  @Option(names = "--warm-start", description = "Begins at the file's multipliers too.")
  boolean warmStart;

  @Option(
      names = "--rewrite",
      negatable = true,
      description = "Rewrites kinks, complementarity and big-Ms; by default for auto only.")
  @Nullable Boolean rewrite;

  @Option(names = "--verbose", description = "Prints every iterate.")
  boolean verbose;

  /**
   * @throws IllegalArgumentException if a value is not allowed
   */
  void validate() {
    options();
    Methods.byId(method);
  }

  static Outcome solve(NlFile input, Method method, Options options, Monitor monitor) {
    return new TimedSolve(input.model(), input.contradiction(), method, options, 1).solve(monitor);
  }

  /**
   * @param seconds what reading has left of the time limit
   */
  TimedSolve timed(NlFile input, int repeat, double seconds) {
    return new TimedSolve(
        input.model(),
        input.contradiction(),
        Methods.byId(method),
        options(input).withTimeLimit(seconds),
        repeat);
  }

  Monitor monitor(PrintWriter out) {
    return verbose ? new IterationLog(out) : Monitor.NONE;
  }

  Options options(NlFile input) {
    return warmStart ? options().withWarmStart(FileStart.of(input).orElse(null)) : options();
  }

  private Options options() {
    Derivatives kind =
        switch (derivatives) {
          case "exact" -> Derivatives.EXACT;
          case "quasi-newton" -> Derivatives.QUASI_NEWTON;
          case "finite-difference" -> Derivatives.FINITE_DIFFERENCE;
          default ->
              throw new IllegalArgumentException(
                  "The derivatives are exact, quasi-newton or finite-difference, not "
                      + derivatives);
        };
    return new Options(tolerance, maxIterations, timeLimit, kind, threads, null, rewrite);
  }
}
