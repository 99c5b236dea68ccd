package dev.karush.linalg;

import dev.karush.linalg.ordering.Pacer;
import java.util.Arrays;

/**
 * Eliminates what it stably can of a front's fully summed columns. A large front goes panel by
 * panel: pivots update their own panel at once, and the rest of the front by matrix products.
 */
final class Elimination {
  private static final int PANEL = 32;

  /** Fewer pivots than this do not repay packing. */
  private static final int BLOCKED_PIVOTS = 3;

  final Tally tally = new Tally();
  private final Front front;
  private final BlockDiagonal inverse;
  private final PivotSearch search;
  private final SchurUpdate update;
  private final Pacer pacer;

  /** The pivot columns as they were before division by the pivot. */
  private double[] first = new double[0];

  private double[] second = new double[0];

  Elimination(Front front, BlockDiagonal inverse, Team team, Pacer pacer) {
    this.front = front;
    this.inverse = inverse;
    this.pacer = pacer;
    search = new PivotSearch(front);
    update = new SchurUpdate(front, team, pacer);
  }

  void run(double threshold) {
    int order = front.order;
    int summed = front.summed;
    if (first.length < order) {
      first = new double[front.variable.length];
      second = new double[front.variable.length];
    }
    if (order < Front.BLOCKED_ORDER || summed < BLOCKED_PIVOTS) {
      eliminatePanel(summed, order, threshold);
    } else {
      // Columns that fail stay in the panel, where the next ones may partner them.
      for (int end = 0; end < summed; ) {
        int from = front.eliminated;
        end = Math.min(summed, end + PANEL);
        eliminatePanel(end, end, threshold);
        update.apply(from, front.eliminated, end, summed);
      }
      update.apply(0, front.eliminated, summed, order);
    }
    // A root has nowhere to delay to. Exact arithmetic would find a pivot, so noise is in the way.
    while (summed == order && front.eliminated < order) {
      eliminateZero(noisiest());
      eliminatePanel(order, order, threshold);
    }
    tally.delayed += summed - front.eliminated;
  }

  /** Takes pivots from the columns before {@code end}, and updates those before {@code reach}. */
  private void eliminatePanel(int end, int reach, double threshold) {
    int candidate = front.eliminated;
    for (int failures = 0; failures < end - front.eliminated; ) {
      if (candidate < front.eliminated || candidate >= end) {
        candidate = front.eliminated;
      }
      PivotSearch.Choice choice = search.choose(candidate, end, threshold);
      pacer.advance((long) front.order * (reach - front.eliminated) / 4);
      if (choice == PivotSearch.Choice.NONE) {
        failures++;
        candidate++;
        continue;
      }
      failures = 0;
      if (choice == PivotSearch.Choice.ZERO) {
        eliminateZero(candidate);
      } else if (choice == PivotSearch.Choice.PAIR) {
        eliminatePair(candidate, search.partner, reach);
      } else {
        eliminateSingle(choice == PivotSearch.Choice.SINGLE ? candidate : search.partner, reach);
      }
    }
  }

  private void eliminateSingle(int row, int reach) {
    int k = front.eliminated++;
    front.swap(k, row);
    double[] entry = front.entry;
    double[] magnitude = front.magnitude;
    int order = front.order;
    int column = k * front.stride;
    double pivot = entry[column + k];
    double reciprocal = 1 / pivot;
    record(k, pivot, 0);
    inverse.set(front.variable[k], reciprocal, front.variable[k], 0);
    tally.negative += pivot < 0 ? 1 : 0;
    for (int i = k + 1; i < order; i++) {
      double value = entry[column + i];
      double multiplier = value * reciprocal;
      first[i] = value;
      entry[column + i] = multiplier;
      magnitude[i] += Math.abs(multiplier) * (Math.abs(value) + front.inJacobian(i, k));
    }
    subtract(k, first, k + 1, reach);
  }

  private void eliminatePair(int row, int other, int reach) {
    int k = front.eliminated;
    front.eliminated += 2;
    front.swap(k, Math.min(row, other));
    front.swap(k + 1, Math.max(row, other));
    double[] entry = front.entry;
    int left = k * front.stride;
    int right = left + front.stride;
    double a = entry[left + k];
    double b = entry[left + k + 1];
    double c = entry[right + k + 1];
    double determinant = a * c - b * b;
    double inverseA = c / determinant;
    double inverseB = -b / determinant;
    double inverseC = a / determinant;
    record(k, a, b);
    record(k + 1, c, 0);
    inverse.set(front.variable[k], inverseA, front.variable[k + 1], inverseB);
    inverse.set(front.variable[k + 1], inverseC, front.variable[k], inverseB);
    tally.negative += determinant < 0 ? 1 : a < 0 ? 2 : 0;
    entry[left + k + 1] = 0;
    for (int i = k + 2; i < front.order; i++) {
      double u = entry[left + i];
      double v = entry[right + i];
      double p = inverseA * u + inverseB * v;
      double q = inverseB * u + inverseC * v;
      first[i] = u;
      second[i] = v;
      entry[left + i] = p;
      entry[right + i] = q;
      front.magnitude[i] +=
          Math.abs(p) * (Math.abs(u) + front.inJacobian(i, k))
              + Math.abs(q) * (Math.abs(v) + front.inJacobian(i, k + 1));
    }
    subtract(k, first, k + 2, reach);
    subtract(k + 1, second, k + 2, reach);
  }

  private void eliminateZero(int row) {
    int k = front.eliminated++;
    front.swap(k, row);
    Arrays.fill(front.entry, k * front.stride + k, k * front.stride + front.order, 0);
    record(k, 0, 0);
    inverse.set(front.variable[k], 0, front.variable[k], 0);
    tally.zero++;
    tally.cancelled = Math.max(tally.cancelled, front.magnitude[k]);
  }

  private void record(int k, double pivot, double coupling) {
    front.pivot[k] = pivot;
    front.coupling[k] = coupling;
  }

  /** Takes factor[j] times column k of L from each column j in a range. */
  private void subtract(int k, double[] factor, int from, int to) {
    double[] entry = front.entry;
    int stride = front.stride;
    int order = front.order;
    int source = k * stride;
    if (order >= Front.BLOCKED_ORDER) {
      DenseKernel kernel = update.kernel();
      for (int j = from; j < to; j++) {
        if (factor[j] != 0) {
          kernel.addMultiple(-factor[j], entry, source + j, entry, j * stride + j, order - j);
        }
      }
      return;
    }
    for (int j = from; j < to; j++) {
      double weight = factor[j];
      if (weight != 0) {
        for (int i = j, target = j * stride; i < order; i++) {
          entry[target + i] -= weight * entry[source + i];
        }
      }
    }
  }

  private int noisiest() {
    int row = front.eliminated;
    for (int i = row + 1; i < front.order; i++) {
      if (front.magnitude[i] > front.magnitude[row]) {
        row = i;
      }
    }
    return row;
  }
}
