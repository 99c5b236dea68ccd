package dev.karush.derivative;

import dev.karush.linalg.Coordinates;

/** Nonlinear terms that are evaluated together, in the order of their rows. */
abstract sealed class Batch permits TermBatch, CallBatch {
  /** Its place among the batches of a decomposition. */
  final int number;

  /** How many terms have a place in the schedule. */
  int scheduled;

  Batch(int number) {
    this.number = number;
  }

  abstract int size();

  /** Prepares for evaluation, once all terms are in. */
  void compile() {}

  int registerCount() {
    return 0;
  }

  abstract int firstCount();

  abstract int secondCount();

  /** Lists the row and the column of each first derivative. */
  abstract void listFirst(Coordinates entries);

  /** Lists the place of each second derivative in a lower triangle. */
  abstract void listSecond(Coordinates entries);

  /** Adds a range of terms to their rows, which begin in z at firstRow. */
  abstract void addValues(double[] z, int firstRow, int from, int to, Registers registers);

  /** Adds first derivative k to target[slots[offset + k]]. */
  abstract void addFirst(double[] z, int[] slots, int offset, double[] target, Registers registers);

  /**
   * Adds second derivative k, times the weight of its row, to target[slots[offset + k]]. The
   * weights begin at firstRow.
   */
  abstract void addSecond(
      double[] z,
      double[] weights,
      int firstRow,
      int[] slots,
      int offset,
      double[] target,
      Registers registers);
}
