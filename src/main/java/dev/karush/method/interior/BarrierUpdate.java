package dev.karush.method.interior;

import dev.karush.linalg.Vectors;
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

  private final BarrierProblem barrier;
  private final boolean adaptive;
  private final double tolerance;
  private final Filter progress = new Filter();
  private final Direction predicted;
  private double mu;
  private double floor;
  private double ceiling = Double.NaN;
  private double firstError;
  private double firstProduct;
  private boolean free;
  private boolean corrected;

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
      firstProduct = barrier.meanProduct();
      firstError = Math.max(1, error);
      ceiling = 1e3 * firstProduct;
    }
    if (mu <= floor
        && check.error() > tolerance
        && barrier.meanProduct() < 10 * floor
        && (error < 1e3 * floor
            || (check.feasibility() <= tolerance
                && check.stationarity() <= 100 * Math.max(tolerance, check.complementarity())))) {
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
    safeguard = Tune.of("guard", 0) * firstProduct * error / firstError;
    safeguard =
        Math.max(safeguard, Tune.of("eg", 0) * Math.pow(Math.min(1, error), Tune.of("ep", 2)));
  }

  private double safeguard;

  /** Leaves the free mode. */
  void hold() {
    if (free) {
      free = false;
      mu =
          Math.max(
              floor,
              Math.min(
                  ceiling,
                  Math.max(
                      0.8 * barrier.meanProduct(),
                      Tune.of("holdErr", 0)
                          * Math.min(1, Vectors.normMax(barrier.point.residual)))));
    }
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
    corrected = false;
    if (free) {
      barrier.direction(0, barrier.point.residual, false, predicted);
      double primal = barrier.longestPrimalStep(predicted, 1);
      double dual = barrier.longestDualStep(predicted, 1);
      double mean = barrier.meanProduct();
      double ratio =
          Math.min(Tune.of("maxratio", 1), barrier.meanProduct(predicted, primal, dual) / mean);
      double wanted =
          Math.max(
              Math.max(Math.pow(ratio, Tune.of("pow", 3)), Math.min(Tune.of("sigmin", 0), mean))
                  * mean,
              Math.min(Tune.of("gcap", 1) * mean, safeguard));
      if (barrier.system.shift() > 0) {
        wanted = Math.max(wanted, Tune.of("shiftsig", 0.3) * mean);
      }
      mu = wanted > floor ? Math.min(ceiling, wanted) : floor;
      if (Tune.of("corr", 1) > 0 && (barrier.system.shift() == 0 || Tune.of("corr", 1) > 1)) {
        double share = Math.min(primal, dual) < Tune.of("short", 0.1) ? primal * dual : 1;
        barrier.corrected(mu, predicted, share, direction);
        double reach =
            Math.min(
                barrier.longestPrimalStep(direction, 1), barrier.longestDualStep(direction, 1));
        corrected = reach >= Tune.of("reach", 0.9) * Math.min(primal, dual);
      }
    }
    if (!corrected) {
      findPlainDirection(direction);
    }
  }

  void findPlainDirection(Direction direction) {
    corrected = false;
    barrier.direction(mu, barrier.point.residual, true, direction);
  }
}
