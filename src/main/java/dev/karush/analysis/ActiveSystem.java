package dev.karush.analysis;

import dev.karush.linalg.Inertia;
import dev.karush.linalg.SparsityPattern;
import dev.karush.subproblem.kkt.KktMatrix;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The KKT matrix with some limits taken as equalities and the rest left out. A variable at such a
 * bound and a constraint left out keep their rows, with only ±1 on the diagonal.
 */
final class ActiveSystem {
  private final SparsityPattern hessianPattern;
  private final SparsityPattern jacobianPattern;
  private final IntPredicate active;
  private final int rows;
  private final KktMatrix matrix;

  /**
   * @param active by position, the constraints first
   */
  ActiveSystem(SparsityPattern hessian, SparsityPattern jacobian, IntPredicate active) {
    hessianPattern = hessian;
    jacobianPattern = jacobian;
    this.active = active;
    rows = jacobian.rows();
    matrix = new KktMatrix(hessian, jacobian, 1, ActiveSystem::checkpoint);
  }

  static void checkpoint() {
    if (Thread.currentThread().isInterrupted()) {
      throw new IllegalStateException("The analysis was interrupted.");
    }
  }

  boolean isFree(int variable) {
    return !active.test(rows + variable);
  }

  /**
   * @param shift added to the diagonal of the Hessian
   * @param slack subtracted from the diagonal of each active constraint
   */
  Inertia factorize(double[] hessian, double[] jacobian, double[] shift, double slack) {
    matrix.load(
        masked(hessianPattern, hessian, this::isFree), masked(jacobianPattern, jacobian, active));
    double[] primal = new double[shift.length];
    double[] dual = new double[rows];
    Arrays.setAll(primal, j -> isFree(j) ? shift[j] : 1);
    Arrays.setAll(dual, i -> active.test(i) ? slack : 1);
    return matrix.factorize(primal, dual);
  }

  /**
   * Solves in place, for the free variables and then the active constraints; the rest become zero.
   *
   * @return the relative residual
   */
  double solve(double[] vector) {
    int variables = vector.length - rows;
    for (int k = 0; k < vector.length; k++) {
      vector[k] = (k < variables ? isFree(k) : active.test(k - variables)) ? vector[k] : 0;
    }
    return matrix.factors().solveRefined(vector, vector);
  }

  private double[] masked(SparsityPattern pattern, double[] values, IntPredicate rowKept) {
    double[] kept = new double[values.length];
    for (int i = 0; i < pattern.rows(); i++) {
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        kept[k] = rowKept.test(i) && isFree(pattern.column()[k]) ? values[k] : 0;
      }
    }
    return kept;
  }
}
