package dev.karush.problem;

import java.io.Serializable;

/**
 * Variables and constraint multipliers. For a minimization the Lagrangian is f − yᵀc, so a
 * multiplier is positive at a lower limit and negative at an upper one.
 */
public record Point(double[] x, double[] y) implements Serializable {
  public Point copy() {
    return new Point(x.clone(), y.clone());
  }
}
