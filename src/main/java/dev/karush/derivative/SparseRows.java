package dev.karush.derivative;

import dev.karush.linalg.SparsityPattern;

/** A sparse matrix, with the row operations of the chain rule. */
record SparseRows(SparsityPattern pattern, double[] values) {
  SparseRows(SparsityPattern pattern) {
    this(pattern, new double[pattern.entries()]);
  }

  int start(int row) {
    return pattern.rowStart()[row];
  }

  int end(int row) {
    return pattern.rowStart()[row + 1];
  }

  int column(int entry) {
    return pattern.column()[entry];
  }

  /** Adds a multiple of a row to a dense vector. */
  void addRow(int row, double factor, double[] target) {
    int[] column = pattern.column();
    for (int k = start(row), end = end(row); k < end; k++) {
      target[column[k]] += factor * values[k];
    }
  }

  /** The same, where zero times anything is zero. */
  void addRowMasked(int row, double factor, double[] target) {
    if (!Double.isFinite(factor)) {
      for (int k = start(row); k < end(row); k++) {
        target[column(k)] += values[k] == 0 ? 0 : factor * values[k];
      }
    } else if (factor != 0) {
      addRow(row, factor, target);
    }
  }

  /** The product of a row with a dense vector, where zero times anything is zero. */
  double dotMasked(int row, double[] vector) {
    int[] column = pattern.column();
    double sum = 0;
    for (int k = start(row), end = end(row); k < end; k++) {
      sum += values[k] * vector[column[k]];
    }
    if (Double.isNaN(sum)) {
      sum = 0;
      for (int k = start(row); k < end(row); k++) {
        sum += values[k] == 0 || vector[column[k]] == 0 ? 0 : values[k] * vector[column[k]];
      }
    }
    return sum;
  }

  /** Moves the entries of a dense vector into a row of a pattern, and leaves zeros. */
  static void gather(SparsityPattern pattern, int row, double[] dense, double[] values) {
    int[] column = pattern.column();
    for (int k = pattern.rowStart()[row], end = pattern.rowStart()[row + 1]; k < end; k++) {
      values[k] = dense[column[k]];
      dense[column[k]] = 0;
    }
  }
}
