package dev.karush.analysis.fit;

import dev.karush.analysis.fit.Misfit.Tangent;
import dev.karush.linalg.Vectors;
import dev.karush.problem.Limits;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The Levenberg-Marquardt method within bounds. Unknowns that enter linearly are not damped, and
 * are solved for anew at each trial point, which is variable projection in Kaufman's form. A robust
 * loss is met by reweighting the rows in each iteration.
 */
final class LevenbergMarquardt {

  private static final double ROUNDING = 1e-15;

  private final Misfit misfit;
  private final Limits bounds;
  private final boolean[] linear;
  private final Deadline deadline;

  LevenbergMarquardt(Misfit misfit, Limits bounds, boolean[] linear, Deadline deadline) {
    this.misfit = misfit;
    this.bounds = bounds;
    this.linear = linear;
    this.deadline = deadline;
  }

  /** The same method with every unknown damped, which stays closer to its start. */
  LevenbergMarquardt withoutProjection() {
    return new LevenbergMarquardt(misfit, bounds, new boolean[linear.length], deadline);
  }

  /**
   * @param tolerance the share of the loss below which a gain is not worth another iteration
   */
  Minimum minimize(double[] start, int iterations, double tolerance) {
    double[] x = projected(start);
    double[] residuals = misfit.residuals(x);
    double cost = misfit.loss.total(residuals);
    double[] stiffness = new double[x.length];
    double damping = 1e-2;
    int idle = 0;
    for (int k = 0; k < iterations && Double.isFinite(cost) && !deadline.isOver(); k++) {
      double[] weights = misfit.loss.weights(residuals);
      Tangent tangent = misfit.tangent(x, residuals, weights);
      int[] free = free(x, tangent);
      Triangle factor = tangent.factor(free);
      if (idle == 4 || !(factor.gain(gaussNewton(factor, free)) > tolerance * cost)) {
        return new Minimum(x, cost, true);
      }
      double[] scales = scales(factor, free, tangent, stiffness);
      for (double growth = 2; ; growth *= 2) {
        double root = Math.sqrt(damping);
        double[] step = factor.solve(Arrays.stream(scales).map(s -> root * s).toArray());
        double[] trial = projected(moved(x, free, step, tangent), weights);
        double[] trialResiduals = misfit.residuals(trial);
        double trialCost = misfit.loss.total(trialResiduals);
        double promised = factor.gain(step);
        if (trialCost < cost) {
          double ratio = (cost - trialCost) / promised;
          damping *= ratio > 0.9 ? 0.1 : ratio > 0.5 ? 0.4 : ratio > 0.2 ? 1 : 2;
          damping = Math.max(damping, ROUNDING * ROUNDING);
          idle = cost - trialCost < tolerance * cost ? idle + 1 : 0;
          x = trial;
          residuals = trialResiduals;
          cost = trialCost;
          break;
        }
        if (damping > 1 / ROUNDING || (damping > 1 && !(promised > ROUNDING * cost))) {
          return new Minimum(x, cost, true);
        }
        damping *= growth;
      }
    }
    return new Minimum(x, cost, false);
  }

  /** To the last digits, where the loss is too flat to tell points apart but its slope is not. */
  Minimum polish(double[] start, int iterations) {
    Minimum coarse = minimize(start, iterations, ROUNDING);
    Minimum best = coarse;
    double[] x = coarse.x();
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0;
        k < 30 && coarse.settled() && Double.isFinite(coarse.cost()) && !deadline.isOver();
        k++) {
      double[] residuals = misfit.residuals(x);
      double cost = misfit.loss.total(residuals);
      if (cost > coarse.cost() * (1 + 1e-11) + misfit.roundingCost()) {
        break;
      }
      Tangent tangent = misfit.tangent(x, residuals, misfit.loss.weights(residuals));
      int[] free = free(x, tangent);
      Triangle factor = tangent.factor(free);
      double[] step = gaussNewton(factor, free);
      if (!(factor.gain(step) < least)) {
        break;
      }
      least = factor.gain(step);
      best = new Minimum(x, cost, coarse.settled());
      x = moved(x, free, step, tangent);
    }
    return best;
  }

  /** The point, within the bounds, with the best values of the linear unknowns. */
  double[] projected(double[] start) {
    double[] x = start.clone();
    bounds.clamp(x);
    if (!misfit.loss.isRobust()) {
      return projected(x, misfit.unitWeights());
    }
    double[] given = x;
    x = projected(x, misfit.unitWeights());
    for (int k = 0; k < 3; k++) {
      x = projected(x, misfit.loss.weights(misfit.residuals(x)));
    }
    return misfit.cost(given) < misfit.cost(x) ? given : x;
  }

  /** An unknown that would leave its bounds stays on them, and the others are solved for again. */
  private double[] projected(double[] point, double[] weights) {
    int[] open = IntStream.range(0, point.length).filter(j -> linear[j]).toArray();
    double[] x = point.clone();
    while (open.length > 0) {
      // From zero, since the old values may be so far off that a correction would cancel them.
      for (int j : open) {
        x[j] = bounds.clamp(j, 0);
      }
      double[] residuals = misfit.residuals(x);
      if (!Vectors.allFinite(residuals)) {
        return point;
      }
      Tangent tangent = misfit.tangent(x, residuals, weights);
      int[] free = Arrays.stream(open).filter(j -> tangent.lengths[j] > 0).toArray();
      double[] next = moved(x, free, gaussNewton(tangent.factor(free), free), tangent);
      open =
          Arrays.stream(free)
              .filter(j -> next[j] > bounds.lower()[j] && next[j] < bounds.upper()[j])
              .toArray();
      x = next;
      if (open.length == free.length) {
        break;
      }
    }
    return x;
  }

  /** The unknowns that matter and that no bound holds back, the linear ones first. */
  private int[] free(double[] x, Tangent tangent) {
    int[] free =
        IntStream.range(0, x.length)
            .filter(j -> tangent.lengths[j] > 0 && !bounds.isEquality(j))
            .filter(j -> tangent.pull[j] > 0 ? x[j] < bounds.upper()[j] : x[j] > bounds.lower()[j])
            .toArray();
    return IntStream.concat(
            Arrays.stream(free).filter(j -> linear[j]), Arrays.stream(free).filter(j -> !linear[j]))
        .toArray();
  }

  /**
   * Each unknown is damped by its effect on the residuals, apart from what the linear ones undo. An
   * effect that has faded is remembered for a while, lest the unknown leap onto a plateau.
   */
  private double[] scales(Triangle factor, int[] free, Tangent tangent, double[] stiffness) {
    int leading = (int) Arrays.stream(free).filter(j -> linear[j]).count();
    double[] scales = new double[free.length];
    for (int k = leading; k < free.length; k++) {
      int j = free[k];
      double effect = factor.lengthBeyond(leading, k) * tangent.lengths[j];
      stiffness[j] = Math.max(effect, 0.7 * stiffness[j]);
      scales[k] = Math.min(1e100, stiffness[j] / tangent.lengths[j]);
    }
    return scales;
  }

  private static double[] gaussNewton(Triangle factor, int[] free) {
    return factor.solve(new double[free.length]);
  }

  private double[] moved(double[] x, int[] free, double[] step, Tangent tangent) {
    double[] moved = x.clone();
    for (int k = 0; k < free.length; k++) {
      int j = free[k];
      double value = x[j] + step[k] / tangent.lengths[j];
      moved[j] = Double.isFinite(value) ? bounds.clamp(j, value) : x[j];
    }
    return moved;
  }
}
