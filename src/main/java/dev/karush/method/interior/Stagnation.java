package dev.karush.method.interior;

import dev.karush.solve.Assessment;

/** Notices a run that has stopped getting anywhere. */
final class Stagnation {
  private static final int PATIENCE_WHEN_NEARLY_OPTIMAL = 12;
  private static final int PATIENCE_WHEN_FROZEN = 15;
  private static final int PATIENCE = 150;

  private double error = Double.POSITIVE_INFINITY;
  private double violation = Double.POSITIVE_INFINITY;
  private double objective = Double.POSITIVE_INFINITY;
  private double lastObjective;
  private int idle;
  private int frozen;

  /** Takes note of the next iterate, and says whether too many have brought nothing. */
  boolean isStuck(Assessment at) {
    boolean nearlyOptimal = at.grade() == Assessment.Grade.NEARLY_OPTIMAL;
    boolean progress = at.objective() < objective - 1e-5 * Math.abs(at.objective());
    if (at.residuals().error() < 0.7 * error) {
      error = at.residuals().error();
      progress = true;
    }
    if (!at.isFeasible() && at.residuals().violation() < 0.9 * violation) {
      violation = at.residuals().violation();
      progress = true;
    }
    boolean still = Math.abs(at.objective() - lastObjective) <= 1e-7 * Math.abs(lastObjective);
    lastObjective = at.objective();
    objective = progress ? at.objective() : objective;
    idle = progress ? 0 : idle + 1;
    frozen = progress || !still || !at.isFeasible() ? 0 : frozen + 1;
    return frozen > PATIENCE_WHEN_FROZEN
        || idle > (nearlyOptimal ? PATIENCE_WHEN_NEARLY_OPTIMAL : PATIENCE);
  }
}
