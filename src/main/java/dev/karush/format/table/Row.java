package dev.karush.format.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The trimmed cells of one record.
 *
 * @param line where it begins in the file
 * @param stored the columns that a workbook stores as numbers; these cells have a decimal point
 */
record Row(int line, List<String> cells, Set<Integer> stored) {
  private static final Pattern REMARK =
      Pattern.compile("^[#*†‡©※]|^\\(\\d+ \\p{L}|\\p{L}\\h?(:(\\h|$)|：)");
  private static final Pattern RULE = Pattern.compile("[-=+:_─━ ]{3,}+|```\\w*+");

  static Row of(int line, List<? extends @Nullable String> cells) {
    return new Row(line, cells.stream().map(Row::tidy).toList(), Set.of());
  }

  /** Also joins letters with their accents, which macOS stores apart. */
  static String tidy(@Nullable String cell) {
    if (cell == null) {
      return "";
    }
    int from = 0;
    int to = cell.length();
    while (from < to && isBlank(cell.charAt(from))) {
      from++;
    }
    while (from < to && isBlank(cell.charAt(to - 1))) {
      to--;
    }
    // ="007" is how an export keeps a spreadsheet from dropping the zeros.
    boolean guarded = to - from > 2 && cell.startsWith("=\"", from) && cell.charAt(to - 1) == '"';
    return Normalizer.normalize(
        guarded ? cell.substring(from + 2, to - 1) : cell.substring(from, to), Normalizer.Form.NFC);
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B';
  }

  /** The rows without the one-cell titles and footers, if what lies between them has numbers. */
  static List<Row> core(List<Row> rows, ToIntFunction<Row> width) {
    int from = 0;
    int to = rows.size();
    while (from < to && (width.applyAsInt(rows.get(from)) < 2 || rows.get(from).isRemark())) {
      from++;
    }
    while (from < to && (width.applyAsInt(rows.get(to - 1)) < 2 || rows.get(to - 1).isRemark())) {
      to--;
    }
    List<Row> core = rows.subList(from, to);
    return core.size() > 1 && core.stream().anyMatch(Row::hasNumber) ? core : rows;
  }

  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The first cell that holds something. */
  String opening() {
    return cells.stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
  }

  int filled() {
    return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** The number of cells up to the last that holds something. */
  int extent() {
    int extent = cells.size();
    while (extent > 0 && cells.get(extent - 1).isEmpty()) {
      extent--;
    }
    return extent;
  }

  boolean hasNumber() {
    return cells.stream().anyMatch(Amount::isAmount);
  }

  /** Whether it begins as a comment or a footnote does, or like "Source:". */
  boolean isRemark() {
    return REMARK.matcher(opening()).find();
  }

  /** Nothing, a line drawn with dashes, or the fence round a table copied from Markdown. */
  boolean isEmpty() {
    return cells.stream().allMatch(cell -> cell.isEmpty() || RULE.matcher(cell).matches());
  }
}
