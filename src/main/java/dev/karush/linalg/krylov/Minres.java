package dev.karush.linalg.krylov;

import dev.karush.linalg.Vectors;
import java.util.Arrays;

/**
 * MINRES (Paige and Saunders, 1975) for a symmetric matrix, which may be indefinite or singular.
 * Lanczos's process makes the matrix tridiagonal, and plane rotations keep that triangular.
 */
public final class Minres implements KrylovSolver {
  private static final double ROUNDING = 8 * Math.ulp(1.0);

  private final LinearOperator matrix;
  private final LinearOperator preconditioner;
  private final double[] solution;
  private final double[] basis;
  // The last two Lanczos vectors, before preconditioning and normalizing.
  private double[] lanczos;
  private double[] olderLanczos;
  private double[] work;
  private double[] direction;
  private double[] olderDirection;
  private double beta;
  private double olderBeta;
  private double cosine;
  private double sine;
  // The next column of the tridiagonal matrix, one and two places above its diagonal.
  private double above;
  private double twoAbove;
  private double residual;
  private double firstResidual;
  private double matrixNorm;
  private double flatness;

  /**
   * @param preconditioner symmetric, positive definite, and near the inverse of |matrix|
   */
  public Minres(int size, LinearOperator matrix, LinearOperator preconditioner) {
    this.matrix = matrix;
    this.preconditioner = preconditioner;
    solution = new double[size];
    basis = new double[size];
    lanczos = new double[size];
    olderLanczos = new double[size];
    work = new double[size];
    direction = new double[size];
    olderDirection = new double[size];
  }

  @Override
  public void start(double[] b, double[] guess) {
    Vectors.copy(guess, solution);
    matrix.apply(solution, work);
    Vectors.step(b, -1, work, lanczos);
    Arrays.fill(olderLanczos, 0);
    Arrays.fill(direction, 0);
    Arrays.fill(olderDirection, 0);
    beta = precondition();
    olderBeta = 1;
    residual = beta;
    firstResidual = beta;
    cosine = 1;
    sine = 0;
    above = 0;
    twoAbove = 0;
    matrixNorm = 0;
  }

  @Override
  public boolean advance() {
    if (!(beta > ROUNDING * matrixNorm && Math.abs(residual) > ROUNDING * firstResidual)) {
      return false;
    }
    double alpha = extendBasis();
    matrixNorm = Math.max(matrixNorm, Math.hypot(alpha, beta));
    double second = twoAbove;
    double first = cosine * above + sine * alpha;
    double diagonal = cosine * alpha - sine * above;
    twoAbove = sine * beta;
    above = cosine * beta;
    flatness = Math.hypot(diagonal, above) / matrixNorm;
    double pivot = Math.hypot(diagonal, beta);
    if (!(pivot > ROUNDING * matrixNorm)) {
      beta = 0; // singular and inconsistent: the solution already minimizes the residual
      return false;
    }
    cosine = diagonal / pivot;
    sine = beta / pivot;
    move(cosine * residual, first, second, 1 / pivot);
    residual *= -sine;
    return true;
  }

  /** One step of Lanczos's process; returns the new diagonal entry. */
  private double extendBasis() {
    double inverse = 1 / beta;
    for (int i = 0; i < basis.length; i++) {
      basis[i] = inverse * work[i];
    }
    matrix.apply(basis, work);
    Vectors.addScaled(-beta / olderBeta, olderLanczos, work);
    double alpha = Vectors.dot(basis, work);
    Vectors.addScaled(-alpha / beta, lanczos, work);
    double[] free = olderLanczos;
    olderLanczos = lanczos;
    lanczos = work;
    work = free;
    olderBeta = beta;
    beta = precondition();
    return alpha;
  }

  /** NaN, which ends the iteration, if the preconditioner is not positive definite. */
  private double precondition() {
    preconditioner.apply(lanczos, work);
    return Math.sqrt(Vectors.dot(lanczos, work));
  }

  private void move(double length, double first, double second, double inversePivot) {
    double[] next = olderDirection;
    for (int i = 0; i < next.length; i++) {
      next[i] = (basis[i] - first * direction[i] - second * next[i]) * inversePivot;
    }
    Vectors.addScaled(length, next, solution);
    olderDirection = direction;
    direction = next;
  }

  /** ‖K r‖ / (‖K‖ ‖r‖) one iteration ago. It tends to zero if the system has no solution. */
  public double flatness() {
    return flatness;
  }

  @Override
  public double relativeResidual() {
    return firstResidual > 0 ? Math.abs(residual) / firstResidual : 0;
  }

  @Override
  public void copySolution(double[] z) {
    Vectors.copy(solution, z);
  }
}
