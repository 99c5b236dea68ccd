package dev.karush.subproblem.kkt;

import dev.karush.linalg.SparsityPattern;
import dev.karush.problem.Access;
import dev.karush.problem.Problem;

/** The Hessian block of a KKT matrix: the true one, or an approximation. */
public interface HessianModel {
  /** The exact Hessian if the problem has one, and limited-memory BFGS otherwise. */
  static HessianModel of(Problem problem) {
    return problem.access() == Access.HESSIANS
        ? new ExactHessian(problem)
        : new LimitedMemoryHessian(problem);
  }

  /**
   * The lower triangle. Rows beyond the variables are a border, and the Hessian is the Schur
   * complement that eliminating them leaves.
   */
  SparsityPattern pattern();

  /** How many negative eigenvalues the border adds. */
  default int borderNegatives() {
    return 0;
  }

  /** The entries for f − yᵀc at a new iterate, whose first derivatives are given. */
  double[] ofLagrangian(double[] x, double[] y, double[] gradient, double[] jacobian);

  /** The entries for −yᵀc alone, as far as they are known. */
  double[] ofConstraints(double[] x, double[] y);

  /** The entries of a zero Hessian. */
  double[] zero();
}
