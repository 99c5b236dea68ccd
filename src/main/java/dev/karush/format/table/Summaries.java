package dev.karush.format.table;

import static dev.karush.format.table.Origin.quoted;

import dev.karush.format.common.Allowance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Finds rows of totals and averages, which a model would take for members of a set. A row is
 * refused if both its label and its numbers say so, and noted if only one of the two does.
 */
final class Summaries {
  /** A longer cell is a description, not a label. */
  private static final int LONGEST_LABEL = 60;

  /** How many rows of statistics may stand together above or below the data. */
  private static final int LONGEST_BLOCK = 10;

  private record Label(String text, Statistic statistic) {}

  /**
   * @param halfDigits how far rounding to its last digit may have moved each value
   */
  private record Figures(double[] values, double[] halfDigits) {}

  private final List<Row> rows;
  private final Origin origin;
  private final List<Figures> columns = new ArrayList<>();
  private final BitSet numeric = new BitSet();
  private final TreeMap<Integer, Label> labels = new TreeMap<>();

  Summaries(Layout layout, Origin origin) {
    rows = layout.body();
    this.origin = origin;
  }

  void add(int column, List<String> numbers) {
    numeric.set(column);
    columns.add(
        new Figures(
            numbers.stream()
                .mapToDouble(number -> number.isEmpty() ? Double.NaN : Double.parseDouble(number))
                .toArray(),
            numbers.stream().mapToDouble(Summaries::halfDigit).toArray()));
  }

  private static double halfDigit(String number) {
    String lastDigit = number.replaceFirst("[eE].*", "").replaceAll("\\d", "0");
    String half = lastDigit.contains(".") ? lastDigit + "5" : "0.5";
    return Math.abs(Double.parseDouble(half + number.replaceFirst("^[^eE]*", "")));
  }

  void check() {
    if (columns.isEmpty() || rows.size() < 2) {
      return;
    }
    for (int row = 0; row < rows.size(); row++) {
      findLabel(row);
    }
    int[] data = IntStream.range(0, rows.size()).filter(row -> !labels.containsKey(row)).toArray();
    labels.forEach((row, label) -> refuseIfConfirmed(row, label, data));
    for (Map.Entry<Integer, Label> entry : labels.entrySet()) {
      if (isDoubtful(entry.getKey(), entry.getValue(), data)) {
        origin.note(
            rows.get(entry.getKey()).line(),
            quoted(entry.getValue().text)
                + " is read as data; delete the row if it sums up others");
        break;
      }
    }
    for (int row : new int[] {0, rows.size() - 1}) {
      if (!labels.containsKey(row)) {
        checkUnlabelled(row, allBut(row));
      }
    }
  }

  private void findLabel(int row) {
    Allowance.checkInterrupt();
    List<String> cells = rows.get(row).cells();
    for (int column = cells.size() - 1; column >= 0; column--) {
      String cell = cells.get(column);
      boolean words = !numeric.get(column) && !cell.isEmpty() && cell.length() <= LONGEST_LABEL;
      Statistic statistic = words ? Statistic.mentionedIn(cell) : null;
      if (statistic != null && (!labels.containsKey(row) || statistic.isAllOf(cell))) {
        labels.put(row, new Label(cell, statistic));
      }
    }
  }

  /** A total may stand anywhere, over or under its group; an average stands at an end. */
  private void refuseIfConfirmed(int row, Label label, int[] data) {
    Allowance.checkInterrupt();
    Statistic statistic = label.statistic;
    boolean firstOrLast = row == 0 || row == rows.size() - 1;
    boolean confirmed =
        (statistic == Statistic.TOTAL || statistic == Statistic.AVERAGE)
            && ((isOutermost(row, data) && agreeing(row, statistic, data) > 0)
                || (firstOrLast && agreeing(row, statistic, allBut(row)) > 0));
    if (statistic == Statistic.TOTAL) {
      Integer above = labels.lowerKey(row);
      Integer below = labels.higherKey(row);
      int[] before = IntStream.range(above == null ? 0 : above + 1, row).toArray();
      int[] after = IntStream.range(row + 1, below == null ? rows.size() : below).toArray();
      int needed = statistic.isAllOf(label.text) ? 1 : (columns.size() + 1) / 2;
      confirmed |=
          Math.max(agreeing(row, statistic, before), agreeing(row, statistic, after)) >= needed;
    }
    if (confirmed) {
      throw origin.error(
          rows.get(row).line(),
          "this row is the %s of other rows, not data; delete it, or if it is data, rename %s"
              .formatted(name(statistic), quoted(label.text)));
    }
  }

  /** "Total fat" is a nutrient, and Max may be a name, even that of the one who has the most. */
  private boolean isDoubtful(int row, Label label, int[] data) {
    boolean outermost = isOutermost(row, data);
    boolean alone = label.statistic.isAllOf(label.text);
    return switch (label.statistic) {
      case TOTAL, AVERAGE -> outermost || (alone && data.length > 0);
      case OTHER -> outermost && alone;
      case MINIMUM, MAXIMUM -> outermost && agreeing(row, label.statistic, data) > 0;
    };
  }

  private int[] allBut(int row) {
    return IntStream.range(0, rows.size()).filter(other -> other != row).toArray();
  }

  /** The label may be missing, or in a language that is not listed. */
  private void checkUnlabelled(int row, int[] others) {
    if (others.length < 2) {
      return;
    }
    boolean nameless = !hasText(row) && Arrays.stream(others).allMatch(this::hasText);
    long filled = columns.stream().filter(column -> !Double.isNaN(column.values[row])).count();
    for (Statistic statistic : List.of(Statistic.TOTAL, Statistic.AVERAGE)) {
      int agreeing = agreeing(row, statistic, others);
      String claim = "this row is the " + name(statistic) + " of the others";
      if (nameless && agreeing > 0) {
        throw origin.error(rows.get(row).line(), claim + ", not data; delete it, or name it");
      }
      // A lone 1 + 2 = 3 is chance, and so is a value near the middle.
      boolean telling =
          statistic == Statistic.TOTAL
              ? agreeing * others.length > 2 && 2L * agreeing >= filled
              : agreeing > 1 && agreeing == filled;
      if (telling) {
        origin.note(rows.get(row).line(), claim + ", and is read as data; delete it if it is not");
        return;
      }
    }
  }

  private boolean hasText(int row) {
    List<String> cells = rows.get(row).cells();
    return IntStream.range(0, cells.size())
        .anyMatch(k -> !numeric.get(k) && !cells.get(k).isEmpty());
  }

  private boolean isOutermost(int row, int[] data) {
    return data.length > 0
        && (row < data[0] || row > data[data.length - 1])
        && Math.min(row, rows.size() - 1 - row) < LONGEST_BLOCK;
  }

  /** In how many columns the row holds the statistic of the others, up to rounding. */
  private int agreeing(int row, Statistic statistic, int[] others) {
    int count = 0;
    for (Figures column : columns) {
      int[] present = Arrays.stream(others).filter(k -> !Double.isNaN(column.values[k])).toArray();
      double[] values = Arrays.stream(present).mapToDouble(k -> column.values[k]).toArray();
      boolean total = statistic == Statistic.TOTAL;
      // Any statistic of one value, and any but the total of equal ones, is that value.
      if (values.length < 2 || (!total && Arrays.stream(values).allMatch(v -> v == values[0]))) {
        continue;
      }
      double expected = statistic.of(values);
      double rounding = column.halfDigits[row];
      if (total) {
        rounding += Arrays.stream(present).mapToDouble(k -> column.halfDigits[k]).sum();
      }
      // Small whole numbers would nearly always agree up to rounding, so 2% is the most allowed.
      double size = Math.abs(expected);
      double allowed = Math.max(1e-9 * size, Math.min(rounding, 0.02 * size));
      count += expected != 0 && Math.abs(column.values[row] - expected) <= allowed ? 1 : 0;
    }
    return count;
  }

  private static String name(Statistic statistic) {
    return statistic.name().toLowerCase(Locale.ROOT);
  }
}
