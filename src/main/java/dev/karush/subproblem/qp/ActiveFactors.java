package dev.karush.subproblem.qp;

import dev.karush.linalg.Vectors;
import java.util.Arrays;

/**
 * The active constraints of a quadratic program, with a basis J in which their normals N are
 * triangular. Each change costs one sweep of plane rotations.
 *
 * <pre>
 *   Jᵀ N = | R |     J = | J₁ J₂ |,  so J₂ spans the directions that keep them all active.
 *          | 0 |
 * </pre>
 *
 * Each normal is signed to point into the feasible side.
 */
final class ActiveFactors {
  /** The columns of J. */
  final double[][] basis;

  /** By position: the constraint, and 1 at its lower limit or −1 at its upper one. */
  final int[] constraint;

  final int[] side;

  /** Jᵀn, for the normal n last passed to {@link #project}. */
  final double[] projection;

  final Normals normals;

  private final QuadraticProgram program;
  private final double[][] triangle;
  private final boolean[] active;
  private final Rotation rotation = new Rotation();
  private int size;

  ActiveFactors(QuadraticProgram program) {
    this.program = program;
    int n = program.variableCount();
    normals = new Normals(program);
    basis = new double[n][n];
    triangle = new double[n][n];
    constraint = new int[n];
    side = new int[n];
    projection = new double[n];
    active = new boolean[n + program.rowCount()];
  }

  int size() {
    return size;
  }

  boolean contains(int index) {
    return active[index];
  }

  /** Empties the set. Its former members stay readable until their positions are filled again. */
  void clear() {
    Arrays.fill(active, false);
    size = 0;
  }

  /** Makes J the identity. */
  void resetBasis() {
    for (int k = 0; k < basis.length; k++) {
      Arrays.fill(basis[k], 0);
      basis[k][k] = 1;
    }
  }

  /** Appends a constraint unless less than this share of its normal is new. */
  void addIfIndependent(int index, int sign, double share) {
    if (size < basis.length && project(index, sign) > Math.max(share, program.dependence)) {
      add(index, sign);
    }
  }

  /** Computes the projection, and returns the share of its length that lies in J₂. */
  double project(int index, int sign) {
    double inside = 0;
    double outside = 0;
    for (int k = 0; k < basis.length; k++) {
      double value = sign * normals.times(index, basis[k]);
      projection[k] = value;
      if (k < size) {
        inside += value * value;
      } else {
        outside += value * value;
      }
    }
    return outside == 0 ? 0 : Math.sqrt(outside / (inside + outside));
  }

  /** Appends the constraint that was last projected. */
  void add(int index, int sign) {
    for (int k = basis.length - 1; k > size; k--) {
      if (projection[k] != 0) {
        projection[size] = rotation.eliminate(projection[size], projection[k]);
        rotation.apply(basis[size], basis[k]);
      }
    }
    System.arraycopy(projection, 0, triangle[size], 0, size + 1);
    constraint[size] = index;
    side[size++] = sign;
    active[index] = true;
  }

  /** Removes a constraint. The direction that this frees becomes the first column of J₂. */
  void drop(int position) {
    active[constraint[position]] = false;
    double[] spare = triangle[position];
    size--;
    System.arraycopy(triangle, position + 1, triangle, position, size - position);
    System.arraycopy(constraint, position + 1, constraint, position, size - position);
    System.arraycopy(side, position + 1, side, position, size - position);
    triangle[size] = spare;
    for (int k = position; k < size; k++) {
      triangle[k][k] = rotation.eliminate(triangle[k][k], triangle[k][k + 1]);
      for (int later = k + 1; later < size; later++) {
        rotation.apply(triangle[later], k, k + 1);
      }
      rotation.apply(basis[k], basis[k + 1]);
    }
  }

  /** Overwrites the leading entries of v with R⁻¹v. */
  void solve(double[] v) {
    for (int k = size - 1; k >= 0; k--) {
      double[] column = triangle[k];
      double value = v[k] / column[k];
      v[k] = value;
      for (int i = 0; i < k; i++) {
        v[i] -= value * column[i];
      }
    }
  }

  /**
   * Moves x along J₁ until every active constraint holds, and leaves the move's weights in work.
   */
  void moveOnto(double[] x, double[] work) {
    for (int k = 0; k < size; k++) {
      double[] column = triangle[k];
      double sum =
          side[k] * (program.limitOf(constraint[k], side[k]) - normals.times(constraint[k], x));
      for (int i = 0; i < k; i++) {
        sum -= column[i] * work[i];
      }
      work[k] = sum / column[k];
    }
    for (int k = 0; k < size; k++) {
      Vectors.addScaled(work[k], basis[k], x);
    }
  }

  /** Removes the rounding that leaves x outside a bound, or beside an active one. */
  void snapToBounds(double[] x) {
    for (int j = 0; j < x.length; j++) {
      x[j] = Math.min(program.upper[j], Math.max(program.lower[j], x[j]));
    }
    for (int k = 0; k < size; k++) {
      if (constraint[k] >= program.rowCount()) {
        x[constraint[k] - program.rowCount()] = program.limitOf(constraint[k], side[k]);
      }
    }
  }

  /** Spreads multipliers, given by position, over the rows and the bounds, with their signs. */
  void scatter(double[] byPosition, double[] ofRows, double[] ofBounds) {
    Arrays.fill(ofRows, 0);
    Arrays.fill(ofBounds, 0);
    for (int k = 0; k < size; k++) {
      if (constraint[k] < ofRows.length) {
        ofRows[constraint[k]] = side[k] * byPosition[k];
      } else {
        ofBounds[constraint[k] - ofRows.length] = side[k] * byPosition[k];
      }
    }
  }
}
