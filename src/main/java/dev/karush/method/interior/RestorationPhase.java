package dev.karush.method.interior;

import dev.karush.linalg.Vectors;
import dev.karush.solve.Assessment;
import dev.karush.solve.Notes;
import dev.karush.solve.Run;
import dev.karush.solve.Stop;
import dev.karush.subproblem.kkt.HessianModel;
import java.util.Optional;

/**
 * The restoration phase of {@code ipm}: damped Newton steps on ‖c − s‖²/(2ρ) − μ Σ ln(distance).
 * Unlike the publication's ℓ₁ problem this is smooth, so it needs no filter of its own and reuses
 * the main iteration's symbolic factorization.
 */
final class RestorationPhase {
  /** The size of the multipliers −(c − s)/ρ, like the ρ of Wächter and Biegler's (30). */
  private static final double PRICE = 1e3;

  private final Run run;
  private final BarrierProblem barrier;
  private final FilterLineSearch search;
  private final PrimalDual point;
  private final PrimalDual trial;
  private final Direction direction;
  private double mu;
  private double rho;
  private double damping;
  private int calls;
  private boolean curved;
  private double decrement;

  /** The direction is the main iteration's, which has no use for it meanwhile. */
  RestorationPhase(Run run, BarrierProblem barrier, FilterLineSearch search, Direction direction) {
    this.run = run;
    this.barrier = barrier;
    this.search = search;
    point = barrier.point;
    trial = search.trial;
    this.direction = direction;
  }

  /** Reduces the infeasibility until the filter accepts the point; or says why the run ends. */
  Optional<Stop> restore(double outerMu) {
    search.barIterate(outerMu);
    // Leaving early only to come back wastes iterations, so each visit asks for more.
    double goal = point.infeasibility * (calls == 0 ? 0.9 : calls < 3 ? 0.5 : 0.1);
    calls++;
    double feasible = Math.min(goal, 1e-9);
    double size = Vectors.normMax(point.residual);
    mu = Math.max(Math.min(outerMu, PRICE * size), size);
    rho = size / PRICE;
    damping = Math.sqrt(mu);
    centreMultipliers();
    curved = false;
    for (int idle = 0; idle < 12; ) {
      double before = Vectors.norm2(point.residual);
      double length = step();
      if (point.infeasibility <= feasible) {
        search.forget();
      }
      if (point.infeasibility <= goal && search.acceptsIterate()) {
        return Optional.empty();
      }
      Assessment assessment = run.report(point.x, point.y, notes(length));
      if (assessment.isFinal()) {
        return Optional.of(assessment.stop());
      }
      double gain = 1 - Vectors.norm2(point.residual) / before;
      if (gain < 1e-3 && run.confirmsInfeasible(point.x, point.y)) {
        return Optional.of(Stop.infeasible());
      }
      // Gauss-Newton steps are the better while they gain; a nonzero minimum needs the curvature.
      curved = gain < 1e-3;
      if (length == 0 || decrement < mu * Math.max(1, point.z.length)) {
        mu = Math.max(1e-30, mu * (gain < 1e-3 ? 0.05 : 0.2));
        rho = Vectors.normMax(point.residual) / PRICE;
      }
      idle = gain < 1e-6 && mu < 1e-6 * size ? idle + 1 : 0;
    }
    return Optional.of(Stop.stalled("The restoration phase could not reduce the violation."));
  }

  private void centreMultipliers() {
    for (int k = 0; k < point.z.length; k++) {
      point.z[k] = Math.min(PRICE, mu / barrier.form.distance(point.v, k));
    }
  }

  /** Returns the length of the step taken, which is 0 if none decreased the function. */
  private double step() {
    priceResiduals();
    barrier.refresh(0);

    HessianModel model = barrier.system.hessian;
    double[] hessian = curved ? model.ofConstraints(point.x, point.y) : model.zero();
    if (!barrier.system.factorize(hessian, damping, rho, rho)) {
      return 0;
    }
    barrier.direction(mu, new double[point.y.length], true, direction);
    double slope =
        Vectors.dot(barrier.gradient, direction.v()) + mu * barrier.barrierSlope(direction);
    double value = valueAt(point);
    decrement = -slope;
    double longest = barrier.longestPrimalStep(direction, BarrierProblem.fractionToBoundary(mu));
    for (double length = longest; slope < 0 && length > 1e-10 * longest; length *= 0.3) {
      if (barrier.tryStep(length, direction, trial)
          && valueAt(trial) <= value + 1e-4 * length * slope + 1e-15 * Math.abs(value)
          && barrier.form.differentiate(trial)) {
        barrier.accept(trial, length, direction, mu);
        priceResiduals();
        damping =
            Math.max(1e-20, damping * (length == longest ? 0.1 : 3 * Math.sqrt(longest / length)));
        return length;
      }
    }
    barrier.form.differentiate(point);
    damping *= 100;
    return 0;
  }

  private void priceResiduals() {
    for (int i = 0; i < point.y.length; i++) {
      point.y[i] = -point.residual[i] / rho;
    }
  }

  private double valueAt(PrimalDual at) {
    return Vectors.dot(at.residual, at.residual) / (2 * rho) + mu * barrier.barrier(at.v);
  }

  private Notes notes(double length) {
    return BarrierIteration.notes("restoration", mu, barrier.system.shift(), length);
  }
}
