package dev.karush.subproblem.qp;

import dev.karush.linalg.Vectors;
import java.util.Arrays;

/**
 * The Cholesky factor of the Hessian on as much of the null space as is known to curve upward.
 *
 * <pre>
 *   J = | J₁  open  convex |      convexᵀ H convex = LLᵀ
 * </pre>
 *
 * The convex columns are counted from the right, so that a dropped constraint leaves L as it is.
 */
final class ReducedHessian {
  private static final double FLAT = 1e-14;

  final HessianProducts products;

  private final QuadraticProgram program;
  private final ActiveFactors active;
  private final Runnable checkpoint;
  private final double[][] basis;
  private final double[][] factor;
  private final double[] diagonalRoots;
  private final double[] image;
  private final double[] work;
  private final Rotation rotation = new Rotation();
  private int size;
  private double pivot;
  private double noise;

  ReducedHessian(QuadraticProgram program, ActiveFactors active, Runnable checkpoint) {
    this.checkpoint = checkpoint;
    this.program = program;
    this.active = active;
    products = new HessianProducts(program);
    basis = active.basis;
    factor = new double[basis.length][basis.length];
    diagonalRoots = new double[basis.length];
    image = new double[basis.length];
    work = new double[basis.length];
  }

  void clear() {
    size = 0;
  }

  /** Takes in the Hessian as it now stands. */
  void read() {
    products.read();
    for (int j = 0; j < basis.length; j++) {
      diagonalRoots[j] = Math.sqrt(Math.abs(program.hessian[j][j]));
    }
  }

  /** The open column that borders on the convex ones. */
  private int next() {
    return basis.length - 1 - size;
  }

  boolean isComplete() {
    return next() < active.size();
  }

  /** Takes in open columns up to the first that does not curve upward; true if there was any. */
  boolean extend() {
    int before = size;
    while (!isComplete() && border()) {
      size++;
    }
    return size > before;
  }

  /** Computes the row of L for the next column; true if its pivot is positive beyond rounding. */
  private boolean border() {
    checkpoint.run();
    double[] column = basis[next()];
    products.multiply(column, image);
    double[] row = factor[size];
    double roots = 0;
    double terms = 0;
    pivot = 0;
    for (int j = 0; j < column.length; j++) {
      pivot += column[j] * image[j];
      terms += Math.abs(column[j] * image[j]);
      roots += Math.abs(column[j]) * diagonalRoots[j];
    }
    projectAndSolve(image, row);
    for (int i = 0; i < size; i++) {
      pivot -= row[i] * row[i];
    }
    noise = FLAT * (Math.max(terms, roots * roots) + Vectors.normMax(image) / 100);
    row[size] = Math.sqrt(Math.max(pivot, 0));
    return pivot > noise;
  }

  /** Sets result = L⁻¹ convexᵀ v. */
  private void projectAndSolve(double[] v, double[] result) {
    for (int i = 0; i < size; i++) {
      double[] row = factor[i];
      double sum = Vectors.dot(basis[basis.length - 1 - i], v);
      for (int k = 0; k < i; k++) {
        sum -= row[k] * result[k];
      }
      result[i] = sum / row[i];
    }
  }

  /** Subtracts convex L⁻ᵀ work from the direction. */
  private void solveAndSubtract(double[] direction) {
    for (int i = size - 1; i >= 0; i--) {
      double[] row = factor[i];
      double value = work[i] / row[i];
      for (int k = 0; k < i; k++) {
        work[k] -= value * row[k];
      }
      Vectors.addScaled(-value, basis[basis.length - 1 - i], direction);
    }
  }

  /** The step to the minimum over the convex columns. */
  void newtonStep(double[] gradient, double[] direction) {
    projectAndSolve(gradient, work);
    Arrays.fill(direction, 0);
    solveAndSubtract(direction);
  }

  /** Turns the open columns so that the next one carries all their slope, and returns its size. */
  double gatherSlope(double[] gradient) {
    double slope = Vectors.dot(basis[next()], gradient);
    for (int k = active.size(); k < next(); k++) {
      double other = Vectors.dot(basis[k], gradient);
      if (other != 0) {
        slope = rotation.eliminate(slope, other);
        rotation.apply(basis[next()], basis[k]);
      }
    }
    return Math.abs(slope);
  }

  /**
   * After {@link #extend} has met a column that does not curve upward: fills in its conjugate
   * direction, and returns the curvature along that.
   */
  double openDirection(double[] direction) {
    Vectors.copy(basis[next()], direction);
    System.arraycopy(factor[size], 0, work, 0, size);
    solveAndSubtract(direction);
    return pivot;
  }

  /** Searches all the open columns for a direction that curves downward. */
  boolean findNegativeCurvature(double[] direction) {
    for (int flat = active.size(); flat <= next(); ) {
      if (border()) {
        size++;
        continue;
      }
      openDirection(direction);
      if (pivot < -leastBend() || bendsWithAnother(direction, flat)) {
        return true;
      }
      double[] column = basis[next()];
      basis[next()] = basis[flat];
      basis[flat++] = column;
    }
    return false;
  }

  /** Curvature that is slight beside the rest of the Hessian is no reason for a long step. */
  private double leastBend() {
    double root = Vectors.normMax(diagonalRoots);
    return Math.max(1e4 * noise, FLAT * root * root);
  }

  /** Two flat directions that the Hessian couples span a saddle. */
  private boolean bendsWithAnother(double[] direction, int from) {
    double least = 1e-6 * Vectors.normMax(image);
    products.multiply(direction, image);
    for (int k = from; least > 0 && k < next(); k++) {
      double coupling = Vectors.dot(basis[k], image);
      if (Math.abs(coupling) > least) {
        double own = Math.max(program.curvature(basis[k]), Math.abs(coupling));
        if (coupling * coupling / own > leastBend()) {
          Vectors.addScaled(-coupling / own, basis[k], direction);
          return true;
        }
      }
    }
    return false;
  }

  /** Makes a constraint active, and keeps all of L but its last row. */
  void add(int index, int side) {
    active.project(index, side);
    double[] projection = active.projection;
    for (int i = 0; i + 1 < size; i++) {
      int k = basis.length - 1 - i;
      if (projection[k] != 0) {
        projection[k - 1] = rotation.eliminate(projection[k - 1], projection[k]);
        projection[k] = 0;
        rotation.apply(basis[k - 1], basis[k]);
        factor[i][i + 1] = 0;
        rotation.apply(factor[i + 1], factor[i], i + 2);
        rotation.eliminate(factor[i][i], factor[i][i + 1]);
        for (int later = i; later < size; later++) {
          rotation.apply(factor[later], i, i + 1);
        }
      }
    }
    size = Math.max(0, size - 1);
    active.add(index, side);
  }
}
