package dev.karush.method.interior;

import dev.karush.linalg.Vectors;
import dev.karush.method.shared.Filter;
import dev.karush.solve.Residuals;

/**
 * Chooses μ and the direction that goes with it. In the free mode μ comes from Mehrotra's probing
 * step in each iteration. When an iterate improves on no earlier one, μ is held until its barrier
 * problem is solved, as in (7) of Wächter and Biegler; this safeguard is that of Nocedal, Wächter
 * and Waltz, "Adaptive barrier update strategies for nonlinear interior methods", 2009.
 */
final class BarrierUpdate {
  /** κ_ε of (7). */
  private static final double SOLVED = 10;

  private static final int MOST_BLOCKED_STEPS = 5;

  /** Of no use once the direction has been found. */
  final Direction predicted;

  private final BarrierProblem barrier;
  private final boolean adaptive;
  private final double tolerance;
  private final Filter progress = new Filter(Filter.Envelope.NONE);
  private double mu;
  private double floor;
  private double ceiling = Double.NaN;

  private boolean free;
  private boolean corrected;
  private int blockedSteps;

  BarrierUpdate(
      BarrierProblem barrier,
      boolean adaptive,
      double mu,
      double tolerance,
      double objectiveFactor) {
    this.barrier = barrier;
    this.adaptive = adaptive && barrier.form.sides > 0;
    this.mu = mu;
    this.tolerance = tolerance;
    free = this.adaptive;
    floor = Math.min(mu, tolerance / 100 * Math.min(1, objectiveFactor));
    predicted = new Direction(barrier.form);
  }

  double mu() {
    return mu;
  }

  boolean isFree() {
    return free;
  }

  /** True if the last direction has Mehrotra's correction, and so need not descend. */
  boolean isCorrected() {
    return corrected;
  }

  /**
   * Decides the mode for the coming iteration, and in the held mode μ.
   *
   * @param check the shared check's residuals, which alone know how small μ has to get
   * @param idle whether the last step was too small to change anything
   */
  void review(Residuals check, boolean idle) {
    double error = Math.max(barrier.dualError(), Vectors.normMax(barrier.point.residual));
    if (Double.isNaN(ceiling)) {
      ceiling = 1e3 * barrier.meanProduct();
    }
    if (mu <= floor && barrier.meanProduct() < 10 * floor && floorIsInTheWay(check, error)) {
      floor = Math.max(1e-40, floor / 100);
    }
    if (free && (idle || !makesProgress())) {
      hold();
    } else if (!free) {
      boolean solved = idle || Math.max(error, barrier.centralityError(mu)) <= SOLVED * mu;
      if (solved && adaptive && !idle && makesProgress()) {
        free = true;
      }
      while (solved && !free && mu > floor) {
        mu = Math.max(floor, Math.min(0.2 * mu, Math.pow(mu, 1.5)));
        solved = Math.max(error, barrier.centralityError(mu)) <= SOLVED * mu;
      }
    }
  }

  private boolean floorIsInTheWay(Residuals check, double error) {
    return error < 1e3 * floor
        || (check.feasibility() <= tolerance
            && check.stationarity() <= 100 * Math.max(tolerance, check.complementarity()));
  }

  /** Takes note of a step. Blocked steps in a row show a held μ too small to leave the bounds. */
  void observe(boolean blocked) {
    blockedSteps = blocked ? blockedSteps + 1 : 0;
    if (blockedSteps == MOST_BLOCKED_STEPS) {
      blockedSteps = 0;
      mu = free ? mu : bounded(10 * mu);
    }
  }

  /** Leaves the free mode. */
  void hold() {
    if (free) {
      free = false;
      mu = bounded(0.8 * barrier.meanProduct());
    }
  }

  private double bounded(double wanted) {
    return wanted > floor ? Math.min(ceiling, wanted) : floor;
  }

  private boolean makesProgress() {
    PrimalDual point = barrier.point;
    double margin = 1e-5 * Math.min(1, point.infeasibility);
    if (!progress.accepts(point.infeasibility + margin, point.objective + margin)) {
      return false;
    }
    progress.add(point.infeasibility, point.objective);
    return true;
  }

  /** Finds the direction, with the Newton system factorized. */
  void findDirection(Direction direction) {
    corrected = free && probe(direction);
    if (!corrected) {
      findPlainDirection(direction);
    }
  }

  /** Sets μ by how far a step with μ = 0 gets; true if the corrected direction is worth taking. */
  private boolean probe(Direction direction) {
    barrier.direction(0, barrier.point.residual, false, predicted);
    double primal = barrier.longestPrimalStep(predicted, 1);
    double dual = barrier.longestDualStep(predicted, 1);
    double mean = barrier.meanProduct();
    double ratio = Math.min(1, barrier.meanProduct(predicted, primal, dual) / mean);
    if (barrier.system.shift() > 0) {
      // A shift shortens the step, which then gets far for no good reason.
      mu = bounded(Math.max(0.3, ratio * ratio * ratio) * mean);
      return false;
    }
    // The probe takes the constraints for linear, so μ waits for their residual.
    double lag = barrier.point.infeasibility / Math.max(1, barrier.form.rows) / 100;
    mu = bounded(Math.max(ratio * ratio * ratio * mean, Math.min(0.2 * mean, lag)));
    double reach = Math.min(primal, dual);
    barrier.corrected(mu, predicted, reach < 0.1 ? primal * dual : 1, direction);
    return barrier.longestPrimalStep(direction, 1) >= 0.9 * reach
        && barrier.longestDualStep(direction, 1) >= 0.9 * reach;
  }

  void findPlainDirection(Direction direction) {
    corrected = false;
    barrier.direction(mu, barrier.point.residual, true, direction);
  }
}
