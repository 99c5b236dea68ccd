package dev.karush.format.mps;

import static dev.karush.format.mps.Cards.quoted;

import dev.karush.format.mps.MpsProgram.MpsColumn;
import dev.karush.format.mps.MpsProgram.MpsRow;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads RHS, RANGES and BOUNDS. Each may hold several named vectors, of which the first counts. */
final class LimitSections {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Set<String> WITH_VALUE = Set.of("LO", "UP", "FX", "LI", "UI");
  private static final Set<String> VALUE_OPTIONAL = Set.of("FR", "MI", "PL", "BV", "SC", "SI");

  private final Cards cards;
  private final MpsProgram program;
  private final Map<Section, String> firstVector = new EnumMap<>(Section.class);
  private final Map<Section, String> lastVector = new EnumMap<>(Section.class);

  LimitSections(Cards cards, MpsProgram program) {
    this.cards = cards;
    this.program = program;
  }

  void rowLimits(Section section) {
    List<String> fields = new ArrayList<>(cards.fields(false, program::declares));
    if (!cards.fixed && fields.size() % 2 == 0) {
      fields.add(0, "");
    }
    if (fields.size() != 3 && fields.size() != 5) {
      throw cards.error(
          "a line of " + section + " has a name, and one or two rows, each with a number");
    }
    boolean counts = counts(section, fields.get(0));
    for (int k = 1; k < fields.size(); k += 2) {
      MpsRow row = program.row(fields.get(k), cards);
      double value =
          row.type == 'N' ? cards.coefficient(fields.get(k + 1)) : cards.limit(fields.get(k + 1));
      if (counts) {
        set(section, row, value);
      }
    }
  }

  private void set(Section section, MpsRow row, double value) {
    Double earlier = section == Section.RHS ? row.rightHandSide : row.range;
    if (earlier != null && earlier != value) {
      throw cards.error("the row " + quoted(row.name) + " has a second value in " + section);
    }
    if (section == Section.RHS) {
      row.rightHandSide = value;
    } else {
      row.range = value;
    }
    if (row.lower() == INFINITY || row.upper() == -INFINITY) {
      throw cards.error("no value satisfies the row " + quoted(row.name) + ": a limit is infinite");
    }
  }

  void bound() {
    List<String> fields = new ArrayList<>(cards.fields(true, program::declares));
    String type = fields.isEmpty() ? "" : fields.get(0).toUpperCase(Locale.ROOT);
    boolean needsValue = WITH_VALUE.contains(type);
    if (!needsValue && !VALUE_OPTIONAL.contains(type)) {
      throw cards.error(
          "the bound type %s is not known; there are LO, UP, FX, FR, MI, PL, BV, LI, UI, SC and SI"
              .formatted(quoted(type)));
    }
    if (!cards.fixed && lacksVectorName(fields, needsValue)) {
      fields.add(1, "");
    }
    if (fields.size() < (needsValue ? 4 : 3) || fields.size() > 4) {
      throw cards.error("a line of BOUNDS has a type, a name, a column and a number");
    }
    MpsColumn column = program.column(fields.get(2), cards);
    double value = fields.size() == 4 ? cards.limit(fields.get(3)) : INFINITY;
    if (counts(Section.BOUNDS, fields.get(1))) {
      apply(type, column, value);
    }
  }

  private boolean lacksVectorName(List<String> fields, boolean needsValue) {
    if (fields.size() != 3) {
      return fields.size() == 2;
    }
    return program.columns.containsKey(fields.get(1))
        && (needsValue || !program.columns.containsKey(fields.get(2)));
  }

  private void apply(String type, MpsColumn column, double value) {
    switch (type) {
      case "LO", "LI" -> bounds(column, value, null);
      case "UP", "UI" -> bounds(column, null, value);
      case "FX" -> bounds(column, value, value);
      case "FR" -> bounds(column, -INFINITY, INFINITY);
      case "MI" -> bounds(column, -INFINITY, null);
      case "PL" -> bounds(column, null, INFINITY);
      case "BV" -> bounds(column, 0.0, 1.0);
      default -> {
        bounds(column, null, value == 0 ? INFINITY : value);
        column.semicontinuous = true;
      }
    }
    column.integer |= List.of("LI", "UI", "BV", "SI").contains(type);
  }

  private void bounds(MpsColumn column, @Nullable Double lower, @Nullable Double upper) {
    if ((lower != null && lower == INFINITY) || (upper != null && upper == -INFINITY)) {
      throw cards.error("no value of " + quoted(column.name) + " meets this infinite bound");
    }
    if (differ(column.lower, lower) || differ(column.upper, upper)) {
      program.rebound.add(column.name);
    }
    column.lower = lower == null ? column.lower : lower;
    column.upper = upper == null ? column.upper : upper;
  }

  private static boolean differ(@Nullable Double earlier, @Nullable Double later) {
    return earlier != null && later != null && earlier.doubleValue() != later.doubleValue();
  }

  /** A line without a name continues the vector above it. */
  private boolean counts(Section section, String name) {
    String vector = name.isEmpty() ? lastVector.getOrDefault(section, "") : name;
    lastVector.put(section, vector);
    String first = firstVector.computeIfAbsent(section, unused -> vector);
    if (!vector.equals(first)) {
      program.notes.add(
          "of the vectors in %s, only the first, %s, is used".formatted(section, quoted(first)));
    }
    return vector.equals(first);
  }
}
