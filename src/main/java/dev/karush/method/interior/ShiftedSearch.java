package dev.karush.method.interior;

import dev.karush.linalg.Vectors;
import dev.karush.method.interior.ShiftedMerit.Term;

/** One pass of Algorithm 1 of Gill, Kungurtsev and Robinson: a Newton step that decreases M. */
final class ShiftedSearch {
  /** η. */
  private static final double ARMIJO = 1e-2;

  private final SlackForm form;
  private final NewtonSystem system;
  private final ShiftedMerit merit;
  private final PenaltyBarrier settings;
  private final PrimalDual trial;
  private final Direction direction;
  private final Direction meritGradient;
  private final double[] gradient;
  private final double[] target;
  private final double[] residual;

  ShiftedSearch(SlackForm form, NewtonSystem system, ShiftedMerit merit, PenaltyBarrier settings) {
    this.form = form;
    this.system = system;
    this.merit = merit;
    this.settings = settings;
    trial = new PrimalDual(form);
    direction = new Direction(form);
    meritGradient = new Direction(form);
    gradient = new double[trial.v.length];
    target = new double[form.sides];
    residual = new double[form.rows];
  }

  /** Moves the point, and returns the step's length: 0 if no step decreases M. */
  double step(PrimalDual point) {
    if (!findDirection(point)) {
      return 0;
    }
    merit.gradient(point, meritGradient);
    double slope = ShiftedMerit.dot(meritGradient, direction);
    double value = merit.value(point);
    double allowed = value + 1e-14 * Math.max(Math.abs(value), Math.abs(point.objective));
    double straight = straightLength(point);
    double length = 1;
    for (int trials = 0; trials < 200 && length > 1e-12 * straight; trials++) {
      double shrink = settings.backtracking();
      if (place(point, length) && form.evaluate(trial)) {
        if (settings.accelerated()) {
          merit.resetSlacks(trial);
        }
        double reached = merit.value(trial);
        double credit = Math.min(length, straight);
        if (reached <= allowed + ARMIJO * credit * slope
            || (settings.accelerated() && reducesResidual(point))) {
          if (form.differentiate(trial)) {
            point.set(trial);
            merit.resetSlacks(point);
            return length;
          }
        } else if (settings.accelerated() && slope < 0) {
          double parabola = -length * slope / (2 * (reached - value - length * slope));
          shrink =
              Math.min(
                  shrink, parabola > Tune.of("pshrink", 0.2) ? parabola : Tune.of("pshrink", 0.2));
        }
      }
      length *= shrink;
    }
    form.differentiate(point);
    return 0;
  }

  double best = Double.POSITIVE_INFINITY;

  private boolean reducesResidual(PrimalDual point) {
    if (Tune.of("flex", 1) == 0 || form.rows == 0) {
      return false;
    }
    // M with a weaker penalty
    double penalty = merit.penalty;
    double weak = Math.max(penalty, loose);
    merit.penalty = weak;
    boolean ok =
        weak > penalty
            && merit.value(trial) < merit.value(point)
            && trial.infeasibility < Tune.of("flexcap", 10) * Math.max(cap, point.infeasibility);
    merit.penalty = penalty;
    return ok;
  }

  double loose = Tune.of("loose", 1);
  double cap = 1;

  /** (5.12) and (5.13), or (5.16) and (5.17). */
  private boolean findDirection(PrimalDual point) {
    for (int k = 0; k < form.sides; k++) {
      system.weight[k] = merit.weight(point, k);
      target[k] = merit.impliedMultiplier(point, k);
    }
    for (int i = 0; i < form.rows; i++) {
      residual[i] = point.residual[i] + merit.penalty * (point.y[i] - merit.yEstimate[i]);
    }
    double[] hessian = system.hessian.ofLagrangian(point.x, point.y, form.gradient, form.jacobian);
    if (!system.factorize(hessian, 0, merit.penalty, merit.penalty)) {
      return false;
    }
    form.lagrangianGradient(1, point.y, gradient);
    system.solve(gradient, target, residual, point.z, true, direction);
    return Vectors.allFinite(direction.v());
  }

  /** The length up to which the search path does not bend. */
  private double straightLength(PrimalDual point) {
    double length = 1;
    for (int k = 0; k < form.sides && settings.accelerated(); k++) {
      if (merit.term[k] == Term.BARRIER) {
        double approach = -form.sign[k] * direction.v()[form.variable[k]];
        double room = (1 - Tune.of("keep", 0.2)) * merit.shiftedDistance(point, k);
        length = length * approach > room ? room / approach : length;
        room = (1 - Tune.of("keepz", 0.2)) * point.z[k];
        length = -length * direction.z()[k] > room ? -room / direction.z()[k] : length;
      }
    }
    return length;
  }

  /** Step 9: false if the trial point leaves the domain of M. */
  private boolean place(PrimalDual point, double length) {
    Vectors.step(point.v, length, direction.v(), trial.v);
    Vectors.step(point.y, length, direction.y(), trial.y);
    Vectors.step(point.z, length, direction.z(), trial.z);
    for (int k = 0; k < form.sides; k++) {
      if (merit.term[k] != Term.BARRIER) {
        continue;
      }
      if (settings.accelerated()) {
        double least =
            Math.min(
                Tune.of("keep", 0.2) * merit.shiftedDistance(point, k),
                Tune.of("onbound", 1e30) * merit.barrier);
        if (merit.shiftedDistance(trial, k) < least) {
          trial.v[form.variable[k]] = form.bound[k] + form.sign[k] * (least - merit.barrier);
        }
        trial.z[k] = Math.max(trial.z[k], Math.max(1e-100, Tune.of("keepz", 0.2) * point.z[k]));
      }
      if (!(merit.shiftedDistance(trial, k) > 0 && trial.z[k] > 0)) {
        return false;
      }
    }
    return true;
  }
}
