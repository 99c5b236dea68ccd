package dev.karush.cli;

import dev.karush.format.common.TextFiles;
import dev.karush.format.nl.NlFile;
import dev.karush.solve.Outcome;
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
@Command(name = "solve", sortOptions = false, description = "Solves .nl, .mod and MPS files.")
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

  @Override
  public Integer call() {
    validate();
    ResultsCsv csv = openResults();
    List<Input> inputs = Input.of(files);
    int width = inputs.stream().mapToInt(input -> input.name().length()).max().orElse(1);
    Map<String, Integer> tally = new TreeMap<>();
    boolean complete = true;
    for (Input input : inputs) {
      Result result = solve(input);
      report(input.name() + " ".repeat(width - input.name().length()), result);
      tally.merge(result.status(), 1, Integer::sum);
      complete &= save(input.name(), result, csv) && result.outcome() != null;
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
      parsed = input.read(err());
      Result best = timed(parsed);
      for (int run = 1; run < repeat; run++) {
        Result next = timed(parsed);
        best = next.seconds() < best.seconds() ? next : best;
      }
      return best;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError | AssertionError e) {
      return Result.refused(parsed, e);
    }
  }

  private Result timed(NlFile input) {
    long begin = System.nanoTime();
    Outcome outcome = flags.solve(input, out());
    return Result.of(input, outcome, (System.nanoTime() - begin) / 1e9);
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
