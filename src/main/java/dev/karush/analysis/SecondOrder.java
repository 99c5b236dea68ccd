package dev.karush.analysis;

import dev.karush.linalg.SparsityPattern;
import dev.karush.linalg.Vectors;
import dev.karush.problem.Access;
import dev.karush.subproblem.kkt.CurvatureTest;
import java.util.Arrays;

/**
 * The second-order conditions, from the inertia of the active KKT matrix: it has as many positive
 * eigenvalues as there are variables exactly when the reduced Hessian is positive definite. Each
 * variable is measured on its own scale, since a verdict of "flat" must not come from the units.
 */
final class SecondOrder {
  static final int MOST_DIFFERENCED = 100;

  private final LocalProblem local;
  private final SparsityPattern pattern;

  /**
   * Relative curvatures above the first count as positive, and below minus the second, negative.
   */
  private final double positive;

  private final double negative;
  private final double slack;

  private SecondOrder(LocalProblem local, boolean dependent) {
    this.local = local;
    boolean exact = local.hasHessian();
    pattern = exact ? local.hessianPattern : SparsityPattern.lowerTriangle(local.x.length);
    double noise = local.problem.access() == Access.DIFFERENCES ? 1e-3 : 1e-5;
    positive = exact ? 1e-11 : noise;
    negative = exact ? 1e-6 : 10 * noise;
    slack = dependent ? 1e-10 : 0;
  }

  /**
   * @param dependent whether other multipliers, and so other curvatures, fit the point as well
   */
  static Curvature of(LocalProblem local, ActiveSet active, boolean dependent) {
    if (!local.hasMatrices() || (!local.hasHessian() && local.x.length > MOST_DIFFERENCED)) {
      return Curvature.UNAVAILABLE;
    }
    SecondOrder test = new SecondOrder(local, dependent);
    double[] hessian = test.hessianAt(local.x);
    ActiveSystem firm = new ActiveSystem(test.pattern, local.jacobianPattern, active::isFirm);
    if (!test.isDefined(firm, hessian)) {
      return Curvature.UNDEFINED;
    }
    if (test.isPositive(firm, hessian, -test.positive)) {
      return test.staysPositive(firm, hessian) ? Curvature.STRICT : Curvature.FLAT;
    }
    if (test.isPositive(firm, hessian, test.negative)) {
      return Curvature.FLAT;
    }
    // One weak bound or constraint forbids a direction or its opposite, but never both.
    boolean surely = active.positions(active::isWeak).count() <= 1 || test.findsWayDown();
    return surely && !dependent ? Curvature.SADDLE : Curvature.OPEN;
  }

  private boolean findsWayDown() {
    return local.hasHessian()
        && new CurvatureTest(local.problem, local.x, 1, local.y, ActiveSystem::checkpoint)
            .downhill()
            .isPresent();
  }

  private boolean isDefined(ActiveSystem system, double[] hessian) {
    for (int i = 0; i < pattern.rows(); i++) {
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        if (!Double.isFinite(hessian[k])
            && system.isFree(i)
            && system.isFree(pattern.column()[k])) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether the reduced Hessian is positive definite after a relative shift of the diagonal. */
  private boolean isPositive(ActiveSystem system, double[] hessian, double shift) {
    double[] scale = new double[local.x.length];
    pattern.multiplySymmetric(LocalProblem.sizes(hessian), local.size, scale);
    double largest = 0;
    for (int j = 0; j < scale.length; j++) {
      scale[j] += Math.abs(local.gradient[j]);
      largest = Math.max(largest, system.isFree(j) ? scale[j] * local.size[j] : 0);
    }
    double floor = largest > 0 ? 1e-3 * largest : 1;
    Arrays.setAll(scale, j -> shift * Math.max(scale[j], floor / local.size[j]) / local.size[j]);
    return system.factorize(hessian, local.jacobian, scale, slack).positive() == scale.length;
  }

  /**
   * Near an inflection, as x³ has at 0, the curvature is positive only because the point is not
   * exact. It then changes sign within a few Newton steps' distance.
   */
  private boolean staysPositive(ActiveSystem system, double[] hessian) {
    double[] step = new double[local.x.length + local.y.length];
    Vectors.copy(lagrangianGradient(local.x), step);
    system.solve(step);
    double[] beyond = local.x.clone();
    Arrays.setAll(beyond, j -> local.bounds.clamp(j, beyond[j] - 4 * step[j]));
    return Vectors.allFinite(beyond)
        && isPositive(system, local.hasHessian() ? hessianAt(beyond) : hessian, -positive);
  }

  private double[] hessianAt(double[] x) {
    double[] hessian = new double[pattern.entries()];
    if (local.hasHessian()) {
      local.problem.hessian(x, 1, LocalProblem.times(-1, local.y), hessian);
      return hessian;
    }
    double[] base = lagrangianGradient(x);
    for (int i = 0; i < x.length; i++) {
      double move = Math.min(positive, 1e-4) * local.size[i];
      double[] moved = x.clone();
      moved[i] =
          local.bounds.clamp(i, x[i] + (local.bounds.excess(i, x[i] + move) == 0 ? move : -move));
      if (!local.isHeld(i)) {
        double[] slope = lagrangianGradient(moved);
        for (int j = 0; j <= i; j++) {
          hessian[pattern.rowStart()[i] + j] = (slope[j] - base[j]) / (moved[i] - x[i]);
        }
      }
    }
    return hessian;
  }

  private double[] lagrangianGradient(double[] x) {
    double[] slope = new double[x.length];
    double[] jacobian = new double[local.jacobian.length];
    local.problem.differentiate(x, slope, jacobian);
    local.jacobianPattern.addTransposeProduct(jacobian, -1, local.y, slope);
    return slope;
  }
}
