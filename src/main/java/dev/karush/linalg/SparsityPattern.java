package dev.karush.linalg;

import java.util.Arrays;

/**
 * Where the entries of a sparse matrix lie, row by row. The values are kept apart, in an array that
 * runs parallel to {@code column}.
 *
 * @param rowStart row i holds the entries from {@code rowStart[i]} up to {@code rowStart[i + 1]}
 * @param column the column of each entry, strictly increasing within a row
 */
public record SparsityPattern(int rows, int columns, int[] rowStart, int[] column) {

  /** Every entry of a matrix, so that the values are in row-major order. */
  public static SparsityPattern dense(int rows, int columns) {
    int[] rowStart = new int[rows + 1];
    int[] column = new int[Math.multiplyExact(rows, columns)];
    Arrays.setAll(rowStart, i -> i * columns);
    Arrays.setAll(column, k -> k % columns);
    return new SparsityPattern(rows, columns, rowStart, column);
  }

  /** Every entry on or below the diagonal. */
  public static SparsityPattern lowerTriangle(int size) {
    int[] rowStart = new int[size + 1];
    int[] column = new int[Math.toIntExact(size * (size + 1L) / 2)];
    for (int i = 0; i < size; i++) {
      rowStart[i + 1] = rowStart[i] + i + 1;
      for (int j = 0; j <= i; j++) {
        column[rowStart[i] + j] = j;
      }
    }
    return new SparsityPattern(size, size, rowStart, column);
  }

  /** A matrix with no entries. */
  public static SparsityPattern empty(int rows, int columns) {
    return new SparsityPattern(rows, columns, new int[rows + 1], new int[0]);
  }

  public int entries() {
    return rowStart[rows];
  }

  /** A new array with the diagonal of a lower triangle. */
  public double[] diagonal(double[] values) {
    double[] diagonal = new double[rows];
    for (int i = 0; i < rows; i++) {
      int last = rowStart[i + 1] - 1;
      diagonal[i] = last >= rowStart[i] && column[last] == i ? values[last] : 0;
    }
    return diagonal;
  }

  /** Sets result = A v. */
  public void multiply(double[] values, double[] v, double[] result) {
    for (int i = 0; i < rows; i++) {
      double sum = 0;
      for (int k = rowStart[i], end = rowStart[i + 1]; k < end; k++) {
        sum += values[k] * v[column[k]];
      }
      result[i] = sum;
    }
  }

  /** Adds factor · Aᵀ w to result. */
  public void addTransposeProduct(double[] values, double factor, double[] w, double[] result) {
    for (int i = 0; i < rows; i++) {
      double weight = factor * w[i];
      for (int k = rowStart[i], end = rowStart[i + 1]; k < end; k++) {
        result[column[k]] += values[k] * weight;
      }
    }
  }

  /** Sets result = S v, for the symmetric S whose lower triangle this is. */
  public void multiplySymmetric(double[] values, double[] v, double[] result) {
    for (int i = 0; i < rows; i++) {
      double sum = 0;
      for (int k = rowStart[i], end = rowStart[i + 1]; k < end; k++) {
        int j = column[k];
        sum += values[k] * v[j];
        if (j != i) {
          result[j] += values[k] * v[i];
        }
      }
      result[i] = sum;
    }
  }
}
