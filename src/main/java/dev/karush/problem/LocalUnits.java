package dev.karush.problem;

import dev.karush.linalg.SparsityPattern;
import dev.karush.linalg.Vectors;
import java.util.Arrays;

/**
 * The units in which a problem is well scaled around a point, whatever those it was written in. A
 * variable's unit is the shortest move that changes some function by its own size. So a slack with
 * a huge penalty gets a tiny unit, and no longer drowns the rest of the objective.
 */
public final class LocalUnits {
  private final Problem problem;
  private final double[] x;
  private final SparsityPattern pattern;
  private final double[] constraints;
  private final double[] gradient;
  private final double[] jacobian;
  private final double[] bend;
  private final double[] units;
  private final double objective;

  private LocalUnits(Problem problem, double[] x) {
    this.problem = problem;
    this.x = x;
    pattern = problem.jacobianPattern();
    constraints = new double[pattern.rows()];
    gradient = new double[x.length];
    jacobian = new double[pattern.entries()];
    bend = new double[x.length];
    units = new double[x.length];
    objective = problem.evaluate(x, constraints);
    problem.differentiate(x, gradient, jacobian);
    if (problem.access() == Access.HESSIANS) {
      double[] diagonal = problem.hessianPattern().diagonal(ObjectiveHessian.at(problem, x));
      Arrays.setAll(bend, j -> Double.isFinite(diagonal[j]) ? Math.abs(diagonal[j]) : 0);
    }
  }

  /** The problem in those units, with each variable that lies many units from zero centred. */
  public static ScaledProblem around(Problem problem, double[] x) {
    LocalUnits local = new LocalUnits(problem, x);
    local.limitByObjective();
    local.limitByRightHandSides();
    local.fillInFromNeighbours();
    double[] units = local.units;
    Arrays.setAll(units, j -> Scaling.powerOfTwo(Math.max(units[j], 1e-12 * Math.abs(x[j]))));
    double[] origin = new double[x.length];
    Arrays.setAll(origin, j -> Math.abs(x[j]) > 1e3 * units[j] ? x[j] : 0);
    double[] rows = new double[local.constraints.length];
    Arrays.setAll(rows, i -> inverse(local.rowChange(i)));
    double change = 0;
    for (int j = 0; j < x.length; j++) {
      change =
          Math.max(change, (Math.abs(local.gradient[j]) + local.bend[j] * units[j]) * units[j]);
    }
    return new ScaledProblem(problem, new Scaling(inverse(change), units, rows), origin);
  }

  private static double inverse(double size) {
    return size > 1e-200 && size < 1e200 ? Scaling.powerOfTwo(1 / size) : 1;
  }

  private void limitByObjective() {
    double terms = 0;
    for (int j = 0; j < x.length; j++) {
      terms += Math.abs(gradient[j] * x[j]) + bend[j] * x[j] * x[j];
    }
    // Terms far below the value show a point near zero rather than a constant in the objective.
    double value = Math.abs(objective);
    double size =
        terms > 1e-9 * value && value > 0 ? Math.min(value, terms) : Math.max(value, terms);
    Limits bounds = problem.info().variables();
    for (int j = 0; j < x.length; j++) {
      units[j] = bounds.upper()[j] - bounds.lower()[j];
      limit(j, size / Math.abs(gradient[j]));
      limit(j, Math.sqrt(size / bend[j]));
    }
  }

  private void limitByRightHandSides() {
    Limits limits = problem.info().constraints();
    for (int i = 0; i < constraints.length; i++) {
      double constant = (limits.hasLower(i) ? limits.lower() : limits.upper())[i] - constraints[i];
      double terms = 0;
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        constant += jacobian[k] * x[pattern.column()[k]];
        terms += Math.abs(jacobian[k] * x[pattern.column()[k]]);
      }
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        if (Math.abs(constant) > 1e-6 * terms) {
          limit(pattern.column()[k], Math.max(Math.abs(constant), terms) / Math.abs(jacobian[k]));
        }
      }
    }
  }

  /** A variable that nothing has sized is made to matter as much as the others in its rows. */
  private void fillInFromNeighbours() {
    for (int round = 0; round < 4 && !Vectors.allFinite(units); round++) {
      double[] known = units.clone();
      for (int i = 0; i < constraints.length; i++) {
        double change = rowChange(i);
        for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
          if (known[pattern.column()[k]] == Double.POSITIVE_INFINITY) {
            limit(pattern.column()[k], change / Math.abs(jacobian[k]));
          }
        }
      }
    }
    Arrays.setAll(units, j -> Double.isFinite(units[j]) ? units[j] : Math.max(1, Math.abs(x[j])));
  }

  private void limit(int variable, double unit) {
    units[variable] =
        unit > 1e-150 && unit < units[variable] && unit < 1e150 ? unit : units[variable];
  }

  private double rowChange(int row) {
    double largest = 0;
    for (int k = pattern.rowStart()[row]; k < pattern.rowStart()[row + 1]; k++) {
      double change = Math.abs(jacobian[k]) * units[pattern.column()[k]];
      largest = Double.isFinite(change) ? Math.max(largest, change) : largest;
    }
    return largest;
  }
}
