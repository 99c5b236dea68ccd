package dev.karush.cli;

import dev.karush.format.common.TextFiles;
import dev.karush.format.nl.NlFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** {@code STUB[.nl] -AMPL [name=value...]}: reads STUB.nl, and answers in STUB.sol. */
final class AmplProtocol {
  private final PrintWriter out;
  private final PrintWriter err;

  AmplProtocol(PrintWriter out, PrintWriter err) {
    this.out = out;
    this.err = err;
  }

  /**
   * Succeeds whenever the file was read and answered, since callers look for the verdict there.
   *
   * @param environment options, which those among the arguments override
   */
  int run(List<String> arguments, String environment) {
    List<String> words = new ArrayList<>(arguments);
    words.removeAll(List.of("-AMPL", "-s"));
    if (words.isEmpty()) {
      err.println("Usage: karush STUB[.nl] -AMPL [name=value...]");
      return CommandLine.ExitCode.USAGE;
    }
    String stub = words.remove(0).replaceFirst("\\.nl$", "");
    SolverFlags flags;
    try {
      flags = flags(environment + " " + String.join(" ", words));
    } catch (IllegalArgumentException | CommandLine.ParameterException e) {
      err.println(e.getMessage());
      return CommandLine.ExitCode.USAGE;
    }
    Result result = solve(Path.of(stub + ".nl"), flags);
    if (result.input() == null) {
      err.println(result.message());
      return Main.REFUSED;
    }
    try {
      result.writeSol(Path.of(stub + ".sol"));
    } catch (IOException e) {
      err.println("cannot write " + stub + ".sol: " + TextFiles.reason(e));
      return Main.REFUSED;
    }
    out.println(Main.nameAndVersion() + ": " + result.summary());
    return 0;
  }

  private Result solve(Path file, SolverFlags flags) {
    NlFile input = null;
    try {
      input = Input.of(List.of(file)).get(0).read(err);
      return Result.of(input, flags.solve(input, out), 0);
    } catch (RuntimeException | OutOfMemoryError e) {
      return Result.refused(input, e);
    }
  }

  /** Takes {@code name=value} and {@code name value}, with the names of solve's own options. */
  static SolverFlags flags(String text) {
    SolverFlags flags = new SolverFlags();
    CommandLine parser = new CommandLine(flags).setOverwrittenOptionsAllowed(true);
    List<String> words =
        new ArrayList<>(List.of(text.replaceAll("[\"']", "").strip().split("\\s*=\\s*|\\s+", -1)));
    words.remove("");
    List<String> translated = new ArrayList<>();
    for (int k = 0; k < words.size(); k += 2) {
      OptionSpec option = option(parser, words.get(k));
      if (k + 1 == words.size()) {
        throw new IllegalArgumentException("The option " + words.get(k) + " needs a value.");
      }
      String value = words.get(k + 1);
      translated.add(
          option.longestName() + "=" + (option.typeInfo().isBoolean() ? truth(value) : value));
    }
    parser.parseArgs(translated.toArray(String[]::new));
    flags.validate();
    return flags;
  }

  private static OptionSpec option(CommandLine parser, String name) {
    OptionSpec option = parser.getCommandSpec().findOption("--" + name.replace('_', '-'));
    if (option == null) {
      throw new IllegalArgumentException(
          parser.getCommandSpec().options().stream()
              .map(known -> known.longestName().substring(2).replace('-', '_'))
              .collect(
                  Collectors.joining(", ", "There is no option " + name + ". Choose from ", ".")));
    }
    return option;
  }

  private static String truth(String value) {
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "1", "yes" -> "true";
      case "0", "no" -> "false";
      default -> value;
    };
  }
}
