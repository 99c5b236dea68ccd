package dev.karush.method.interior;

import dev.karush.method.shared.Presolve;
import dev.karush.method.shared.Require;
import dev.karush.problem.Limits;
import dev.karush.solve.Method;
import dev.karush.solve.Run;
import dev.karush.solve.Stop;

/**
 * {@code ipm}: a filter line-search interior-point method, after Wächter and Biegler, "On the
 * implementation of an interior-point filter line-search algorithm for large-scale nonlinear
 * programming", Mathematical Programming 106, 2006.
 *
 * @param adaptive whether μ is chosen anew in each iteration, for as long as that makes progress
 * @param initialBarrier the first μ, when it is not adaptive
 * @param boundPush how far inside its bounds the start is moved, relative to their size
 * @param scaled whether the problem is scaled first
 */
public record InteriorPoint(
    boolean adaptive, double initialBarrier, double boundPush, boolean scaled) implements Method {

  public InteriorPoint {
    Require.positive("initialBarrier", initialBarrier);
    Require.between("boundPush", boundPush, 0, 0.5);
  }

  /**
   * The method with its default settings, which each {@code with…} states and changes in a copy.
   */
  public InteriorPoint() {
    this(true, 0.1, 0.01, true);
  }

  /**
   * Whether the barrier parameter μ is chosen anew in each iteration, or falls monotonically; true
   * by default.
   */
  public InteriorPoint withAdaptive(boolean value) {
    return new InteriorPoint(value, initialBarrier, boundPush, scaled);
  }

  /** The first μ when it is not adaptive, positive; 0.1 by default. */
  public InteriorPoint withInitialBarrier(double value) {
    return new InteriorPoint(adaptive, value, boundPush, scaled);
  }

  /**
   * How far inside its bounds the start is moved, relative to their size, between 0 and 0.5; 0.01
   * by default.
   */
  public InteriorPoint withBoundPush(double value) {
    return new InteriorPoint(adaptive, initialBarrier, value, scaled);
  }

  /** Whether the problem is scaled first; true by default. */
  public InteriorPoint withScaled(boolean value) {
    return new InteriorPoint(adaptive, initialBarrier, boundPush, value);
  }

  /** The name that {@code solve} and result tables use: {@code ipm}. */
  @Override
  public String id() {
    return "ipm";
  }

  @Override
  public Stop run(Run given) {
    double push = given.warmMultipliers().isPresent() ? InteriorStart.WARM_PUSH : boundPush;
    Limits bounds = given.problem().info().variables();
    Run run = Presolve.tightened(given, SlackForm.pushedInside(bounds, given.givenStart(), push));
    double[] start =
        run.definedNear(
            SlackForm.pushedInside(run.problem().info().variables(), run.givenStart(), push));
    Presolve.Scaled from = scaled ? Presolve.scaled(run, start) : Presolve.unscaled(run, start);
    return new BarrierIteration(from, this).solve();
  }

  /** The variant for a linear or convex quadratic program. Internal. */
  public static Method predictorCorrector() {
    return new PredictorCorrector();
  }
}
