package dev.karush.solve;

import dev.karush.linalg.SparsityPattern;
import dev.karush.problem.Access;
import dev.karush.problem.Limits;
import dev.karush.problem.Problem;
import java.util.Arrays;

/**
 * The gradient of a Lagrangian at a point, with the sizes of the terms that make it up. These sizes
 * are what the check measures residuals against.
 */
final class Linearization {
  final double[] gradient;

  /** ∇f − Jᵀy. */
  final double[] residual;

  /** For each variable, Σ |yᵢ Jᵢⱼ|. */
  final double[] multiplierTerms;

  /** For each variable: its size, or where that is smaller the size that its start suggests. */
  final double[] variableSize;

  /** For each constraint, Σ |Jᵢⱼ| · variableSize[j]. */
  final double[] rowSize;

  /** The same as far as it can cause rounding: a variable near 0 adds little, whatever its size. */
  final double[] rowTerms;

  private final Problem problem;
  private final boolean matrixFree;
  private final double[] typical;
  private final double[] jacobian;

  Linearization(Problem problem, boolean matrixFree) {
    this.problem = problem;
    this.matrixFree = matrixFree;
    int n = problem.outline().variableCount();
    gradient = new double[n];
    residual = new double[n];
    multiplierTerms = new double[n];
    variableSize = new double[n];
    rowSize = new double[problem.outline().constraintCount()];
    rowTerms = matrixFree ? rowSize : new double[rowSize.length];
    jacobian = new double[matrixFree ? 0 : problem.jacobianPattern().entries()];
    typical = new double[n];
    Limits bounds = problem.outline().variables();
    for (int j = 0; j < n; j++) {
      double start = Math.abs(bounds.clamp(j, problem.outline().start()[j]));
      double width = bounds.upper()[j] - bounds.lower()[j];
      typical[j] = Math.min(start > 0 ? Math.min(1, start) : 1, width);
    }
  }

  /** Linearizes objectiveWeight · f − yᵀc. */
  void moveTo(double[] x, double objectiveWeight, double[] y) {
    for (int j = 0; j < x.length; j++) {
      variableSize[j] = Math.max(Math.abs(x[j]), typical[j]);
    }
    if (matrixFree) {
      byProducts(x, y);
    } else {
      byEntries(x, y);
    }
    for (int j = 0; j < x.length; j++) {
      residual[j] = (objectiveWeight == 0 ? 0 : objectiveWeight * gradient[j]) - residual[j];
    }
  }

  private void byEntries(double[] x, double[] y) {
    problem.differentiate(x, gradient, jacobian);
    SparsityPattern pattern = problem.jacobianPattern();
    int[] rowStart = pattern.rowStart();
    int[] column = pattern.column();
    Arrays.fill(residual, 0);
    Arrays.fill(multiplierTerms, 0);
    for (int i = 0; i < y.length; i++) {
      double size = 0;
      double terms = 0;
      for (int k = rowStart[i], end = rowStart[i + 1]; k < end; k++) {
        int j = column[k];
        double term = y[i] == 0 ? 0 : y[i] * jacobian[k];
        residual[j] += term;
        multiplierTerms[j] += Math.abs(term);
        size += variableSize[j] == 0 ? 0 : Math.abs(jacobian[k]) * variableSize[j];
        terms += x[j] == 0 ? 0 : Math.abs(jacobian[k] * x[j]);
      }
      rowSize[i] = Double.isFinite(size) ? size : 0;
      rowTerms[i] = Double.isFinite(size) ? Math.min(size, terms + 1e6) : 0;
    }
  }

  /** Products hide the single terms; their sums are smaller, which makes the check stricter. */
  private void byProducts(double[] x, double[] y) {
    problem.gradient(x, gradient);
    problem.jacobianTransposeProduct(x, y, residual);
    for (int j = 0; j < x.length; j++) {
      multiplierTerms[j] = Math.abs(residual[j]);
    }
    problem.jacobianProduct(x, scattered(x, 1), rowSize);
    for (int i = 0; i < y.length; i++) {
      rowSize[i] = Math.abs(rowSize[i]);
    }
  }

  /**
   * A direction of the given size relative to the variables, with irregular signs so that its
   * products rarely cancel. It stays within the bounds and leaves integers alone.
   */
  double[] scattered(double[] x, double size) {
    Limits bounds = problem.outline().variables();
    double[] direction = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      double fraction = (j + 1) * 0.6180339887498949 % 1;
      double move = size * variableSize[j] * (fraction < 0.5 ? fraction - 1 : fraction);
      move = bounds.excess(j, x[j] + move) == 0 ? move : -move;
      direction[j] = problem.outline().integer()[j] ? 0 : bounds.clamp(j, x[j] + move) - x[j];
    }
    return direction;
  }

  /**
   * The objective's {@link #curvature} at the variables' true sizes. It spoils the linearization.
   */
  double[] objectiveCurvature(double[] x) {
    double[] none = new double[rowSize.length];
    moveTo(x, 1, none);
    Arrays.setAll(variableSize, j -> Math.abs(x[j]));
    return curvature(x, none);
  }

  /**
   * For each variable, how much its component of the Lagrangian's gradient changes when all
   * variables change by their own size. The last linearization must have been at this point.
   */
  double[] curvature(double[] x, double[] y) {
    double[] weights = Answer.negate(y);
    double[] curvature = new double[x.length];
    if (problem.access() == Access.HESSIANS && !matrixFree) {
      SparsityPattern pattern = problem.hessianPattern();
      double[] hessian = new double[pattern.entries()];
      problem.hessian(x, 1, weights, hessian);
      Arrays.setAll(hessian, k -> Math.abs(hessian[k]));
      pattern.multiplySymmetric(hessian, variableSize, curvature);
    } else if (matrixFree) {
      problem.hessianProduct(x, 1, weights, scattered(x, 1), curvature);
    } else {
      double size = 1e-3;
      double[] moved = scattered(x, size);
      Arrays.setAll(moved, j -> problem.outline().variables().clamp(j, x[j] + moved[j]));
      Linearization nearby = new Linearization(problem, false);
      nearby.moveTo(moved, 1, y);
      Arrays.setAll(curvature, j -> (nearby.residual[j] - residual[j]) / size);
    }
    Arrays.setAll(curvature, j -> Double.isFinite(curvature[j]) ? Math.abs(curvature[j]) : 0);
    return curvature;
  }
}
