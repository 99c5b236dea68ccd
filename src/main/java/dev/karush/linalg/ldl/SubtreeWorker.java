package dev.karush.linalg.ldl;

import dev.karush.linalg.frontal.Elimination;
import dev.karush.linalg.frontal.Front;
import dev.karush.linalg.frontal.PivotSearch;
import dev.karush.linalg.frontal.Pivots;
import dev.karush.linalg.frontal.SparseColumns;
import dev.karush.linalg.frontal.WorkerPool;
import dev.karush.linalg.ordering.Pacer;
import java.util.Arrays;

/** One thread's share of a multifrontal factorization: some of the fronts, in postorder. */
final class SubtreeWorker {
  /** More delayed columns than this would make a front a dense matrix of alarming size. */
  private static final int MOST_DELAYED = 3000;

  final SparseColumns columns;
  final Pivots pivots;
  private final AssemblyTree tree;
  private final LowerFactor factor;
  private final Updates updates;
  private final int[] laneOf;
  private final int[] fronts;
  private final Front front;
  private final Elimination elimination;
  private final Pacer pacer;
  private int top;

  SubtreeWorker(Multifrontal shared, int id, WorkerPool team, Pacer pacer) {
    this.pacer = pacer;
    tree = shared.tree;
    factor = shared.factor;
    updates = shared.updates;
    laneOf = shared.laneOf;
    int[] own = new int[laneOf.length];
    int count = 0;
    int largest = 0;
    int variables = 0;
    long entries = 0;
    for (int f = 0; f < own.length; f++) {
      if (laneOf[f] == id) {
        own[count++] = f;
        int summed = tree.fronts.pivots(f);
        int order = summed + tree.fronts.boundary()[f];
        largest = Math.max(largest, order);
        variables += summed;
        entries += order < Front.BLOCKED_ORDER ? tree.fronts.entries()[f] : 0;
      }
    }
    fronts = Arrays.copyOf(own, count);
    // Pivots of order two, and exchanges, add to what the analysis has counted.
    entries += entries / 3;
    columns = new SparseColumns(variables, entries);
    pivots = new Pivots(shared.inverse);
    front = new Front(shared.primal);
    front.reset(largest, 0);
    elimination = new Elimination(front, pivots, columns, team, pacer);
  }

  /** Gives up before the excess cost of delayed pivots passes the budget. */
  void factorize(double[] values, double threshold, long budget) {
    top = 0;
    columns.count = 0;
    pivots.tally.clear();
    for (int f : fronts) {
      boolean lone = tree.firstChild[f] < 0 && tree.fronts.pivots(f) == 1;
      if (!(lone && eliminateLone(f, values, threshold))
          && !eliminateFront(f, values, threshold, budget)) {
        pivots.tally.abandoned = true;
        return;
      }
    }
  }

  /** An inequality, or a variable with no cross terms, is often a leaf: it needs no front. */
  private boolean eliminateLone(int f, double[] values, double threshold) {
    int position = tree.fronts.pivotStart()[f];
    int boundary = tree.fronts.boundary()[f];
    double[] stack = updates.pushColumn(f, top, boundary + 1);
    double largest = 0;
    for (int k = tree.entryStart[position], end = tree.entryStart[position + 1]; k < end; k++) {
      double value = values[tree.entrySource[k]];
      stack[top + tree.entryRow[k]] = value;
      largest = Equilibration.larger(largest, Math.abs(value));
    }
    if (!PivotSearch.accepts(stack[top], 0, largest, threshold)) {
      return false;
    }
    int variable = tree.fronts.variable()[position];
    double reciprocal = pivots.single(variable, stack[top++]);
    int at = columns.add(variable, boundary);
    for (int i = 0, from = tree.boundaryStart[f]; i < boundary; i++) {
      columns.index[at + i] = tree.boundaryVariable[from + i];
      columns.value[at + i] = stack[top + i] * reciprocal;
    }
    top += boundary;
    factor.storeSparse(f, columns.count - 1, columns.count);
    pacer.advance(30 + (long) boundary * boundary);
    return true;
  }

  private boolean eliminateFront(int f, double[] values, double threshold, long budget) {
    int delayed = 0;
    for (int child = tree.firstChild[f]; child >= 0; child = tree.sibling[child]) {
      delayed += updates.delayed(child);
    }
    if (delayed > 0 && !afford(f, delayed, budget)) {
      return false;
    }
    assembleEntries(f, values, delayed);
    for (int child = tree.firstChild[f], placed = 0; child >= 0; child = tree.sibling[child]) {
      updates.add(child, front, placed, delayed);
      placed += updates.delayed(child);
      if (laneOf[child] == laneOf[f]) {
        top = updates.start(child);
      }
    }
    int firstColumn = columns.count;
    elimination.run(threshold);
    if (front.isLight()) {
      factor.storeSparse(f, firstColumn, columns.count);
    } else {
      factor.storeDense(f, front);
    }
    top = updates.push(f, front, top);
    pacer.advance(100 + 2L * front.order * front.order);
    return true;
  }

  private boolean afford(int f, int delayed, long budget) {
    int own = tree.fronts.pivots(f);
    int boundary = tree.fronts.boundary()[f];
    pivots.tally.excess +=
        (long) (Supernodes.cost(own + delayed, boundary) - Supernodes.cost(own, boundary));
    return pivots.tally.excess <= budget && delayed <= MOST_DELAYED + own + boundary;
  }

  private void assembleEntries(int f, double[] values, int delayed) {
    int first = tree.fronts.pivotStart()[f];
    int own = tree.fronts.pivots(f);
    int boundary = tree.fronts.boundary()[f];
    int summed = delayed + own;
    front.reset(summed + boundary, summed);
    System.arraycopy(tree.fronts.variable(), first, front.variable, delayed, own);
    System.arraycopy(
        tree.boundaryVariable, tree.boundaryStart[f], front.variable, summed, boundary);
    double[] entry = front.entry;
    int[] entryRow = tree.entryRow;
    int[] entrySource = tree.entrySource;
    for (int j = 0; j < own; j++) {
      int column = (delayed + j) * front.stride + delayed;
      for (int k = tree.entryStart[first + j], end = tree.entryStart[first + j + 1]; k < end; k++) {
        entry[column + entryRow[k]] = values[entrySource[k]];
      }
      front.magnitude[delayed + j] = Math.abs(entry[column + j]);
    }
  }
}
