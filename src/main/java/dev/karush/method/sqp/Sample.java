package dev.karush.method.sqp;

import dev.karush.linalg.Vectors;
import dev.karush.problem.Limits;
import dev.karush.problem.Problem;

/** A point with the functions' values there. */
final class Sample {
  final double[] x;
  final double[] constraints;
  double objective;

  private final Problem problem;
  private final Limits bounds;

  Sample(Problem problem) {
    this.problem = problem;
    bounds = problem.outline().variables();
    x = new double[bounds.size()];
    constraints = new double[problem.outline().constraintCount()];
  }

  /** Moves by a step from another point, landing exactly on any bound that the step reaches. */
  void place(double[] from, double[] step) {
    for (int j = 0; j < x.length; j++) {
      double lower = bounds.lower()[j];
      double upper = bounds.upper()[j];
      x[j] =
          step[j] <= lower - from[j]
              ? lower
              : step[j] >= upper - from[j] ? upper : bounds.clamp(j, from[j] + step[j]);
    }
  }

  /** False if a function is undefined here. */
  boolean evaluate() {
    objective = problem.evaluate(x, constraints);
    return Double.isFinite(objective) && Vectors.allFinite(constraints);
  }

  void copyFrom(Sample other) {
    Vectors.copy(other.x, x);
    Vectors.copy(other.constraints, constraints);
    objective = other.objective;
  }
}
