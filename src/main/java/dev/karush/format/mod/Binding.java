package dev.karush.format.mod;

import dev.karush.format.mod.evaluation.Arithmetic;
import dev.karush.format.mod.evaluation.Tuple;
import dev.karush.format.mod.syntax.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * A copy of the Java values that were bound to one name.
 *
 * @param keys the members of a set, or a parameter's subscripts; null if its values go by position
 * @param values null for a set
 * @param rowLength of a two-dimensional array; otherwise 0
 * @param columns the names of the columns that the members or values came from, if any
 */
record Binding(
    @Nullable List<Tuple> keys,
    @Nullable List<Object> values,
    int rowLength,
    List<String> columns) {
  /** Stands for an empty cell, which is an error only if a model asks for its column. */
  static final Object EMPTY = new Object();

  static Binding members(Iterable<?> members) {
    return members instanceof Column<?> column
        ? rows(List.of(column))
        : members(members, List.of());
  }

  private static Binding members(Iterable<?> members, List<String> columns) {
    LinkedHashSet<Tuple> keys = new LinkedHashSet<>();
    members.forEach(member -> keys.add(key(member)));
    return new Binding(List.copyOf(keys), null, 0, columns);
  }

  static Binding rows(List<? extends Column<?>> columns) {
    return members(
        keys(columns).stream().map(Tuple::labels).toList(),
        columns.stream().map(Column::name).toList());
  }

  static Binding inOrder(List<?> values, int rowLength) {
    return new Binding(null, values.stream().map(Binding::value).toList(), rowLength, List.of());
  }

  static Binding keyed(Map<?, ?> values) {
    return new Binding(
        values.keySet().stream().map(Binding::key).toList(),
        values.values().stream().map(Binding::value).toList(),
        0,
        List.of());
  }

  static Binding column(Column<?> column, @Nullable List<Tuple> keys) {
    List<Object> cells =
        IntStream.range(0, column.size()).mapToObj(row -> cell(column, row)).toList();
    return new Binding(keys, cells, 0, List.of(column.name()));
  }

  /** Each row's key. */
  private static List<Tuple> keys(List<? extends Column<?>> columns) {
    List<Binding> parts =
        columns.stream().map(c -> column(asKeys(c), null).requireFilled()).toList();
    return IntStream.range(0, columns.get(0).size())
        .mapToObj(row -> new Tuple(parts.stream().map(part -> part.at(row)).toArray()))
        .toList();
  }

  /** A column that was read from cells such as 1E3 prints them so, and as keys they are names. */
  private static Column<?> asKeys(Column<?> column) {
    IntStream rows = IntStream.range(0, column instanceof DoubleColumn ? column.size() : 0);
    if (rows.mapToObj(column::getString).noneMatch(text -> text.matches("\\d+[eE]\\d+"))) {
      return column;
    }
    return StringColumn.create(
        column.name(), IntStream.range(0, column.size()).mapToObj(column::getString).toList());
  }

  static List<Tuple> distinctKeys(Table table, String... names) {
    List<Tuple> keys = keys(columns(table, names));
    Map<Tuple, Integer> rows = new HashMap<>();
    for (int row = 0; row < keys.size(); row++) {
      Integer earlier = rows.put(keys.get(row), row);
      if (earlier != null) {
        throw new IllegalArgumentException(
            "Rows %d and %d of %s have the same %s: %s"
                .formatted(
                    earlier + 1, row + 1, table.name(), String.join(", ", names), keys.get(row)));
      }
    }
    return keys;
  }

  public static List<Column<?>> columns(Table table, String... names) {
    if (names.length == 0) {
      throw new IllegalArgumentException("Name at least one column of " + table.name());
    }
    List<Column<?>> columns = new ArrayList<>();
    for (String name : names) {
      if (table.columnNames().stream().noneMatch(name::equalsIgnoreCase)) {
        throw new IllegalArgumentException(
            table.name()
                + " has no column '"
                + name
                + "'"
                + Spelling.hint(name, table.columnNames()));
      }
      columns.add(table.column(name));
    }
    return columns;
  }

  Object at(int row) {
    return Objects.requireNonNull(values).get(row);
  }

  Binding requireFilled() {
    int row = values == null ? -1 : values.indexOf(EMPTY);
    if (row >= 0) {
      throw new IllegalArgumentException(place(row) + " is empty");
    }
    return this;
  }

  /** Rows are counted from 1, under the header. */
  String place(int row) {
    String key = keys == null ? "" : " (" + keys.get(row) + ")";
    return columns.isEmpty()
        ? "Value " + (row + 1) + key
        : "The cell in row " + (row + 1) + key + " of column '" + columns.get(0) + "'";
  }

  private static Object cell(Column<?> column, int row) {
    return column.isMissing(row) ? EMPTY : value(column.get(row));
  }

  private static Tuple key(@Nullable Object member) {
    Object parts = member instanceof dev.karush.model.Key key ? key.parts() : member;
    parts = parts instanceof Object[] array ? Arrays.asList(array) : parts;
    parts = parts instanceof int[] array ? Arrays.stream(array).boxed().toList() : parts;
    List<?> list = parts instanceof List<?> all ? all : Arrays.asList(parts);
    Object[] values = list.stream().map(Binding::value).toArray();
    if (Arrays.asList(values).contains(EMPTY)) {
      throw new IllegalArgumentException("A member or subscript is null or NaN: " + list);
    }
    return new Tuple(values);
  }

  private static Object value(@Nullable Object value) {
    if (value instanceof Boolean truth) {
      return Arithmetic.truth(truth);
    }
    if (value instanceof Number number) {
      // By way of its digits, 0.1f is 0.1.
      double exact =
          value instanceof Float ? Double.parseDouble(value.toString()) : number.doubleValue();
      return Double.isNaN(exact) ? EMPTY : exact;
    }
    return value == null ? EMPTY : value.toString();
  }
}
