package dev.karush.linalg;

import java.util.Arrays;

/**
 * A dense symmetric matrix under elimination: its lower triangle, by columns, in a reused buffer.
 *
 * <pre>
 *   | L             |   rows up to eliminated
 *   | L  candidates |   rows up to summed: complete, so they may be pivots
 *   | L  .  update  |   rows up to order: passed on to the parent
 * </pre>
 */
final class Front {
  /** Smaller fronts are eliminated pivot by pivot, with no packing and no padding. */
  static final int BLOCKED_ORDER = 32;

  /** Tiles overhang the last row and column by less than this, so they need no edge cases. */
  static final int PADDING = 32;

  private static final int LARGEST_ORDER = 46_000;

  double[] entry = new double[0];
  int[] variable = new int[0];

  /** The size of the terms summed into each diagonal entry, which bounds its rounding error. */
  double[] magnitude = new double[0];

  /** The pivots' diagonal, and the entry below it: not zero only in the first column of a pair. */
  double[] pivot = new double[0];

  double[] coupling = new double[0];
  int order;
  int summed;
  int eliminated;
  int stride;

  private final int primal;

  Front(int primal) {
    this.primal = primal;
  }

  /** Starts a front of zeros. */
  void reset(int newOrder, int newSummed) {
    order = newOrder;
    summed = newSummed;
    eliminated = 0;
    if (order > variable.length) {
      grow();
    }
    Arrays.fill(magnitude, 0, order, 0);
    if (order < BLOCKED_ORDER) {
      stride = order;
      Arrays.fill(entry, 0, order * order, 0);
    } else {
      stride = paddedStride(order);
      for (int j = 0; j < order; j++) {
        Arrays.fill(entry, j * stride + j, j * stride + order, 0);
      }
    }
  }

  private void grow() {
    if (order > LARGEST_ORDER) {
      throw new OutOfMemoryError("The factorization needs a dense block of order " + order);
    }
    int room = variable.length == 0 ? order : Math.min(LARGEST_ORDER, order + order / 4);
    entry = new double[room < BLOCKED_ORDER ? room * room : paddedStride(room) * (room + 4)];
    variable = new int[room];
    magnitude = new double[room];
    pivot = new double[room];
    coupling = new double[room];
  }

  /** An odd number of cache lines, so that the entries of a row do not compete for one set. */
  private static int paddedStride(int order) {
    return ((order + PADDING + 7) & -8) | 8;
  }

  double diagonal(int row) {
    return entry[row * stride + row];
  }

  double at(int row, int other) {
    return entry[Math.min(row, other) * stride + Math.max(row, other)];
  }

  /** One if the entry that two rows share lies in the Jacobian block, and otherwise zero. */
  int inJacobian(int row, int other) {
    return ((variable[row] - primal) ^ (variable[other] - primal)) >>> 31;
  }

  boolean isConstraint(int row) {
    return variable[row] >= primal;
  }

  /** Exchanges two rows and their columns, {@code first <= second}. */
  void swap(int first, int second) {
    if (first == second) {
      return;
    }
    for (int j = 0; j < first; j++) {
      exchange(entry, j * stride + first, j * stride + second);
    }
    exchange(entry, first * stride + first, second * stride + second);
    for (int j = first + 1; j < second; j++) {
      exchange(entry, first * stride + j, j * stride + second);
    }
    for (int i = second + 1; i < order; i++) {
      exchange(entry, first * stride + i, second * stride + i);
    }
    exchange(magnitude, first, second);
    int moved = variable[first];
    variable[first] = variable[second];
    variable[second] = moved;
  }

  private static void exchange(double[] values, int i, int j) {
    double moved = values[i];
    values[i] = values[j];
    values[j] = moved;
  }
}
