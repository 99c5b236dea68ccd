package dev.karush.method.trins;

import dev.karush.linalg.Vectors;
import dev.karush.method.trins.ScaledProblem.Values;
import java.util.Arrays;
import java.util.Optional;

/** Backtracking on the penalty function φ, to the Armijo condition (2.18). */
final class LineSearch {
  /** The point reached, and its α. */
  record Move(Values to, double length, boolean corrected) {}

  private static final double ETA = 1e-8;
  private static final double ROUNDING = 10 * Math.ulp(1.0);
  private static final int HALVINGS = 70;

  private final ScaledProblem problem;
  private final NormalStep normal;
  private final boolean corrects;

  LineSearch(ScaledProblem problem, NormalStep normal, boolean corrects) {
    this.problem = problem;
    this.normal = normal;
    this.corrects = corrects;
  }

  Optional<Move> along(double[] d, double penalty, double modelReduction) {
    Values from = problem.at();
    double merit = from.merit(penalty);
    double noise = ROUNDING * (Math.abs(from.objective()) + penalty * from.violation());
    double length = 1;
    for (int halving = 0; halving < HALVINGS; halving++, length /= 2) {
      double[] x = new double[d.length];
      Vectors.step(from.x(), length, d, x);
      if (Arrays.equals(x, from.x())) {
        break;
      }
      double goal = merit - ETA * length * Math.max(0, modelReduction) + noise;
      Values trial = problem.evaluate(x);
      if (meets(trial, penalty, goal)) {
        return Optional.of(new Move(trial, length, false));
      }
      if (corrects && halving < 1 && Double.isFinite(trial.merit(penalty))) {
        Values corrected = correct(trial, length, d);
        if (meets(corrected, penalty, goal)) {
          return Optional.of(new Move(corrected, length, true));
        }
      }
    }
    return Optional.empty();
  }

  private static boolean meets(Values trial, double penalty, double goal) {
    return Double.isFinite(trial.merit(penalty)) && trial.merit(penalty) <= goal;
  }

  /** Moves a trial point back to where the linearization promised the constraints would be. */
  private Values correct(Values trial, double length, double[] d) {
    double[] error = new double[problem.equations];
    problem.jacobian(d, error);
    double[] before = problem.at().constraints();
    Arrays.setAll(error, i -> trial.constraints()[i] - before[i] - length * error[i]);
    double[] x = normal.correction(error, length * Vectors.norm2(d));
    Vectors.addScaled(1, trial.x(), x);
    return problem.evaluate(x);
  }
}
