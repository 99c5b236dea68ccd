package dev.karush.subproblem.qp;

import dev.karush.linalg.Vectors;

/** Products with the normals of a program's constraints, which skip the zeros of its rows. */
final class Normals {
  private final double[][] rows;
  private final int[][] support;
  private final int[] nonzeros;
  private final double[] lengths;

  Normals(QuadraticProgram program) {
    rows = program.rows;
    support = new int[rows.length][program.variableCount()];
    nonzeros = new int[rows.length];
    lengths = Vectors.filled(rows.length + program.variableCount(), 1);
  }

  /** Takes in the rows as they now stand. */
  void read() {
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      int count = 0;
      double squares = 0;
      for (int j = 0; j < row.length; j++) {
        if (row[j] != 0) {
          support[i][count++] = j;
          squares += row[j] * row[j];
        }
      }
      nonzeros[i] = count;
      lengths[i] = Math.max(Math.sqrt(squares), Double.MIN_NORMAL);
    }
  }

  /** Rows and bounds together. */
  int count() {
    return lengths.length;
  }

  double length(int constraint) {
    return lengths[constraint];
  }

  double times(int constraint, double[] x) {
    if (constraint >= rows.length) {
      return x[constraint - rows.length];
    }
    double[] row = rows[constraint];
    int[] columns = support[constraint];
    double sum = 0;
    for (int k = 0, end = nonzeros[constraint]; k < end; k++) {
      sum += row[columns[k]] * x[columns[k]];
    }
    return sum;
  }

  /** The sum of the magnitudes of the product's terms, which bounds its rounding. */
  double terms(int constraint, double[] x) {
    if (constraint >= rows.length) {
      return Math.abs(x[constraint - rows.length]);
    }
    double sum = 0;
    for (int k = 0; k < nonzeros[constraint]; k++) {
      int j = support[constraint][k];
      sum += Math.abs(rows[constraint][j] * x[j]);
    }
    return sum;
  }
}
