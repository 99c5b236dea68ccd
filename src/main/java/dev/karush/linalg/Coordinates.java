package dev.karush.linalg;

import java.util.Arrays;

/** Places in a matrix, in any order and with repeats. */
public final class Coordinates {
  public final int[] rows;
  public final int[] columns;
  private int size;

  /** A pattern, and the entry of it that each place became. */
  public record Compressed(SparsityPattern pattern, int[] slots) {}

  public Coordinates(int count) {
    rows = new int[count];
    columns = new int[count];
  }

  public void add(int row, int column) {
    rows[size] = row;
    columns[size++] = column;
  }

  /** Sorts by two counting passes, so in linear time whatever the order. */
  public Compressed compress(int rowCount, int columnCount) {
    int[] byColumn = new int[size];
    int[] next = starts(columns, columnCount);
    for (int k = 0; k < size; k++) {
      byColumn[next[columns[k]]++] = k;
    }
    int[] sorted = new int[size];
    next = starts(rows, rowCount);
    for (int k : byColumn) {
      sorted[next[rows[k]]++] = k;
    }
    return merge(sorted, next, byColumn, rowCount, columnCount);
  }

  private Compressed merge(
      int[] sorted, int[] rowEnds, int[] slots, int rowCount, int columnCount) {
    int[] rowStart = new int[rowCount + 1];
    int entries = 0;
    for (int row = 0, position = 0; row < rowCount; row++) {
      for (int last = -1; position < rowEnds[row]; position++) {
        int k = sorted[position];
        if (columns[k] != last) {
          last = columns[k];
          // The part of the order that has been read is free to hold the columns.
          sorted[entries++] = last;
        }
        slots[k] = entries - 1;
      }
      rowStart[row + 1] = entries;
    }
    int[] column = entries == size ? sorted : Arrays.copyOf(sorted, entries);
    return new Compressed(new SparsityPattern(rowCount, columnCount, rowStart, column), slots);
  }

  private static int[] starts(int[] keys, int count) {
    int[] starts = new int[count + 1];
    for (int key : keys) {
      starts[key + 1]++;
    }
    for (int k = 0; k < count; k++) {
      starts[k + 1] += starts[k];
    }
    return starts;
  }
}
