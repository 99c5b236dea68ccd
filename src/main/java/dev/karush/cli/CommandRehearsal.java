package dev.karush.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Goes through the common commands, in a JVM that records the classes it loads. The launcher starts
 * later commands from that archive.
 */
final class CommandRehearsal {
  private static final String MODEL =
      """
      var x{1..40} >= 1, <= 5, := 2;
      minimize cost: sum{i in 1..39} (x[i] * x[i + 1] - i)^2;
      subject to volume{i in 1..38}: x[i] * x[i + 1] * x[i + 2] >= 2;
      subject to sphere: sum{i in 1..40} x[i]^2 = 400;
      """;

  private CommandRehearsal() {}

  /** The argument is a folder for scratch files. */
  public static void main(String[] arguments) throws IOException {
    String mod = Files.writeString(Path.of(arguments[0], "rehearsal.mod"), MODEL).toString();
    String nl = Path.of(arguments[0], "rehearsal.nl").toString();
    var nowhere = new PrintWriter(Writer.nullWriter());
    Main.run(nowhere, nowhere, "solve", mod);
    Main.run(nowhere, nowhere, "convert", mod, nl);
    System.exit(Main.run(nowhere, nowhere, nl, "-AMPL"));
  }
}
