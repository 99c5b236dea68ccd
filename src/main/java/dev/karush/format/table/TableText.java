package dev.karush.format.table;

import dev.karush.format.common.FormatException;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.Table;
import tech.tablesaw.io.csv.CsvReadOptions;

/** Cleans a delimited text, settles each column's type, and hands both to Tablesaw's reader. */
public final class TableText {
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum|summe|gesamt):?");

  private final String file;
  private final Layout layout;
  private final @Nullable Character statedMark;

  private TableText(String file, Layout layout, @Nullable Character statedMark) {
    this.file = file;
    this.layout = layout;
    this.statedMark = statedMark;
  }

  public static Table parse(String file, String text, @Nullable Character decimalMark) {
    return new TableText(file, Layout.of(file, text), decimalMark).table();
  }

  private Table table() {
    List<String> names = new ArrayList<>();
    List<List<String>> columns = new ArrayList<>();
    List<ColumnType> types = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (int column = 0; column < layout.header().extent(); column++) {
      List<String> cells = cells(column);
      String name = layout.header().cell(column);
      if (name.isEmpty() && all(cells, String::isEmpty)) {
        continue;
      }
      names.add(name.isEmpty() ? "C" + column : name);
      if (!seen.add(names.get(names.size() - 1).toLowerCase(Locale.ROOT))) {
        throw FormatException.atLine(
            file, layout.header().line(), "two columns are named '" + name + "', ignoring case");
      }
      List<String> numbers = undecorated(cells);
      List<String> dates = isNumeric(numbers) ? null : Dates.inIsoForm(cells);
      if (isNumeric(numbers)) {
        List<String> plain = plainNumbers(numbers);
        refuseTotal(plain);
        columns.add(plain);
        types.add(numberType(plain));
      } else {
        columns.add(dates == null ? cells : dates);
        types.add(dates == null ? ColumnType.STRING : ColumnType.LOCAL_DATE);
      }
    }
    return Table.read()
        .csv(
            CsvReadOptions.builderFromString(clean(names, columns))
                .columnTypes(types.toArray(ColumnType[]::new))
                .missingValueIndicator("")
                .dateFormat(DateTimeFormatter.ISO_LOCAL_DATE)
                .lineEnding("\n")
                .maxCharsPerColumn(-1)
                .maxNumberOfColumns(names.size() + 1));
  }

  private List<String> cells(int column) {
    return layout.body().stream().map(row -> row.cell(column)).toList();
  }

  /** Labels such as (1), (2) stay as they are, and so do amounts in several currencies. */
  private static List<String> undecorated(List<String> cells) {
    List<String> plain = cells.stream().map(Numerals::undecorated).toList();
    if (plain.equals(cells)) {
      return cells;
    }
    long currencies =
        cells.stream().map(Numerals::currency).filter(c -> !c.isEmpty()).distinct().count();
    return currencies > 1 || all(cells, cell -> cell.matches("\\(\\d+\\)|\\d+-|")) ? cells : plain;
  }

  private static boolean isNumeric(List<String> cells) {
    return !all(cells, Numerals::isMissing)
        && all(cells, c -> Numerals.isMissing(c) || (Numerals.isNumber(c) && !Numerals.isCode(c)));
  }

  private List<String> plainNumbers(List<String> cells) {
    char mark = decimalMark(cells);
    List<String> plain = new ArrayList<>();
    for (String cell : cells) {
      if (!Numerals.isMissing(cell) && !Numerals.fits(cell, mark)) {
        throw error(plain.size(), cell + " does not fit its column's decimal mark '" + mark + "'");
      }
      plain.add(Numerals.isMissing(cell) ? "" : Numerals.plain(cell, mark));
    }
    return plain;
  }

  /** What the column proves; failing that, what the rest of the table or its separator does. */
  private char decimalMark(List<String> cells) {
    if (statedMark != null) {
      return statedMark;
    }
    Map<Character, Integer> proven = provenMarks(cells);
    String doubtful = cells.stream().filter(TableText::isDoubtful).findFirst().orElse("");
    if (proven.isEmpty() && !doubtful.isEmpty()) {
      for (int column = 0; column < layout.header().extent(); column++) {
        proven.putAll(isNumeric(cells(column)) ? provenMarks(cells(column)) : Map.of());
      }
      boolean usual = proven.isEmpty() && layout.separator() != ';' && !doubtful.contains(",");
      if (proven.size() != 1 && !usual) {
        throw error(
            cells.indexOf(doubtful),
            "the mark in "
                + doubtful
                + " may be a decimal mark or may group thousands; give the decimal mark, '.' or"
                + " ',', after the file's name");
      }
    }
    return proven.getOrDefault(',', 0) > proven.getOrDefault('.', 0) ? ',' : '.';
  }

  private static boolean isDoubtful(String cell) {
    return !Numerals.isMissing(cell) && Numerals.dependsOnMark(cell);
  }

  private static Map<Character, Integer> provenMarks(List<String> cells) {
    Map<Character, Integer> counts = new TreeMap<>();
    for (String cell : cells) {
      Character mark = Numerals.dependsOnMark(cell) ? Numerals.provenMark(cell) : null;
      if (mark != null) {
        counts.merge(mark, 1, Integer::sum);
      }
    }
    return counts;
  }

  private static ColumnType numberType(List<String> numbers) {
    int longest = 0;
    for (String number : numbers) {
      if (!number.chars().skip(number.startsWith("-") ? 1 : 0).allMatch(Character::isDigit)) {
        return ColumnType.DOUBLE;
      }
      longest = Math.max(longest, number.replace("-", "").length());
    }
    return longest <= 9 ? ColumnType.INTEGER : longest <= 18 ? ColumnType.LONG : ColumnType.DOUBLE;
  }

  /** A row of totals, taken for data, would be counted twice in every sum. */
  private void refuseTotal(List<String> numbers) {
    int last = numbers.size() - 1;
    if (last < 2 || layout.body().get(last).cells().stream().noneMatch(TOTAL.asMatchPredicate())) {
      return;
    }
    double[] values =
        numbers.stream().mapToDouble(n -> n.isEmpty() ? 0 : Double.parseDouble(n)).toArray();
    double sum = Arrays.stream(values, 0, last).sum();
    if (sum != 0 && Math.abs(sum - values[last]) <= 1e-3 * Math.abs(sum)) {
      throw error(last, "this row is the total of those above it, not data; delete it");
    }
  }

  private String clean(List<String> names, List<List<String>> columns) {
    StringBuilder text = new StringBuilder();
    for (int row = -1; row < layout.body().size(); row++) {
      for (int column = 0; column < names.size(); column++) {
        String cell = row < 0 ? names.get(column) : columns.get(column).get(row);
        text.append(column == 0 ? "\"" : ",\"").append(cell.replace("\"", "\"\"")).append('"');
      }
      text.append('\n');
    }
    return text.toString();
  }

  private static boolean all(List<String> cells, Predicate<String> test) {
    return cells.stream().allMatch(test);
  }

  private FormatException error(int row, String cause) {
    return FormatException.atLine(file, layout.body().get(row).line(), cause);
  }
}
