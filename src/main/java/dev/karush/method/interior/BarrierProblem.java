package dev.karush.method.interior;

import dev.karush.linalg.Vectors;

/**
 * The barrier function φ = f − μ Σ ln(distance) at the current iterate of {@code ipm}, and its
 * Newton directions. Equation numbers are Wächter and Biegler's.
 */
final class BarrierProblem {
  /** κ_d of §3.7: keeps a variable with one bound from running away from it. */
  private static final double DAMPING = 1e-5;

  /** κ_Σ of (16). */
  private static final double MULTIPLIER_SPREAD = 1e10;

  final SlackForm form;
  final NewtonSystem system;
  final PrimalDual point;

  /** Of the Lagrangian, without the sides' terms. */
  final double[] gradient;

  final double[] distance;
  private final double[] target;
  private final double[] scratch;

  BarrierProblem(SlackForm form, NewtonSystem system) {
    this.form = form;
    this.system = system;
    point = new PrimalDual(form);
    gradient = new double[point.v.length];
    scratch = new double[point.v.length];
    distance = new double[form.sides];
    target = new double[form.sides];
  }

  /** Brings what depends on the point up to date. */
  void refresh(double objectiveWeight) {
    form.lagrangianGradient(objectiveWeight, point.y, gradient);
    for (int k = 0; k < form.sides; k++) {
      distance[k] = form.distance(point.v, k);
      system.weight[k] = point.z[k] / distance[k];
    }
  }

  /**
   * Where the constraints leave no interior, distances vanish and multipliers grow without limit.
   * Such sides get a little room, as all do in §3.5; true if any did.
   */
  boolean relaxJammedSides() {
    double huge = 1e4 * Math.max(1, Vectors.normMax(form.gradient));
    boolean any = false;
    for (int k = 0; k < form.sides; k++) {
      if (point.z[k] > huge) {
        double amount = 1e-10 * Math.max(1, Math.abs(form.bound[k]));
        any |= form.distance(point.v, k) < amount / 10 && form.relax(k, amount);
      }
    }
    return any;
  }

  /** Rounding can put a value on its bound, where the barrier is infinite. */
  static void keepInside(SlackForm form, double[] v) {
    for (int k = 0; k < form.sides; k++) {
      if (form.distance(v, k) <= 0) {
        double least = Math.max(Math.ulp(form.bound[k]), 1e-100);
        v[form.variable[k]] = form.bound[k] + form.sign[k] * least;
      }
    }
  }

  /** The sum that μ multiplies in φ. */
  double barrier(double[] v) {
    // Logarithms are slow, so distances are multiplied for as long as the product is safe.
    double logarithms = 0;
    double product = 1;
    double damped = 0;
    for (int k = 0; k < form.sides; k++) {
      double gap = form.distance(v, k);
      damped += form.alone[k] ? gap : 0;
      product *= gap;
      if (product < 1e-100 || product > 1e100) {
        logarithms += Math.log(product);
        product = 1;
      }
    }
    return DAMPING * damped - logarithms - Math.log(product);
  }

  /** The derivative of {@link #barrier} along a direction. */
  double barrierSlope(Direction direction) {
    double slope = 0;
    for (int k = 0; k < form.sides; k++) {
      double change = form.sign[k] * direction.v()[form.variable[k]];
      slope += change * ((form.alone[k] ? DAMPING : 0) - 1 / distance[k]);
    }
    return slope;
  }

  /** The derivative of φ along a direction. */
  double slope(double mu, Direction direction) {
    return Vectors.dot(form.gradient, direction.v()) + mu * barrierSlope(direction);
  }

  /** The Newton direction (11) that removes a given constraint residual. */
  void direction(double mu, double[] residual, boolean accurate, Direction result) {
    for (int k = 0; k < form.sides; k++) {
      target[k] = mu / distance[k];
    }
    solve(mu, residual, accurate, result);
  }

  /** The same with Mehrotra's correction for the second-order term of a predicted step. */
  void corrected(double mu, Direction predicted, double share, Direction result) {
    for (int k = 0; k < form.sides; k++) {
      double product = form.sign[k] * predicted.v()[form.variable[k]] * predicted.z()[k];
      target[k] = (mu - share * product) / distance[k];
    }
    solve(mu, point.residual, true, result);
  }

  private void solve(double mu, double[] residual, boolean accurate, Direction result) {
    Vectors.copy(gradient, scratch);
    for (int k = 0; k < form.sides; k++) {
      if (form.alone[k]) {
        scratch[form.variable[k]] += form.sign[k] * DAMPING * mu;
      }
    }
    system.solve(scratch, target, residual, point.z, accurate, result);
  }

  /** (15a): the longest step, up to 1, that uses at most this fraction of each distance. */
  double longestPrimalStep(Direction direction, double fraction) {
    double length = 1;
    for (int k = 0; k < form.sides; k++) {
      double approach = -form.sign[k] * direction.v()[form.variable[k]];
      // A variable within rounding of its bound stays there, and need not hold back the others.
      if (length * approach > fraction * distance[k] && approach > 4 * Math.ulp(form.bound[k])) {
        length = fraction * distance[k] / approach;
      }
    }
    return length;
  }

  /** (15b). */
  double longestDualStep(Direction direction, double fraction) {
    double length = 1;
    for (int k = 0; k < form.sides; k++) {
      if (-length * direction.z()[k] > fraction * point.z[k]) {
        length = -fraction * point.z[k] / direction.z()[k];
      }
    }
    return length;
  }

  /** (8). */
  static double fractionToBoundary(double mu) {
    return Math.max(0.99, 1 - Math.max(mu, 1e-12));
  }

  /** Moves the primal part of a trial point along a direction, and evaluates it. */
  boolean tryStep(double length, Direction direction, PrimalDual trial) {
    Vectors.step(point.v, length, direction.v(), trial.v);
    keepInside(form, trial.v);
    return Vectors.allFinite(trial.v) && form.evaluate(trial);
  }

  /** The same on a path that bends, so that each side keeps a tenth of its distance. */
  boolean tryBentStep(double length, Direction direction, PrimalDual trial) {
    Vectors.step(point.v, length, direction.v(), trial.v);
    for (int k = 0; k < form.sides; k++) {
      if (form.distance(trial.v, k) < distance[k] / 10) {
        trial.v[form.variable[k]] = form.bound[k] + form.sign[k] * distance[k] / 10;
      }
    }
    keepInside(form, trial.v);
    return Vectors.allFinite(trial.v) && form.evaluate(trial);
  }

  /** Makes a trial point the iterate, with the multipliers of (14) and (16). */
  void accept(PrimalDual trial, double length, Direction direction, double mu) {
    double dualLength = longestDualStep(direction, fractionToBoundary(mu));
    Vectors.step(point.y, length, direction.y(), trial.y);
    for (int k = 0; k < form.sides; k++) {
      double central = mu / form.distance(trial.v, k);
      double z = point.z[k] + dualLength * direction.z()[k];
      double most = MULTIPLIER_SPREAD * central;
      double least = central / MULTIPLIER_SPREAD;
      trial.z[k] = z > most ? most : z > least ? z : least;
    }
    point.set(trial);
  }

  /** The mean product of distance and multiplier after steps of these lengths. */
  double meanProduct(Direction direction, double primalLength, double dualLength) {
    double sum = 0;
    for (int k = 0; k < form.sides; k++) {
      double change = form.sign[k] * direction.v()[form.variable[k]];
      sum += (distance[k] + primalLength * change) * (point.z[k] + dualLength * direction.z()[k]);
    }
    return sum / form.sides;
  }

  double meanProduct() {
    return Vectors.dot(distance, point.z) / Math.max(1, form.sides);
  }

  /** The first term of (5): the Lagrangian's gradient, relative to the multipliers' size. */
  double dualError() {
    Vectors.copy(gradient, scratch);
    form.subtractSides(point.z, scratch);
    double mean = (Vectors.norm1(point.y) + Vectors.norm1(point.z)) / (form.rows + form.sides + 1);
    return Vectors.normMax(scratch) / Math.max(1, mean / 100);
  }

  /** The last term of (5). */
  double centralityError(double mu) {
    double worst = 0;
    for (int k = 0; k < form.sides; k++) {
      double error = Math.abs(distance[k] * point.z[k] - mu);
      worst = error > worst ? error : worst;
    }
    return worst / Math.max(1, Vectors.norm1(point.z) / (100.0 * form.sides + 1));
  }
}
