package dev.karush.subproblem.lp;

import dev.karush.linalg.SparsityPattern;
import dev.karush.linalg.Vectors;
import java.util.Arrays;

/**
 * Minimize cᵀv subject to A x − s = 0 and bounds on v = (x, s), scaled by powers of two so that the
 * entries of A are near 1. The bounds are given with each solve.
 */
final class SparseLp {
  private static final int SCALING_SWEEPS = 4;

  /** A sum below this share of its terms is taken for the rounding error of a solve. */
  private static final double CANCELLED = 1e-9;

  /** Rows that miss their limits by a smaller share are for the shared check to judge. */
  private static final double ALLOWED_BREACH = 1e-6;

  final int variables;
  final int rows;

  /** [A −I] by columns, and A by rows. */
  final int[] columnStart;

  final int[] row;
  final double[] entry;
  final SparsityPattern byRows;
  final double[] rowEntry;

  /** A value of v in the caller's units is its scaled value times this. */
  final double[] unit;

  final double[] cost;
  final double costUnit;

  SparseLp(SparsityPattern pattern, double[] values, double[] costs) {
    variables = pattern.columns();
    rows = pattern.rows();
    byRows = pattern;
    unit = Vectors.filled(variables + rows, 1);
    findUnits(values);
    rowEntry = new double[values.length];
    columnStart = new int[variables + rows + 1];
    for (int k = 0; k < values.length; k++) {
      columnStart[pattern.column()[k] + 1] += values[k] == 0 ? 0 : 1;
    }
    Arrays.fill(columnStart, variables + 1, columnStart.length, 1);
    for (int j = 1; j < columnStart.length; j++) {
      columnStart[j] += columnStart[j - 1];
    }
    row = new int[columnStart[variables + rows]];
    entry = new double[row.length];
    int[] next = columnStart.clone();
    for (int i = 0; i < rows; i++) {
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        int j = pattern.column()[k];
        rowEntry[k] = values[k] * unit[j] / unit[variables + i];
        if (values[k] != 0) {
          row[next[j]] = i;
          entry[next[j]++] = rowEntry[k];
        }
      }
      row[next[variables + i]] = i;
      entry[next[variables + i]] = -1;
    }
    cost = new double[variables + rows];
    Arrays.setAll(cost, j -> j < variables ? costs[j] * unit[j] : 0);
    costUnit = powerOfTwo(Vectors.normMax(cost));
    Vectors.scale(1 / costUnit, cost);
  }

  /** Makes the geometric mean of the extreme entries 1, in each row and column by turns. */
  private void findUnits(double[] values) {
    for (int sweep = 0; sweep < 2 * SCALING_SWEEPS; sweep++) {
      boolean ofRows = sweep % 2 == 0;
      double[] least = Vectors.filled(unit.length, Double.POSITIVE_INFINITY);
      double[] most = new double[unit.length];
      for (int i = 0; i < rows; i++) {
        for (int k = byRows.rowStart()[i]; k < byRows.rowStart()[i + 1]; k++) {
          int j = byRows.column()[k];
          double size = Math.abs(values[k]) * unit[j] / unit[variables + i];
          int of = ofRows ? variables + i : j;
          least[of] = size > 0 ? Math.min(least[of], size) : least[of];
          most[of] = Math.max(most[of], size);
        }
      }
      for (int j = 0; j < unit.length; j++) {
        double mean = powerOfTwo(Math.sqrt(least[j]) * Math.sqrt(most[j]));
        unit[j] *= ofRows ? mean : 1 / mean;
      }
    }
  }

  private static double powerOfTwo(double size) {
    return size > 0 && Double.isFinite(size) ? Math.scalb(1.0, Math.getExponent(size * 1.4)) : 1;
  }

  void addColumn(int j, double factor, double[] sum) {
    for (int k = columnStart[j]; k < columnStart[j + 1]; k++) {
      sum[row[k]] += factor * entry[k];
    }
  }

  double dotColumn(int j, double[] y) {
    double sum = 0;
    for (int k = columnStart[j]; k < columnStart[j + 1]; k++) {
      sum += entry[k] * y[row[k]];
    }
    return sum;
  }

  /**
   * The least of weight · cᵀv − yᵀ(A x − s) over the bounds, less its rounding error. Whatever y
   * is, no feasible point has a lower weight · cᵀv (Neumaier and Shcherbina, 2004). So a wrong
   * basis costs a fallback and never a wrong verdict. With weight 0, a positive value proves
   * infeasibility.
   */
  double dualBound(double weight, double[] y, double[] lower, double[] upper) {
    double noise = Math.ulp(Vectors.normMax(y)) * rows;
    double bound = 0;
    double error = 0;
    for (int j = 0; j < cost.length; j++) {
      double reduced = weight * cost[j];
      double terms = Math.abs(reduced);
      for (int k = columnStart[j]; k < columnStart[j + 1]; k++) {
        reduced -= entry[k] * y[row[k]];
        terms += Math.abs(entry[k] * y[row[k]]);
      }
      if (Math.abs(reduced) > CANCELLED * terms + noise
          || Double.isFinite(reduced > 0 ? lower[j] : upper[j])) {
        double value = reduced > 0 ? lower[j] : upper[j];
        bound += reduced * value;
        double share = j < variables ? 1e-12 : ALLOWED_BREACH;
        error += Math.abs(value) * (weight == 0 ? share * terms : Math.ulp(reduced));
      }
    }
    return bound - error;
  }
}
