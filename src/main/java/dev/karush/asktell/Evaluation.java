package dev.karush.asktell;

import java.nio.DoubleBuffer;

/** The functions' values at a point. Nobody may change the arrays. */
record Evaluation(double[] x, double objective, double[] constraints) {

  /** A copy of the point that compares by value, with −0.0 the same as 0.0. */
  static DoubleBuffer key(double[] x) {
    double[] values = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      values[j] = x[j] + 0.0;
    }
    return DoubleBuffer.wrap(values);
  }
}
