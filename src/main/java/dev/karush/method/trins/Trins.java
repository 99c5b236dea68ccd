package dev.karush.method.trins;

import dev.karush.problem.Access;
import dev.karush.solve.Run;
import dev.karush.solve.Stop;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/**
 * Trust region inexact Newton with SMART tests: F. E. Curtis, J. Nocedal and A. Wächter, <i>A
 * matrix-free algorithm for equality constrained optimization problems with rank-deficient
 * Jacobians</i>. Equation numbers in this package are that paper's.
 *
 * @param newtonFirst try the plain Newton system (1.4) before computing a normal step
 * @param secondOrderCorrection correct a rejected full step, against the Maratos effect
 * @param accuracy κa, the relative residual that termination test 1 asks for
 * @param trustFactor ω at the start
 * @param gmresBasis the most vectors that GMRES keeps
 * @param improvements the other departures from the paper that are in force
 */
public record Trins(
    boolean newtonFirst,
    boolean secondOrderCorrection,
    double accuracy,
    double trustFactor,
    int gmresBasis,
    Set<Improvement> improvements)
    implements MatrixFreeMethod {

  /** The departures from the paper that the default makes, beside its two switches. */
  public enum Improvement {
    /** The shared check ends the run, by default at 10⁻⁸, in place of the tests (4.1). */
    CHECKED_STOP,
    /** With over 100 equations, the sizes of the Jacobian's rows are estimated. */
    ESTIMATED_SCALING,
    /** ω widens at once while the constraints are nearly linear, and shrinks after a short step. */
    ADAPTIVE_REGION,
    /** The termination tests wait for the residual to halve, and relax when MINRES struggles. */
    GUARDED_STEP,
    /** The second term of (2.13) is at least 1% of the first. */
    RESIDUAL_FLOOR,
    /** The penalty parameter also outweighs the curvature along the whole step. */
    CURVATURE_PENALTY,
    /** After heavy backtracking, the next iteration begins with a shifted Hessian. */
    DAMPING,
    /** With an unshifted Hessian, the dual step is at least as long as the primal one. */
    LONG_DUAL_STEP,
    /** Multipliers that are far worse than none are scaled down. */
    TAMED_MULTIPLIERS,
    /** The line search forgives rounding error, and never asks for less than no increase. */
    ROUNDING_ALLOWANCE,
    /** A step along zero curvature is lengthened while the penalty function falls linearly. */
    EXTRAPOLATION
  }

  public Trins {
    if (!(accuracy > 0 && accuracy < 1)) {
      throw new IllegalArgumentException("accuracy must lie between 0 and 1, not " + accuracy);
    }
    if (!(trustFactor > 0 && Double.isFinite(trustFactor))) {
      throw new IllegalArgumentException("trustFactor must be positive, not " + trustFactor);
    }
    if (gmresBasis < 1) {
      throw new IllegalArgumentException("gmresBasis must be 1 or more, not " + gmresBasis);
    }
    Set<Improvement> ordered = EnumSet.noneOf(Improvement.class);
    ordered.addAll(improvements);
    improvements = Collections.unmodifiableSet(ordered);
  }

  /** These settings, with every improvement. */
  public Trins(
      boolean newtonFirst,
      boolean secondOrderCorrection,
      double accuracy,
      double trustFactor,
      int gmresBasis) {
    this(
        newtonFirst,
        secondOrderCorrection,
        accuracy,
        trustFactor,
        gmresBasis,
        EnumSet.allOf(Improvement.class));
  }

  /**
   * The method with its default settings, which each {@code with…} states and changes in a copy.
   */
  public Trins() {
    this(true, true, 1e-4, 1e3, 200);
  }

  /** Algorithm TRINS as §4 implements it: its constants, scaling, stopping tests and tolerance. */
  public static Trins published() {
    return new Trins(false, false, 1e-4, 1e3, Integer.MAX_VALUE, Set.of());
  }

  /** Switches one improvement on or off; all are on by default. */
  public Trins withImprovement(Improvement improvement, boolean on) {
    Set<Improvement> changed = EnumSet.of(improvement);
    changed.addAll(improvements);
    if (!on) {
      changed.remove(improvement);
    }
    return new Trins(
        newtonFirst, secondOrderCorrection, accuracy, trustFactor, gmresBasis, changed);
  }

  boolean has(Improvement improvement) {
    return improvements.contains(improvement);
  }

  /**
   * Whether the plain Newton system (1.4) is tried before a normal step is computed; true by
   * default.
   */
  public Trins withNewtonFirst(boolean value) {
    return new Trins(value, secondOrderCorrection, accuracy, trustFactor, gmresBasis, improvements);
  }

  /** Whether a rejected full step is corrected, against the Maratos effect; true by default. */
  public Trins withSecondOrderCorrection(boolean value) {
    return new Trins(newtonFirst, value, accuracy, trustFactor, gmresBasis, improvements);
  }

  /**
   * The relative residual κa that termination test 1 asks for, between 0 and 1; 10⁻⁴ by default.
   */
  public Trins withAccuracy(double value) {
    return new Trins(
        newtonFirst, secondOrderCorrection, value, trustFactor, gmresBasis, improvements);
  }

  /** The first ω, positive, which scales the normal step's trust region; 1,000 by default. */
  public Trins withTrustFactor(double value) {
    return new Trins(newtonFirst, secondOrderCorrection, accuracy, value, gmresBasis, improvements);
  }

  /** The most vectors that GMRES keeps, 1 or more; 200 by default. */
  public Trins withGmresBasis(int value) {
    return new Trins(
        newtonFirst, secondOrderCorrection, accuracy, trustFactor, value, improvements);
  }

  /**
   * The name that {@code solve} and result tables use: {@code trins} or {@code trins-published}.
   */
  @Override
  public String id() {
    return equals(published()) ? "trins-published" : "trins";
  }

  @Override
  public double defaultTolerance(Access access) {
    return has(Improvement.CHECKED_STOP) ? MatrixFreeMethod.super.defaultTolerance(access) : 1e-6;
  }

  @Override
  public boolean resumesWhenRefuted() {
    return has(Improvement.CHECKED_STOP);
  }

  @Override
  public Stop run(Run run) {
    return new TrinsIteration(this, run).solve();
  }
}
