package dev.karush.derivative;

import java.util.Arrays;

/** A Hessian, kept with the second derivatives that it was formed from. */
final class LastHessian {
  private double[] from = {};
  private double[] hessian = {};

  /** Fills in the kept Hessian, if it was formed from these. */
  boolean recall(double[] secondDerivatives, double[] target) {
    boolean same = Arrays.equals(from, secondDerivatives);
    if (same) {
      System.arraycopy(hessian, 0, target, 0, hessian.length);
    }
    return same;
  }

  void keep(double[] secondDerivatives, double[] values, int count) {
    if (from.length == 0) {
      from = new double[secondDerivatives.length];
      hessian = new double[count];
    }
    System.arraycopy(secondDerivatives, 0, from, 0, from.length);
    System.arraycopy(values, 0, hessian, 0, count);
  }
}
