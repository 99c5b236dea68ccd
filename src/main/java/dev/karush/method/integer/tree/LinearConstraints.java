package dev.karush.method.integer.tree;

import dev.karush.linalg.SparsityPattern;
import dev.karush.linalg.Vectors;
import dev.karush.problem.Access;
import dev.karush.problem.Limits;
import dev.karush.problem.Problem;
import dev.karush.subproblem.miqp.LinearRows;

/**
 * The linear constraints of a problem, read off its derivatives; the other rows have no limits.
 * Where the objective is linear too, it is constant + costᵀx.
 */
record LinearConstraints(
    SparsityPattern pattern,
    double[] entries,
    double[] lower,
    double[] upper,
    double[] cost,
    double constant) {

  /** Difference quotients are too rough to rule anything out, so they give no rows. */
  static LinearConstraints of(Problem problem, double[] x) {
    Limits limits = problem.info().constraints();
    SparsityPattern pattern = problem.jacobianPattern();
    double[] constraints = new double[limits.size()];
    double[] entries = new double[pattern.entries()];
    double[] cost = new double[x.length];
    double objective = problem.evaluate(x, constraints);
    problem.differentiate(x, cost, entries);
    double[] products = new double[limits.size()];
    pattern.multiply(entries, x, products);
    double[] lower = new double[limits.size()];
    double[] upper = new double[limits.size()];
    for (int i = 0; i < lower.length; i++) {
      boolean exact = problem.isLinear(i) && problem.access() != Access.DIFFERENCES;
      double constant = constraints[i] - products[i];
      lower[i] = exact ? limits.lower()[i] - constant : Double.NEGATIVE_INFINITY;
      upper[i] = exact ? limits.upper()[i] - constant : Double.POSITIVE_INFINITY;
    }
    return new LinearConstraints(
        pattern, entries, lower, upper, cost, objective - Vectors.dot(cost, x));
  }

  LinearRows rows(boolean[] integer) {
    return new LinearRows(pattern, entries, lower, upper, integer);
  }
}
