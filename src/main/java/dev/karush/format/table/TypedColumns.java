package dev.karush.format.table;

import static dev.karush.format.table.Origin.quoted;

import dev.karush.format.common.Allowance;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Settles each column's name and type. */
final class TypedColumns {
  /** Tablesaw compares each new column's name with all the others. */
  private static final int MOST_COLUMNS = 16_384;

  private static final int BYTES_PER_COLUMN = 4096;

  private final Grid grid;
  private final Origin origin;
  private final Layout layout;
  private final @Nullable Character statedMark;

  TypedColumns(Grid grid, Layout layout, @Nullable Character statedMark) {
    this.grid = grid;
    origin = grid.origin();
    this.layout = layout;
    this.statedMark = statedMark;
  }

  Table table() {
    Map<Integer, String> names = names();
    Map<Integer, NumberCells> numeric = new LinkedHashMap<>();
    int first = names.keySet().iterator().next();
    for (Map.Entry<Integer, String> name : names.entrySet()) {
      int column = name.getKey();
      boolean leading = column == first && names.size() > 1;
      NumberCells cells = NumberCells.of(layout, column, name.getValue(), origin, leading);
      if (cells != null && !areNames(cells, leading)) {
        numeric.put(column, cells);
      }
    }
    DecimalMarks marks = new DecimalMarks(grid, numeric.values(), statedMark);
    Summaries summaries = new Summaries(layout, origin);
    List<Column<?>> columns = new ArrayList<>();
    names.forEach(
        (column, name) -> {
          NumberCells cells = numeric.get(column);
          if (cells == null) {
            columns.add(textOrDates(name, cells(column)));
          } else {
            List<String> plain = cells.plain(marks.of(cells));
            noteSerialDates(name, cells);
            summaries.add(column, plain);
            columns.add(numbers(name, plain, cells));
          }
        });
    summaries.check();
    return Table.create(columns);
  }

  /** By position, for the columns that hold something. */
  private Map<Integer, String> names() {
    int width = layout.header().extent();
    if (width > MOST_COLUMNS) {
      throw origin.error(layout.header().line(), "there are over " + MOST_COLUMNS + " columns");
    }
    new Allowance(origin.name()).take((long) width * BYTES_PER_COLUMN);
    Map<Integer, String> names = new LinkedHashMap<>();
    Set<String> seen = new HashSet<>();
    for (int column = 0; column < width; column++) {
      String name = layout.name(column);
      if (name.isEmpty() && cells(column).stream().allMatch(String::isEmpty)) {
        continue;
      }
      name = name.isEmpty() ? "C" + column : name;
      if (!seen.add(name.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT))) {
        throw origin.error(
            layout.header().line(), "two columns are named " + quoted(name) + ", ignoring case");
      }
      names.put(column, name);
    }
    return names;
  }

  private List<String> cells(int column) {
    Allowance.checkInterrupt();
    return layout.body().stream().map(row -> row.cell(column)).toList();
  }

  /** The first column usually holds the keys, so there 1E3 and TOP 10 are names. */
  private boolean areNames(NumberCells cells, boolean leading) {
    int name =
        cells
            .written()
            .filter(row -> leading && cells.text(row).matches("\\d+E\\d+|\\p{Lu}+ \\d+"))
            .findFirst()
            .orElse(-1);
    if (name < 0 || cells.written().mapToObj(cells::text).anyMatch(Numerals::dependsOnMark)) {
      return false;
    }
    origin.note(
        cells.line(name),
        "%s is taken for a name, and its column is read as text; if it is a number, write it out"
            .formatted(quoted(cells.text(name))));
    return true;
  }

  private void noteSerialDates(String name, NumberCells cells) {
    if (Dates.mayBeSerialNumbers(cells(cells.column()))) {
      origin.note(
          "the column %s is read as numbers; if they are serial numbers of dates, format them as dates"
              .formatted(quoted(name)));
    }
  }

  private static Column<?> textOrDates(String name, List<String> cells) {
    List<String> dates = Dates.inIsoForm(cells);
    if (dates == null) {
      return StringColumn.create(name, cells);
    }
    DateColumn column = DateColumn.create(name);
    dates.forEach(date -> column.append(date.isEmpty() ? null : LocalDate.parse(date)));
    return column;
  }

  private static Column<?> numbers(String name, List<String> plain, NumberCells cells) {
    int longest = 0;
    for (String number : plain) {
      String digits = number.startsWith("-") ? number.substring(1) : number;
      boolean whole = digits.chars().allMatch(Character::isDigit);
      longest = Math.max(longest, whole ? digits.length() : Integer.MAX_VALUE);
    }
    if (longest <= 9) {
      IntColumn column = IntColumn.create(name);
      plain.forEach(number -> column.append(number.isEmpty() ? null : Integer.valueOf(number)));
      return column;
    }
    if (longest <= 18) {
      LongColumn column = LongColumn.create(name);
      plain.forEach(number -> column.append(number.isEmpty() ? null : Long.valueOf(number)));
      return column;
    }
    DoubleColumn column = DoubleColumn.create(name);
    plain.forEach(number -> column.append(number.isEmpty() ? Double.NaN : Double.valueOf(number)));
    return AsWritten.keep(column, cells);
  }
}
