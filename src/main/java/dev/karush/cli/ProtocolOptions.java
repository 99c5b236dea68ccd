package dev.karush.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.karush.format.nl.NlReader.Infinity;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The options of the AMPL protocol: those of {@code solve}, and Ipopt's. */
final class ProtocolOptions {
  private static final Set<String> IPOPT_NAMES = ipoptNames();

  /** Those of {@link SolverFlags}. Asking picocli for them takes longer than a small solve. */
  static final List<String> OWN_NAMES =
      List.of(
          "method",
          "time_limit",
          "max_iterations",
          "tolerance",
          "derivatives",
          "threads",
          "warm_start",
          "rewrite",
          "verbose");

  final SolverFlags flags = new SolverFlags();
  final List<String> notes = new ArrayList<>();

  /** Whether the caller has shown that it expects Ipopt. */
  boolean expectsIpopt;

  /** Seconds of the time limit that were gone before the file was read. */
  double lateStart;

  double acceptableTolerance = 1e-6;
  int acceptableIterations = 15;
  boolean userScaling;
  double objectiveFactor = 1;
  Infinity infinity = Infinity.DEFAULT;
  int printLevel = 5;
  boolean silent;
  int wantSol;
  @Nullable Integer filePrintLevel;
  @Nullable Path outputFile;
  boolean outputFromOptionFile;
  boolean appends;

  private final Path folder;
  private final Set<String> withoutEffect = new LinkedHashSet<>();
  private double cpuTime = Double.POSITIVE_INFINITY;
  private double wallTime = Double.POSITIVE_INFINITY;

  /**
   * As in Ipopt, arguments override the environment, and the option file overrides both.
   *
   * @param folder where relative paths begin
   * @throws IllegalArgumentException naming the option and where it was given
   */
  ProtocolOptions(Map<String, String> environment, List<String> arguments, Path folder) {
    this.folder = folder;
    expectsIpopt = environment.containsKey("ipopt_options");
    List<OptionValue> given = new ArrayList<>();
    for (String variable : List.of("ipopt_options", "karush_options")) {
      given.addAll(OptionText.ofVariable(variable, environment.getOrDefault(variable, "")));
    }
    given.addAll(OptionText.ofArguments(arguments));
    given.forEach(this::set);
    for (OptionValue option : optionFile(given)) {
      set(option);
      outputFromOptionFile |= option.name().equals("output_file");
    }
    flags.timeLimit = Math.min(flags.timeLimit, Math.min(cpuTime, wallTime));
    if (!withoutEffect.isEmpty()) {
      notes.add("these options of Ipopt have no effect: " + String.join(", ", withoutEffect));
    }
  }

  boolean isLimitedByWallTime() {
    return wallTime < cpuTime;
  }

  /** Last line first, since in Ipopt's files the first of two settings holds. */
  private List<OptionValue> optionFile(List<OptionValue> given) {
    OptionValue named =
        given.stream()
            .filter(option -> option.name().equals("option_file_name"))
            .reduce((earlier, later) -> later)
            .orElse(null);
    Path file = named == null ? folder.resolve("ipopt.opt") : path(named);
    if (file == null || (named == null && !Files.isRegularFile(file))) {
      return List.of();
    }
    if (!Files.isRegularFile(file)) {
      notes.add("there is no option file " + file);
      return List.of();
    }
    if (named == null) {
      notes.add("options are read from " + file.toAbsolutePath());
    }
    List<OptionValue> options = new ArrayList<>(OptionText.ofFile(file));
    options.stream().filter(option -> !isKnown(option.name())).findFirst().ifPresent(this::set);
    Collections.reverse(options);
    return options;
  }

  private void set(OptionValue option) {
    if (isOwn(option.name())) {
      setOwn(option);
      return;
    }
    expectsIpopt = true;
    switch (option.name()) {
      case "tol" -> flags.tolerance = tolerance(option);
      case "acceptable_tol" -> acceptableTolerance = tolerance(option);
      case "acceptable_iter" -> acceptableIterations = option.whole(Integer.MAX_VALUE);
      case "max_iter", "maxit" -> flags.maxIterations = option.whole(Integer.MAX_VALUE);
      case "max_cpu_time" -> cpuTime = option.positive();
      case "max_wall_time" -> wallTime = option.positive();
      case "warm_start_init_point" -> flags.warmStart = option.isYes();
      case "hessian_approximation" ->
          flags.derivatives =
              option.oneOf("exact", "limited-memory").equals("exact") ? "exact" : "quasi-newton";
      case "nlp_scaling_method" -> setScaling(option);
      case "obj_scaling_factor" -> objectiveFactor = factor(option);
      case "nlp_lower_bound_inf" -> infinity = new Infinity(option.number(), infinity.upper());
      case "nlp_upper_bound_inf" -> infinity = new Infinity(infinity.lower(), option.number());
      case "print_level", "outlev" -> printLevel = option.whole(12);
      case "suppress_all_output" -> silent = option.isYes();
      case "wantsol" -> wantSol = option.whole(15);
      case "output_file" -> outputFile = path(option);
      case "file_print_level" -> filePrintLevel = option.whole(12);
      case "file_append" -> appends = option.isYes();
      case "option_file_name", "sb" -> {} // one is read beforehand, and there is no banner
      default -> {
        if (!isKnown(option.name())) {
          throw unknown(option);
        }
        withoutEffect.add(option.name());
      }
    }
  }

  private static boolean isOwn(String name) {
    return OWN_NAMES.contains(name.replace('-', '_'));
  }

  private void setOwn(OptionValue option) {
    switch (option.name().replace('-', '_')) {
      case "method" -> flags.method = option.text();
      case "time_limit" -> flags.timeLimit = option.number();
      case "max_iterations" -> flags.maxIterations = option.whole(Integer.MAX_VALUE);
      case "tolerance" -> flags.tolerance = option.number();
      case "derivatives" -> flags.derivatives = option.text();
      case "threads" -> flags.threads = option.whole(Integer.MAX_VALUE);
      case "warm_start" -> flags.warmStart = option.isYes();
      case "rewrite" -> flags.rewrite = option.isYes();
      case "verbose" -> flags.verbose = option.isYes();
      default -> throw unknown(option);
    }
    try {
      flags.validate();
    } catch (IllegalArgumentException e) {
      throw option.error(String.valueOf(e.getMessage()));
    }
  }

  /** Ipopt takes any positive tolerance, but a relative one of 1 would pass every point. */
  private static double tolerance(OptionValue option) {
    return Math.min(option.positive(), 0.1);
  }

  private static double factor(OptionValue option) {
    if (option.number() == 0 || Double.isInfinite(option.number())) {
      throw option.mustBe("finite and not zero");
    }
    return option.number();
  }

  /** The methods scale by gradients in any case. */
  private void setScaling(OptionValue option) {
    String kind = option.oneOf("gradient-based", "user-scaling", "none", "equilibration-based");
    userScaling = kind.equals("user-scaling");
    if (!userScaling && !kind.equals("gradient-based")) {
      withoutEffect.add(option.name() + "=" + kind);
    }
  }

  /** Null for an empty name, which turns a file off. */
  private @Nullable Path path(OptionValue option) {
    try {
      return option.text().isEmpty() ? null : folder.resolve(option.text());
    } catch (InvalidPathException e) {
      throw option.mustBe("the name of a file");
    }
  }

  /** The prefix sets an option for Ipopt's restoration phase alone. */
  private boolean isKnown(String name) {
    return isOwn(name) || IPOPT_NAMES.contains(name.replaceFirst("^resto\\.", ""));
  }

  private IllegalArgumentException unknown(OptionValue option) {
    return option.error(
        "There is no option %s. Choose from %s, and the options of Ipopt."
            .formatted(OptionValue.shown(option.name()), String.join(", ", OWN_NAMES)));
  }

  private static Set<String> ipoptNames() {
    try (InputStream in = ProtocolOptions.class.getResourceAsStream("ipopt-options.txt")) {
      String text = new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
      return Set.of(text.replaceAll("#.*", "").strip().split("\\s+"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
