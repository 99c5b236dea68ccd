package dev.karush.problem;

/**
 * The one or two values at which a variable is sampled for a derivative.
 *
 * @param far NaN for a first-order quotient
 */
public record Stencil(double centre, double near, double far) {
  /**
   * A stencil of first or second order within the bounds, which must differ.
   *
   * @param step signed: its side is preferred
   * @param central whether to sample both sides, if there is room
   */
  public static Stencil within(
      double lower, double upper, double x, double step, int order, boolean central) {
    double size = Math.abs(step);
    double above = upper - x;
    double below = x - lower;
    if (order == 2 && central && above >= size && below >= size) {
      return new Stencil(x, Math.min(upper, x + size), Math.max(lower, x - size));
    }
    boolean upward = (step > 0 ? above : below) >= order * size ? step > 0 : above >= below;
    double move = (upward ? 1 : -1) * Math.min(size, (upward ? above : below) / order);
    double near = Math.max(lower, Math.min(upper, x + move));
    double far = Math.max(lower, Math.min(upper, x + 2 * move));
    return new Stencil(
        x, near == x ? far : near, order == 1 || near == x || far == near ? Double.NaN : far);
  }

  public boolean hasFar() {
    return !Double.isNaN(far);
  }

  /** The slope at the centre of the line or parabola through the values. */
  public double slope(double atCentre, double atNear, double atFar) {
    double a = near - centre;
    double first = (atNear - atCentre) / a;
    if (!hasFar()) {
      return first;
    }
    double b = far - centre;
    return (b * first - a * (atFar - atCentre) / b) / (b - a);
  }
}
