package dev.karush.solve;

import dev.karush.linalg.Vectors;
import dev.karush.problem.Limits;
import dev.karush.problem.Problem;

/**
 * Decides whether a point is a local minimum of the constraint violation, in some weighted norm.
 *
 * <p>The evidence is Farkas's: weights w under which the breaches add up to a positive gap while
 * the constraints' gradients cancel, so that no step closes the gap to first order. A few trial
 * points then rule out a maximum, and a slope that only looks flat because the way is long.
 */
final class InfeasibilityCheck {
  private static final double FLAT = 1e-4;

  private final Problem problem;
  private final Linearization at;
  private final Limits bounds;
  private final Limits limits;

  InfeasibilityCheck(Problem problem, Linearization at) {
    this.problem = problem;
    this.at = at;
    bounds = problem.outline().variables();
    limits = problem.outline().constraints();
  }

  /** Tries the answer's multipliers as weights, and then its breaches. */
  boolean confirms(Answer answer) {
    return isCertificate(answer, answer.multipliers()) || isCertificate(answer, breaches(answer));
  }

  /** True if the gradients of the violated constraints have all but vanished. */
  boolean isFlat(Answer answer) {
    return isFlat(answer, breaches(answer));
  }

  private double[] breaches(Answer answer) {
    double[] breaches = new double[limits.size()];
    for (int i = 0; i < breaches.length; i++) {
      breaches[i] = -limits.excess(i, answer.constraints()[i]);
    }
    return breaches;
  }

  private boolean isCertificate(Answer answer, double[] weights) {
    double[] x = answer.x();
    double gap = 0;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] != 0) {
        double limit = weights[i] > 0 ? limits.lower()[i] : limits.upper()[i];
        gap += weights[i] * (limit - answer.constraints()[i]);
      }
    }
    double measure = weightedViolation(weights, answer.constraints());
    if (!(gap > 0.9 * measure)) {
      return false;
    }
    at.moveTo(x, 0, weights);
    double[] descent = new double[x.length];
    double slope = 0;
    for (int j = 0; j < x.length; j++) {
      double residual = at.residual[j];
      double room = residual > 0 ? x[j] - bounds.lower()[j] : bounds.upper()[j] - x[j];
      boolean cancels = Math.abs(residual) <= FLAT / 10 * at.multiplierTerms[j];
      if (cancels || problem.outline().integer()[j] || Math.abs(residual) * room <= FLAT * gap) {
        continue;
      }
      double change = Math.abs(residual) * at.variableSize[j];
      if (!(change <= FLAT * gap)) {
        return false;
      }
      descent[j] = -residual * at.variableSize[j] * at.variableSize[j];
      slope += change * change;
    }
    boolean flat = isFlat(answer, weights);
    if (slope > 0 && measureAt(x, 0.1 * gap / slope, descent, weights) < measure - 0.05 * gap) {
      return false;
    }
    return !(flat && curvesDown(x, weights, measure));
  }

  private boolean curvesDown(double[] x, double[] weights, double measure) {
    for (double size = 1e-2; size < 2; size *= 10) {
      double[] aside = at.scattered(x, size);
      double around = (measureAt(x, 1, aside, weights) + measureAt(x, -1, aside, weights)) / 2;
      if (Math.abs(around - measure) > 1e-9 * measure) {
        return around < measure;
      }
    }
    return false;
  }

  /**
   * With gradients that cancel, a weighted sum may curve down where the violation itself does not;
   * only where they vanish does the sum tell a maximum.
   */
  private boolean isFlat(Answer answer, double[] weights) {
    double terms = 0;
    for (int i = 0; i < weights.length; i++) {
      terms += Math.abs(weights[i]) * at.rowSize[i];
    }
    return terms <= 0.1 * weightedViolation(weights, answer.constraints());
  }

  private double measureAt(double[] x, double length, double[] direction, double[] weights) {
    double[] trial = new double[x.length];
    double[] values = new double[limits.size()];
    Vectors.step(x, length, direction, trial);
    bounds.clamp(trial);
    problem.evaluate(trial, values);
    return weightedViolation(weights, values);
  }

  private double weightedViolation(double[] weights, double[] values) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += Math.abs(weights[i] * limits.excess(i, values[i]));
    }
    return sum;
  }
}
