package dev.karush.linalg.krylov;

import dev.karush.linalg.Vectors;
import java.util.Arrays;

/**
 * LSQR (Paige and Saunders, 1982) for the least ‖b − A v‖ with ‖v‖ ≤ radius. Its iterates grow in
 * norm, so it can stop where they cross the boundary, as Steihaug's conjugate gradients do. They
 * stay in the range of Aᵀ, whatever the rank of A.
 */
public final class Lsqr {
  /** With ‖Aᵀr‖ below this fraction of ‖A‖ ‖r‖, only directions without curvature are left. */
  private static final double FLAT = 1e-9;

  /** How a solve ended. */
  public enum Ending {
    SMALL_RESIDUAL,
    LEAST_SQUARES,
    BOUNDARY,
    ITERATION_LIMIT
  }

  /** The ending, and the work that it took. */
  public record Result(Ending ending, int iterations) {}

  private final LinearOperator matrix;
  private final LinearOperator transpose;
  private final double[] left;
  private final double[] weightedLeft;
  private final double[] right;
  private final double[] product;
  private final double[] direction;

  public Lsqr(int rows, int columns, LinearOperator matrix, LinearOperator transpose) {
    this.matrix = matrix;
    this.transpose = transpose;
    left = new double[rows];
    weightedLeft = new double[rows];
    right = new double[columns];
    product = new double[columns];
    direction = new double[columns];
  }

  /**
   * @param weight positive definite; residuals r are measured by rᵀ weight r, so one near the
   *     inverse of A Aᵀ is a preconditioner
   * @param tolerance the fraction of the first residual at which to stop
   */
  public Result solve(
      double[] b, LinearOperator weight, double radius, double tolerance, int limit, double[] v) {
    Arrays.fill(v, 0);
    Arrays.fill(right, 0);
    Vectors.copy(b, left);
    double residual = normalizeLeft(weight);
    double goal = tolerance * residual;
    double alpha = extendRight(0);
    double diagonal = alpha;
    double cosine = 1;
    double matrixNorm = alpha;
    Vectors.copy(right, direction);
    for (int iteration = 0; ; iteration++) {
      if (residual <= goal) {
        return new Result(Ending.SMALL_RESIDUAL, iteration);
      }
      if (!(alpha * Math.abs(cosine) > FLAT * matrixNorm)) {
        return new Result(Ending.LEAST_SQUARES, iteration);
      }
      if (iteration == limit) {
        return new Result(Ending.ITERATION_LIMIT, iteration);
      }
      matrix.apply(right, weightedLeft);
      Vectors.step(weightedLeft, -alpha, left, left);
      double beta = normalizeLeft(weight);
      alpha = extendRight(beta);
      matrixNorm = Math.max(matrixNorm, Math.hypot(alpha, beta));
      double pivot = Math.hypot(diagonal, beta);
      if (!Double.isFinite(pivot)) {
        return new Result(Ending.LEAST_SQUARES, iteration);
      }
      cosine = diagonal / pivot;
      double sine = beta / pivot;
      if (!moveWithin(radius, cosine * residual / pivot, v)) {
        return new Result(Ending.BOUNDARY, iteration + 1);
      }
      residual *= sine;
      diagonal = -cosine * alpha;
      Vectors.step(right, -sine * alpha / pivot, direction, direction);
    }
  }

  private double normalizeLeft(LinearOperator weight) {
    weight.apply(left, weightedLeft);
    double norm = Math.sqrt(Vectors.dot(left, weightedLeft));
    if (norm > 0) {
      Vectors.scale(1 / norm, left);
      Vectors.scale(1 / norm, weightedLeft);
    }
    return norm;
  }

  private double extendRight(double beta) {
    transpose.apply(weightedLeft, product);
    Vectors.step(product, -beta, right, right);
    double norm = Vectors.norm2(right);
    if (norm > 0) {
      Vectors.scale(1 / norm, right);
    }
    return norm;
  }

  /** Moves v along the direction; false if the boundary cut the move short. */
  private boolean moveWithin(double radius, double length, double[] v) {
    Vectors.step(v, length, direction, product);
    if (!(Vectors.norm2(product) > radius)) {
      Vectors.copy(product, v);
      return true;
    }
    double along = length * Vectors.dot(v, direction);
    double square = length * length * Vectors.dot(direction, direction);
    double room = Math.max(0, radius * radius - Vectors.dot(v, v));
    double fraction = room == 0 ? 0 : room / (along + Math.sqrt(along * along + square * room));
    Vectors.addScaled(fraction * length, direction, v);
    return false;
  }
}
