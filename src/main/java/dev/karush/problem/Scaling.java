package dev.karush.problem;

import dev.karush.linalg.SparsityPattern;
import dev.karush.linalg.Vectors;
import java.util.Arrays;

/**
 * Factors that bring a problem to moderate sizes. All are powers of two, so scaling loses no digit.
 *
 * @param objective multiplies the objective
 * @param variables the unit in which each variable is measured
 * @param rows multiplies each constraint
 */
public record Scaling(double objective, double[] variables, double[] rows) {
  /** Gradients are scaled down to this, as in Wächter and Biegler (2006), §3.8. */
  private static final double LARGEST_GRADIENT = 100;

  /** The usual first barrier parameter, which outweighs any smaller slope. */
  private static final double FIRST_BARRIER = 0.1;

  // Sizes between these are taken as meant, since a start is weak evidence of scale.
  private static final double TINY = 1e-5;
  private static final double HUGE = 1e5;

  private static final long EXPONENT_BITS = 0x7FFL << 52;

  /** Chooses the factors from the values and first derivatives at a point. */
  public static Scaling at(Problem problem, double[] x) {
    SparsityPattern pattern = problem.jacobianPattern();
    double[] constraints = new double[pattern.rows()];
    double[] gradient = new double[x.length];
    double[] jacobian = new double[pattern.entries()];
    double objective = problem.evaluate(x, constraints);
    problem.differentiate(x, gradient, jacobian);
    double[] units = units(problem, x, objective, gradient);
    keepUnitsOfVariablesThatMustGrow(problem, x, constraints, jacobian, units);
    double[] rows = new double[constraints.length];
    double[] slopes = RowScaling.slopes(pattern, jacobian, units);
    for (int i = 0; i < rows.length; i++) {
      double largest = slopes[i];
      boolean measured = true;
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        int j = pattern.column()[k];
        measured &= units[j] < 1 || Math.abs(x[j]) > 0.1;
      }
      // A nonlinear row may be flat only because the start is near zero.
      double excess = Math.abs(problem.info().constraints().excess(i, constraints[i]));
      double size = Math.max(largest, Math.max(excess, Math.abs(constraints[i])));
      rows[i] =
          problem.isLinear(i) ? factor(largest, largest) : factor(largest, measured ? size : 1);
    }
    return new Scaling(objectiveFactor(problem, x, objective, gradient, units), units, rows);
  }

  /** The powers of two nearest to these positive factors. */
  public static Scaling near(double objective, double[] variables, double[] rows) {
    return new Scaling(
        powerOfTwo(objective),
        Arrays.stream(variables).map(Scaling::powerOfTwo).toArray(),
        Arrays.stream(rows).map(Scaling::powerOfTwo).toArray());
  }

  /**
   * Factors that even out a linear program's coefficients, by geometric means in turn. The roots of
   * a quadratic objective's curvatures count as one more row.
   */
  public static Scaling equilibrating(Problem problem, double[] x, double[] curvatures) {
    SparsityPattern pattern = problem.jacobianPattern();
    double[] gradient = new double[x.length];
    double[] jacobian = new double[pattern.entries()];
    problem.differentiate(x, gradient, jacobian);
    double[] units = Vectors.filled(x.length, 1);
    double[] rows = Vectors.filled(pattern.rows() + 1, 1);
    double[] roots = new double[x.length];
    Arrays.setAll(roots, j -> Math.sqrt(curvatures[j]));
    for (int pass = 0; pass < 4; pass++) {
      evenOut(pattern, jacobian, roots, units, rows);
    }
    // The typical cost, not the largest, which may be a penalty.
    double logarithms = 0;
    int costs = 0;
    for (int j = 0; j < x.length; j++) {
      logarithms += gradient[j] == 0 ? 0 : Math.log(Math.abs(gradient[j]) * units[j]);
      costs += gradient[j] == 0 ? 0 : 1;
    }
    double objective = costs == 0 ? 1 : powerOfTwo(Math.exp(-logarithms / costs));
    return new Scaling(objective, units, Arrays.copyOf(rows, pattern.rows()));
  }

  /** Sets the rows' factors, that of the roots last, and then the units. */
  private static void evenOut(
      SparsityPattern pattern, double[] jacobian, double[] roots, double[] units, double[] rows) {
    int[] column = pattern.column();
    double[] least = Vectors.filled(units.length, Double.POSITIVE_INFINITY);
    double[] most = new double[units.length];
    for (int i = 0; i < rows.length; i++) {
      boolean last = i == pattern.rows();
      double[] entries = last ? roots : jacobian;
      int from = last ? 0 : pattern.rowStart()[i];
      int to = last ? roots.length : pattern.rowStart()[i + 1];
      double smallest = Double.POSITIVE_INFINITY;
      double largest = 0;
      for (int k = from; k < to; k++) {
        double size = Math.abs(entries[k]) * units[last ? k : column[k]];
        smallest = size > 0 && size < smallest ? size : smallest;
        largest = size > largest ? size : largest;
      }
      rows[i] = evenFactor(smallest, largest);
      for (int k = from; k < to; k++) {
        int j = last ? k : column[k];
        double size = Math.abs(entries[k]) * rows[i];
        least[j] = size > 0 && size < least[j] ? size : least[j];
        most[j] = size > most[j] ? size : most[j];
      }
    }
    for (int j = 0; j < units.length; j++) {
      units[j] = evenFactor(least[j], most[j]);
    }
  }

  /** An entry a million times below its neighbours has no say in their unit. */
  private static double evenFactor(double least, double most) {
    return most > 0 ? powerOfTwo(1 / Math.sqrt(Math.max(least, 1e-6 * most) * most)) : 1;
  }

  private static double[] units(Problem problem, double[] x, double objective, double[] gradient) {
    Limits bounds = problem.info().variables();
    double terms = Math.abs(objective);
    for (int j = 0; j < x.length; j++) {
      terms = Math.max(terms, Math.abs(gradient[j] * x[j]));
    }
    double[] units = Vectors.filled(x.length, 1);
    for (int j = 0; j < x.length; j++) {
      double size = Math.abs(x[j]);
      double reach = Math.max(Math.abs(bounds.lower()[j]), Math.abs(bounds.upper()[j]));
      boolean mattersWhileTiny = size < TINY && Math.abs(gradient[j]) * size > 1e-3 * terms;
      if (reach < TINY) {
        units[j] = powerOfTwo(reach);
      } else if (size > HUGE || (mattersWhileTiny && terms < TINY * TINY)) {
        units[j] = powerOfTwo(size);
      }
    }
    return units;
  }

  private static void keepUnitsOfVariablesThatMustGrow(
      Problem problem, double[] x, double[] constraints, double[] jacobian, double[] units) {
    SparsityPattern pattern = problem.jacobianPattern();
    Limits bounds = problem.info().variables();
    for (int i = 0; i < constraints.length; i++) {
      double excess = Math.abs(problem.info().constraints().excess(i, constraints[i]));
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        int j = pattern.column()[k];
        if (units[j] < 1
            && bounds.upper()[j] - bounds.lower()[j] > 2 * TINY
            && excess > 1e3 * Math.abs(jacobian[k] * x[j])) {
          units[j] = 1;
        }
      }
    }
  }

  private static double objectiveFactor(
      Problem problem, double[] x, double objective, double[] gradient, double[] units) {
    double largest = 0;
    double terms = Math.abs(objective);
    double size = terms;
    for (int j = 0; j < x.length; j++) {
      largest = Math.max(largest, Math.abs(gradient[j]) * units[j]);
      terms += Math.abs(gradient[j] * x[j]);
      size += Math.abs(gradient[j]) * Math.max(units[j], Math.abs(x[j]));
    }
    // Small variables may stay so or move by a unit, so the objective varies by something between.
    double variation = terms < TINY ? size : Math.sqrt(terms * size);
    if (size - Math.abs(objective) < TINY && problem.access() == Access.HESSIANS) {
      // The start may be the objective's own minimum; its curvature then tells its size.
      double[] hessian = ObjectiveHessian.at(problem, x);
      double[] product = new double[x.length];
      Arrays.setAll(hessian, k -> Math.abs(hessian[k]));
      problem.hessianPattern().multiplySymmetric(hessian, units, product);
      size += Vectors.dot(units, product);
      variation = size;
    }
    // The n variables share that among them, while the barrier gives each a whole μ.
    double enlarged = x.length * Math.min(1, FIRST_BARRIER / variation);
    return enlarged > 1 && size >= TINY ? powerOfTwo(enlarged) : factor(largest, size);
  }

  private static double factor(double largestDerivative, double size) {
    if (largestDerivative > LARGEST_GRADIENT) {
      return powerOfTwo(LARGEST_GRADIENT / largestDerivative);
    }
    return size < TINY && size > 1e-100 ? powerOfTwo(1 / size) : 1;
  }

  static double powerOfTwo(double value) {
    double above = Math.abs(value) * Math.sqrt(2);
    return above >= Double.MIN_NORMAL
        ? Double.longBitsToDouble(Double.doubleToRawLongBits(above) & EXPONENT_BITS)
        : Math.scalb(1.0, Math.getExponent(above));
  }

  /** The factors in one array, to be kept for a warm start. */
  public double[] toArray() {
    double[] all = Arrays.copyOf(variables, variables.length + rows.length + 1);
    System.arraycopy(rows, 0, all, variables.length, rows.length);
    all[all.length - 1] = objective;
    return all;
  }

  public static Scaling fromArray(double[] all, int variableCount) {
    return new Scaling(
        all[all.length - 1],
        Arrays.copyOf(all, variableCount),
        Arrays.copyOfRange(all, variableCount, all.length - 1));
  }

  /** True if any factor differs from 1. */
  public boolean changesAnything() {
    return objective != 1 || !areOnes(variables) || !areOnes(rows);
  }

  static boolean areOnes(double[] factors) {
    for (double factor : factors) {
      if (factor != 1) {
        return false;
      }
    }
    return true;
  }
}
