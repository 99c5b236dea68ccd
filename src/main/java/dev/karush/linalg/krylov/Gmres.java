package dev.karush.linalg.krylov;

import dev.karush.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Restarted GMRES (Saad and Schultz, 1986), preconditioned on the right. */
public final class Gmres implements KrylovSolver {
  private static final double ROUNDING = 8 * Math.ulp(1.0);

  /** A cycle that leaves more of the residual than this would be followed by another like it. */
  private static final double STAGNATION = 0.9;

  private final LinearOperator matrix;
  private final LinearOperator preconditioner;
  private final int capacity;
  private final List<double[]> basis = new ArrayList<>();
  // The columns of the Hessenberg matrix, rotated to a triangle, and the rotated right-hand side.
  private final double[][] triangle;
  private final double[] rotated;
  private final double[] cosine;
  private final double[] sine;
  private final double[] origin;
  private final double[] work;
  private double[] target = {};
  private int columns;
  private double firstResidual;
  private double cycleResidual;
  private double matrixNorm;
  private boolean ended;

  /**
   * @param capacity the number of iterations between restarts, and of vectors kept
   */
  public Gmres(int size, int capacity, LinearOperator matrix, LinearOperator preconditioner) {
    this.matrix = matrix;
    this.preconditioner = preconditioner;
    this.capacity = Math.min(size, capacity);
    triangle = new double[this.capacity][];
    rotated = new double[this.capacity + 1];
    cosine = new double[this.capacity];
    sine = new double[this.capacity];
    origin = new double[size];
    work = new double[size];
  }

  @Override
  public void start(double[] b, double[] guess) {
    target = b;
    matrixNorm = 0;
    Vectors.copy(guess, origin);
    beginCycle();
    firstResidual = cycleResidual;
  }

  private void beginCycle() {
    matrix.apply(origin, work);
    Vectors.step(target, -1, work, vector(0));
    cycleResidual = Vectors.norm2(vector(0));
    Vectors.scale(1 / cycleResidual, vector(0));
    rotated[0] = cycleResidual;
    columns = 0;
    ended = !(cycleResidual > 0);
  }

  @Override
  public boolean advance() {
    if (!ended && columns == capacity) {
      double before = cycleResidual;
      copySolution(origin);
      beginCycle();
      ended |= !(cycleResidual < STAGNATION * before);
    }
    if (ended) {
      return false;
    }
    int k = columns;
    double[] column = orthogonalize();
    matrixNorm = Math.max(matrixNorm, Vectors.norm2(column));
    for (int i = 0; i < k; i++) {
      double upper = cosine[i] * column[i] + sine[i] * column[i + 1];
      column[i + 1] = cosine[i] * column[i + 1] - sine[i] * column[i];
      column[i] = upper;
    }
    double pivot = Math.hypot(column[k], column[k + 1]);
    ended = !(column[k + 1] > ROUNDING * matrixNorm);
    if (!(pivot > ROUNDING * matrixNorm)) {
      return false;
    }
    cosine[k] = column[k] / pivot;
    sine[k] = column[k + 1] / pivot;
    column[k] = pivot;
    triangle[k] = column;
    rotated[k + 1] = -sine[k] * rotated[k];
    rotated[k] *= cosine[k];
    columns++;
    ended |= relativeResidual() <= ROUNDING;
    return true;
  }

  /** One step of Arnoldi's process. The second pass removes what rounding left in the first. */
  private double[] orthogonalize() {
    double[] next = vector(columns + 1);
    double[] column = new double[columns + 2];
    preconditioner.apply(vector(columns), work);
    matrix.apply(work, next);
    for (int pass = 0; pass < 2; pass++) {
      for (int i = 0; i <= columns; i++) {
        double overlap = Vectors.dot(vector(i), next);
        Vectors.addScaled(-overlap, vector(i), next);
        column[i] += overlap;
      }
    }
    column[columns + 1] = Vectors.norm2(next);
    Vectors.scale(1 / column[columns + 1], next);
    return column;
  }

  private double[] vector(int index) {
    if (index == basis.size()) {
      basis.add(new double[origin.length]);
    }
    return basis.get(index);
  }

  @Override
  public double relativeResidual() {
    return firstResidual > 0 ? Math.abs(rotated[columns]) / firstResidual : 0;
  }

  @Override
  public void copySolution(double[] z) {
    double[] weights = Arrays.copyOf(rotated, columns);
    double[] combination = new double[origin.length];
    for (int k = columns - 1; k >= 0; k--) {
      weights[k] /= triangle[k][k];
      for (int i = 0; i < k; i++) {
        weights[i] -= triangle[k][i] * weights[k];
      }
      Vectors.addScaled(weights[k], vector(k), combination);
    }
    preconditioner.apply(combination, work);
    Vectors.step(origin, 1, work, z);
  }
}
