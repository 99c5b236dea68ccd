package dev.karush.analysis.fit;

import dev.karush.analysis.ActiveSet;
import dev.karush.linalg.SparsityPattern;
import dev.karush.linalg.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * Z (ZᵀJᵀJZ)⁻¹ Zᵀ, the covariance of the unknowns for residuals of unit variance. J is the Jacobian
 * of the residuals and Z a basis of the moves that the active limits allow. It comes from the
 * singular values of J's triangular factor, with columns of unit length.
 */
final class Covariance {
  /** A singular value that is lost in the errors of entries that come out of a linear system. */
  private static final double SINGULAR_WITH_STATES = 1e-9;

  private final StateElimination elimination;

  /** The unknowns that no bound holds, sparsest column first, which keeps the factor sparse. */
  private final int[] free;

  private final double[] lengths;

  /** In scaled unknowns: the allowed moves that the data see, each one standard error long. */
  private final double[][] seen;

  /** The allowed moves, of unit length, that they do not see. */
  private final double[][] unseen;

  Covariance(Criterion criterion, double[] x, ActiveSet active) {
    Regression regression = criterion.regression;
    Predictions rows = criterion.predictions.differentiableAt(x);
    SparsityPattern pattern = rows.pattern;
    int first = rows.first;
    double[] jacobian = rows.jacobian(x);
    elimination = new StateElimination(criterion, pattern, jacobian, active);
    int[] unknowns = regression.unknowns();
    lengths = new double[unknowns.length];
    int[] counts = new int[unknowns.length];
    for (int i = 0; i < regression.size(); i++) {
      double[] row = elimination.reduce(pattern, jacobian, first + i);
      for (int j = 0; j < row.length; j++) {
        if (row[j] != 0) {
          lengths[j] = Math.hypot(lengths[j], row[j] / criterion.deviations()[i]);
          counts[j]++;
        }
      }
    }
    Arrays.setAll(lengths, j -> lengths[j] > 0 ? lengths[j] : 1);
    free =
        IntStream.range(0, unknowns.length)
            .filter(j -> !active.isActive(first + unknowns[j]))
            .boxed()
            .sorted(Comparator.comparingInt(j -> counts[j]))
            .mapToInt(j -> j)
            .toArray();
    var data = new Triangle(free.length);
    var limits = new Triangle(free.length);
    for (int i = 0; i < pattern.rows(); i++) {
      if (i >= first || (active.isActive(i) && !elimination.holdsStates(pattern, i))) {
        double[] row = Arrays.copyOf(scaled(gradient(pattern, jacobian, i)), free.length + 1);
        double size = i >= first ? criterion.deviations()[i - first] : Vectors.normMax(row);
        Vectors.scale(size > 0 ? 1 / size : 1, row);
        (i >= first ? data : limits).absorb(row);
      }
    }
    double[][] moves = Split.of(limits.matrix(), identity(free.length), 1e-8).unseen;
    double floor = regression.hasStates() ? SINGULAR_WITH_STATES : Triangle.DEPENDENT;
    Split split = Split.of(data.matrix(), moves, floor);
    seen = split.seen;
    unseen = split.unseen;
  }

  /** The number of directions that the data determine. */
  int rank() {
    return seen.length;
  }

  double[] gradient(SparsityPattern pattern, double[] jacobian, int row) {
    return elimination.reduce(pattern, jacobian, row);
  }

  /**
   * How a function with this gradient changes along each independent error, which is infinite if
   * the data do not determine it. The length is its standard error.
   */
  double[] loadings(double[] gradient) {
    double[] own = scaled(gradient);
    double size = Vectors.normMax(own);
    if (Arrays.stream(unseen).anyMatch(move -> Math.abs(Vectors.dot(move, own)) > 1e-6 * size)) {
      return new double[] {Double.POSITIVE_INFINITY};
    }
    double[] loadings = new double[seen.length];
    for (int k = 0; k < seen.length; k++) {
      double loading = Vectors.dot(seen[k], own);
      // What the limits pin down is left with rounding errors alone.
      loadings[k] = Math.abs(loading) < 1e-14 * size * Vectors.normMax(seen[k]) ? 0 : loading;
    }
    return loadings;
  }

  private double[] scaled(double[] gradient) {
    double[] scaled = new double[free.length];
    Arrays.setAll(scaled, k -> gradient[free[k]] / lengths[free[k]]);
    return scaled;
  }

  private static double[][] identity(int size) {
    double[][] rows = new double[size][size];
    for (int k = 0; k < size; k++) {
      rows[k][k] = 1;
    }
    return rows;
  }

  /** The span of some orthonormal moves, split by what a matrix makes of them. */
  private record Split(double[][] seen, double[][] unseen) {
    static Split of(DMatrixRMaj matrix, double[][] moves, double floor) {
      if (moves.length == 0 || Vectors.normMax(matrix.data) == 0) {
        return new Split(new double[0][], moves);
      }
      var basis = new DMatrixRMaj(moves);
      DMatrixRMaj image = CommonOps_DDRM.multTransB(matrix, basis, null);
      var svd = DecompositionFactory_DDRM.svd(image.numRows, image.numCols, false, true, true);
      if (!Vectors.allFinite(image.data) || !svd.decompose(image)) {
        double[][] undefined = new double[moves.length][];
        Arrays.fill(undefined, Vectors.filled(basis.numCols, Double.NaN));
        return new Split(undefined, new double[0][]);
      }
      double[][] directions = CommonOps_DDRM.mult(svd.getV(null, true), basis, null).get2DData();
      double[] values = svd.getSingularValues();
      IntStream.range(0, directions.length)
          .filter(k -> values[k] > floor)
          .forEach(k -> Vectors.scale(1 / values[k], directions[k]));
      return new Split(
          IntStream.range(0, directions.length)
              .filter(k -> values[k] > floor)
              .mapToObj(k -> directions[k])
              .toArray(double[][]::new),
          IntStream.range(0, directions.length)
              .filter(k -> values[k] <= floor)
              .mapToObj(k -> directions[k])
              .toArray(double[][]::new));
    }
  }
}
