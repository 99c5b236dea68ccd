package dev.karush.method.interior;

import dev.karush.linalg.Vectors;
import dev.karush.method.shared.Presolve;
import dev.karush.solve.Assessment;
import dev.karush.solve.Notes;
import dev.karush.solve.Run;
import dev.karush.solve.Stop;
import java.util.Arrays;
import java.util.Optional;

/** The main loop of {@code ipm}: Algorithm A of Wächter and Biegler. */
final class BarrierIteration {
  private static final int MOST_FORCED_STEPS = 6;
  private static final int MOST_TINY_STEPS = 8;
  private static final int MOST_SHORT_STEPS = 5;

  /** Far from feasibility the steps press on the bounds, whose multipliers rise only slowly. */
  private static final double FIRST_MULTIPLIER = 10;

  private final Run run;
  private final SlackForm form;
  private final NewtonSystem system;
  private final BarrierProblem barrier;
  private final PrimalDual point;
  private final Direction direction;
  private final BarrierUpdate update;
  private final FilterLineSearch search;
  private final RestorationPhase restoration;
  private final Stagnation stagnation = new Stagnation();
  private int forcedSteps;
  private int tinySteps;
  private int shortSteps;

  BarrierIteration(Presolve.Scaled scaled, InteriorPoint settings) {
    run = scaled.run();
    form = new SlackForm(run.problem());
    system = new NewtonSystem(form, run);
    barrier = new BarrierProblem(form, system);
    point = barrier.point;
    direction = new Direction(form);
    double mu = start(scaled.start(), settings);
    update =
        new BarrierUpdate(
            barrier, settings.adaptive(), mu, run.tolerance(), scaled.objectiveFactor());
    search = new FilterLineSearch(barrier, update.predicted);
    restoration = new RestorationPhase(run, barrier, search, direction);
  }

  /** Returns the first μ. */
  private double start(double[] x, InteriorPoint settings) {
    Optional<double[]> warm = run.warmMultipliers();
    if (warm.isPresent()) {
      InteriorStart.place(form, x, InteriorStart.WARM_PUSH, point);
      return InteriorStart.warm(form, warm.get(), point, new PrimalDual(form));
    }
    InteriorStart.place(form, x, settings.boundPush(), point);
    system.estimateMultipliers(point, direction);
    Arrays.fill(point.z, Math.max(1, Math.min(FIRST_MULTIPLIER, point.infeasibility)));
    return settings.initialBarrier();
  }

  Stop solve() {
    Notes notes = notes("start", update.mu(), 0, 0);
    while (true) {
      Assessment assessment = run.report(point.x, point.y, notes);
      if (assessment.isFinal()) {
        return assessment.stop();
      }
      if (stagnation.isStuck(assessment) || tinySteps > MOST_TINY_STEPS) {
        return Stop.stalled("The steps no longer make progress.");
      }
      if (assessment.residuals().error() > 1e-4 && barrier.relaxJammedSides()) {
        search.forget();
      }
      barrier.refresh(1);
      update.review(assessment.residuals(), tinySteps > 0);
      double infeasibility = point.infeasibility;
      if (shortSteps < MOST_SHORT_STEPS && step()) {
        tinySteps = search.kind().equals("tiny") ? tinySteps + 1 : 0;
        shortSteps = crawls(assessment, infeasibility) ? shortSteps + 1 : 0;
        if (search.length() < 1e-4 && run.sharpenDifferences()) {
          form.differentiate(point);
        }
        notes =
            notes(search.kind(), update.mu(), system.shift(), search.length())
                .and("μ update", update.isFree() ? "free" : "held");
        update.observe(search.wasBlocked());
        continue;
      }
      shortSteps = 0;
      if (run.sharpenDifferences()) {
        form.differentiate(point);
        notes = notes("sharper differences", update.mu(), 0, 0);
        continue;
      }
      Optional<Stop> end = recover(assessment);
      if (end.isPresent()) {
        return end.get();
      }
      notes = notes("recovered", update.mu(), system.shift(), 0);
    }
  }

  /** false if no step was acceptable. */
  private boolean step() {
    double[] hessian = system.hessian.ofLagrangian(point.x, point.y, form.gradient, form.jacobian);
    // Far from feasibility a larger δc keeps the multipliers of dependent constraints moderate.
    double residual = Math.min(1, Vectors.normMax(point.residual));
    double dualShift =
        Math.max(
            1e-8 * Math.pow(update.mu(), 0.25),
            1e-4 * residual / Math.max(1, Vectors.normMax(point.y)));
    if (!system.factorize(hessian, 0, 0, dualShift)) {
      return false;
    }
    update.findDirection(direction);
    if (isInconsistent()) {
      return false;
    }
    if (update.isCorrected()) {
      if (search.search(update.mu(), direction, false)) {
        return true;
      }
      update.findPlainDirection(direction);
    }
    return search.search(update.mu(), direction, true);
  }

  /** True if the last step was a sliver that left the point as infeasible as it was. */
  private boolean crawls(Assessment before, double infeasibility) {
    return search.length() < 1e-2
        && Math.abs(point.infeasibility - infeasibility) < 0.01 * infeasibility
        && before.residuals().feasibility() > 1e-4;
  }

  /** True if the constraints are dependent, and the step leaves most of their residual. */
  private boolean isInconsistent() {
    double residual = Vectors.norm2(point.residual);
    return residual > 1e-5 && system.dualShift() * Vectors.norm2(direction.y()) > 0.9 * residual;
  }

  /** At a feasible point there is nothing to restore, and rounding is the likely cause. */
  private Optional<Stop> recover(Assessment assessment) {
    update.hold();
    if ((assessment.isFeasible() && Vectors.normMax(point.residual) < 1e-6)
        || Vectors.normMax(point.residual) < 1e-11) {
      return forcedSteps++ < MOST_FORCED_STEPS && search.force(update.mu(), direction)
          ? Optional.empty()
          : Optional.of(Stop.stalled("No step along the Newton direction is acceptable."));
    }
    Optional<Stop> end = restoration.restore(update.mu());
    if (end.isEmpty()) {
      for (int k = 0; k < form.sides; k++) {
        point.z[k] = Math.min(1e3, update.mu() / form.distance(point.v, k));
      }
      system.estimateMultipliers(point, direction);
    }
    return end;
  }

  static Notes notes(String kind, double mu, double shift, double length) {
    return Notes.of("kind", kind)
        .and("μ", mu)
        .and("Hessian shift", shift)
        .and("step length", length);
  }
}
