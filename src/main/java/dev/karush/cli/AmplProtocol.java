package dev.karush.cli;

import dev.karush.format.common.TextFiles;
import dev.karush.format.nl.NlFile;
import dev.karush.format.nl.NlReader;
import dev.karush.solve.Outcome;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import picocli.CommandLine;

/**
 * {@code STUB[.nl] -AMPL [name=value...]}: reads STUB.nl, and answers in STUB.sol as Ipopt does.
 */
final class AmplProtocol {
  // The bits of wantsol.
  private static final int WRITE_SOL = 1;
  private static final int PRINT_VARIABLES = 2;
  private static final int PRINT_MULTIPLIERS = 4;
  private static final int NO_MESSAGE = 8;

  /** Seconds of Java's start that a time limit leaves out: half of what Pyomo allows beyond it. */
  private static final double FREE_START = 0.5;

  private final PrintWriter out;
  private final PrintWriter err;
  private final Map<String, String> environment;
  private final Path folder;
  private final DoubleSupplier age;

  /**
   * @param folder where relative paths begin, and ipopt.opt is looked for
   * @param age of the process, in seconds
   */
  AmplProtocol(
      PrintWriter out,
      PrintWriter err,
      Map<String, String> environment,
      Path folder,
      DoubleSupplier age) {
    this.out = out;
    this.err = err;
    this.environment = environment;
    this.folder = folder;
    this.age = age;
  }

  /** People leave out -AMPL when they call an AMPL solver by hand. */
  static boolean namesStub(List<String> arguments, Set<String> commands) {
    String first = arguments.stream().filter(word -> !word.equals("-s")).findFirst().orElse("");
    return !stub(first).equals(first)
        || (!commands.contains(first) && new File(first + ".nl").isFile());
  }

  private static String stub(String name) {
    return name.replaceFirst("(?i)\\.nl$", "");
  }

  /** Succeeds whenever the file was read and answered, since callers look for the verdict there. */
  int run(List<String> arguments) {
    List<String> words = new ArrayList<>(arguments);
    boolean solAsked = words.removeAll(List.of("-AMPL", "-s"));
    if (words.isEmpty()) {
      err.println("Usage: karush STUB[.nl] -AMPL [name=value...]");
      return CommandLine.ExitCode.USAGE;
    }
    String name = words.remove(0);
    ProtocolOptions options;
    try {
      options = new ProtocolOptions(environment, words, folder);
    } catch (IllegalArgumentException e) {
      err.println(e.getMessage());
      return CommandLine.ExitCode.USAGE;
    }
    if (options.flags.timeLimit < Double.POSITIVE_INFINITY) {
      options.lateStart = Math.max(0, age.getAsDouble() - FREE_START);
    }
    options.wantSol |= solAsked ? WRITE_SOL : 0;
    try (LogOutput output = new LogOutput(out, options)) {
      answer(name, options, output);
      if (output.hasFailed()) {
        err.println("note: not all of the log could be written to " + options.outputFile);
      }
      return 0;
    } catch (RuntimeException | OutOfMemoryError e) {
      err.println(Main.explain(e));
      return Main.REFUSED;
    }
  }

  private void answer(String name, ProtocolOptions options, LogOutput output) {
    String stub = stub(name);
    Path file = folder.resolve(stub.equals(name) ? stub + ".nl" : name);
    IpoptLog log = new IpoptLog(output, options.flags.verbose ? new IterationLog(out) : null);
    NlFile input = NlReader.read(file, options.infinity);
    if (!options.silent) {
      notes(input, options).forEach(note -> err.println("note: " + note));
    }
    log.begin(input);
    IpoptAnswer answer = solve(input, options, log);
    if ((options.wantSol & WRITE_SOL) != 0) {
      try {
        answer.write(folder.resolve(stub + ".sol"));
      } catch (IOException e) {
        throw new UncheckedIOException("cannot write " + stub + ".sol: " + TextFiles.reason(e), e);
      }
    }
    log.end(answer);
    report(answer, options.wantSol);
  }

  private static List<String> notes(NlFile input, ProtocolOptions options) {
    List<String> notes = new ArrayList<>(options.notes);
    notes.addAll(input.notes());
    if (options.expectsIpopt && input.model().integerCount() > 0) {
      notes.add("integer variables stay integer, where Ipopt would relax them");
    }
    return notes;
  }

  private static IpoptAnswer solve(NlFile input, ProtocolOptions options, IpoptLog log) {
    IpoptSolve solve = new IpoptSolve(input, options, log);
    Result result;
    try {
      result = Result.of(input, solve.run(), 0);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      result = Result.refused(input, e);
    }
    return new IpoptAnswer(input, result, log.iterations(), solve.isAcceptable(), options);
  }

  private void report(IpoptAnswer answer, int wantSol) {
    if ((wantSol & NO_MESSAGE) == 0) {
      out.println(answer.message());
    }
    Outcome outcome = answer.result().outcome();
    if (outcome != null && (wantSol & PRINT_VARIABLES) != 0) {
      List<String> names = outcome.info().variables().names();
      table(
          "variable", "value", names.subList(0, answer.input().variables()), outcome.answer().x());
    }
    if (outcome != null && (wantSol & PRINT_MULTIPLIERS) != 0) {
      List<String> names = outcome.info().constraints().names();
      table(
          "constraint",
          "dual value",
          names.subList(0, answer.input().constraints()),
          outcome.answer().multipliers());
    }
  }

  private void table(String kind, String heading, List<String> names, double[] values) {
    int width = names.stream().mapToInt(String::length).reduce(kind.length(), Math::max);
    String format = "%-" + width + "s  %s%n";
    out.println();
    out.printf(Locale.ROOT, format, kind, heading);
    for (int k = 0; k < names.size(); k++) {
      out.printf(Locale.ROOT, format, names.get(k), values[k]);
    }
  }
}
