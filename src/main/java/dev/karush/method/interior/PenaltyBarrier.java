package dev.karush.method.interior;

import dev.karush.method.Presolve;
import dev.karush.solve.Method;
import dev.karush.solve.Run;
import dev.karush.solve.Stop;

/**
 * {@code pdb}: Gill, Kungurtsev and Robinson, "A shifted primal-dual penalty-barrier method for
 * nonlinear optimization", 2019. It may evaluate the functions up to μᴮ outside the bounds.
 *
 * @param penalty the first μᴾ
 * @param barrier the first μᴮ, which is also how far the bounds are shifted
 * @param backtracking γ, the factor by which a rejected step is shortened
 * @param accelerated false for Algorithm 2 as published; true to let μᴾ follow the optimality
 *     measure, and to bend the search path at the bounds
 */
public record PenaltyBarrier(
    double penalty, double barrier, double backtracking, boolean accelerated) implements Method {

  public PenaltyBarrier {
    if (!(penalty > 0 && Double.isFinite(penalty))) {
      throw new IllegalArgumentException("penalty must be positive, not " + penalty);
    }
    if (!(barrier > 0 && Double.isFinite(barrier))) {
      throw new IllegalArgumentException("barrier must be positive, not " + barrier);
    }
    if (!(backtracking > 0 && backtracking < 1)) {
      throw new IllegalArgumentException(
          "backtracking must lie between 0 and 1, not " + backtracking);
    }
  }

  public PenaltyBarrier() {
    this(Tune.of("muP", 1e-6), Tune.of("muB", 1e-6), Tune.of("gamma", 0.5), Tune.of("accel", 1) > 0);
  }

  public PenaltyBarrier withPenalty(double value) {
    return new PenaltyBarrier(value, barrier, backtracking, accelerated);
  }

  public PenaltyBarrier withBarrier(double value) {
    return new PenaltyBarrier(penalty, value, backtracking, accelerated);
  }

  public PenaltyBarrier withBacktracking(double value) {
    return new PenaltyBarrier(penalty, barrier, value, accelerated);
  }

  public PenaltyBarrier withAccelerated(boolean value) {
    return new PenaltyBarrier(penalty, barrier, backtracking, value);
  }

  @Override
  public String id() {
    return "pdb";
  }

  @Override
  public Stop run(Run given) {
    Run run = Presolve.tightened(given);
    double[] start = run.givenStart();
    if (accelerated && run.warmMultipliers().isEmpty()) {
      SlackForm.pushedInside(run.problem().outline().variables(), start, Tune.of("ppush", 0.01));
    }
    return new ShiftedIteration(Presolve.scaled(run, run.definedNear(start)), this).solve();
  }
}
