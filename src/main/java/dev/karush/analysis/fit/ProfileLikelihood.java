package dev.karush.analysis.fit;

import java.util.concurrent.CancellationException;

/**
 * Confidence limits without linearization: the values of one unknown at which the loss, with the
 * others fitted anew, has risen by t² times what one standard error would cost.
 */
public final class ProfileLikelihood {
  /** Steps that double: a limit beyond 10⁹ standard errors is none. */
  private static final int MOST_STEPS = 32;

  /**
   * A fit with the unknown held.
   *
   * @param height the root of the rise, which is the number of standard errors in a linear model
   */
  private record Probe(double value, double height, double[] x) {}

  private final Criterion criterion;
  private final FitData data;
  private final int unknown;
  private final int variable;
  private final double goal;
  private final Deadline deadline;

  public ProfileLikelihood(Estimation estimation, FitData data, int unknown, double level) {
    criterion = estimation.criterion();
    this.data = data;
    this.unknown = unknown;
    variable = criterion.regression.unknowns()[unknown];
    goal = data.quantile(level);
    deadline = estimation.newDeadline();
  }

  /**
   * A bound or an infinity if the loss never rises so far; NaN if time runs out.
   *
   * @param side −1 for the lower limit, 1 for the upper
   */
  public double limit(int side) {
    double estimate = data.estimate(unknown);
    double error = data.standardErrors()[unknown];
    if (Double.isNaN(error)
        || Double.isNaN(goal)
        || criterion.regression.model().variableAt(variable).isInteger()) {
      return Double.NaN;
    }
    if (data.cost() <= criterion.misfit.roundingCost() && Double.isFinite(error)) {
      return estimate + side * goal * error;
    }
    double step = firstStep(estimate, error);
    Probe inner = new Probe(estimate, 0, data.x());
    // A long step over zero could clear a ridge, such as a pole that sweeps through the data. So
    // zero is neared by quarters, until the rise dies away as that of a smooth function does.
    int quarters = 0;
    double lastRise = 0;
    for (int steps = 0; steps < MOST_STEPS; ) {
      double value = inner.value + side * step;
      boolean nears = quarters < MOST_STEPS && inner.value != 0 && value / inner.value < 0.25;
      value = criterion.bounds.clamp(variable, nears ? inner.value / 4 : value);
      if (value == inner.value) {
        return value;
      }
      Probe outer = probe(value, inner);
      Probe end = outer.height < goal ? outer : crossing(inner, outer);
      if (deadline.isOver()) {
        return Double.NaN;
      }
      if (end.value != value || !(end.height < goal)) {
        return end.value;
      }
      if (nears) {
        double rise = end.height - inner.height;
        quarters = lastRise > 1e-6 && rise < lastRise / 2 ? MOST_STEPS : quarters + 1;
        lastRise = rise;
      } else {
        steps++;
        step *= 2;
      }
      inner = end;
    }
    return side * Double.POSITIVE_INFINITY;
  }

  /** Short enough for the other unknowns to follow. At a bound there is no error to go by. */
  private double firstStep(double estimate, double error) {
    double length =
        criterion.misfit.tangent(data.x(), data.residuals(), criterion.misfit.unitWeights())
            .lengths[variable];
    double alone = length > 0 ? data.deviation() / length : estimate == 0 ? 1 : Math.abs(estimate);
    if (error > 0 && Double.isFinite(error)) {
      return Math.min(goal * error / 2, Math.max(Math.abs(estimate) / 2, alone));
    }
    return error == 0 || estimate == 0 ? alone : Math.abs(estimate) / 2;
  }

  /** By false position, and by halving where the outer fit is undefined or one end is stuck. */
  private Probe crossing(Probe from, Probe to) {
    Probe inner = from;
    Probe outer = to;
    double reach = Math.abs(to.value - data.estimate(unknown));
    for (int k = 0; k < 80 && Math.abs(outer.value - inner.value) > 1e-8 * reach; k++) {
      double share =
          Double.isFinite(outer.height) && k % 3 != 2
              ? (goal - inner.height) / (outer.height - inner.height)
              : 0.5;
      Probe middle = probe(inner.value + share * (outer.value - inner.value), inner);
      if (deadline.isOver() || Math.abs(middle.height - goal) < 1e-7 * goal) {
        return middle;
      }
      inner = middle.height < goal ? middle : inner;
      outer = middle.height < goal ? outer : middle;
    }
    // The outer fit may only have lost its way, and find it from close by.
    Probe again = probe(to.value, inner);
    return again.height < goal ? again : inner;
  }

  /** The height is infinite where nothing is defined or allowed. */
  private Probe probe(double value, Probe near) {
    double[] start = near.x.clone();
    start[variable] = value;
    Minimum held = criterion.descendHolding(variable, start, deadline);
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The profile was interrupted.");
    }
    double height = Math.sqrt(Math.max(0, held.cost() - data.cost()) / data.unitRise());
    return new Probe(value, height, held.x());
  }
}
