package dev.karush.format.nl;

import dev.karush.model.Model;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an .nl file holds. The model has the file's variables and constraints in the file's order.
 *
 * @param variables how many the file has; those that special ordered sets need come after them
 * @param multipliers a start for the constraints' multipliers, if the file gives one
 * @param notes what was read but not used
 * @param contradiction a sentence on bounds that cross; empty if none do
 */
public record NlFile(
    Model model,
    int variables,
    int constraints,
    HeaderOptions options,
    double @Nullable [] multipliers,
    List<Suffix> suffixes,
    List<String> notes,
    String contradiction) {

  /** A file in which no bounds cross. */
  public NlFile(
      Model model,
      int variables,
      int constraints,
      HeaderOptions options,
      double @Nullable [] multipliers,
      List<Suffix> suffixes,
      List<String> notes) {
    this(model, variables, constraints, options, multipliers, suffixes, notes, "");
  }

  /** The values of a suffix by position; none if the file does not have it. */
  public Map<Integer, Double> suffix(Target target, String name) {
    return Suffix.find(suffixes, target, name);
  }

  /** Numbers attached to some parts of a problem, by position. */
  public record Suffix(Target target, String name, Map<Integer, Double> values) {
    static Map<Integer, Double> find(List<Suffix> suffixes, Target target, String name) {
      return suffixes.stream()
          .filter(suffix -> suffix.target == target && suffix.name.equals(name))
          .map(Suffix::values)
          .findFirst()
          .orElse(Map.of());
    }
  }

  /** In the order of the format's codes. */
  public enum Target {
    VARIABLES,
    CONSTRAINTS,
    OBJECTIVES,
    PROBLEM;

    int code() {
      return List.of(values()).indexOf(this);
    }
  }

  /**
   * The numbers on the first line, which the calling program expects back in the .sol file.
   *
   * @param boundTolerance present in the files only if the second value is 3
   */
  public record HeaderOptions(List<Integer> values, double boundTolerance) {
    public static final HeaderOptions DEFAULT = new HeaderOptions(List.of(1, 1, 0), 0);

    boolean hasBoundTolerance() {
      return values.size() > 1 && values.get(1) == 3;
    }
  }
}
