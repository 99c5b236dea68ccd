package dev.karush.linalg;

/**
 * The columns of L, front by front, and the triangular solves with them. A front's columns lie one
 * after another, each from just below the diagonal.
 */
final class LowerFactor {
  /** From this many pivots on, it pays to gather a front's part of the vector. */
  private static final int GATHERED_PIVOTS = 4;

  final int[] order;
  final int[] eliminated;

  /** A front's variables lie in {@code rows[f]} from {@code rowsAt[f]}, the eliminated first. */
  final int[][] rows;

  final int[] rowsAt;
  private final double[][] columns;
  private final int[] columnsAt;
  private final double[] gathered;

  LowerFactor(int fronts, int size) {
    order = new int[fronts];
    eliminated = new int[fronts];
    rows = new int[fronts][];
    rowsAt = new int[fronts];
    columns = new double[fronts][];
    columnsAt = new int[fronts];
    gathered = new double[size];
  }

  static long entries(long pivots, long order) {
    return pivots * order - pivots * (pivots + 1) / 2;
  }

  void store(int f, Front front, Arena<int[]> rowArena, Arena<double[]> columnArena) {
    int size = front.order;
    order[f] = size;
    eliminated[f] = front.eliminated;
    rowsAt[f] = rowArena.reserve(size);
    int at = columnArena.reserve((int) entries(front.eliminated, size));
    columnsAt[f] = at;
    int[] variables = rowArena.chunk();
    double[] values = columnArena.chunk();
    rows[f] = variables;
    columns[f] = values;
    System.arraycopy(front.variable, 0, variables, rowsAt[f], size);
    for (int k = 0; k < front.eliminated; k++) {
      System.arraycopy(front.entry, k * front.stride + k + 1, values, at, size - k - 1);
      at += size - k - 1;
    }
  }

  void forward(double[] x) {
    for (int f = 0; f < order.length; f++) {
      if (eliminated[f] < GATHERED_PIVOTS) {
        forwardInPlace(f, x);
      } else {
        gather(f, x);
        forwardGathered(columns[f], columnsAt[f], eliminated[f], order[f]);
        scatter(f, order[f], x);
      }
    }
  }

  void backward(double[] x) {
    for (int f = order.length - 1; f >= 0; f--) {
      if (eliminated[f] < GATHERED_PIVOTS) {
        backwardInPlace(f, x);
      } else {
        gather(f, x);
        backwardGathered(columns[f], columnsAt[f], eliminated[f], order[f]);
        scatter(f, eliminated[f], x);
      }
    }
  }

  private void forwardInPlace(int f, double[] x) {
    int[] row = rows[f];
    double[] l = columns[f];
    int at = columnsAt[f];
    int end = rowsAt[f] + order[f];
    for (int k = rowsAt[f], last = k + eliminated[f]; k < last; k++) {
      double value = x[row[k]];
      for (int i = k + 1; i < end; i++) {
        x[row[i]] -= l[at++] * value;
      }
    }
  }

  private void backwardInPlace(int f, double[] x) {
    int[] row = rows[f];
    double[] l = columns[f];
    int at = columnsAt[f] + (int) entries(eliminated[f], order[f]);
    int end = rowsAt[f] + order[f];
    for (int first = rowsAt[f], k = first + eliminated[f] - 1; k >= first; k--) {
      double value = x[row[k]];
      for (int i = end - 1; i > k; i--) {
        value -= l[--at] * x[row[i]];
      }
      x[row[k]] = value;
    }
  }

  /** Four columns at a time. Row i of the first of them is at {@code a + i}, and so on. */
  private void forwardGathered(double[] l, int from, int pivots, int size) {
    double[] y = gathered;
    int k = 0;
    int a = from - 1;
    for (; k + 4 <= pivots; k += 4) {
      int b = a + size - k - 2;
      int c = b + size - k - 3;
      int d = c + size - k - 4;
      double ya = y[k];
      double yb = y[k + 1] - l[a + k + 1] * ya;
      double yc = y[k + 2] - l[a + k + 2] * ya - l[b + k + 2] * yb;
      double yd = y[k + 3] - l[a + k + 3] * ya - l[b + k + 3] * yb - l[c + k + 3] * yc;
      y[k + 1] = yb;
      y[k + 2] = yc;
      y[k + 3] = yd;
      for (int i = k + 4; i < size; i++) {
        y[i] -= (l[a + i] * ya + l[b + i] * yb) + (l[c + i] * yc + l[d + i] * yd);
      }
      a = d + size - k - 5;
    }
    for (; k < pivots; k++) {
      double value = y[k];
      for (int i = k + 1; i < size; i++) {
        y[i] -= l[a + i] * value;
      }
      a += size - k - 2;
    }
  }

  private void backwardGathered(double[] l, int from, int pivots, int size) {
    double[] y = gathered;
    int k = pivots - 1;
    int d = from + (int) entries(pivots, size) - size;
    for (; k >= 3; k -= 4) {
      int c = d - (size - k - 1);
      int b = c - (size - k);
      int a = b - (size - k + 1);
      double ya = y[k - 3];
      double yb = y[k - 2];
      double yc = y[k - 1];
      double yd = y[k];
      for (int i = k + 1; i < size; i++) {
        ya -= l[a + i] * y[i];
        yb -= l[b + i] * y[i];
        yc -= l[c + i] * y[i];
        yd -= l[d + i] * y[i];
      }
      yc -= l[c + k] * yd;
      yb -= l[b + k] * yd + l[b + k - 1] * yc;
      y[k - 3] = ya - (l[a + k] * yd + l[a + k - 1] * yc + l[a + k - 2] * yb);
      y[k - 2] = yb;
      y[k - 1] = yc;
      y[k] = yd;
      d = a - (size - k + 2);
    }
    for (; k >= 0; k--) {
      double value = y[k];
      for (int i = k + 1; i < size; i++) {
        value -= l[d + i] * y[i];
      }
      y[k] = value;
      d -= size - k - 1;
    }
  }

  private void gather(int f, double[] x) {
    int[] row = rows[f];
    for (int i = 0, at = rowsAt[f], size = order[f]; i < size; i++) {
      gathered[i] = x[row[at + i]];
    }
  }

  private void scatter(int f, int count, double[] x) {
    int[] row = rows[f];
    for (int i = 0, at = rowsAt[f]; i < count; i++) {
      x[row[at + i]] = gathered[i];
    }
  }
}
