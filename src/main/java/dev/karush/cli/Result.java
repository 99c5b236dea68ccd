package dev.karush.cli;

import dev.karush.format.nl.NlFile;
import dev.karush.format.nl.SolWriter;
import dev.karush.solve.Answer;
import dev.karush.solve.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What became of one file.
 *
 * @param input null if it could not be read
 * @param outcome null if it was not solved
 * @param message why the run stopped, or why there was none
 */
record Result(@Nullable NlFile input, @Nullable Outcome outcome, double seconds, String message) {
  private static final int REFUSED_CODE = 520;

  static Result of(NlFile input, Outcome outcome, double seconds) {
    return new Result(input, outcome, seconds, outcome.stop().message());
  }

  static Result refused(@Nullable NlFile input, Throwable cause) {
    return new Result(input, null, 0, Main.explain(cause));
  }

  String status() {
    return outcome != null ? outcome.status().label() : input == null ? "unreadable" : "refused";
  }

  String summary() {
    return summary(outcome == null ? 0 : outcome.effort().iterations());
  }

  String summary(int iterations) {
    if (outcome == null) {
      return status() + "\n" + message;
    }
    return String.format(
        Locale.ROOT,
        "%s; objective %.10g; %d iterations\n%s",
        status(),
        outcome.answer().objective(),
        iterations,
        message);
  }

  /** A refusal is written too, so that no earlier answer is mistaken for this run's. */
  void writeSol(Path file) throws IOException {
    writeSol(file, Main.nameAndVersion() + ": " + summary(), code(), List.of());
  }

  int code() {
    return outcome == null ? REFUSED_CODE : outcome.code();
  }

  void writeSol(Path file, String text, int code, List<NlFile.Suffix> suffixes) throws IOException {
    int variables = input == null ? 0 : input.variables();
    int constraints = input == null ? 0 : input.constraints();
    SolWriter.Answer written;
    if (outcome == null) {
      double[] start = new double[variables];
      for (int j = 0; input != null && j < variables; j++) {
        start[j] = input.model().variableAt(j).start();
      }
      // Pyomo's APPSI finds the suffixes by counting lines, so they need the multipliers before
      // them.
      written =
          new SolWriter.Answer(
              text, code, start, new double[suffixes.isEmpty() ? 0 : constraints], suffixes);
    } else {
      Answer answer = outcome.answer();
      written =
          new SolWriter.Answer(
              text,
              code,
              Arrays.copyOf(answer.x(), variables),
              Arrays.copyOf(answer.multipliers(), constraints),
              suffixes);
    }
    NlFile.HeaderOptions options = input == null ? NlFile.HeaderOptions.DEFAULT : input.options();
    SolWriter.write(file, options, variables, constraints, written);
  }
}
