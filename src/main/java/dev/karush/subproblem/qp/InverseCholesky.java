package dev.karush.subproblem.qp;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** L⁻¹ for H + shift · I = LLᵀ, with about the least shift that makes this possible. */
final class InverseCholesky {
  private final CholeskyDecompositionInner_DDRM cholesky =
      new CholeskyDecompositionInner_DDRM(true);
  private final DMatrixRMaj factor;
  private final int size;

  InverseCholesky(int size) {
    this.size = size;
    factor = new DMatrixRMaj(size, size);
  }

  /** Returns the shift, or NaN if the matrix is not finite. */
  double factor(double[][] matrix, Runnable checkpoint) {
    double largest = 0;
    for (double[] row : matrix) {
      for (double entry : row) {
        largest = Math.max(largest, Math.abs(entry));
      }
    }
    double least = 1e-12 * (largest > 0 ? largest : 1);
    for (double shift = 0; shift + largest < 1e300; shift = Math.max(least, 10 * shift)) {
      if (decompose(matrix, shift)) {
        TriangularSolver_DDRM.invertLower(factor.data, size);
        return shift;
      }
      checkpoint.run();
    }
    return Double.NaN;
  }

  private boolean decompose(double[][] matrix, double shift) {
    for (int i = 0; i < size; i++) {
      System.arraycopy(matrix[i], 0, factor.data, i * size, size);
      factor.data[i * size + i] += shift;
    }
    // EJML works in place.
    boolean definite = cholesky.decompose(factor);
    for (int i = 0; definite && i < size; i++) {
      double pivot = factor.data[i * size + i];
      definite = pivot * pivot > 1e-15 * matrix[i][i];
    }
    return definite;
  }

  /** Copies the rows of L⁻¹, which are the columns of L⁻ᵀ. */
  void copyTo(double[][] rows) {
    for (int i = 0; i < size; i++) {
      System.arraycopy(factor.data, i * size, rows[i], 0, size);
    }
  }
}
