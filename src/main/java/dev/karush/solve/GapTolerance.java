package dev.karush.solve;

import dev.karush.problem.Access;
import dev.karush.problem.Noise;
import dev.karush.problem.Problem;
import dev.karush.problem.ProblemInfo;

/** How large a gap a candidate may leave, in the objective's own units. */
final class GapTolerance {
  /** Noise beyond this share of the objective leaves nothing to claim. */
  private static final double MOST_NOISE = 1e-3;

  /** A variable beyond this may be a year or a time, whose magnitude is no scale. */
  private static final double NEAR = 1e2;

  private final OptimalityCheck check;
  private final Problem problem;
  private final Candidate point;
  private final double objective;

  /** What the gap is a share of. */
  private double yardstick;

  private double noise;
  private boolean measured;

  /** The check's linearization must be at the point. */
  GapTolerance(OptimalityCheck check, Candidate point) {
    this.check = check;
    this.point = point;
    problem = check.problem;
    objective = Math.abs(point.answer().objective());
    yardstick = scale();
    double terms = objective;
    for (int j = 0; j < point.x().length; j++) {
      terms += Math.abs(point.gradient()[j] * point.x()[j]);
    }
    double ofRows = 0;
    for (int i = 0; i < point.y().length; i++) {
      ofRows += Math.abs(point.y()[i]) * check.linearization().rowTerms[i];
    }
    noise = OptimalityCheck.RESOLUTION * terms;
    noise = Math.max(noise, Math.min(OptimalityCheck.RESOLUTION * ofRows, mostNoise() / 2));
  }

  /** The objective's size, where it need not be a strict one. */
  double scale() {
    return Math.max(objective, check.variation());
  }

  /**
   * Takes the smaller of the objective's value, which an added constant inflates, and of its terms,
   * which a far origin inflates. A penalty on an unused slack is in neither.
   *
   * @param strict against both at once: takes large variables for small ones with a far origin
   */
  void setYardstick(LagrangianHessian hessian, boolean strict) {
    double typicalBend = 0;
    double terms = 0;
    for (int j = 0; j < point.x().length; j++) {
      double bend = check.isHeld(j) ? 0 : Math.abs(hessian.diagonal(j));
      double value = Math.abs(point.x()[j]);
      double reach = strict ? Math.min(value, NEAR) : value;
      typicalBend += bend * check.magnitudes.typical[j] * check.magnitudes.typical[j];
      terms +=
          (Math.abs(point.gradient()[j]) + bend * (strict ? reach / (10 * NEAR) : reach)) * reach;
    }
    check.noteVariation(typicalBend);
    yardstick =
        hessian.known() ? Math.min(objective, Math.max(terms, check.variation())) : objective;
  }

  double forOptimal() {
    return allowed(
        check.tolerance, Math.max(OptimalityCheck.ZERO, Math.min(0.2, 100 * check.tolerance)));
  }

  double forNearlyOptimal() {
    return allowed(check.acceptableGap(), 0.2);
  }

  /** An objective that is all but zero has no size, and a share of its variation stands in. */
  private double allowed(double share, double ofVariation) {
    double zero = share * ofVariation * check.variation();
    return (objective <= zero ? zero : share * yardstick) + 2 * noise;
  }

  /** The error of the objective's values: estimated from its terms, until it has been measured. */
  double noise() {
    return noise;
  }

  /** True if the measurement is new, and has more than doubled the gap allowed. */
  boolean measureNoise() {
    if (measured) {
      return false;
    }
    measured = true;
    double before = forOptimal();
    Noise found = Noise.at(problem, point.x(), point.size());
    double ofRows = 0;
    for (int i = 0; i < point.y().length; i++) {
      ofRows += Math.abs(point.y()[i]) * found.constraints()[i];
    }
    noise = Math.max(noise, 2 * (found.objective() + Math.min(ofRows, mostNoise() / 4)));
    return forOptimal() > 2 * before;
  }

  /** True if a gain is small enough to be worth measuring the noise against. */
  boolean mayBeNoise(double gain) {
    return gain < MOST_NOISE * scale();
  }

  /** True if difference quotients with the usual steps lose much to the noise. */
  boolean spoilsDifferences() {
    return noise > 1e-4 * check.tolerance * Math.max(yardstick, check.variation());
  }

  boolean isDrownedInNoise() {
    return noise > mostNoise();
  }

  /**
   * A simulation's noise, and the rounding at a far origin, come with the problem. Any other comes
   * from where the method has strayed to, and little of that is forgiven.
   */
  private double mostNoise() {
    double most = MOST_NOISE * (objective <= 10 * noise ? check.firstVariation() : scale());
    if (problem.access() == Access.DIFFERENCES) {
      return most;
    }
    ProblemInfo info = problem.info();
    double atStart = objective;
    for (int j = 0; j < point.x().length; j++) {
      double start = info.variables().clamp(j, info.start()[j]);
      atStart += point.slopes()[j] * Math.min(Math.abs(point.x()[j]), Math.abs(start));
    }
    double strayed = Math.min(most, MOST_NOISE * check.progress(point.answer().objective())) / 100;
    return Math.min(most, Math.max(strayed, 4 * OptimalityCheck.ROUNDING * atStart));
  }
}
