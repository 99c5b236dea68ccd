package dev.karush.analysis.fit;

import org.ejml.data.DMatrixRMaj;

/**
 * R and z = Qᵀb of the least-squares problem min ‖b − A d‖, built a row at a time by Givens
 * rotations. A is never held, and its condition is not squared.
 */
final class Triangle {
  /** What is left of a column of unit length that others can stand in for, by rounding. */
  static final double DEPENDENT = 1e-12;

  private final int size;

  /** Row k of R, and then z[k]. */
  private final double[][] rows;

  Triangle(int size) {
    this.size = size;
    rows = new double[size][size + 1];
  }

  /** Takes in a row of A followed by its entry of b, and leaves zeros in the array. */
  void absorb(double[] row) {
    for (int k = 0; k < size; k++) {
      double[] own = rows[k];
      double length = row[k] == 0 ? 0 : Math.sqrt(own[k] * own[k] + row[k] * row[k]);
      if (length > 1e-150) {
        double cosine = own[k] / length;
        double sine = row[k] / length;
        for (int l = k; l <= size; l++) {
          double kept = own[l];
          own[l] = cosine * kept + sine * row[l];
          row[l] = cosine * row[l] - sine * kept;
        }
      }
      row[k] = 0;
    }
    row[size] = 0;
  }

  /**
   * The d that minimizes ‖b − A d‖² + Σ (damping[k] d[k])², for columns of unit length. It is zero
   * for a column that depends on those before it.
   */
  double[] solve(double[] damping) {
    var damped = new Triangle(size);
    for (int k = 0; k < size; k++) {
      System.arraycopy(rows[k], 0, damped.rows[k], 0, size + 1);
    }
    double[] row = new double[size + 1];
    for (int k = 0; k < size; k++) {
      if (Math.abs(damped.rows[k][k]) < DEPENDENT) {
        row[k] = 1 / DEPENDENT;
        damped.absorb(row);
      }
    }
    for (int k = 0; k < size; k++) {
      row[k] = damping[k];
      damped.absorb(row);
    }
    double[] step = new double[size];
    for (int k = size - 1; k >= 0; k--) {
      step[k] = (damped.rows[k][size] - damped.product(k, step)) / damped.rows[k][k];
    }
    return step;
  }

  /** ‖b‖² − ‖b − A d‖². */
  double gain(double[] step) {
    double gain = 0;
    for (int k = 0; k < size; k++) {
      double moved = product(k, step);
      gain += moved * (2 * rows[k][size] - moved);
    }
    return gain;
  }

  /** The length of the part of a column that the first so many columns cannot stand in for. */
  double lengthBeyond(int leading, int column) {
    double squares = 0;
    for (int k = leading; k <= column; k++) {
      squares += rows[k][column] * rows[k][column];
    }
    return Math.sqrt(squares);
  }

  DMatrixRMaj matrix() {
    var matrix = new DMatrixRMaj(size, size);
    for (int k = 0; k < size; k++) {
      System.arraycopy(rows[k], 0, matrix.data, k * size, size);
    }
    return matrix;
  }

  private double product(int k, double[] step) {
    double sum = 0;
    for (int l = k; l < size; l++) {
      sum += rows[k][l] * step[l];
    }
    return sum;
  }
}
