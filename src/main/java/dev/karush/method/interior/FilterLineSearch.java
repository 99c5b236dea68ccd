package dev.karush.method.interior;

import dev.karush.linalg.Vectors;
import dev.karush.method.shared.Filter;

/** Steps of Wächter and Biegler's Algorithm A, with their constants. */
final class FilterLineSearch {
  private static final double INFEASIBILITY_MARGIN = 1e-5;
  private static final double OBJECTIVE_MARGIN = 1e-8;
  private static final double ARMIJO = 1e-8;
  private static final double SLOPE_POWER = 2.3;
  private static final double INFEASIBILITY_POWER = 1.1;
  private static final int MOST_CORRECTIONS = 4;
  private static final double ROUNDING = 10 * Math.ulp(1.0);

  final PrimalDual trial;

  private final BarrierProblem barrier;
  private final PrimalDual point;
  private final Direction correction;
  private final double[] correctedResidual;
  private final Filter filter = new Filter(Filter.Envelope.NONE);
  private final double smallInfeasibility;
  private final double firstInfeasibility;
  private double largestInfeasibility;
  private double mu = Double.NaN;
  private double value;
  private double slope;

  private double longest;
  private double length;
  private String kind = "";
  private int blockedByFilter;
  private int filterResets;
  private int stepsBeforeBending;
  private int failedBends;
  private boolean lastRejectionByFilter;

  /** The spare direction is overwritten by second-order corrections. */
  FilterLineSearch(BarrierProblem barrier, Direction spare) {
    this.barrier = barrier;
    point = barrier.point;
    trial = new PrimalDual(barrier.form);
    correction = spare;
    correctedResidual = new double[barrier.form.rows];
    firstInfeasibility = Math.max(1, point.infeasibility);
    smallInfeasibility = 1e-4 * firstInfeasibility;
  }

  double length() {
    return length;
  }

  /** True if a bound, and not the filter, cut the last step to less than a tenth. */
  boolean wasBlocked() {
    return length == longest && length < 0.1;
  }

  /** What the last step was accepted for. */
  String kind() {
    return kind;
  }

  /**
   * Moves the iterate along the direction, and takes the derivatives there; false if no step is
   * acceptable.
   *
   * @param backtrack false to try the longest step only
   */
  boolean search(double newMu, Direction direction, boolean backtrack) {
    prepare(newMu, direction);
    longest = barrier.longestPrimalStep(direction, BarrierProblem.fractionToBoundary(mu));
    if (isTiny(direction) && barrier.tryStep(longest, direction, trial)) {
      return take(longest, direction, "tiny");
    }
    if (!backtrack && slope >= 0 && point.infeasibility <= 1e-6 * smallInfeasibility) {
      return false;
    }
    if (longest < 0.5 && --stepsBeforeBending < 0) {
      if (bend(longest, direction)) {
        failedBends = 0;
        return true;
      }
      stepsBeforeBending = 1 << Math.min(4, failedBends++);
    }
    double shortest = shortestStep();
    for (double step = longest; step == longest || step > shortest; ) {

      boolean defined = barrier.tryStep(step, direction, trial);
      if (defined && isAcceptable(step) && take(step, direction, remember(step))) {
        return true;
      }
      if (!backtrack || !(step > 0)) {
        return false;
      }
      double shrink = defined ? shrinkFactor(step) : 0.25;
      if (step == longest
          && defined
          && trial.infeasibility >= point.infeasibility
          && correct(step)) {
        return true;
      }
      step *= shrink;
    }
    return false;
  }

  /**
   * A few sides should not hold back thousands of variables. A longer step that stops only those is
   * taken if it does at least what the straight one promises.
   */
  private boolean bend(double straight, Direction direction) {
    boolean infeasible = point.infeasibility > smallInfeasibility;
    double step = 1;
    for (int trials = 0; trials < 3 && step > 2 * straight; trials++) {
      if (barrier.tryBentStep(step, direction, trial)
          && trial.infeasibility <= (1 - straight) * point.infeasibility
          && (infeasible || valueAt(trial) <= value + 0.5 * straight * Math.min(0, slope))
          && isAcceptable(straight)
          && take(step, direction, remember(straight) + ", bent")) {
        return true;
      }
      step = Math.max(step / 8, Math.sqrt(step * straight));
    }
    return false;
  }

  /** Takes the longest defined step, whatever the filter says. */
  boolean force(double newMu, Direction direction) {
    filter.clear();
    mu = newMu;
    double step = barrier.longestPrimalStep(direction, BarrierProblem.fractionToBoundary(mu));
    return barrier.tryStep(step, direction, trial)
        && trial.infeasibility < smallInfeasibility
        && take(step, direction, "forced");
  }

  private void prepare(double newMu, Direction direction) {
    // The filter can block the way to a solution for good, so it may be emptied a few times.
    if (newMu != mu || (blockedByFilter >= 5 && filterResets++ < 5)) {
      filter.clear();
      blockedByFilter = 0;
    }
    // One step may not trade the feasibility gained for a lower objective far outside.
    largestInfeasibility =
        Math.min(1e4 * firstInfeasibility, 10 * Math.max(firstInfeasibility, point.infeasibility));
    mu = newMu;
    value = valueAt(point);
    slope = barrier.slope(mu, direction);
    lastRejectionByFilter = false;
  }

  private double valueAt(PrimalDual at) {
    return at.objective + mu * barrier.barrier(at.v);
  }

  /** §3.9: a step below rounding error cannot show a decrease. */
  private boolean isTiny(Direction direction) {
    for (int j = 0; j < point.v.length; j++) {
      if (!(Math.abs(direction.v()[j]) <= ROUNDING * Math.abs(point.v[j]) + 1e-40)) {
        return false;
      }
    }
    return point.infeasibility <= smallInfeasibility;
  }

  /** (23). */
  private double shortestStep() {
    double least = INFEASIBILITY_MARGIN;
    if (slope < 0) {
      least = Math.min(least, OBJECTIVE_MARGIN * point.infeasibility / -slope);
      if (point.infeasibility <= smallInfeasibility) {
        least = Math.min(least, switchingStep());
      }
    }
    return Math.max(1e-14, 0.05 * least);
  }

  /** The step length beyond which the switching condition (19) holds. */
  private double switchingStep() {
    return Math.pow(point.infeasibility, INFEASIBILITY_POWER) / Math.pow(-slope, SLOPE_POWER);
  }

  private boolean aimsAtObjective(double step) {
    return slope < 0 && point.infeasibility <= smallInfeasibility && step > switchingStep();
  }

  /** By parabolas through what was seen, so that a wild step costs few evaluations. */
  private double shrinkFactor(double step) {
    double factor = 0;
    if (slope < 0) {
      double bend = valueAt(trial) - value - step * slope;
      factor = bend > 0 ? -step * slope / (2 * bend) : 0.5;
    }
    if (!aimsAtObjective(step)) {
      double bend = trial.infeasibility - (1 - step) * point.infeasibility;
      factor = Math.max(factor, bend > 0 ? step * point.infeasibility / (2 * bend) : 0.5);
    }
    return factor > 0.5 ? 0.5 : factor > 0.1 ? factor : 0.1;
  }

  /** (18) or (20), and the filter. */
  private boolean isAcceptable(double step) {
    double trialValue = valueAt(trial);
    // Where next to no decrease is promised, cancellation in the objective must not bar the step.
    boolean level = Math.abs(slope) < 1e-11 * Math.abs(value);
    double noise = (level ? 1e-9 : barrier.form.rounding()) * Math.abs(value);
    double change = trialValue - value - noise;
    boolean better =
        aimsAtObjective(step)
            ? change <= ARMIJO * step * slope
            : (trial.infeasibility <= (1 - INFEASIBILITY_MARGIN) * point.infeasibility
                    && point.infeasibility > 0)
                || change <= -OBJECTIVE_MARGIN * point.infeasibility;
    if (!better
        || trial.infeasibility > largestInfeasibility
        || change > 1e5 * Math.max(10, Math.abs(value))) {
      lastRejectionByFilter = false;
      return false;
    }
    boolean passes = filter.accepts(trial.infeasibility, trialValue - noise);
    lastRejectionByFilter |= !passes;
    return passes;
  }

  /** second-order corrections. */
  private boolean correct(double firstStep) {
    double step = firstStep;
    double before = Double.POSITIVE_INFINITY;
    Vectors.copy(point.residual, correctedResidual);
    for (int count = 0; count < MOST_CORRECTIONS; count++) {
      if (trial.infeasibility > 0.99 * before || trial.infeasibility <= 1e-13 * point.v.length) {
        return false;
      }
      before = trial.infeasibility;
      Vectors.step(trial.residual, step, correctedResidual, correctedResidual);
      barrier.direction(mu, correctedResidual, true, correction);
      step = barrier.longestPrimalStep(correction, BarrierProblem.fractionToBoundary(mu));
      if (!barrier.tryStep(step, correction, trial)) {
        return false;
      }
      if (isAcceptable(firstStep)) {
        return take(step, correction, remember(firstStep) + ", corrected");
      }
    }
    return false;
  }

  /** a step that was not taken for the objective bars the way back. */
  private String remember(double step) {
    if (aimsAtObjective(step)) {
      return "objective";
    }
    bar();
    return "filter";
  }

  /** (22): adds the iterate to the filter. */
  private void bar() {
    filter.add(
        (1 - INFEASIBILITY_MARGIN) * point.infeasibility,
        value - OBJECTIVE_MARGIN * point.infeasibility);
  }

  private boolean take(double step, Direction direction, String reason) {
    if (!barrier.form.differentiate(trial)) {
      barrier.form.differentiate(point);
      return false;
    }
    barrier.accept(trial, step, direction, mu);
    length = step;
    kind = reason;
    blockedByFilter = lastRejectionByFilter ? blockedByFilter + 1 : 0;
    return true;
  }

  /** Bars the iterate before the restoration phase leaves it. */
  void barIterate(double newMu) {
    if (newMu != mu) {
      filter.clear();
      mu = newMu;
    }
    value = valueAt(point);
    bar();
  }

  /** Whether the restoration phase may hand its iterate back. */
  boolean acceptsIterate() {
    return filter.accepts(point.infeasibility, valueAt(point));
  }

  void forget() {
    filter.clear();
  }
}
