package dev.karush.derivative;

import dev.karush.linalg.Coordinates;
import dev.karush.linalg.SparsityPattern;
import dev.karush.linalg.Vectors;
import java.util.Arrays;

/**
 * W, the weighted second derivatives of the terms in the entries of z that they use directly. It
 * takes no more room than the expressions do. With G the derivative of z in the variables, the
 * Hessian is Gᵀ W G, so that a product with it is a sweep forward, W, and a sweep back.
 */
final class HessianAssembly {
  /** The lower triangle. */
  final SparsityPattern pattern;

  private final JacobianAssembly linearization;
  private final Decomposition rows;
  private final int[] slots;

  /** The weight of each row, at its place in z. */
  private final double[] weights;

  // What products keep between calls.
  private double[] entries = {};
  private double[] rates = {};
  private double[] sums = {};
  private long point = -1;

  HessianAssembly(JacobianAssembly linearization) {
    this.linearization = linearization;
    rows = linearization.rows;
    int count = 0;
    for (Batch batch : rows.batches) {
      count = Math.addExact(count, batch.secondCount());
    }
    var places = new Coordinates(count);
    for (Batch batch : rows.batches) {
      batch.listSecond(places);
    }
    Coordinates.Compressed compressed = places.compress(rows.firstFunction(), rows.firstFunction());
    pattern = compressed.pattern();
    slots = compressed.slots();
    weights = new double[rows.z.length];
  }

  /** True if no entry involves an intermediate, so that W is the Hessian itself. */
  boolean isHessian() {
    return pattern.rowStart()[rows.variables] == pattern.entries();
  }

  /** Fills in W at the linearization's point; the objective is the last row. */
  void evaluate(double objectiveWeight, double[] constraintWeights, double[] target) {
    point = -1;
    System.arraycopy(constraintWeights, 0, weights, rows.firstFunction(), constraintCount());
    weights[weights.length - 1] = objectiveWeight;
    if (rows.intermediates > 0) {
      Arrays.fill(weights, rows.variables, rows.firstFunction(), 0);
      linearization.weighIntermediates(weights);
    }
    Arrays.fill(target, 0, pattern.entries(), 0);
    for (int b = 0, offset = 0; b < rows.batches.size(); b++) {
      Batch batch = rows.batches.get(b);
      batch.addSecond(rows.z, weights, rows.variables, slots, offset, target, rows.registers);
      offset += batch.secondCount();
    }
  }

  void multiply(double objectiveWeight, double[] constraintWeights, double[] v, double[] result) {
    if (rates.length != pattern.rows()) {
      entries = new double[pattern.entries()];
      rates = new double[pattern.rows()];
      sums = new double[pattern.rows()];
    }
    if (point != rows.point
        || objectiveWeight != weights[weights.length - 1]
        || !Arrays.equals(
            constraintWeights,
            0,
            constraintCount(),
            weights,
            rows.firstFunction(),
            weights.length - 1)) {
      evaluate(objectiveWeight, constraintWeights, entries);
      point = rows.point;
    }
    System.arraycopy(v, 0, rates, 0, rows.variables);
    linearization.sweepForward(rates, rows.intermediates);
    pattern.multiplySymmetric(entries, rates, sums);
    if (rows.intermediates > 0 && Double.isNaN(Vectors.dot(sums, sums))) {
      multiplyMasked();
    }
    linearization.sweepBack(sums, rows.intermediates);
    System.arraycopy(sums, 0, result, 0, rows.variables);
  }

  /** An intermediate that has no effect may be undefined, so zero times anything is zero here. */
  private void multiplyMasked() {
    Arrays.fill(sums, 0);
    for (int i = 0; i < sums.length; i++) {
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        int j = pattern.column()[k];
        sums[i] += entries[k] == 0 || rates[j] == 0 ? 0 : entries[k] * rates[j];
        sums[j] += entries[k] == 0 || rates[i] == 0 || i == j ? 0 : entries[k] * rates[i];
      }
    }
  }

  private int constraintCount() {
    return rows.rows - rows.intermediates - 1;
  }
}
