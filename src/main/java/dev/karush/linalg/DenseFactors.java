package dev.karush.linalg;

import dev.karush.linalg.ordering.Pacer;

/** A tiny or nearly full matrix as a single front: no ordering, no analysis, no copy of L. */
final class DenseFactors implements Factors {
  /** Nothing can be delayed here, so strict pivoting costs no fill. */
  private static final double THRESHOLD = 0.1;

  private final SparsityPattern lower;
  private final Front front;
  private final Elimination elimination;
  private final double[] permuted;

  DenseFactors(SparsityPattern lower, int primal, BlockDiagonal inverse, Team team, Pacer pacer) {
    this.lower = lower;
    front = new Front(primal);
    elimination = new Elimination(front, inverse, team, pacer);
    permuted = new double[lower.rows()];
  }

  static boolean suits(SparsityPattern lower) {
    long size = lower.rows();
    return size <= 24 || lower.entries() >= size * size / 4;
  }

  @Override
  public Tally factorize(double[] values, double threshold) {
    int size = lower.rows();
    int[] rowStart = lower.rowStart();
    int[] column = lower.column();
    front.reset(size, size);
    for (int i = 0; i < size; i++) {
      for (int k = rowStart[i], end = rowStart[i + 1]; k < end; k++) {
        front.entry[column[k] * front.stride + i] = values[k];
      }
      front.variable[i] = i;
      front.magnitude[i] = Math.abs(front.diagonal(i));
    }
    elimination.tally.clear();
    elimination.run(Math.max(THRESHOLD, threshold));
    return elimination.tally;
  }

  @Override
  public void forward(double[] x) {
    double[] entry = front.entry;
    int size = permuted.length;
    for (int k = 0; k < size; k++) {
      permuted[k] = x[front.variable[k]];
    }
    for (int k = 0; k < size; k++) {
      double value = permuted[k];
      x[front.variable[k]] = value;
      for (int i = k + 1, column = k * front.stride; i < size; i++) {
        permuted[i] -= entry[column + i] * value;
      }
    }
  }

  @Override
  public void backward(double[] x) {
    double[] entry = front.entry;
    int size = permuted.length;
    for (int k = size - 1; k >= 0; k--) {
      double value = x[front.variable[k]];
      for (int i = size - 1, column = k * front.stride; i > k; i--) {
        value -= entry[column + i] * permuted[i];
      }
      permuted[k] = value;
      x[front.variable[k]] = value;
    }
  }

  @Override
  public double flops() {
    double size = lower.rows();
    return size * (size + 1) * (2 * size + 1) / 6;
  }
}
