package dev.karush.format.mod.evaluation;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Lays out what one {@code display} shows, in the form of a data section. */
final class DisplayText {
  private static final int LINE = 79;

  private record Column(String label, Map<Tuple, Object> values, int arity) {}

  private final NamedProblem options;
  private final StringBuilder text = new StringBuilder();

  /** Neighbours with as many subscripts share a table. */
  private final List<Column> waiting = new ArrayList<>();

  DisplayText(NamedProblem options) {
    this.options = options;
  }

  void scalar(String label, Object value) {
    flush();
    text.append(label).append(" = ").append(show(value)).append('\n');
  }

  void set(String label, List<Tuple> members) {
    flush();
    text.append("set ").append(label).append(" :=");
    for (Tuple member : members) {
      String parts = member.parts().stream().map(Printf::asData).collect(Collectors.joining(","));
      text.append(' ').append(member.size() == 1 ? parts : "(" + parts + ")");
    }
    text.append(";\n");
  }

  void column(String label, Map<Tuple, Object> values) {
    int arity = values.keySet().stream().findFirst().map(Tuple::size).orElse(-1);
    if (arity <= 0 || (!waiting.isEmpty() && waiting.get(0).arity != arity)) {
      flush();
    }
    if (arity < 0) {
      text.append(label).append("; # empty\n");
    } else if (arity == 0) {
      values.values().forEach(value -> scalar(label, value));
    } else {
      waiting.add(new Column(label, values, arity));
    }
  }

  String finish() {
    flush();
    return text.append('\n').toString();
  }

  private void flush() {
    if (waiting.isEmpty()) {
      return;
    }
    Set<Tuple> keys = new LinkedHashSet<>();
    waiting.forEach(column -> keys.addAll(column.values.keySet()));
    if (options.option("omit_zero_rows", 0) != 0) {
      keys.removeIf(key -> waiting.stream().allMatch(column -> isZero(column.values.get(key))));
    }
    Column first = waiting.get(0);
    boolean isLong = keys.size() > options.option("display_1col", 20);
    if (!(waiting.size() == 1 && first.arity == 2 && isLong && matrix(first, keys))) {
      list(keys, first.arity);
    }
    text.append(";\n");
    waiting.clear();
  }

  private void list(Set<Tuple> keys, int arity) {
    List<List<String>> rows = new ArrayList<>();
    if (waiting.size() == 1) {
      text.append(waiting.get(0).label).append(arity == 1 ? " [*] :=\n" : " :=\n");
    } else {
      List<String> heading = new ArrayList<>(List.of(":"));
      while (heading.size() < arity) {
        heading.add("");
      }
      waiting.forEach(column -> heading.add(column.label));
      heading.add(":=");
      rows.add(heading);
    }
    for (Tuple key : keys) {
      List<String> row = new ArrayList<>(key.parts().stream().map(Printf::asData).toList());
      waiting.forEach(column -> row.add(show(column.values.get(key))));
      rows.add(row);
    }
    aligned(rows, arity).forEach(line -> text.append(line).append('\n'));
  }

  /** False if it fits on a line neither way round. */
  private boolean matrix(Column column, Set<Tuple> keys) {
    for (int down = 0; down < 2; down++) {
      List<Object> across = labels(keys, 1 - down);
      if (across.size() > LINE / 3) {
        continue;
      }
      List<String> heading = new ArrayList<>(List.of(":"));
      across.forEach(label -> heading.add(Printf.asData(label)));
      heading.add(":=");
      List<List<String>> rows = new ArrayList<>(List.of(heading));
      for (Object side : labels(keys, down)) {
        List<String> row = new ArrayList<>(List.of(Printf.asData(side)));
        for (Object top : across) {
          row.add(show(column.values.get(down == 0 ? new Tuple(side, top) : new Tuple(top, side))));
        }
        rows.add(row);
      }
      List<String> lines = aligned(rows, 1);
      if (lines.get(0).length() <= LINE) {
        text.append(column.label).append(down == 0 ? " [*,*]\n" : " [*,*] (tr)\n");
        lines.forEach(line -> text.append(line).append('\n'));
        return true;
      }
    }
    return false;
  }

  private static List<Object> labels(Set<Tuple> keys, int place) {
    return keys.stream().map(key -> key.get(place)).distinct().toList();
  }

  /** The subscripts stand to the left of their columns, and the values to the right. */
  private static List<String> aligned(List<List<String>> rows, int subscripts) {
    int[] widths = new int[rows.isEmpty() ? 0 : rows.get(0).size()];
    for (List<String> row : rows) {
      for (int k = 0; k < row.size(); k++) {
        widths[k] = Math.max(widths[k], Math.min(LINE, row.get(k).length()));
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int k = 0; k < row.size(); k++) {
        String gap = " ".repeat(Math.max(0, widths[k] - row.get(k).length()));
        line.append(k == 0 ? "" : "  ")
            .append(k < subscripts ? row.get(k) + gap : gap + row.get(k));
      }
      lines.add(line.toString());
    }
    return lines;
  }

  private boolean isZero(@Nullable Object value) {
    return value == null
        || (value instanceof Double x
            && (x == 0 || Math.abs(x) < options.option("display_eps", 0)));
  }

  private String show(@Nullable Object value) {
    if (!(value instanceof Double number)) {
      return value == null ? "." : Printf.asData(value);
    }
    double x = isZero(number) ? 0 : number;
    double places = options.option("display_round", Double.NaN);
    double digits = Math.min(Functions.MOST_PLACES, options.option("display_precision", 6));
    return Math.abs(places) <= Functions.MOST_PLACES && Double.isFinite(x)
        ? Printf.fixed(x, (int) places)
        : Printf.general(x, (int) digits);
  }
}
