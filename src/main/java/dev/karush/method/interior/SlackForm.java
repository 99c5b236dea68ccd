package dev.karush.method.interior;

import dev.karush.linalg.SparsityPattern;
import dev.karush.linalg.Vectors;
import dev.karush.problem.Limits;
import dev.karush.problem.Problem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A problem as min f(x) subject to c(x) − s = 0 and bounds on v = (x, s), with the first
 * derivatives at the current iterate. The slack of an equality is fixed. Each other finite bound is
 * a side, whose distance is sign · (v[variable] − bound).
 */
final class SlackForm {
  final Problem problem;
  final int variables;
  final int rows;
  final Limits limits;

  final int sides;
  final int[] variable;
  final double[] sign;
  final double[] bound;

  /** For each side, whether its variable has no other. */
  final boolean[] alone;

  final SparsityPattern jacobianPattern;
  final double[] gradient;
  final double[] jacobian;

  private boolean @Nullable [] relaxed;

  SlackForm(Problem problem) {
    this.problem = problem;
    Limits bounds = problem.info().variables();
    limits = problem.info().constraints();
    variables = bounds.size();
    rows = limits.size();
    jacobianPattern = problem.jacobianPattern();
    gradient = new double[variables];
    jacobian = new double[jacobianPattern.entries()];
    sides = countSides(bounds) + countSides(limits);
    variable = new int[sides];
    sign = new double[sides];
    bound = new double[sides];
    alone = new boolean[sides];
    addSides(limits, variables, addSides(bounds, 0, 0));
  }

  private static int countSides(Limits of) {
    int count = 0;
    for (int i = 0; i < of.size(); i++) {
      count += of.isEquality(i) ? 0 : (of.hasLower(i) ? 1 : 0) + (of.hasUpper(i) ? 1 : 0);
    }
    return count;
  }

  private int addSides(Limits of, int offset, int first) {
    int k = first;
    for (int i = 0; i < of.size(); i++) {
      for (int direction = 1; direction >= -1 && !of.isEquality(i); direction -= 2) {
        if (direction > 0 ? of.hasLower(i) : of.hasUpper(i)) {
          variable[k] = offset + i;
          sign[k] = direction;
          bound[k] = direction > 0 ? of.lower()[i] : of.upper()[i];
          alone[k++] = of.hasLower(i) != of.hasUpper(i);
        }
      }
    }
    return k;
  }

  /** The relative error to expect in the objective, which is often a sum over the variables. */
  double rounding() {
    return Math.ulp(1.0) * (10 + variables / 10.0);
  }

  double distance(double[] v, int side) {
    return sign[side] * (v[variable[side]] - bound[side]);
  }

  /** Moves a side's bound outwards, once. Values beyond the true bound then count as on it. */
  boolean relax(int side, double amount) {
    relaxed = relaxed == null ? new boolean[sides] : relaxed;
    if (relaxed[side]) {
      return false;
    }
    relaxed[side] = true;
    bound[side] -= sign[side] * amount;
    return true;
  }

  /** Evaluates the functions at the point's v; false if one is undefined there. */
  boolean evaluate(PrimalDual point) {
    System.arraycopy(point.v, 0, point.x, 0, variables);
    if (relaxed != null) {
      problem.info().variables().clamp(point.x);
    }
    point.objective = problem.evaluate(point.x, point.constraints);
    updateResidual(point);
    return Double.isFinite(point.objective) && Double.isFinite(point.infeasibility);
  }

  void updateResidual(PrimalDual point) {
    double sum = 0;
    for (int i = 0; i < rows; i++) {
      double slack = point.v[variables + i];
      point.residual[i] = point.constraints[i] - (relaxed == null ? slack : limits.clamp(i, slack));
      sum += Math.abs(point.residual[i]);
    }
    point.infeasibility = sum;
  }

  /** Takes the derivatives at a point; false if one is undefined there. */
  boolean differentiate(PrimalDual point) {
    problem.differentiate(point.x, gradient, jacobian);
    return Vectors.allFinite(gradient) && Vectors.allFinite(jacobian);
  }

  /** The gradient of objectiveWeight · f − yᵀ(c − s) in v; zero for fixed slacks. */
  void lagrangianGradient(double objectiveWeight, double[] y, double[] result) {
    if (objectiveWeight == 0) {
      Arrays.fill(result, 0);
    } else {
      Vectors.copy(gradient, result);
    }
    jacobianPattern.addTransposeProduct(jacobian, -1, y, result);
    for (int i = 0; i < rows; i++) {
      result[variables + i] = limits.isEquality(i) ? 0 : y[i];
    }
  }

  /** False if the multipliers are sure to be zero, or have no part in the Hessian. */
  boolean multipliersMatter() {
    for (int i = 0; i < rows; i++) {
      if (!problem.isLinear(i)) {
        return sides > 0 || Vectors.normMax(gradient) > 0;
      }
    }
    return false;
  }

  /** Subtracts the bounds' terms, with these multipliers, from a gradient in v. */
  void subtractSides(double[] multipliers, double[] result) {
    for (int k = 0; k < sides; k++) {
      result[variable[k]] -= sign[k] * multipliers[k];
    }
  }

  /** Moves a value a little inside its limits (Wächter and Biegler 2006, §3.6). */
  static double pushedInside(Limits of, int index, double value, double push) {
    double lower = of.lower()[index];
    double upper = of.upper()[index];
    double width = upper - lower;
    if (Double.isFinite(width) && (value <= lower || value >= upper)) {
      // Such a start is seldom a guess, and next to a bound it would block the first steps.
      push = Math.max(push, Math.min(0.1, 10 * push));
    }
    if (of.hasLower(index)) {
      value = Math.max(value, lower + push * Math.min(Math.max(1, Math.abs(lower)), width));
    }
    if (of.hasUpper(index)) {
      value = Math.min(value, upper - push * Math.min(Math.max(1, Math.abs(upper)), width));
    }
    return value;
  }

  static double[] pushedInside(Limits of, double[] values, double push) {
    for (int j = 0; j < values.length; j++) {
      values[j] = pushedInside(of, j, values[j], push);
    }
    return values;
  }
}
