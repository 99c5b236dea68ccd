package dev.karush.cli;

import dev.karush.analysis.study.Workers;
import dev.karush.cluster.SparkWorkers;
import dev.karush.format.common.TextFiles;
import dev.karush.format.nl.NlFile;
import dev.karush.solve.Outcome;
import dev.karush.solve.Stop;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Solves files one after another. Whatever befalls one, the others are still solved. */
@Command(name = "solve", sortOptions = false, description = "Solves .nl, .mod, .run and MPS files.")
final class SolveCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "A .dat file belongs to the .mod file before it.")
  List<Path> files = new ArrayList<>();

  @Mixin SolverFlags flags = new SolverFlags();

  @Option(names = "--out", paramLabel = "DIR", description = "For NAME.sol and results.csv.")
  @Nullable Path folder;

  @Option(names = "--repeat", paramLabel = "N", description = "Times the fastest of N runs.")
  int repeat = 1;

  @Option(names = "--spark", paramLabel = "URL", description = "Solves on this Spark master.")
  @Nullable String master;

  private boolean complete = true;

  @Override
  public Integer call() {
    validate();
    Supplier<Workers> cluster = findCluster();
    ResultsCsv csv = openResults();
    List<Input> inputs = Input.of(files);
    int width = inputs.stream().mapToInt(input -> input.name().length()).max().orElse(1);
    Map<String, Integer> tally = new TreeMap<>();
    BiConsumer<Input, Result> ended =
        (input, result) -> {
          report(input.name() + " ".repeat(width - input.name().length()), result);
          tally.merge(result.status(), 1, Integer::sum);
          complete &= save(input.name(), result, csv) && result.outcome() != null;
        };
    if (cluster == null) {
      inputs.forEach(input -> ended.accept(input, solve(input)));
    } else {
      try (Workers workers = cluster.get()) {
        SparkSolves.run(
            workers, inputs, file -> flags.timed(file, repeat, flags.timeLimit), ended, err());
      }
      if (csv != null) {
        csv.sort(inputs.stream().map(Input::name).toList());
      }
    }
    if (inputs.size() > 1) {
      out()
          .println(
              tally.entrySet().stream()
                  .map(count -> count.getValue() + " " + count.getKey())
                  .collect(Collectors.joining(", ", inputs.size() + " problems: ", "")));
    }
    return complete ? 0 : Main.REFUSED;
  }

  private void validate() {
    try {
      flags.validate();
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), e.getMessage(), e);
    }
    if (repeat < 1) {
      throw new ParameterException(spec.commandLine(), "--repeat must be 1 or more, not " + repeat);
    }
  }

  /** Before the results of an earlier run are replaced. */
  private @Nullable Supplier<Workers> findCluster() {
    if (master != null && flags.verbose) {
      throw new ParameterException(spec.commandLine(), "--verbose does not go with --spark");
    }
    if (master != null
        && files.stream()
            .anyMatch(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".run"))) {
      throw new ParameterException(
          spec.commandLine(),
          "--spark takes models, and not .run scripts, whose solves follow one another");
    }
    try {
      return master == null ? null : SparkWorkers.reach(master);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), e.getMessage(), e);
    }
  }

  private @Nullable ResultsCsv openResults() {
    try {
      return folder == null ? null : new ResultsCsv(folder);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write in " + folder + ": " + TextFiles.reason(e), e);
    }
  }

  private Result solve(Input input) {
    NlFile parsed = null;
    try {
      if (input.isText()) {
        input.noteName(err());
        return new TextRun(out(), err(), this::fastest).follow(input, flags.timeLimit);
      }
      parsed = input.read(err());
      return fastest(parsed, flags.timeLimit);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError | AssertionError e) {
      return Result.refused(parsed, e);
    }
  }

  private Result fastest(NlFile input, double timeLimit) {
    Result best =
        Result.of(input, flags.timed(input, repeat, timeLimit).run(() -> flags.monitor(out())));
    Outcome outcome = best.outcome();
    if (timeLimit < flags.timeLimit
        && outcome != null
        && outcome.stop().reason() == Stop.Reason.TIME_LIMIT) {
      // The solve knows only the part of the limit that reading left.
      String message = "The time limit of " + flags.timeLimit + " s was reached.";
      return new Result(input, outcome, best.seconds(), message);
    }
    return best;
  }

  private void report(String name, Result result) {
    Outcome outcome = result.outcome();
    if (outcome == null) {
      out().println(name + "  " + result.status());
      err().println(result.message());
      return;
    }
    out()
        .printf(
            Locale.ROOT,
            "%s  %-14s  objective %-17.10g %5d iterations %6d evaluations %8.3f s%s%n",
            name,
            result.status(),
            outcome.answer().objective(),
            outcome.effort().iterations(),
            outcome.effort().evaluations(),
            result.seconds(),
            outcome.status().isSolved() && !flags.verbose ? "" : "  " + result.message());
    if (flags.verbose) {
      outcome.summary().asMap().forEach((key, value) -> out().println("  " + key + ": " + value));
    }
  }

  private boolean save(String name, Result result, @Nullable ResultsCsv csv) {
    if (csv == null || folder == null) {
      return true;
    }
    try {
      csv.add(name, flags.method, result);
      result.writeSol(folder.resolve(name + ".sol"));
      return true;
    } catch (IOException e) {
      err().println("cannot save the answer for " + name + ": " + TextFiles.reason(e));
      return false;
    }
  }

  private PrintWriter out() {
    return spec.commandLine().getOut();
  }

  private PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
