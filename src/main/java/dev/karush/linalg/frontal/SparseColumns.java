package dev.karush.linalg.frontal;

import java.util.Arrays;

/** Columns of L from small fronts, compressed, in the order of their elimination. */
public final class SparseColumns {
  public int[] index;
  public double[] value;
  public int count;
  private int[] variable;
  private int[] start;

  public SparseColumns(int expectedColumns, long expectedEntries) {
    variable = new int[expectedColumns];
    start = new int[expectedColumns + 1];
    index = new int[Math.toIntExact(expectedEntries)];
    value = new double[index.length];
  }

  /** Begins a variable's column, and returns where its entries go. */
  public int add(int own, int entries) {
    int at = start[count];
    if (entries > index.length - at) {
      index = Arrays.copyOf(index, Math.addExact(at, at / 4 + 16 * entries));
      value = Arrays.copyOf(value, index.length);
    }
    if (count == variable.length) {
      variable = Arrays.copyOf(variable, count + count / 4 + 16);
      start = Arrays.copyOf(start, variable.length + 1);
    }
    variable[count] = own;
    start[++count] = at + entries;
    return at;
  }

  public void forward(int from, int to, double[] x) {
    int[] rows = index;
    double[] values = value;
    for (int j = from; j < to; j++) {
      double known = x[variable[j]];
      for (int k = start[j], end = start[j + 1]; k < end; k++) {
        x[rows[k]] -= values[k] * known;
      }
    }
  }

  /** The nearest rows were solved last, so they are read last. */
  public void backward(int from, int to, double[] x) {
    int[] rows = index;
    double[] values = value;
    for (int j = to - 1; j >= from; j--) {
      double sum = x[variable[j]];
      for (int k = start[j + 1] - 1, first = start[j]; k >= first; k--) {
        sum -= values[k] * x[rows[k]];
      }
      x[variable[j]] = sum;
    }
  }
}
