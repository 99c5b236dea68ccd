package dev.karush.format.table;

import dev.karush.format.common.FormatException;
import java.util.function.Consumer;

/**
 * Where a table comes from, for its errors and notes.
 *
 * @param unit "line" or "row"
 */
record Origin(String name, String unit, Consumer<String> notes) {
  Origin sheet(String sheet) {
    return new Origin(name + ", sheet " + quoted(sheet), "row", notes);
  }

  FormatException error(String cause) {
    return new FormatException(name + ": " + cause);
  }

  FormatException error(int line, String cause) {
    return new FormatException(name + ", " + unit + " " + line + ": " + cause);
  }

  void note(String remark) {
    notes.accept(name + ": " + remark);
  }

  void note(int line, String remark) {
    notes.accept(name + ", " + unit + " " + line + ": " + remark);
  }

  static String quoted(String cell) {
    String shown = cell.length() > 40 ? cell.substring(0, 40) + "…" : cell;
    return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
  }
}
