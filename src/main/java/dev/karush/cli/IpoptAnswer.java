package dev.karush.cli;

import dev.karush.format.nl.NlFile;
import dev.karush.format.nl.NlFile.Suffix;
import dev.karush.format.nl.NlFile.Target;
import dev.karush.problem.Limits;
import dev.karush.solve.Outcome;
import dev.karush.solve.Stop;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A result in the words and the layout that Ipopt's callers look for.
 *
 * @param iterations over every solve that led to the result
 * @param acceptable whether it is optimal to the acceptable tolerance only
 */
record IpoptAnswer(
    NlFile input, Result result, int iterations, boolean acceptable, ProtocolOptions options) {
  private static final int ACCEPTABLE_CODE = 1;
  private static final String LOCALLY_INFEASIBLE = "Converged to a locally infeasible point. ";

  /** Ipopt's own sentence for the nearest of its endings. */
  private String phrase() {
    Outcome outcome = result.outcome();
    if (outcome == null) {
      return "Invalid Problem Definition.";
    }
    return switch (outcome.code() / 100) {
      case 0 -> acceptable ? "Solved To Acceptable Level." : "Optimal Solution Found.";
      case 1 -> "Solved To Acceptable Level.";
      case 2 ->
          (input.contradiction().isEmpty() ? LOCALLY_INFEASIBLE : "")
              + "Problem may be infeasible.";
      case 3 -> "Iterates diverging; problem might be unbounded.";
      case 4 -> limit(outcome.stop());
      default -> "No Solution Found.";
    };
  }

  /** Ipopt's log words some endings otherwise than its .sol file. */
  String exitPhrase() {
    return phrase()
        .replace(LOCALLY_INFEASIBLE, "Converged to a point of local infeasibility. ")
        .replace("Wallclock", "wallclock")
        .replace("Time Exceeded", "time exceeded");
  }

  private String limit(Stop stop) {
    if (stop.reason() != Stop.Reason.TIME_LIMIT) {
      return "Maximum Number of Iterations Exceeded.";
    }
    return "Maximum " + (options.isLimitedByWallTime() ? "Wallclock" : "CPU") + " Time Exceeded.";
  }

  /** Exactly two lines with the phrase on the second, since APPSI finds everything by counting. */
  String message() {
    String[] lines = result.summary(iterations).split("\n", 2);
    String why = lines[1].replaceAll("\\s*\\R\\s*", " ");
    Outcome outcome = result.outcome();
    if (outcome != null && outcome.stop().reason() == Stop.Reason.TIME_LIMIT) {
      // The solve knew only what was left of the limit.
      why = "The time limit of " + options.flags.timeLimit + " s was reached.";
    }
    return Main.nameAndVersion() + ": " + lines[0] + "\n" + phrase() + " " + why;
  }

  void write(Path file) throws IOException {
    result.writeSol(file, message(), acceptable ? ACCEPTABLE_CODE : result.code(), suffixes());
  }

  /** Scripts index these by variable, so each finite bound has an entry, if only a zero. */
  private List<Suffix> suffixes() {
    Map<Integer, Double> atUpper = new LinkedHashMap<>();
    Map<Integer, Double> atLower = new LinkedHashMap<>();
    Map<Integer, Double> reducedCosts = new LinkedHashMap<>();
    Outcome outcome = result.outcome();
    for (int j = 0; outcome != null && j < input.variables(); j++) {
      Limits bounds = outcome.info().variables();
      double multiplier = outcome.answer().boundMultipliers()[j];
      if (!Double.isFinite(multiplier)) {
        continue;
      }
      boolean holdsUp = multiplier > 0 != outcome.info().maximize();
      reducedCosts.put(j, multiplier);
      if (bounds.hasLower(j)) {
        atLower.put(j, holdsUp ? multiplier : 0);
      }
      if (bounds.hasUpper(j)) {
        atUpper.put(j, holdsUp ? 0 : multiplier);
      }
    }
    return List.of(
        new Suffix(Target.VARIABLES, "ipopt_zU_out", atUpper),
        new Suffix(Target.VARIABLES, "ipopt_zL_out", atLower),
        new Suffix(Target.VARIABLES, "rc", reducedCosts));
  }
}
