package dev.karush.method.interior;

import dev.karush.linalg.Vectors;
import dev.karush.method.interior.ShiftedMerit.Term;

/** One pass of Algorithm 1 of Gill, Kungurtsev and Robinson: a Newton step that decreases M. */
final class ShiftedSearch {
  /** η. */
  private static final double ARMIJO = 1e-2;

  /** The share of each distance and multiplier that a bent path always leaves. */
  private static final double KEPT = 0.01;

  private final SlackForm form;
  private final NewtonSystem system;
  private final ShiftedMerit merit;
  private final double backtracking;
  private final boolean accelerated;
  private final Damping damping = new Damping();
  private final PrimalDual trial;
  private final Direction direction;
  private final Direction meritGradient;
  private final double[] gradient;
  private final double[] target;
  private final double[] residual;

  // The lengths up to which the path does not bend.
  private double straightPrimal = 1;
  private double straightDual = 1;

  /** A weaker μᴾ under which a step may also be accepted. */
  private double lenientPenalty = 1;

  ShiftedSearch(SlackForm form, NewtonSystem system, ShiftedMerit merit, PenaltyBarrier settings) {
    this.form = form;
    this.system = system;
    this.merit = merit;
    backtracking = settings.backtracking();
    accelerated = settings.accelerated();
    trial = new PrimalDual(form);
    direction = new Direction(form);
    meritGradient = new Direction(form);
    gradient = new double[trial.v.length];
    target = new double[form.sides];
    residual = new double[form.rows];
  }

  /** Makes the search stricter, so that a run without progress ends up minimizing one function. */
  void tighten(double factor) {
    lenientPenalty /= factor;
  }

  /** Moves the point, and returns the step's length: 0 if no step decreases M. */
  double step(PrimalDual point) {
    if (!findDirection(point)) {
      return 0;
    }
    merit.gradient(point, meritGradient);
    double slope = ShiftedMerit.dot(meritGradient, direction);
    double value = merit.value(point);
    double rounding =
        (1e-14 + form.rounding()) * Math.max(Math.abs(value), Math.abs(point.objective));
    double length = 1;
    for (int trials = 0; trials < 200 && length > 1e-12 * straightPrimal; trials++) {
      double shrink = backtracking;
      if (place(point, length) && evaluateTrial()) {
        double change = merit.value(trial) - value;
        boolean armijo = change <= rounding + ARMIJO * Math.min(length, straightPrimal) * slope;
        if ((armijo || decreasesPrimalFunction(point))
            && !isWild(point, length)
            && form.differentiate(trial)) {
          accept(point, length);
          return length;
        }
        if (accelerated && slope < 0) {
          double parabola = -length * slope / (2 * (change - length * slope));
          shrink = Math.min(shrink, parabola > 0.2 ? parabola : 0.2);
        }
      }
      length *= shrink;
    }
    form.differentiate(point);
    return 0;
  }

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
    if (accelerated) {
      findBends(point);
    }
    return Vectors.allFinite(direction.v());
  }

  private void findBends(PrimalDual point) {
    straightPrimal = 1;
    straightDual = 1;
    for (int k = 0; k < form.sides; k++) {
      if (merit.term[k] == Term.BARRIER) {
        double approach = -form.sign[k] * direction.v()[form.variable[k]];
        double room = (1 - KEPT) * merit.shiftedDistance(point, k);
        straightPrimal = straightPrimal * approach > room ? room / approach : straightPrimal;
        approach = -direction.z()[k];
        room = (1 - KEPT) * point.z[k];
        straightDual = straightDual * approach > room ? room / approach : straightDual;
      }
    }
  }

  /** Step 9: false if the trial point leaves the domain of M. */
  private boolean place(PrimalDual point, double length) {
    Vectors.step(point.v, length, direction.v(), trial.v);
    Vectors.step(point.y, length, direction.y(), trial.y);
    Vectors.step(point.z, accelerated ? straightDual : length, direction.z(), trial.z);
    for (int k = 0; k < form.sides; k++) {
      if (merit.term[k] != Term.BARRIER) {
        continue;
      }
      if (accelerated) {
        double least = KEPT * merit.shiftedDistance(point, k);
        if (merit.shiftedDistance(trial, k) < least) {
          trial.v[form.variable[k]] = form.bound[k] + form.sign[k] * (least - merit.barrier);
        }
        trial.z[k] = Math.max(trial.z[k], 1e-100);
      }
      if (!(merit.shiftedDistance(trial, k) > 0 && trial.z[k] > 0)) {
        return false;
      }
    }
    return true;
  }

  /** A function may be undefined beyond a bound, and then the variable stops at it. */
  private boolean evaluateTrial() {
    if (!form.evaluate(trial) && !(accelerated && returnToBounds() && form.evaluate(trial))) {
      return false;
    }
    if (accelerated) {
      merit.resetSlacks(trial);
      merit.followConstraints(trial);
    }
    return true;
  }

  private boolean returnToBounds() {
    boolean moved = false;
    for (int k = 0; k < form.sides && form.variable[k] < form.variables; k++) {
      if (form.distance(trial.v, k) <= 0) {
        trial.v[form.variable[k]] = form.bound[k] + form.sign[k] * 1e-6 * merit.barrier;
        moved = true;
      }
    }
    return moved;
  }

  /** Poor multipliers can make M fall on a cut step that is much worse by every other measure. */
  private boolean isWild(PrimalDual point, double length) {
    return accelerated
        && length < 0.1
        && trial.objective > point.objective
        && trial.infeasibility > 2 * point.infeasibility + 1e-3;
  }

  /** The direction descends on the primal function too, which poor multipliers cannot block. */
  private boolean decreasesPrimalFunction(PrimalDual point) {
    return accelerated
        && (decreases(point, merit.penalty)
            || (lenientPenalty > merit.penalty
                && trial.infeasibility < 10 * Math.max(1, point.infeasibility)
                && decreases(point, lenientPenalty)));
  }

  private boolean decreases(PrimalDual point, double penalty) {
    return merit.primalValue(trial, penalty) < merit.primalValue(point, penalty);
  }

  /** Steps 12 to 15. */
  private void accept(PrimalDual point, double length) {
    if (accelerated) {
      double distance = 0;
      for (int j = 0; j < form.variables; j++) {
        distance = Math.max(distance, length * Math.abs(direction.v()[j]));
      }
      form.subtractSides(point.z, gradient);
      damping.observe(length, Vectors.normMax(gradient), distance);
    }
    point.set(trial);
    merit.resetSlacks(point);
  }
}
