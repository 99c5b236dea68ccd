package dev.karush.problem;

import dev.karush.linalg.SparsityPattern;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** Some of the positions of an array, in order. */
record Selection(int[] kept, int total) {
  /** A pattern cut down to selected rows and columns, with the entries that remain. */
  record Submatrix(SparsityPattern pattern, Selection entries) {}

  static Selection where(int total, IntPredicate keep) {
    int[] kept = new int[total];
    int count = 0;
    for (int i = 0; i < total; i++) {
      if (keep.test(i)) {
        kept[count++] = i;
      }
    }
    return new Selection(count == total ? kept : Arrays.copyOf(kept, count), total);
  }

  int size() {
    return kept.length;
  }

  void gather(double[] whole, double[] part) {
    for (int k = 0; k < kept.length; k++) {
      part[k] = whole[kept[k]];
    }
  }

  double[] gather(double[] whole) {
    double[] part = new double[kept.length];
    gather(whole, part);
    return part;
  }

  Limits gather(Limits whole) {
    List<String> names =
        new AbstractList<>() {
          @Override
          public String get(int index) {
            return whole.names().get(kept[index]);
          }

          @Override
          public int size() {
            return kept.length;
          }
        };
    return new Limits(gather(whole.lower()), gather(whole.upper()), names);
  }

  /** Overwrites the selected positions of whole, and returns it. */
  double[] scatter(double[] part, double[] whole) {
    for (int k = 0; k < kept.length; k++) {
      whole[kept[k]] = part[k];
    }
    return whole;
  }

  static Submatrix cut(SparsityPattern pattern, Selection rows, Selection columns) {
    int[] newColumn = new int[columns.total];
    Arrays.fill(newColumn, -1);
    for (int k = 0; k < columns.size(); k++) {
      newColumn[columns.kept[k]] = k;
    }
    int[] rowStart = new int[rows.size() + 1];
    int[] column = new int[pattern.entries()];
    int[] source = new int[pattern.entries()];
    int count = 0;
    for (int i = 0; i < rows.size(); i++) {
      int row = rows.kept[i];
      for (int k = pattern.rowStart()[row]; k < pattern.rowStart()[row + 1]; k++) {
        if (newColumn[pattern.column()[k]] >= 0) {
          column[count] = newColumn[pattern.column()[k]];
          source[count++] = k;
        }
      }
      rowStart[i + 1] = count;
    }
    return new Submatrix(
        new SparsityPattern(rows.size(), columns.size(), rowStart, Arrays.copyOf(column, count)),
        new Selection(Arrays.copyOf(source, count), pattern.entries()));
  }
}
