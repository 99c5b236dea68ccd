package dev.karush.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The commands of {@code java -jar karush.jar}. */
@Command(
    name = "karush",
    description = "Constrained nonlinear optimization.",
    footer = {"", "AMPL, Pyomo and JuMP call it as: karush STUB[.nl] -AMPL [name=value...]"},
    subcommands = {SolveCommand.class, ConvertCommand.class, InstallKernelCommand.class})
public final class Main {
  /** The exit code when a file could not be read, solved by the method, or written. */
  static final int REFUSED = 1;

  @CommandLine.Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Shows this help.")
  boolean help;

  @CommandLine.Option(
      names = {"-v", "--version"},
      versionHelp = true,
      description = "Shows the version.")
  boolean version;

  private Main() {}

  public static void main(String[] arguments) {
    PrintWriter out = new PrintWriter(System.out, true, Charset.defaultCharset());
    PrintWriter err = new PrintWriter(System.err, true, Charset.defaultCharset());
    DoubleSupplier age = () -> ManagementFactory.getRuntimeMXBean().getUptime() / 1e3;
    System.exit(run(out, err, age, arguments));
  }

  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    return run(out, err, () -> 0, arguments);
  }

  private static int run(PrintWriter out, PrintWriter err, DoubleSupplier age, String[] arguments) {
    AmplProtocol protocol = new AmplProtocol(out, err, System.getenv(), Path.of(""), age);
    if (List.of(arguments).contains("-AMPL")) {
      return protocol.run(List.of(arguments));
    }
    CommandLine commands = new CommandLine(new Main());
    if (AmplProtocol.namesStub(List.of(arguments), commands.getSubcommands().keySet())) {
      return protocol.run(List.of(arguments));
    }
    // Pyomo's newer interfaces take a program for Ipopt only if --version begins so.
    String role = List.of(arguments).contains("--version") ? "Ipopt 3.14.0 interface of " : "";
    commands.getCommandSpec().version(role + nameAndVersion());
    return commands
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setExecutionExceptionHandler(
            (exception, command, parsed) -> {
              err.println(explain(exception));
              return REFUSED;
            })
        .execute(arguments);
  }

  static String nameAndVersion() {
    String version = Main.class.getPackage().getImplementationVersion();
    return "Karush " + Objects.requireNonNullElse(version, "0.0.0 (not packaged)");
  }

  /** The message of a mistake in the input; for a fault of ours, also where it arose. */
  static String explain(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "Memory ran out; give Java a larger heap with -Xmx.";
    }
    if (failure instanceof IllegalArgumentException || failure instanceof UncheckedIOException) {
      return String.valueOf(failure.getMessage());
    }
    StringBuilder text = new StringBuilder("Internal error: " + failure);
    List.of(failure.getStackTrace()).stream()
        .limit(8)
        .forEach(frame -> text.append("\n  at ").append(frame));
    return text.toString();
  }
}
