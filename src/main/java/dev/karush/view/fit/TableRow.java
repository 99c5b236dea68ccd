package dev.karush.view.fit;

import dev.karush.analysis.fit.Cells;
import dev.karush.format.mod.formula.RegressionText;
import dev.karush.view.text.Phrases;
import java.util.LinkedHashSet;
import java.util.Set;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A row of a table, which checks the cells that are read and notes their columns. */
final class TableRow implements Cells {
  /** Thrown for an empty cell, so that its row can be left out. */
  static final class EmptyCell extends IllegalArgumentException {
    EmptyCell(String message) {
      super(message);
    }
  }

  final Set<String> numbers = new LinkedHashSet<>();
  final Set<String> labels = new LinkedHashSet<>();
  private final Table table;
  private final int row;

  TableRow(Table table, int row) {
    this.table = table;
    this.row = row;
  }

  @Override
  public double number(String name) {
    Column<?> column = column(name);
    if (!(column instanceof NumericColumn<?> || column instanceof BooleanColumn)) {
      throw new IllegalArgumentException("Column " + name + " does not hold numbers.");
    }
    requirePresent(column);
    double value =
        column instanceof NumericColumn<?> numeric
            ? numeric.getDouble(row)
            : ((BooleanColumn) column).getDouble(row);
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(place(column) + " is not finite.");
    }
    numbers.add(column.name());
    return value;
  }

  @Override
  public String label(String name) {
    Column<?> column = column(name);
    requirePresent(column);
    labels.add(column.name());
    return RegressionText.label(column, row);
  }

  private Column<?> column(String name) {
    for (Column<?> column : table.columns()) {
      if (column.name().equalsIgnoreCase(name)) {
        return column;
      }
    }
    throw new IllegalArgumentException(
        "The table has no column %s; it has %s."
            .formatted(name, Phrases.list(table.columnNames())));
  }

  private void requirePresent(Column<?> column) {
    if (column.isMissing(row)) {
      throw new EmptyCell(place(column) + " is empty.");
    }
  }

  private String place(Column<?> column) {
    return "The cell in row %d (counted from 0) of column %s".formatted(row, column.name());
  }
}
