package dev.karush.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Reads a table as a matrix for some terms. Where the table names the terms, the names count and
 * not the order; a table that names only some of them is refused.
 */
final class TableMatrix {
  private final Table table;
  private final Expression[] terms;

  /** What the table might call each term; empty for one that has no name. */
  private final List<String> labels;

  private final List<NumericColumn<?>> columns;
  private final boolean columnsAreNamed;

  TableMatrix(Table table, Expression[] terms) {
    this.table = table;
    this.terms = terms;
    labels = Arrays.stream(terms).map(TableMatrix::label).toList();
    int[] named = positions(table.columnNames(), "column");
    List<NumericColumn<?>> chosen = new ArrayList<>();
    Arrays.stream(named).forEach(j -> chosen.add(numeric(table.column(j))));
    columnsAreNamed = named.length > 0;
    columns = columnsAreNamed ? chosen : table.numericColumns();
    if (columns.size() != terms.length) {
      throw new IllegalArgumentException(
          "The table has %s for %s, and its columns are not named after them: select those that are meant"
              .formatted(
                  Printer.count(columns.size(), "numeric column"),
                  Printer.count(terms.length, "term")));
    }
  }

  /** With the rows in the table's order. */
  MatrixRows rectangular() {
    return MatrixRows.of(table.rowCount(), columns.size(), this::row);
  }

  /** With a row for each term: that which bears its name, or the name of its column. */
  MatrixRows square() {
    List<String> headings = columns.stream().map(Column::name).toList();
    for (Column<?> column : table.columns()) {
      if (!headings.contains(column.name())) {
        List<String> cells = IntStream.range(0, column.size()).mapToObj(column::getString).toList();
        int[] rows = find(headings, cells, "row");
        if (rows.length > 0) {
          return withRows(rows);
        }
        int[] named = positions(cells, "row");
        if (named.length > 0 && columnsAreNamed) {
          return withRows(named);
        }
        if (named.length == table.rowCount() && named.length > 0) {
          // Only the rows bear the names, so the columns are in their order.
          return MatrixRows.of(named.length, named.length, i -> pick(row(named[i]), named));
        }
      }
    }
    List<String> inOrder = table.numericColumns().stream().map(Column::name).toList();
    if (table.rowCount() == columns.size()) {
      List<String> own = inOrder.stream().filter(new HashSet<>(headings)::contains).toList();
      return withRows(find(headings, own, "row"));
    }
    return rectangular();
  }

  private MatrixRows withRows(int[] rows) {
    return MatrixRows.of(rows.length, columns.size(), i -> row(rows[i]));
  }

  private static double[] pick(double[] values, int[] positions) {
    return Arrays.stream(positions).mapToDouble(k -> values[k]).toArray();
  }

  private double[] row(int i) {
    double[] values = new double[columns.size()];
    for (int j = 0; j < values.length; j++) {
      values[j] = columns.get(j).isMissing(i) ? Double.NaN : columns.get(j).getDouble(i);
      if (!Double.isFinite(values[j])) {
        throw new IllegalArgumentException(
            "Column %s of the table has a missing or infinite value in row %d"
                .formatted(columns.get(j).name(), i + 1));
      }
    }
    return values;
  }

  /** Where each term is named, as a member such as x[3] or by its subscript; or nothing. */
  private int[] positions(List<String> names, String what) {
    int[] byMember = find(Arrays.stream(terms).map(TableMatrix::name).toList(), names, what);
    return byMember.length > 0 ? byMember : find(labels, names, what);
  }

  private static int[] find(List<String> wanted, List<String> names, String what) {
    if (wanted.contains("") || new HashSet<>(wanted).size() < wanted.size()) {
      return new int[0];
    }
    Map<String, Integer> places = new HashMap<>();
    IntStream.range(0, names.size()).forEach(k -> places.merge(names.get(k), k, (a, b) -> -1));
    List<String> absent = wanted.stream().filter(name -> !places.containsKey(name)).toList();
    if (absent.isEmpty()) {
      int[] found = wanted.stream().mapToInt(n -> Objects.requireNonNull(places.get(n))).toArray();
      for (int k = 0; k < found.length; k++) {
        if (found[k] < 0) {
          throw new IllegalArgumentException(
              "The table has two %ss for %s".formatted(what, wanted.get(k)));
        }
      }
      return found;
    }
    // Counting from 0 and from 1 have most numbers in common, and mean no names by them.
    if (absent.size() == wanted.size() || wanted.stream().allMatch(n -> n.matches("\\d+"))) {
      return new int[0];
    }
    throw new IllegalArgumentException(
        "The table has no %s for %s, though it has one for other terms"
            .formatted(what, absent.get(0)));
  }

  private static String name(Expression term) {
    return term instanceof Variable variable
        ? variable.name()
        : term instanceof Parameter parameter ? parameter.name() : "";
  }

  private static String label(Expression term) {
    Key key =
        term instanceof Variable variable
            ? variable.key()
            : term instanceof Parameter parameter ? parameter.key() : Key.of();
    return key.parts().size() == 1 ? key.get(0).toString() : "";
  }

  /** One column, with NaN for what is missing. */
  static double[] values(Table table, String name) {
    if (!table.containsColumn(name)) {
      throw new IllegalArgumentException(
          "The table has no column " + name + "; it has " + String.join(", ", table.columnNames()));
    }
    NumericColumn<?> column = numeric(table.column(name));
    return IntStream.range(0, column.size())
        .mapToDouble(i -> column.isMissing(i) ? Double.NaN : column.getDouble(i))
        .toArray();
  }

  private static NumericColumn<?> numeric(Column<?> column) {
    if (column instanceof NumericColumn<?> numbers) {
      return numbers;
    }
    throw new IllegalArgumentException("Column " + column.name() + " of the table is not numeric");
  }
}
