package dev.karush.format.table;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import dev.karush.format.common.Allowance;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds what parts the cells of a text, and cuts it into rows. */
final class Delimited {
  private static final Pattern DECLARED_SEPARATOR = Pattern.compile("\"?sep=(.)\"?\\h*(?=\n)");
  private static final int MOST_COLUMNS = 1 << 20;

  private final String text;
  private final Origin origin;

  private Delimited(String text, Origin origin) {
    this.text = text.endsWith("\n") ? text : text + "\n";
    this.origin = origin;
  }

  static Grid read(String text, Origin origin) {
    Matcher declared = DECLARED_SEPARATOR.matcher(text);
    return declared.lookingAt()
        ? new Delimited(text.substring(declared.end()), origin).grid(declared.group(1).charAt(0))
        : new Delimited(text, origin).grid();
  }

  /** Takes the cut that gives the most rows one width. A comma, being also a mark, loses ties. */
  private Grid grid() {
    char best = text.indexOf(';') < 0 ? ';' : '\t';
    long bestAgreement = 0;
    for (char candidate : new char[] {'\t', ';', '|', ','}) {
      List<Row> rows = split(candidate, Grid.SAMPLE_ROWS);
      long agreement = candidate == ',' && isOneColumnOfDecimals(rows) ? 0 : agreeing(rows).size();
      if (agreement > bestAgreement) {
        best = candidate;
        bestAgreement = agreement;
      }
    }
    Grid aligned = Aligned.read(text, origin, bestAgreement);
    return aligned == null ? grid(best) : aligned;
  }

  private Grid grid(char separator) {
    List<Row> rows = split(separator, Integer.MAX_VALUE);
    if (!rows.isEmpty()) {
      Row last = rows.get(rows.size() - 1);
      if (last.cells().get(last.cells().size() - 1).contains("\n") && count('"') % 2 == 1) {
        throw origin.error(last.line(), "a quotation mark is never closed");
      }
    }
    return new Grid(origin, rows, separator == ',');
  }

  /** The rows of the table's usual width; none, if that is one cell. */
  static List<Row> agreeing(List<Row> rows) {
    List<Row> core = Row.core(rows, row -> row.cells().size());
    Map<Integer, Integer> counts = new TreeMap<>(Comparator.reverseOrder());
    core.forEach(row -> counts.merge(row.cells().size(), 1, Integer::sum));
    int width =
        counts.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(0);
    return rows.stream()
        .filter(row -> width > 1 && row.cells().size() == width)
        .filter(row -> core.contains(row) || row.line() < core.get(0).line())
        .toList();
  }

  /** A header of one cell above rows such as {@code 1,5}. */
  private static boolean isOneColumnOfDecimals(List<Row> rows) {
    return rows.stream()
        .allMatch(
            row ->
                row.cells().size() == 1
                    || Numerals.fits(Amount.of(String.join(",", row.cells())).number(), ','));
  }

  /** Splits with the parser under Tablesaw's reader, which alone can give ragged rows and lines. */
  private List<Row> split(char separator, int most) {
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(separator);
    settings.getFormat().setLineSeparator("\n");
    settings.setCommentProcessingEnabled(false);
    settings.setSkipEmptyLines(false);
    settings.setMaxCharsPerColumn(-1);
    settings.setMaxColumns(2 + (int) Math.min(count(separator), MOST_COLUMNS));
    settings.setErrorContentLength(0);
    settings.setReadInputOnSeparateThread(false);
    CsvParser parser = new CsvParser(settings);
    Allowance allowance = new Allowance(origin.name());
    allowance.take(6L * text.length());
    List<Row> rows = new ArrayList<>();
    int line = 1;
    try {
      parser.beginParsing(new StringReader(text));
      for (String[] cells; rows.size() < most && (cells = parser.parseNext()) != null; ) {
        allowance.take((cells.length + 1L) * Grid.BYTES_PER_CELL);
        Row row = Row.of(line, Arrays.asList(cells));
        if (!row.isEmpty()) {
          rows.add(row);
        }
        line = (int) parser.getContext().currentLine() + 1;
      }
    } catch (TextParsingException e) {
      throw origin.error(line, "a row has more than " + MOST_COLUMNS + " cells");
    }
    parser.stopParsing();
    return rows;
  }

  private long count(char c) {
    return text.chars().filter(each -> each == c).count();
  }
}
