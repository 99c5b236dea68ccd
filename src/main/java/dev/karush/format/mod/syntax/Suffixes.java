package dev.karush.format.mod.syntax;

import java.util.Set;

/** The suffixes and built-in names by which a text speaks of bounds and of a solve's results. */
public final class Suffixes {
  private static final Set<String> OF_DECLARATION = Set.of("lb", "ub", "val");
  private static final Set<String> OF_VARIABLE =
      Set.of("lb", "ub", "val", "rc", "lrc", "urc", "dual", "slack", "lslack", "uslack", "astatus");
  private static final Set<String> OF_CONSTRAINT =
      Set.of(
          "lb", "ub", "val", "body", "dual", "ldual", "udual", "slack", "lslack", "uslack",
          "astatus");

  /** Those that AMPL or its solvers take as part of the model. */
  private static final Set<String> BINDING =
      Set.of("lb", "ub", "relax", "sosno", "ref", "sos", "sosref", "objpriority", "objweight");

  private static final Set<String> GENERIC =
      Set.of("_var", "_varname", "_con", "_conname", "_obj", "_objname");
  private static final Set<String> SCALARS =
      Set.of(
          "solve_result",
          "solve_result_num",
          "solve_message",
          "solve_exitcode",
          "_nvars",
          "_ncons",
          "_nobjs",
          "_solve_time",
          "_solve_user_time",
          "_solve_elapsed_time",
          "_total_solve_time",
          "_total_solve_user_time",
          "_total_solve_elapsed_time",
          "_ampl_time",
          "_ampl_user_time",
          "_ampl_elapsed_time");

  private Suffixes() {}

  /**
   * @param results whether the place may speak of a solve's results
   */
  static boolean isKnown(Entity target, String suffix, boolean results) {
    if (!results) {
      return target.isDecisionVariable() && OF_DECLARATION.contains(suffix);
    }
    return isKnown(target, suffix);
  }

  public static boolean isKnown(Entity target, String suffix) {
    return switch (target.kind) {
      case VARIABLE -> OF_VARIABLE.contains(suffix);
      case CONSTRAINT -> target.complement == null && OF_CONSTRAINT.contains(suffix);
      case OBJECTIVE -> suffix.equals("val") || suffix.equals("astatus");
      default -> false;
    };
  }

  public static ModelTextError unsupported(int at, Entity target, String suffix) {
    return new ModelTextError(
        at, "the suffix ." + suffix + " of a " + target.kind.noun() + " is not supported");
  }

  /** Refuses to pass over the setting of a suffix that is more than a hint to a solver. */
  static void requireOnlyHint(Token suffix) {
    if (BINDING.contains(suffix.text())) {
      throw new ModelTextError(
          suffix.at(), "setting the suffix ." + suffix.text() + " is not supported");
    }
  }

  /** Whether a name stands for all variables, constraints or objectives, by number. */
  public static boolean isGeneric(String name) {
    return GENERIC.contains(name);
  }

  static boolean isBuiltin(String name) {
    return SCALARS.contains(name) || isGeneric(name);
  }
}
