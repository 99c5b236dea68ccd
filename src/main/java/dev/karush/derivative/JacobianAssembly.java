package dev.karush.derivative;

import dev.karush.linalg.Coordinates;
import java.util.Arrays;

/**
 * The derivatives of each row in the entries of z that it uses directly. They take no more room
 * than the expressions do, and give products with the Jacobian by one sweep.
 */
final class JacobianAssembly {
  final Decomposition rows;
  final SparseRows partials;

  /** The linear coefficients from the first entry that a term adds to, up to the last. */
  private final double[] constantPart;

  private final int firstChanging;
  private final int[] slots;
  private long point = -1;

  JacobianAssembly(Decomposition rows) {
    this.rows = rows;
    int count = rows.linearColumns.size;
    for (Batch batch : rows.batches) {
      count = Math.addExact(count, batch.firstCount());
    }
    var entries = new Coordinates(count);
    for (Batch batch : rows.batches) {
      batch.listFirst(entries);
    }
    for (int row = 0; row < rows.rows; row++) {
      for (int k = rows.linearStart[row]; k < rows.linearStart[row + 1]; k++) {
        entries.add(row, rows.linearColumns.items[k]);
      }
    }
    Coordinates.Compressed compressed = entries.compress(rows.rows, rows.firstFunction());
    partials = new SparseRows(compressed.pattern());
    slots = Arrays.copyOf(compressed.slots(), count - rows.linearColumns.size);
    for (int k = 0; k < rows.linearColumns.size; k++) {
      partials.values()[compressed.slots()[slots.length + k]] += rows.linearCoefficients.items[k];
    }
    firstChanging = Arrays.stream(slots).min().orElse(0);
    constantPart =
        Arrays.copyOfRange(
            partials.values(), firstChanging, Arrays.stream(slots).max().orElse(-1) + 1);
  }

  void moveTo(double[] x) {
    rows.moveTo(x);
    if (point == rows.point) {
      return;
    }
    System.arraycopy(constantPart, 0, partials.values(), firstChanging, constantPart.length);
    for (int b = 0, offset = 0; b < rows.batches.size(); b++) {
      Batch batch = rows.batches.get(b);
      batch.addFirst(rows.z, slots, offset, partials.values(), rows.registers);
      offset += batch.firstCount();
    }
    point = rows.point;
  }

  /** Given a direction in the variables, fills in the rates of change of the rows before end. */
  void sweepForward(double[] rates, int end) {
    for (int row = 0; row < end; row++) {
      rates[rows.variables + row] = partials.dotMasked(row, rates);
    }
  }

  /** Passes the weights of the rows before end down to the intermediates and the variables. */
  void sweepBack(double[] weights, int end) {
    for (int row = end - 1; row >= 0; row--) {
      partials.addRowMasked(row, weights[rows.variables + row], weights);
    }
  }

  /** The same for all rows, where only the intermediates' weights are wanted. */
  void weighIntermediates(double[] weights) {
    for (int row = rows.rows - 1; row >= 0; row--) {
      double weight = weights[rows.variables + row];
      for (int k = partials.end(row) - 1;
          weight != 0 && k >= partials.start(row) && partials.column(k) >= rows.variables;
          k--) {
        weights[partials.column(k)] +=
            partials.values()[k] == 0 ? 0 : weight * partials.values()[k];
      }
    }
  }
}
