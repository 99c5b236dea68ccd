package dev.karush.format.table;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.Column;
import tech.tablesaw.columns.numbers.NumberColumnFormatter;

/**
 * Prints cells such as 1E3 as they were written. Whether they are numbers or names shows only when
 * a model uses them, and a column's formatter follows it through sorting and filtering.
 */
final class AsWritten extends NumberColumnFormatter {
  private final Map<Double, String> spellings;

  private AsWritten(Map<Double, String> spellings) {
    this.spellings = spellings;
  }

  /** Gives text instead, if two spellings have one value, or one has none that is finite. */
  static Column<?> keep(DoubleColumn column, NumberCells cells) {
    if (cells.written().mapToObj(cells::text).noneMatch(Numerals::mayBeName)
        || !cells.written().mapToObj(cells::text).allMatch(text -> text.matches("[\\deE]+"))) {
      return column;
    }
    Map<Double, String> spellings = new HashMap<>();
    for (int row = 0; row < column.size(); row++) {
      double value = column.getDouble(row);
      String earlier = column.isMissing(row) ? null : spellings.put(value, cells.text(row));
      boolean twoNames =
          earlier != null
              && !earlier.equalsIgnoreCase(cells.text(row))
              && Numerals.mayBeName(earlier)
              && Numerals.mayBeName(cells.text(row));
      if (twoNames || Double.isInfinite(value)) {
        return StringColumn.create(
            column.name(), IntStream.range(0, column.size()).mapToObj(cells::text).toList());
      }
      if (earlier != null && Numerals.mayBeName(earlier)) {
        spellings.put(value, earlier);
      }
    }
    column.setPrintFormatter(new AsWritten(spellings));
    return column;
  }

  @Override
  public String format(double value) {
    return spellings.getOrDefault(value, super.format(value));
  }
}
