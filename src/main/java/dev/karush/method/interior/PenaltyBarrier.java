package dev.karush.method.interior;

import dev.karush.method.shared.Presolve;
import dev.karush.method.shared.Require;
import dev.karush.problem.Access;
import dev.karush.solve.Assessment.Grade;
import dev.karush.solve.Method;
import dev.karush.solve.Run;
import dev.karush.solve.Stop;
import java.util.Arrays;
import java.util.List;

/**
 * {@code pdb}: Gill, Kungurtsev and Robinson, "A shifted primal-dual penalty-barrier method for
 * nonlinear optimization", 2019. It may evaluate the functions up to μᴮ outside the bounds.
 *
 * @param penalty the first μᴾ
 * @param barrier the first μᴮ, which is also how far the bounds are shifted
 * @param backtracking γ, the factor by which a rejected step is shortened
 * @param improvements the departures from the paper that are in use
 */
public record PenaltyBarrier(
    double penalty, double barrier, double backtracking, List<Improvement> improvements)
    implements Method {

  /** A departure from the paper. The default method has them all, and the published one none. */
  public enum Improvement {
    /** The problem is presolved and scaled. */
    SCALING,
    /** The start is moved inside the bounds, and has least-squares multipliers. */
    INTERIOR_START,
    /** At every size, an indefinite Hessian gets a multiple of the identity, as in {@code ipm}. */
    HESSIAN_SHIFT,
    /** A fraction-to-the-boundary rule gives the first trial. The projected search has its own. */
    BOUNDARY_STEP,
    /** The line search bends at the bounds, interpolates, and accepts more steps. */
    PROJECTED_SEARCH,
    /** μᴾ follows the optimality measure, and stale multiplier estimates are renewed. */
    ADAPTIVE_PARAMETERS,
    /** After a stall, the method starts again with the paper's μᴾ and μᴮ. */
    RESTART,
    /** The run ends by Karush's optimality check and limits, in place of the paper's (6.3). */
    SHARED_STOP
  }

  public PenaltyBarrier {
    Require.positive("penalty", penalty);
    Require.positive("barrier", barrier);
    Require.fraction("backtracking", backtracking);
    improvements = List.copyOf(improvements).stream().distinct().sorted().toList();
  }

  /** The method with every improvement if it is accelerated, and otherwise with none. */
  public PenaltyBarrier(double penalty, double barrier, double backtracking, boolean accelerated) {
    this(penalty, barrier, backtracking, accelerated ? List.of(Improvement.values()) : List.of());
  }

  /**
   * The method with its default settings, which each {@code with…} states and changes in a copy.
   */
  public PenaltyBarrier() {
    this(1e-8, 1e-6, 0.5, true);
  }

  /**
   * {@code pdb-published}: Algorithm 2 as §6 implements it, with the values of Table 1. Rejected
   * steps are halved, since the counts of Table 2 rule out the printed γ = 10⁻³ as that factor.
   */
  public static PenaltyBarrier published() {
    return new PenaltyBarrier(1, 1e-4, 0.5, false);
  }

  /** The first penalty parameter μᴾ, positive; 10⁻⁸ by default. */
  public PenaltyBarrier withPenalty(double value) {
    return new PenaltyBarrier(value, barrier, backtracking, improvements);
  }

  /**
   * The first barrier parameter μᴮ, positive, which is also how far the bounds are shifted; 10⁻⁶ by
   * default.
   */
  public PenaltyBarrier withBarrier(double value) {
    return new PenaltyBarrier(penalty, value, backtracking, improvements);
  }

  /** The factor γ, between 0 and 1, by which a rejected step is shortened; 0.5 by default. */
  public PenaltyBarrier withBacktracking(double value) {
    return new PenaltyBarrier(penalty, barrier, value, improvements);
  }

  /** True for every improvement, as by default; false for none, which is the paper's algorithm. */
  public PenaltyBarrier withAccelerated(boolean value) {
    return new PenaltyBarrier(penalty, barrier, backtracking, value);
  }

  /** These improvements and no others. */
  public PenaltyBarrier withImprovements(Improvement... chosen) {
    return new PenaltyBarrier(penalty, barrier, backtracking, Arrays.asList(chosen));
  }

  /** True if any improvement is in use. */
  public boolean accelerated() {
    return !improvements.isEmpty();
  }

  /**
   * The name that {@code solve} and result tables use: {@code pdb}, or {@code pdb-published} if it
   * has no improvement.
   */
  @Override
  public String id() {
    return accelerated() ? "pdb" : "pdb-published";
  }

  @Override
  public double defaultTolerance(Access access) {
    return has(Improvement.SHARED_STOP) ? Method.super.defaultTolerance(access) : 1e-4;
  }

  @Override
  public int defaultIterationLimit() {
    return has(Improvement.SHARED_STOP) ? Method.super.defaultIterationLimit() : 500;
  }

  boolean has(Improvement improvement) {
    return improvements.contains(improvement);
  }

  @Override
  public boolean resumesWhenRefuted() {
    return has(Improvement.SHARED_STOP);
  }

  @Override
  public Stop run(Run given) {
    Run run = has(Improvement.SCALING) ? Presolve.tightened(given, given.givenStart()) : given;
    double[] start = run.givenStart();
    if (has(Improvement.INTERIOR_START) && run.warmMultipliers().isEmpty()) {
      SlackForm.pushedInside(run.problem().info().variables(), start, ShiftedStart.PUSH);
    }
    start = run.definedNear(start);
    Presolve.Scaled scaled =
        has(Improvement.SCALING) ? Presolve.scaled(run, start) : Presolve.unscaled(run, start);
    Stop stop = new ShiftedIteration(scaled, this).solve();
    // Where the Jacobian nearly vanishes, a small first μᴾ lets the multipliers run away.
    boolean again =
        has(Improvement.RESTART)
            && penalty < 1
            && stop.reason() == Stop.Reason.STALLED
            && run.bestGrade().compareTo(Grade.NEARLY_OPTIMAL) < 0;
    PenaltyBarrier cautious =
        published().withImprovements(improvements.toArray(Improvement[]::new));
    return again ? new ShiftedIteration(scaled, cautious).solve() : stop;
  }
}
