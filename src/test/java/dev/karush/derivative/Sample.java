package dev.karush.derivative;

import dev.karush.linalg.SparsityPattern;
import dev.karush.model.Model;
import dev.karush.problem.Problem;

/** A model's objective and its derivatives at a point, with the Hessian dense. */
record Sample(double value, double[] gradient, double[][] hessian) {
  static Sample at(Model model, double... x) {
    Problem problem = Problems.open(model);
    double[] weights = new double[model.constraintCount()];
    double[] gradient = new double[x.length];
    problem.differentiate(x, gradient, new double[problem.jacobianPattern().entries()]);
    SparsityPattern pattern = problem.hessianPattern();
    double[] entries = new double[pattern.entries()];
    problem.hessian(x, 1, weights, entries);
    double[][] hessian = new double[x.length][x.length];
    for (int i = 0; i < x.length; i++) {
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        hessian[i][pattern.column()[k]] = entries[k];
        hessian[pattern.column()[k]][i] = entries[k];
      }
    }
    return new Sample(problem.evaluate(x, weights), gradient, hessian);
  }
}
