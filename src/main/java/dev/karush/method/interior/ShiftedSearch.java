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
  private final Damping damping = new Damping();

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
    double first = straight;
    boolean bent = straight < 1 && Tune.of("bend", 1) > 0 && --rest <= 0;
    if (bent) {
      first = 1;
    }
    double length = first;
    for (int trials = 0; trials < 200 && length > 1e-12 * straight; trials++) {
      double shrink = settings.backtracking();
      if (place(point, length) && form.evaluate(trial)) {
        if (settings.accelerated()) {
          merit.resetSlacks(trial);
          merit.followConstraints(trial);
        }
        double reached = merit.value(trial);
        double credit = Math.min(length, straight);
        boolean spoiled = bent && Tune.of("spoil", 0) > 0 && trial.infeasibility > Tune.of("spoil", 0) * point.infeasibility + 1e-6;
        if (!spoiled && (reached <= allowed + ARMIJO * credit * slope || (settings.accelerated() && reducesResidual(point)))) {
          if (form.differentiate(trial)) {
            if (settings.accelerated()) {
              form.subtractSides(point.z, gradient);
              damping.observe(length / first, Vectors.normMax(gradient), length * Vectors.normMax(java.util.Arrays.copyOf(direction.v(), form.variables)));
            }
            point.set(trial);
            merit.resetSlacks(point);
            return length;
          }
        } else if (settings.accelerated() && slope < 0) {
          double parabola = -length * slope / (2 * (reached - value - length * slope));
          shrink = Math.min(shrink, parabola > Tune.of("pshrink", 0.2) ? parabola : Tune.of("pshrink", 0.2));
        }
      }
      length *= shrink;
      if (bent && Tune.of("bend", 1) == 2) {
        bent = false;
        rest = (int) Tune.of("rest", 3);
        first = straight;
        length = straight;
      }
    }
    form.differentiate(point);
    return 0;
  }

  private boolean reducesResidual(PrimalDual point) {
    if (merit.primalValue(trial, merit.penalty) < merit.primalValue(point, merit.penalty)) {
      return true;
    }
    if (Tune.of("filt", 0) > 0 && trial.infeasibility < 0.999 * point.infeasibility && point.infeasibility > 1e-8) {
      return true;
    }
    return loose > merit.penalty && merit.primalValue(trial, loose) < merit.primalValue(point, loose) && trial.infeasibility < Tune.of("flexcap", 10) * Math.max(1, point.infeasibility);
  }

  double loose = Tune.of("loose", 1);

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
    if (!system.factorize(hessian, damping.shift(), merit.penalty, merit.penalty)) {
      return false;
    }
    form.lagrangianGradient(1, point.y, gradient);
    system.solve(gradient, target, residual, point.z, true, direction);
    return Vectors.allFinite(direction.v());
  }

  /** The length up to which the search path does not bend. */
  private double straightLength(PrimalDual point) {
    double length = 1;
    dualLength = 1;
    for (int k = 0; k < form.sides && settings.accelerated(); k++) {
      if (merit.term[k] == Term.BARRIER) {
        double approach = -form.sign[k] * direction.v()[form.variable[k]];
        double room = (1 - Tune.of("keep", 0.01)) * merit.shiftedDistance(point, k);
        length = length * approach > room ? room / approach : length;
        room = (1 - Tune.of("keepz", 0.01)) * point.z[k];
        dualLength = -dualLength * direction.z()[k] > room ? -room / direction.z()[k] : dualLength;
      }
    }
    return length;
  }

  private double dualLength;
  private int rest;

  /** Step 9: false if the trial point leaves the domain of M. */
  private boolean place(PrimalDual point, double length) {
    Vectors.step(point.v, length, direction.v(), trial.v);
    Vectors.step(point.y, length, direction.y(), trial.y);
    Vectors.step(point.z, !settings.accelerated() || Tune.of("zstep", 1) == 0 ? length : Tune.of("zstep", 1) == 1 ? dualLength : 1, direction.z(), trial.z);
    for (int k = 0; k < form.sides; k++) {
      if (merit.term[k] != Term.BARRIER) {
        continue;
      }
      if (settings.accelerated()) {
        double least = Tune.of("keep", 0.01) * merit.shiftedDistance(point, k);
        if (merit.shiftedDistance(trial, k) < least) {
          trial.v[form.variable[k]] = form.bound[k] + form.sign[k] * (least - merit.barrier);
        }
        trial.z[k] = Math.max(trial.z[k], Math.max(1e-100, Tune.of("keepz", 0.01) * point.z[k]));
      }
      if (!(merit.shiftedDistance(trial, k) > 0 && trial.z[k] > 0)) {
        return false;
      }
    }
    return true;
  }
}
