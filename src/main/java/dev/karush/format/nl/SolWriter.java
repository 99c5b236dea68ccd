package dev.karush.format.nl;

import dev.karush.format.nl.NlFile.HeaderOptions;
import dev.karush.format.nl.NlFile.Suffix;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Writes the .sol file in which AMPL, Pyomo and JuMP expect an answer. */
public final class SolWriter {
  /**
   * @param code 0-99 optimal, 100-199 to lower accuracy, 200-299 infeasible, 300-399 unbounded,
   *     400-499 a limit, 500-599 failure
   * @param x empty if there is no point to report
   * @param multipliers each the change in the objective per unit of its right-hand side, as in AMPL
   * @param suffixes real values to hand back, in this order
   */
  public record Answer(
      String message, int code, double[] x, double[] multipliers, List<Suffix> suffixes) {}

  private SolWriter() {}

  public static void write(
      Path file, HeaderOptions options, int variables, int constraints, Answer answer)
      throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      // An empty line ends the message.
      out.write(answer.message.strip().replaceAll("\\s*\\R\\s*", "\n") + "\n\n");
      if (!options.values().isEmpty()) {
        out.write("Options\n");
        line(out, options.values().size() + (options.hasBoundTolerance() ? 2 : 0));
        for (int option : options.values()) {
          line(out, option);
        }
        for (int size : List.of(constraints, answer.multipliers.length, variables)) {
          line(out, size);
        }
        line(out, answer.x.length);
        if (options.hasBoundTolerance()) {
          line(out, options.boundTolerance());
        }
      }
      for (double[] values : List.of(answer.multipliers, answer.x)) {
        for (double value : values) {
          line(out, value);
        }
      }
      line(out, "objno 0 " + answer.code);
      for (Suffix suffix : answer.suffixes) {
        write(out, suffix);
      }
    }
  }

  private static void write(Writer out, Suffix suffix) throws IOException {
    int kind = suffix.target().code() | NlReader.REAL_SUFFIX;
    // The name's length counts C's closing zero, and there is no table of words for the values.
    line(
        out,
        "suffix "
            + kind
            + " "
            + suffix.values().size()
            + " "
            + (suffix.name().length() + 1)
            + " 0 0");
    line(out, suffix.name());
    for (Map.Entry<Integer, Double> entry : suffix.values().entrySet()) {
      line(out, entry.getKey() + " " + entry.getValue());
    }
  }

  private static void line(Writer out, Object value) throws IOException {
    out.write(value + "\n");
  }
}
