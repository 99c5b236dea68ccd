package dev.karush.method.interior;

import dev.karush.solve.Assessment;

/** Notices a run that has stopped getting anywhere. */
final class Stagnation {
  private static final int PATIENCE_WHEN_NEARLY_OPTIMAL = 12;
  private static final int PATIENCE = 150;

  private double error = Double.POSITIVE_INFINITY;
  private double violation = Double.POSITIVE_INFINITY;
  private double objective = Double.POSITIVE_INFINITY;
  private int idle;

  /** Takes note of the next iterate, and says whether too many have brought nothing. */
  boolean isStuck(Assessment at) {
    idle++;
    boolean nearlyOptimal = at.grade() == Assessment.Grade.NEARLY_OPTIMAL;
    if (at.residuals().error() < 0.7 * error) {
      error = at.residuals().error();
      idle = 0;
    }
    if (!at.isFeasible() && at.residuals().violation() < 0.9 * violation) {
      violation = at.residuals().violation();
      idle = 0;
    }
    double gain = (nearlyOptimal ? 1e-6 : 1e-5) * Math.abs(at.objective());
    if (at.objective() < objective - gain) {
      idle = 0;
    }
    if (idle == 0) {
      objective = at.objective();
    }
    return idle > (nearlyOptimal ? PATIENCE_WHEN_NEARLY_OPTIMAL : PATIENCE);
  }
}
