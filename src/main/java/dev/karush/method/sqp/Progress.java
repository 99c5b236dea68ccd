package dev.karush.method.sqp;

import dev.karush.solve.Assessment;
import dev.karush.solve.Assessment.Grade;

/**
 * Notices when iterations go by and the objective, the violation and the KKT error all stay put.
 */
final class Progress {
  private final int patience;
  private double objective = Double.POSITIVE_INFINITY;
  private double violation = Double.POSITIVE_INFINITY;
  private double error = Double.POSITIVE_INFINITY;
  private int idle;

  Progress(int patience) {
    this.patience = patience;
  }

  void observe(Assessment at) {
    double newViolation = at.residuals().violation();
    boolean nearer = at.residuals().error() < 0.7 * error;
    boolean moved = objective - at.objective() > 1e-7 * Math.abs(at.objective());
    violation = at.isFeasible() ? Double.POSITIVE_INFINITY : violation;
    if (nearer || (at.isFeasible() ? moved : newViolation < 0.99 * violation)) {
      idle = 0;
      error = nearer ? at.residuals().error() : error;
      objective = at.objective();
      violation = at.isFeasible() ? violation : newViolation;
    } else if (!at.isFeasible() && at.objective() < objective - 1e-4 * Math.abs(objective)) {
      idle = 0;
      objective = at.objective();
      violation = newViolation;
    } else {
      idle += at.grade() == Grade.NEARLY_OPTIMAL ? 3 : 1;
    }
  }

  boolean hasStalled() {
    return idle > patience;
  }

  void forgive() {
    idle = 0;
  }
}
