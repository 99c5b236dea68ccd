package dev.karush.derivative;

import dev.karush.linalg.SparsityPattern;
import java.util.Arrays;

/** Builds a pattern row by row, from columns in any order and with repeats. */
final class PatternBuilder {
  /** An entry takes 12 bytes here, and a method that uses the matrix needs several times that. */
  private static final long MAX_ENTRIES =
      Math.min(Runtime.getRuntime().maxMemory() / 24, Integer.MAX_VALUE / 2);

  private final int[] rowStart;
  private final Ints columns = new Ints();

  /** One more than the last row in which each column occurred. */
  private final int[] seen;

  private int row;

  PatternBuilder(int rows, int columnCount) {
    rowStart = new int[rows + 1];
    seen = new int[columnCount];
  }

  /** Refuses in words what would otherwise exhaust the heap. */
  static void requireRoom(long entries) {
    if (entries > MAX_ENTRIES) {
      throw new IllegalStateException(
          "The derivatives of this model need more than "
              + MAX_ENTRIES
              + " entries, too many for the heap. A nonlinear function of a long sum makes them dense:"
              + " give that sum a variable of its own, set by an equality constraint");
    }
  }

  void add(int column) {
    if (seen[column] <= row) {
      seen[column] = row + 1;
      columns.add(column);
    }
  }

  /** Adds the columns of a finished row. */
  void addRow(int earlier) {
    for (int k = rowStart[earlier]; k < rowStart[earlier + 1]; k++) {
      add(columns.items[k]);
    }
  }

  int rowSize() {
    return columns.size - rowStart[row];
  }

  void endRow() {
    requireRoom(columns.size);
    if (rowSize() > seen.length / 16) {
      for (int column = 0, k = rowStart[row]; k < columns.size; column++) {
        if (seen[column] > row) {
          columns.items[k++] = column;
        }
      }
    } else if (rowSize() > 1) {
      Arrays.sort(columns.items, rowStart[row], columns.size);
    }
    rowStart[++row] = columns.size;
  }

  SparsityPattern build() {
    return new SparsityPattern(row, seen.length, rowStart, columns.toArray());
  }
}
