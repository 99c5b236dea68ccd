package dev.karush.format.table;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The trimmed cells of one record.
 *
 * @param line where it begins in the file
 */
record Row(int line, List<String> cells) {

  /** Splits with the parser under Tablesaw's reader, which alone can give ragged rows and lines. */
  static List<Row> split(String text, char separator, int most) {
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(separator);
    settings.getFormat().setLineSeparator("\n");
    settings.setCommentProcessingEnabled(false);
    settings.setSkipEmptyLines(false);
    settings.setMaxCharsPerColumn(-1);
    settings.setMaxColumns(
        2 + (int) text.chars().filter(c -> c == separator).limit(1 << 20).count());
    settings.setReadInputOnSeparateThread(false);
    CsvParser parser = new CsvParser(settings);
    parser.beginParsing(new StringReader(text.endsWith("\n") ? text : text + "\n"));
    List<Row> rows = new ArrayList<>();
    int line = 1;
    for (String[] cells; rows.size() < most && (cells = parser.parseNext()) != null; ) {
      Row row = new Row(line, Arrays.stream(cells).map(Row::trim).toList());
      if (row.filled() > 0) {
        rows.add(row);
      }
      line = (int) parser.getContext().currentLine() + 1;
    }
    parser.stopParsing();
    return rows;
  }

  private static String trim(String cell) {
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
    return cell.substring(from, to);
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B';
  }

  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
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
    return cells.stream().map(Numerals::undecorated).anyMatch(Numerals::isNumber);
  }
}
