package dev.karush.derivative;

import java.util.List;

/**
 * The arrays on which kernels work, each holding one result for a chunk of terms.
 *
 * @param weights what each term's result is to be multiplied by
 */
record Registers(double[][] arrays, double[] weights) {
  /** Long enough to repay the choice of each instruction, short enough to stay in the cache. */
  static final int CHUNK = 256;

  static final Registers NONE = new Registers(new double[0][], new double[0]);

  static Registers forBatches(List<Batch> batches) {
    int count = 0;
    int length = 0;
    for (Batch batch : batches) {
      count = Math.max(count, batch.registerCount());
      length = Math.max(length, Math.min(CHUNK, batch.size()));
    }
    var arrays = new double[count][];
    for (int k = 0; k < count; k++) {
      arrays[k] = new double[length];
    }
    return new Registers(arrays, new double[length]);
  }
}
