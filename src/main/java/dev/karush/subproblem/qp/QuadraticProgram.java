package dev.karush.subproblem.qp;

import dev.karush.linalg.Vectors;
import java.util.Arrays;

/**
 * Minimize gᵀx + ½ xᵀHx subject to rowLower ≤ Ax ≤ rowUpper and lower ≤ x ≤ upper. The arrays are
 * filled in place, so that a sequence of programs allocates nothing. A missing limit is infinite.
 *
 * <p>The solvers number the constraints with the rows first and the bounds after them.
 */
public final class QuadraticProgram {
  /** Symmetric, with both triangles filled in. */
  public final double[][] hessian;

  public final double[] gradient;
  public final double[][] rows;
  public final double[] rowLower;
  public final double[] rowUpper;

  /**
   * How far rounding may have moved each row's limits. Dependent rows may disagree by that much.
   */
  public final double[] rowNoise;

  public final double[] lower;
  public final double[] upper;

  /** A row counts as dependent on others if less than this share of it is new. */
  public double dependence = 1e-12;

  /** All zeros, and no limits. */
  public QuadraticProgram(int variableCount, int rowCount) {
    hessian = new double[variableCount][variableCount];
    gradient = new double[variableCount];
    rows = new double[rowCount][variableCount];
    rowLower = Vectors.filled(rowCount, Double.NEGATIVE_INFINITY);
    rowUpper = Vectors.filled(rowCount, Double.POSITIVE_INFINITY);
    rowNoise = new double[rowCount];
    lower = Vectors.filled(variableCount, Double.NEGATIVE_INFINITY);
    upper = Vectors.filled(variableCount, Double.POSITIVE_INFINITY);
  }

  public int variableCount() {
    return gradient.length;
  }

  public int rowCount() {
    return rows.length;
  }

  public double objective(double[] x) {
    return Vectors.dot(gradient, x) + curvature(x) / 2;
  }

  /** Returns xᵀHx. */
  public double curvature(double[] x) {
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      sum += x[j] == 0 ? 0 : x[j] * Vectors.dot(hessian[j], x);
    }
    return sum;
  }

  /** Sets result = Hx. */
  public void multiply(double[] x, double[] result) {
    Arrays.fill(result, 0);
    for (int j = 0; j < x.length; j++) {
      if (x[j] != 0) {
        Vectors.addScaled(x[j], hessian[j], result);
      }
    }
  }

  double lowerOf(int constraint) {
    return constraint < rows.length ? rowLower[constraint] : lower[constraint - rows.length];
  }

  double upperOf(int constraint) {
    return constraint < rows.length ? rowUpper[constraint] : upper[constraint - rows.length];
  }

  /** The lower limit for side 1, and the upper one for side −1. */
  double limitOf(int constraint, int side) {
    return side > 0 ? lowerOf(constraint) : upperOf(constraint);
  }

  double noiseOf(int constraint) {
    return constraint < rows.length ? rowNoise[constraint] : 0;
  }

  boolean isEquality(int constraint) {
    return lowerOf(constraint) == upperOf(constraint);
  }
}
