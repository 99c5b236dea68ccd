package dev.karush.method.sqp;

import dev.karush.linalg.SparsityPattern;
import dev.karush.linalg.Vectors;
import dev.karush.problem.Problem;
import dev.karush.problem.ScaledProblem;
import dev.karush.problem.Scaling;
import dev.karush.solve.Run;

/** One penalty for all constraints works only if they are of one size, so this makes them so. */
final class RowScaling {
  private RowScaling() {}

  /**
   * The run with each constraint divided by a power of two near its steepest slope at the start.
   */
  static Run of(Run run) {
    Problem problem = run.problem();
    double[] x = run.start();
    SparsityPattern pattern = problem.jacobianPattern();
    double[] gradient = new double[x.length];
    double[] jacobian = new double[pattern.entries()];
    problem.differentiate(x, gradient, jacobian);
    double[] factors = new double[pattern.rows()];
    for (int i = 0; i < factors.length; i++) {
      double slope = 0;
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        slope = Math.max(slope, Math.abs(jacobian[k]));
      }
      // A constraint may be flat only because of where the start lies, so few are scaled up far.
      slope = slope < 1e-6 ? 1 : Math.max(slope, 1e-2);
      factors[i] = Math.scalb(1.0, -Math.getExponent(slope));
    }

    return run.through(
        new ScaledProblem(problem, new Scaling(1, Vectors.filled(x.length, 1), factors)));
  }
}
