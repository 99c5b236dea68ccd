package dev.karush.subproblem.lp;

import java.util.Arrays;

/**
 * LU factors of a simplex basis, and the product form of the exchanges made since. Singleton
 * columns and rows are taken first, and the rest is eliminated column by column with threshold
 * pivoting.
 */
final class BasisFactors {
  private static final double THRESHOLD = 0.1;
  private static final double SMALLEST_PIVOT = 1e-11;
  private static final double DROPPED = 1e-14;

  /** Elementary column matrices: each has a pivot, and entries in other rows. */
  private static final class Etas {
    int count;
    int[] pivotRow = new int[16];
    double[] pivot = new double[16];
    int[] start = new int[17];
    int[] row = new int[64];
    double[] entry = new double[64];
    int entries;

    void clear() {
      count = 0;
      entries = 0;
    }

    void add(int i, double value) {
      if (entries == row.length) {
        row = Arrays.copyOf(row, 2 * entries);
        entry = Arrays.copyOf(entry, 2 * entries);
      }
      row[entries] = i;
      entry[entries++] = value;
    }

    /** Ends a column. An identity is left out. */
    void close(int i, double value) {
      if (value == 1 && entries == start[count]) {
        return;
      }
      if (count == pivot.length) {
        pivotRow = Arrays.copyOf(pivotRow, 2 * count);
        pivot = Arrays.copyOf(pivot, 2 * count);
        start = Arrays.copyOf(start, 2 * count + 1);
      }
      pivotRow[count] = i;
      pivot[count++] = value;
      start[count] = entries;
    }

    void solve(int e, double[] v) {
      if (v[pivotRow[e]] != 0) {
        double value = v[pivotRow[e]] / pivot[e];
        value = Math.abs(value) > DROPPED ? value : 0;
        v[pivotRow[e]] = value;
        for (int k = start[e], end = start[e + 1]; k < end; k++) {
          v[row[k]] -= entry[k] * value;
        }
      }
    }

    void solveTransposed(int e, double[] v) {
      double value = v[pivotRow[e]];
      for (int k = start[e], end = start[e + 1]; k < end; k++) {
        value -= entry[k] * v[row[k]];
      }
      v[pivotRow[e]] = Math.abs(value) > DROPPED ? value / pivot[e] : 0;
    }
  }

  private final SparseLp lp;
  private final Etas lower = new Etas();
  private final Etas upper = new Etas();
  private final Etas exchanges = new Etas();
  private final double[] work;
  private final int[] touched;
  private final boolean[] isTouched;
  private final boolean[] pivoted;

  /** The entries of each row, and of each column, among the columns and rows not yet taken. */
  private final int[] rowCount;

  private final int[] columnCount;
  private final boolean[] waiting;
  private final int[] placed;
  private int touchedCount;

  BasisFactors(SparseLp lp) {
    this.lp = lp;
    work = new double[lp.rows];
    touched = new int[lp.rows];
    isTouched = new boolean[lp.rows];
    pivoted = new boolean[lp.rows];
    rowCount = new int[lp.rows];
    placed = new int[lp.rows];
    columnCount = new int[lp.variables + lp.rows];
    waiting = new boolean[columnCount.length];
  }

  /** True once the exchanges make a solve dearer than new factors would. */
  boolean isStale() {
    return exchanges.count >= 100
        || exchanges.entries > 3 * (lower.entries + upper.entries + lp.rows);
  }

  int exchangeCount() {
    return exchanges.count;
  }

  /** Factorizes, and moves each basic variable to its pivot's row; false if they are dependent. */
  boolean factorize(int[] basic) {
    lower.clear();
    upper.clear();
    exchanges.clear();
    Arrays.fill(pivoted, false);
    Arrays.fill(rowCount, 0);
    Arrays.fill(waiting, false);
    for (int j : basic) {
      waiting[j] = true;
      columnCount[j] = lp.columnStart[j + 1] - lp.columnStart[j];
      for (int k = lp.columnStart[j]; k < lp.columnStart[j + 1]; k++) {
        rowCount[lp.row[k]]++;
      }
    }
    if (!takeSingletonColumns(basic) || !takeSingletonRows()) {
      return false;
    }
    long[] rest =
        Arrays.stream(basic)
            .filter(j -> waiting[j])
            .mapToLong(j -> (long) columnCount[j] << 32 | j)
            .sorted()
            .toArray();
    int firstLower = lower.count;
    for (long key : rest) {
      if (!eliminate((int) key, -1, firstLower)) {
        return false;
      }
    }
    System.arraycopy(placed, 0, basic, 0, lp.rows);
    return true;
  }

  private boolean takeSingletonColumns(int[] basic) {
    int[] queue = new int[lp.rows];
    int count = 0;
    for (int j : basic) {
      if (columnCount[j] == 1) {
        queue[count++] = j;
      }
    }
    while (count > 0) {
      int j = queue[--count];
      if (!eliminate(j, -1, lower.count)) {
        return false;
      }
      int i = upperRowOf(j);
      for (int k = lp.byRows.rowStart()[i]; k < lp.byRows.rowStart()[i + 1]; k++) {
        int other = lp.byRows.column()[k];
        if (waiting[other] && lp.rowEntry[k] != 0 && --columnCount[other] == 1) {
          queue[count++] = other;
        }
      }
    }
    return true;
  }

  private int upperRowOf(int j) {
    int k = lp.columnStart[j];
    while (!(pivoted[lp.row[k]] && placed[lp.row[k]] == j)) {
      k++;
    }
    return lp.row[k];
  }

  /** No later column has an entry in such a row, so its elimination changes none. */
  private boolean takeSingletonRows() {
    int[] queue = new int[lp.rows];
    int count = 0;
    for (int i = 0; i < lp.rows; i++) {
      if (!pivoted[i] && rowCount[i] == 1) {
        queue[count++] = i;
      }
    }
    while (count > 0) {
      int i = queue[--count];
      int j = -1;
      for (int k = lp.byRows.rowStart()[i]; j < 0 && k < lp.byRows.rowStart()[i + 1]; k++) {
        j = waiting[lp.byRows.column()[k]] && lp.rowEntry[k] != 0 ? lp.byRows.column()[k] : -1;
      }
      if (j < 0 || !eliminate(j, i, lower.count)) {
        return false;
      }
      for (int k = lp.columnStart[j]; k < lp.columnStart[j + 1]; k++) {
        if (!pivoted[lp.row[k]] && rowCount[lp.row[k]] == 1) {
          queue[count++] = lp.row[k];
        }
      }
    }
    return true;
  }

  /** Takes column j, with its pivot in the given row, or in one to be chosen if that is −1. */
  private boolean eliminate(int j, int givenRow, int firstLower) {
    waiting[j] = false;
    touchedCount = 0;
    for (int k = lp.columnStart[j]; k < lp.columnStart[j + 1]; k++) {
      rowCount[lp.row[k]]--;
      addToWork(lp.row[k], lp.entry[k]);
    }
    for (int e = firstLower; e < lower.count; e++) {
      double value = work[lower.pivotRow[e]];
      for (int k = lower.start[e]; value != 0 && k < lower.start[e + 1]; k++) {
        addToWork(lower.row[k], -lower.entry[k] * value);
      }
    }
    int pivotRow = givenRow >= 0 ? givenRow : sparsestLargeRow();
    double pivot = pivotRow < 0 ? 0 : work[pivotRow];
    for (int t = 0; t < touchedCount; t++) {
      int i = touched[t];
      if (i != pivotRow && Math.abs(work[i]) > DROPPED) {
        (pivoted[i] ? upper : lower).add(i, pivoted[i] ? work[i] : work[i] / pivot);
      }
      work[i] = 0;
      isTouched[i] = false;
    }
    if (!(Math.abs(pivot) > SMALLEST_PIVOT)) {
      return false;
    }
    lower.close(pivotRow, 1);
    upper.close(pivotRow, pivot);
    pivoted[pivotRow] = true;
    placed[pivotRow] = j;
    return true;
  }

  private void addToWork(int i, double value) {
    if (!isTouched[i]) {
      isTouched[i] = true;
      touched[touchedCount++] = i;
    }
    work[i] += value;
  }

  private int sparsestLargeRow() {
    double largest = 0;
    for (int t = 0; t < touchedCount; t++) {
      largest = pivoted[touched[t]] ? largest : Math.max(largest, Math.abs(work[touched[t]]));
    }
    int best = -1;
    for (int t = 0; t < touchedCount; t++) {
      int i = touched[t];
      if (!pivoted[i]
          && Math.abs(work[i]) >= THRESHOLD * largest
          && (best < 0 || rowCount[i] < rowCount[best])) {
        best = i;
      }
    }
    return best;
  }

  /** The variable at this position leaves for one whose column, solved with the basis, is given. */
  void exchange(int position, double[] solvedColumn) {
    for (int i = 0; i < solvedColumn.length; i++) {
      if (i != position && Math.abs(solvedColumn[i]) > DROPPED) {
        exchanges.add(i, solvedColumn[i]);
      }
    }
    exchanges.close(position, solvedColumn[position]);
  }

  /** Replaces v by B⁻¹ v. */
  void solve(double[] v) {
    for (int e = 0; e < lower.count; e++) {
      lower.solve(e, v);
    }
    for (int e = upper.count - 1; e >= 0; e--) {
      upper.solve(e, v);
    }
    for (int e = 0; e < exchanges.count; e++) {
      exchanges.solve(e, v);
    }
  }

  /** Replaces v by B⁻ᵀ v. */
  void solveTransposed(double[] v) {
    for (int e = exchanges.count - 1; e >= 0; e--) {
      exchanges.solveTransposed(e, v);
    }
    for (int e = 0; e < upper.count; e++) {
      upper.solveTransposed(e, v);
    }
    for (int e = lower.count - 1; e >= 0; e--) {
      lower.solveTransposed(e, v);
    }
  }
}
