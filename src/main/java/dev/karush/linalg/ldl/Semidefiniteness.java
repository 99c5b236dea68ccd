package dev.karush.linalg.ldl;

import dev.karush.linalg.SparsityPattern;
import dev.karush.linalg.Vectors;
import java.util.Arrays;
import java.util.concurrent.CancellationException;

/** Proves a symmetric matrix semidefinite, from its lower triangle with every diagonal entry. */
public final class Semidefiniteness {
  /**
   * A singular matrix is semidefinite only up to the rounding of its entries, so each diagonal one
   * is raised by this share.
   */
  private static final double ROUNDING = 1e-12;

  private Semidefiniteness() {}

  /** 1 if no eigenvalue is negative, else −1 if none is positive, else 0. */
  public static int sign(SparsityPattern lower, double[] entries) {
    return holds(lower, entries, 1) ? 1 : holds(lower, entries, -1) ? -1 : 0;
  }

  /** True if sign times the matrix has no negative eigenvalue; false also when interrupted. */
  public static boolean holds(SparsityPattern lower, double[] entries, int sign) {
    int size = lower.rows();
    int[] rowStart = lower.rowStart();
    double[] roots = new double[size];
    double[] beside = new double[size];
    for (int i = 0; i < size; i++) {
      int last = rowStart[i + 1] - 1;
      roots[i] = Math.sqrt(sign * entries[last]);
      for (int k = rowStart[i]; k <= last; k++) {
        // Every minor of order two must be nonnegative, which settles most matrices at once.
        if (!(Math.abs(entries[k]) <= (1 + ROUNDING) * roots[i] * roots[lower.column()[k]])) {
          return false;
        }
        beside[i] += k < last ? Math.abs(entries[k]) : 0;
        beside[lower.column()[k]] += k < last ? Math.abs(entries[k]) : 0;
      }
    }
    // By Gershgorin's theorem, a dominant diagonal settles it too.
    boolean dominant = true;
    for (int i = 0; i < size; i++) {
      dominant &= beside[i] <= (1 + ROUNDING) * sign * entries[rowStart[i + 1] - 1];
    }
    return Vectors.allFinite(entries) && (dominant || factorizes(lower, entries, sign));
  }

  private static boolean factorizes(SparsityPattern lower, double[] entries, int sign) {
    double[] values = new double[entries.length];
    Arrays.setAll(values, k -> sign * entries[k]);
    for (int i = 0; i < lower.rows(); i++) {
      int last = lower.rowStart()[i + 1] - 1;
      values[last] = values[last] == 0 ? 1 : values[last] * (1 + ROUNDING);
    }
    try {
      var factors = SymmetricFactorization.of(lower, lower.rows(), 1, Semidefiniteness::checkpoint);
      return factors.factorize(values).negative() == 0;
    } catch (CancellationException interrupted) {
      return false;
    }
  }

  private static void checkpoint() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }
}
