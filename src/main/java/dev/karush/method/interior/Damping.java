package dev.karush.method.interior;

/**
 * A least Hessian shift, in the manner of Levenberg and Marquardt. Where the line search keeps
 * cutting the Newton step to a sliver, a shorter and steeper direction does more.
 */
final class Damping {
  private double shift;
  private double relief = 10;
  private int cuts;

  double shift() {
    return shift;
  }

  /**
   * Takes note of a step.
   *
   * @param share how much of the step that was tried first was taken
   * @param gradient the size of the Lagrangian's gradient that the step was to remove
   * @param distance how far the variables moved
   */
  void observe(double share, double gradient, double distance) {
    if (share >= 0.5) {
      cuts = 0;
      shift = relief > 1e4 ? 0 : shift / relief;
      relief *= 2;
    } else if (share < 0.1 && distance > 0 && ++cuts >= 2) {
      shift = Math.max(shift, 0.1 * gradient / distance);
      relief = 4;
    }
  }
}
