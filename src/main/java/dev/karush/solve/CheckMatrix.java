package dev.karush.solve;

import dev.karush.problem.WithoutFixedVariables;
import dev.karush.subproblem.kkt.KktMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The KKT matrix of the check. One that a method has lent lacks the fixed variables, which no step
 * moves. Arrays are those of the whole problem, and are overwritten.
 */
record CheckMatrix(KktMatrix matrix, @Nullable WithoutFixedVariables reduced) {
  void load(double[] hessian, double[] jacobian) {
    if (reduced != null) {
      reduced.compactMatrices(hessian, jacobian);
    }
    matrix.load(hessian, jacobian);
  }

  /** Factorizes with these diagonals; true if each variable has a positive eigenvalue. */
  boolean isConvex(double[] primal, double[] dual) {
    int moving = reduced == null ? primal.length : reduced.compact(primal);
    return matrix.factorize(primal, dual).positive() >= moving;
  }

  void solve(double[] vector, boolean refined) {
    if (reduced != null) {
      reduced.compact(vector);
    }
    if (refined) {
      matrix.factors().solveRefined(vector, vector);
    } else {
      matrix.factors().solve(vector, vector);
    }
    if (reduced != null) {
      reduced.expand(vector);
    }
  }
}
