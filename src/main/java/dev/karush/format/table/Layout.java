package dev.karush.format.table;

import static dev.karush.format.table.Grid.SAMPLE_ROWS;
import static dev.karush.format.table.Origin.quoted;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Where the table lies among a file's rows: its header, and the rows of data under that. */
record Layout(Row header, List<Row> body) {

  static Layout of(Grid grid) {
    Origin origin = grid.origin();
    if (grid.rows().isEmpty()) {
      throw origin.error("the file is empty");
    }
    int headerAt = headerPosition(origin, grid.rows());
    Row header = grid.rows().get(headerAt);
    List<Row> below = grid.rows().subList(headerAt + 1, grid.rows().size());
    int end = footerPosition(header, below);
    if (end < below.size()) {
      Row footer = below.get(end);
      origin.note(
          footer.line(), "the footer is left out, from " + quoted(footer.opening()) + " on");
    }
    List<Row> body = new ArrayList<>();
    for (Row row : below.subList(0, end)) {
      if (!isComment(row, header) && !row.cells().equals(header.cells())) {
        body.add(checked(origin, row, header));
      }
    }
    noteHashes(origin, body);
    return new Layout(header, body);
  }

  /** A column's name, without the mark that makes the header a comment to other programs. */
  String name(int column) {
    String name = header.cell(column);
    return column == 0 ? name.replaceFirst("^#++\\h*+(?!of\\b)(?=.)", "") : name;
  }

  /** A title is narrower than the table, or stands apart from a row that could be its header. */
  private static int headerPosition(Origin origin, List<Row> rows) {
    List<Row> sample = rows.subList(0, Math.min(rows.size(), SAMPLE_ROWS));
    int[] extents = Row.core(sample, Row::filled).stream().mapToInt(Row::extent).sorted().toArray();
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
    while (at + 2 < sample.size() && isWordsAboveNumbers(sample, at + 1)) {
      Row upper = rows.get(at);
      Row lower = rows.get(at + 1);
      if (lower.line() == upper.line() + 1 && !upper.cell(0).startsWith("#")) {
        if (upper.hasNumber() && !lower.hasNumber() && upper.filled() <= 2) {
          return at + 1;
        }
        throw origin.error(
            lower.line(),
            "this %1$s and the one above could each be the header; delete one, or put an empty %1$s"
                    .formatted(origin.unit())
                + " under a title");
      }
      at++;
    }
    Row header = rows.get(at);
    if (header.cells().stream().allMatch(cell -> cell.isEmpty() || Numerals.isNumber(cell))
        && !header.cell(0).isEmpty()) {
      throw origin.error(
          header.line(), "the table begins with numbers; add a line of column names");
    }
    return at;
  }

  private static boolean isWordy(Row row) {
    return row.cells().stream().noneMatch(Numerals::dependsOnMark)
        && !Numerals.isNumber(row.cell(0));
  }

  /** Whether a row has only words, and one of them heads a column that has only numbers. */
  private static boolean isWordsAboveNumbers(List<Row> rows, int at) {
    Row row = rows.get(at);
    List<Row> below = rows.subList(at + 1, rows.size());
    List<Row> data =
        below.subList(0, footerPosition(row, below)).stream()
            .filter(each -> !isComment(each, row))
            .toList();
    return !row.hasNumber()
        && !data.isEmpty()
        && !isComment(row, data.get(0))
        && IntStream.range(0, row.extent())
            .filter(column -> !Numerals.isMissing(row.cell(column)))
            .anyMatch(column -> data.stream().allMatch(r -> Amount.isAmount(r.cell(column))));
  }

  /**
   * A footer holds no data, and begins with a remark or after an empty line. Any other short row at
   * the end may have been cut off, and is left to be refused.
   */
  private static int footerPosition(Row header, List<Row> rows) {
    int width = header.extent();
    boolean numeric = rows.stream().limit(SAMPLE_ROWS).anyMatch(Row::hasNumber);
    int footer = rows.size();
    for (int k = rows.size() - 1; k > 0; k--) {
      Row row = rows.get(k);
      boolean apart = row.line() > rows.get(k - 1).line() + 1;
      boolean misfit = row.cells().size() < width || row.extent() > width;
      boolean wordsOnly = numeric && !row.hasNumber();
      boolean labelled = row.opening().endsWith(":") && row.filled() < width;
      if (row.isRemark() && (misfit || labelled || (width > 1 && row.filled() == 1))) {
        footer = k;
      } else if (wordsOnly || (misfit && !row.hasNumber())) {
        boolean prose = row.filled() == 1 && row.opening().split(" ", 5).length > 3;
        footer = (apart && (misfit || width > 1)) || prose || row.isRemark() ? k : footer;
      } else {
        break;
      }
    }
    return footer;
  }

  private static boolean isComment(Row row, Row header) {
    return row.cell(0).startsWith("#")
        && (row.cells().size() < header.extent()
            || row.extent() > header.extent()
            || (row.cell(0).startsWith("# ") && header.extent() > 1 && row.filled() == 1));
  }

  /** A full row that begins with a hash may be commented out, or have a key such as #1. */
  private static void noteHashes(Origin origin, List<Row> body) {
    List<Row> marked = body.stream().filter(row -> row.cell(0).startsWith("#")).toList();
    if (!marked.isEmpty() && marked.size() < body.size()) {
      origin.note(
          marked.get(0).line(),
          quoted(marked.get(0).cell(0))
              + (marked.size() > 1 ? " and " + (marked.size() - 1) + " more like it are" : " is")
              + " read as data; delete a row that is meant as a comment");
    }
  }

  private static Row checked(Origin origin, Row row, Row header) {
    if (row.extent() > header.extent() || row.cells().size() < header.extent()) {
      throw origin.error(
          row.line(),
          "the header on %s %d has %d columns, but this row has %d"
              .formatted(
                  origin.unit(),
                  header.line(),
                  header.extent(),
                  row.extent() > header.extent() ? row.extent() : row.cells().size()));
    }
    return row;
  }
}
