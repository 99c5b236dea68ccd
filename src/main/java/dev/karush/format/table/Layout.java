package dev.karush.format.table;

import dev.karush.format.common.FormatException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Where the table lies in a text: its separator, its header and the rows under that. */
record Layout(char separator, Row header, List<Row> body) {
  private static final Pattern DECLARED_SEPARATOR = Pattern.compile("\"?sep=(.)\"?\\h*(?=\n)");
  private static final int SAMPLE_ROWS = 200;

  static Layout of(String file, String text) {
    Matcher declared = DECLARED_SEPARATOR.matcher(text);
    boolean isDeclared = declared.lookingAt();
    char separator = isDeclared ? declared.group(1).charAt(0) : separator(text);
    String rest = isDeclared ? text.substring(declared.end()) : text;
    List<Row> rows = Row.split(rest, separator, Integer.MAX_VALUE);
    if (rows.isEmpty()) {
      throw new FormatException(file + ": the file is empty");
    }
    Row last = rows.get(rows.size() - 1);
    if (last.cells().get(last.cells().size() - 1).contains("\n")
        && text.chars().filter(c -> c == '"').count() % 2 == 1) {
      throw FormatException.atLine(file, last.line(), "a quotation mark is never closed");
    }
    int headerAt = headerPosition(file, rows);
    Row header = rows.get(headerAt);
    List<Row> body = new ArrayList<>();
    for (Row row : rows.subList(headerAt + 1, rows.size())) {
      boolean comment = row.cell(0).startsWith("#") && row.cells().size() < header.extent();
      if (!comment && !row.cells().equals(header.cells())) {
        body.add(checked(file, row, header));
      }
    }
    return new Layout(separator, header, body);
  }

  /** The separator that gives the most rows one width. A comma, being also a mark, loses ties. */
  private static char separator(String text) {
    char best = ';';
    long bestAgreement = 0;
    for (char candidate : new char[] {'\t', ';', '|', ','}) {
      List<Row> rows = Row.split(text, candidate, SAMPLE_ROWS);
      int width = usualWidth(rows);
      List<Row> agreeing = rows.stream().filter(row -> row.cells().size() == width).toList();
      boolean decimalCommas = candidate == ',' && isOneColumnOfDecimals(rows);
      if (width > 1 && !decimalCommas && agreeing.size() > bestAgreement) {
        best = candidate;
        bestAgreement = agreeing.size();
      }
    }
    return bestAgreement > 0 || text.indexOf(';') < 0 ? best : '\t';
  }

  /** A header of one cell above rows such as {@code 1,5}. */
  private static boolean isOneColumnOfDecimals(List<Row> rows) {
    return rows.stream()
        .allMatch(
            row -> row.cells().size() == 1 || Numerals.fits(String.join(",", row.cells()), ','));
  }

  private static int usualWidth(List<Row> rows) {
    Map<Integer, Integer> counts = new TreeMap<>(Comparator.reverseOrder());
    rows.forEach(row -> counts.merge(row.cells().size(), 1, Integer::sum));
    return counts.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /** A title is narrower than the table, or stands apart from a row that could be its header. */
  private static int headerPosition(String file, List<Row> rows) {
    List<Row> sample = rows.subList(0, Math.min(rows.size(), SAMPLE_ROWS));
    int[] extents = sample.stream().mapToInt(Row::extent).sorted().toArray();
    int extent = extents[extents.length / 2];
    int at =
        IntStream.range(0, sample.size())
            .filter(k -> rows.get(k).extent() >= extent)
            .min()
            .orElse(0);
    if (at > 0 && rows.get(at).hasNumber() && rows.get(at - 1).filled() > 1) {
      // The rows are wider than their header, which the check of each row will report.
      return rows.get(at).line() == rows.get(at - 1).line() + 1 && !isWordy(rows.get(at))
          ? at - 1
          : at;
    }
    while (at + 2 < rows.size() && isWordsAboveNumbers(rows.get(at + 1), rows, at + 2)) {
      Row upper = rows.get(at);
      Row lower = rows.get(at + 1);
      if (lower.line() == upper.line() + 1 && !upper.cell(0).startsWith("#")) {
        if (upper.hasNumber() && !lower.hasNumber() && upper.filled() <= 2) {
          return at + 1;
        }
        throw FormatException.atLine(
            file,
            lower.line(),
            "this line and the one above could each be the header; delete one, or put an empty"
                + " line under a title");
      }
      at++;
    }
    Row header = rows.get(at);
    if (header.cells().stream().allMatch(cell -> cell.isEmpty() || Numerals.isNumber(cell))
        && !header.cell(0).isEmpty()) {
      throw FormatException.atLine(
          file, header.line(), "the table begins with numbers; add a line of column names");
    }
    return at;
  }

  private static boolean isWordy(Row row) {
    return row.cells().stream().noneMatch(Numerals::dependsOnMark)
        && !Numerals.isNumber(row.cell(0));
  }

  /** Whether a row has only words, and one of them heads a column that has only numbers. */
  private static boolean isWordsAboveNumbers(Row row, List<Row> rows, int firstBelow) {
    List<Row> below = rows.subList(firstBelow, Math.min(rows.size(), firstBelow + SAMPLE_ROWS));
    return !row.hasNumber()
        && IntStream.range(0, row.extent())
            .filter(column -> !Numerals.isMissing(row.cell(column)))
            .anyMatch(column -> below.stream().allMatch(r -> Numerals.isNumber(r.cell(column))));
  }

  private static Row checked(String file, Row row, Row header) {
    if (row.extent() > header.extent() || row.cells().size() < header.extent()) {
      throw FormatException.atLine(
          file,
          row.line(),
          "the header on line %d has %d columns, but this row has %d"
              .formatted(header.line(), header.extent(), row.cells().size()));
    }
    return row;
  }
}
