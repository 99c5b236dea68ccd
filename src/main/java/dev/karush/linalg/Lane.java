package dev.karush.linalg;

import dev.karush.linalg.ordering.Pacer;
import java.util.Arrays;

/**
 * One thread's share of a multifrontal factorization: its fronts in postorder, and a stack of the
 * updates that wait for their parents. An update is its rows' magnitudes and then its lower
 * triangle, delayed columns first.
 */
final class Lane {
  private final SparseFactors shared;
  private final AssemblyTree tree;
  private final LowerFactor factor;
  private final int id;
  private final int[] fronts;
  private final Front front;
  private final Elimination elimination;
  private final Arena<int[]> rowArena;
  private final Arena<double[]> columnArena;
  private final Pacer pacer;
  private double[] stack = new double[64];
  private int top;
  private int[] place = new int[0];

  Lane(SparseFactors shared, int id, Front front, Elimination elimination, Pacer pacer) {
    this.shared = shared;
    this.id = id;
    this.front = front;
    this.elimination = elimination;
    this.pacer = pacer;
    tree = shared.tree;
    factor = shared.factor;
    int[] own = new int[shared.laneOf.length];
    int count = 0;
    int largest = 0;
    long rows = 0;
    long entries = 0;
    for (int f = 0; f < own.length; f++) {
      if (shared.laneOf[f] == id) {
        own[count++] = f;
        int order = tree.fronts.pivots(f) + tree.fronts.boundary()[f];
        largest = Math.max(largest, order);
        rows += order;
        entries += LowerFactor.entries(tree.fronts.pivots(f), order);
      }
    }
    fronts = Arrays.copyOf(own, count);
    rowArena = new Arena<>(rows, int[]::new);
    columnArena = new Arena<>(entries, double[]::new);
    front.reset(largest, 0);
  }

  Tally tally() {
    return elimination.tally;
  }

  void factorize(double[] values, double threshold) {
    top = 0;
    rowArena.reset();
    columnArena.reset();
    elimination.tally.clear();
    for (int f : fronts) {
      assemble(f, values);
      elimination.run(threshold);
      factor.store(f, front, rowArena, columnArena);
      push(f);
      pacer.advance(100 + (long) front.order * front.order);
    }
  }

  private void assemble(int f, double[] values) {
    int delayed = 0;
    for (int child = tree.firstChild[f]; child >= 0; child = tree.sibling[child]) {
      delayed += delayedBy(child);
    }
    int first = tree.fronts.pivotStart()[f];
    int pivots = tree.fronts.pivots(f);
    int boundary = tree.fronts.boundary()[f];
    int summed = delayed + pivots;
    front.reset(summed + boundary, summed);
    System.arraycopy(tree.fronts.variable(), first, front.variable, delayed, pivots);
    System.arraycopy(
        tree.boundaryVariable, tree.boundaryStart[f], front.variable, summed, boundary);
    double[] entry = front.entry;
    int[] entryRow = tree.entryRow;
    int[] entrySource = tree.entrySource;
    for (int j = 0; j < pivots; j++) {
      int column = (delayed + j) * front.stride + delayed;
      for (int k = tree.entryStart[first + j], end = tree.entryStart[first + j + 1]; k < end; k++) {
        entry[column + entryRow[k]] = values[entrySource[k]];
      }
      front.magnitude[delayed + j] = Math.abs(entry[column + j]);
    }
    int placed = 0;
    for (int child = tree.firstChild[f]; child >= 0; child = tree.sibling[child]) {
      addUpdate(child, placed, delayed);
      placed += delayedBy(child);
      if (shared.laneOf[child] == id) {
        top = shared.updateAt[child];
      }
    }
  }

  private int delayedBy(int child) {
    return factor.order[child] - factor.eliminated[child] - tree.fronts.boundary()[child];
  }

  /** Adds a child's update; its delayed columns go from {@code placed}, among {@code delayed}. */
  private void addUpdate(int child, int placed, int delayed) {
    int size = factor.order[child] - factor.eliminated[child];
    int own = delayedBy(child);
    if (place.length < size) {
      place = new int[front.variable.length];
    }
    int[] row = place;
    for (int i = 0; i < own; i++) {
      row[i] = placed + i;
      front.variable[placed + i] =
          factor.rows[child][factor.rowsAt[child] + factor.eliminated[child] + i];
    }
    for (int i = own, from = tree.boundaryStart[child] - own; i < size; i++) {
      row[i] = delayed + tree.rowInParent[from + i];
    }
    double[] update = shared.lanes[shared.laneOf[child]].stack;
    double[] entry = front.entry;
    int magnitudes = shared.updateAt[child];
    int at = magnitudes + size;
    for (int j = 0; j < size; j++) {
      front.magnitude[row[j]] += update[magnitudes + j];
      int column = row[j] * front.stride;
      for (int i = j; i < size; i++) {
        entry[column + row[i]] += update[at + i];
      }
      at += size - j - 1;
    }
  }

  private void push(int f) {
    int from = front.eliminated;
    int size = front.order - from;
    long needed = top + size * (size + 3L) / 2;
    if (needed > stack.length) {
      stack = Arrays.copyOf(stack, (int) Math.min(Integer.MAX_VALUE, needed + needed / 2));
    }
    shared.updateAt[f] = top;
    System.arraycopy(front.magnitude, from, stack, top, size);
    top += size;
    for (int j = from; j < front.order; j++) {
      System.arraycopy(front.entry, j * front.stride + j, stack, top, front.order - j);
      top += front.order - j;
    }
  }
}
