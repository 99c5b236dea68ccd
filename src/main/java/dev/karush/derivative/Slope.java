package dev.karush.derivative;

import dev.karush.problem.Stencil;
import dev.karush.structure.Interval;
import java.util.function.DoubleUnaryOperator;

/**
 * The derivatives of a function of one number, from parabolas over shorter and shorter stencils and
 * Richardson's extrapolation. It takes the length at which they agree best, so it needs to know
 * neither the argument's scale nor the function's noise.
 *
 * @param error an estimate of the error in the first derivative
 * @param size the length on which the argument is taken to vary
 * @param spread the steepest secant over the longest stencil, which does not vanish at a minimum
 */
record Slope(
    double first,
    double second,
    double error,
    Stencil stencil,
    double atNear,
    double atFar,
    double size,
    double spread) {
  private static final Stencil NOWHERE = new Stencil(0, 0, 0);
  static final Slope HELD = new Slope(0, 0, 0, NOWHERE, 0, 0, 0, 0);

  /** Each stencil is this many times shorter than the last. */
  private static final int SHRINK = 4;

  /** They span the precision of a double. */
  private static final int MOST_STENCILS = 24;

  /** The error is that of the stencil before, so the result is a few hundred times better. */
  private static final double ACCURATE = 1e-8;

  /** Estimates that agree to this share have found the function's scale. */
  private static final double RESOLVED = 0.05;

  /**
   * A misfit below this share of the change over the longest stencil is taken for noise. A larger
   * one is detail, such as a season on a trend, which a shorter stencil will resolve.
   */
  private static final double NOISE = 1e-4;

  /** The function is called within the range, unless x itself is outside. */
  static Slope of(DoubleUnaryOperator function, double x, double value, Interval range) {
    boolean inside = range.lower() <= x && x <= range.upper();
    double lower = inside ? range.lower() : Double.NEGATIVE_INFINITY;
    double upper = inside ? range.upper() : Double.POSITIVE_INFINITY;
    if (upper - lower <= 1024 * Math.ulp(x)) {
      return HELD;
    }
    double size = Math.min(Math.max(Math.abs(x), 1), upper - lower);
    Slope found = search(function, x, value, lower, upper, size);
    // At the edge of its domain, a function is defined on one side only.
    if (Double.isNaN(found.first) && x < upper) {
      found = search(function, x, value, x, upper, Math.min(size, upper - x));
    }
    if (Double.isNaN(found.first) && x > lower) {
      found = search(function, x, value, lower, x, Math.min(size, x - lower));
    }
    return found;
  }

  private static Slope search(
      DoubleUnaryOperator function,
      double x,
      double value,
      double lower,
      double upper,
      double size) {
    Slope undefined =
        new Slope(Double.NaN, Double.NaN, Double.NaN, new Stencil(x, x, x), value, value, size, 0);
    Slope best = undefined;
    Slope parabola = undefined;
    Slope extrapolated = undefined;
    double spread = 0;
    Slope stairs = null;
    int noisy = 0;
    double step = size / 16;
    for (int k = 0; k < MOST_STENCILS && step >= 2 * Math.ulp(x); k++, step /= SHRINK) {
      // One kind of stencil for all lengths, or their errors would not shrink in proportion.
      boolean central = Math.min(x - lower, upper - x) >= size / 16;
      Stencil stencil =
          Stencil.within(lower, upper, x, upper - x >= x - lower ? step : -step, 2, central);
      Slope shorter = parabola(function, stencil, value, size);
      spread = spread == 0 && Double.isFinite(shorter.spread) ? shorter.spread : spread;
      Slope next = shorter.extrapolated(parabola, extrapolated, spread);
      stairs = shorter.movesBothWays(value) ? shorter.asGuess(spread) : stairs;
      boolean rising = next.error > extrapolated.error;
      parabola = shorter;
      extrapolated = next;
      if (!Double.isFinite(next.error)) {
        continue;
      }
      if (next.relativeError() <= ACCURATE || next.error <= 32 * Math.ulp(value) / step) {
        // Values that are rounded, as by a simulation, are level over a short enough stencil.
        boolean level = shorter.spread == 0;
        if (best.relativeError() <= RESOLVED
            && (level || next.relativeError() > best.relativeError())) {
          return best;
        }
        return level && stairs != null ? stairs : next;
      }
      boolean past =
          best.relativeError() <= RESOLVED && next.relativeError() > 16 * best.relativeError();
      noisy = rising && past && next.error * step <= NOISE * spread * size / 16 ? noisy + 1 : 0;
      // One stencil alone may just have spanned whole periods of a wave.
      if (noisy == 2) {
        break;
      }
      best = next.isBetterThan(best) ? next : best;
    }
    return best;
  }

  private static Slope parabola(
      DoubleUnaryOperator function, Stencil stencil, double value, double size) {
    double near = function.applyAsDouble(stencil.near());
    double far =
        Double.isFinite(near) && stencil.hasFar()
            ? function.applyAsDouble(stencil.far())
            : Double.NaN;
    double toNear = (near - value) / (stencil.near() - stencil.centre());
    double toFar = (far - value) / (stencil.far() - stencil.centre());
    double second = 2 * (toFar - toNear) / (stencil.far() - stencil.near());
    double first = Double.isFinite(second) ? stencil.slope(value, near, far) : Double.NaN;
    double spread = Math.max(Math.abs(toNear), Math.abs(toFar));
    return new Slope(first, second, Double.NaN, stencil, near, far, size, spread);
  }

  /** The curvatures must agree too, or a kink or a narrow peak would pass for level. */
  private Slope extrapolated(Slope longer, Slope before, double widestSpread) {
    double better = first + (first - longer.first) / (SHRINK * SHRINK - 1);
    double estimate = Math.abs(better - before.first) + step() * Math.abs(second - longer.second);
    return new Slope(better, second, estimate, stencil, atNear, atFar, size, widestSpread);
  }

  /** True on stairs, but not beside a hinge, where the function stays level on one side. */
  private boolean movesBothWays(double value) {
    return isCentral() && atNear != value && atFar != value && Double.isFinite(first);
  }

  private Slope asGuess(double widestSpread) {
    return new Slope(first, second, spread, stencil, atNear, atFar, size, widestSpread);
  }

  /** Where no length resolves the function, as at a kink, the absolute error must decide. */
  private boolean isBetterThan(Slope other) {
    return Math.min(relativeError(), other.relativeError()) <= RESOLVED
        ? relativeError() < other.relativeError()
        : !(error >= other.error);
  }

  private double relativeError() {
    return error == 0 ? 0 : error / (Math.abs(first) + step() * Math.abs(second));
  }

  private double step() {
    return Math.abs(stencil.near() - stencil.centre());
  }

  boolean isHeld() {
    return size == 0;
  }

  boolean isCentral() {
    return (stencil.near() > stencil.centre()) != (stencil.far() > stencil.centre());
  }
}
