package dev.karush.subproblem.qp;

import dev.karush.linalg.Vectors;
import java.util.Arrays;

/** Products with a program's Hessian, which skip the zeros of its sparse rows and of the vector. */
final class HessianProducts {
  private final double[][] hessian;
  private final int[][] support;
  private final int[] nonzeros;

  HessianProducts(QuadraticProgram program) {
    hessian = program.hessian;
    support = new int[hessian.length][hessian.length];
    nonzeros = new int[hessian.length];
  }

  /** Takes in the Hessian as it now stands. */
  void read() {
    for (int i = 0; i < hessian.length; i++) {
      int count = 0;
      for (int j = 0; j < hessian.length; j++) {
        if (hessian[i][j] != 0) {
          support[i][count++] = j;
        }
      }
      nonzeros[i] = count;
    }
  }

  /** Sets result = Hx. */
  void multiply(double[] x, double[] result) {
    Arrays.fill(result, 0);
    for (int i = 0; i < x.length; i++) {
      double factor = x[i];
      double[] row = hessian[i];
      if (factor != 0 && 3 * nonzeros[i] > x.length) {
        Vectors.addScaled(factor, row, result);
      } else if (factor != 0) {
        int[] columns = support[i];
        for (int k = 0, end = nonzeros[i]; k < end; k++) {
          result[columns[k]] += factor * row[columns[k]];
        }
      }
    }
  }

  /** The largest sum of the magnitudes of the terms in an entry of g + Hx. */
  double largestTerms(double[] gradient, double[] x) {
    double largest = 0;
    for (int i = 0; i < x.length; i++) {
      double[] row = hessian[i];
      int[] columns = support[i];
      double sum = Math.abs(gradient[i]);
      for (int k = 0, end = nonzeros[i]; k < end; k++) {
        sum += Math.abs(row[columns[k]] * x[columns[k]]);
      }
      largest = Math.max(largest, sum);
    }
    return largest;
  }
}
