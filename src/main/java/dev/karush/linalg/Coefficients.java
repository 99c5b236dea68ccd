package dev.karush.linalg;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A finished row of a matrix, by column. It takes a sixth of the room of a map that can change. */
public final class Coefficients extends AbstractMap<Integer, Double> {
  private final int[] columns;
  private final double[] values;

  /** Keeps the order of the row's entries. */
  public Coefficients(Map<Integer, Double> row) {
    columns = row.keySet().stream().mapToInt(column -> column).toArray();
    values = row.values().stream().mapToDouble(value -> value).toArray();
  }

  @Override
  public Set<Entry<Integer, Double>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public Iterator<Entry<Integer, Double>> iterator() {
        return IntStream.range(0, columns.length)
            .mapToObj(k -> Map.entry(columns[k], values[k]))
            .iterator();
      }

      @Override
      public int size() {
        return columns.length;
      }
    };
  }
}
