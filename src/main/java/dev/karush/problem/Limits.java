package dev.karush.problem;

import java.io.Serializable;
import java.util.List;

/**
 * The named lower and upper limits of the variables, or of the constraints. A missing limit is
 * infinite. The arrays are shared, so nobody may change them.
 *
 * @param names may be computed on demand, since a large problem rarely needs them
 */
public record Limits(double[] lower, double[] upper, List<String> names) implements Serializable {

  public int size() {
    return lower.length;
  }

  /** True for an equality constraint or a fixed variable. */
  public boolean isEquality(int index) {
    return lower[index] == upper[index];
  }

  public boolean hasLower(int index) {
    return lower[index] > Double.NEGATIVE_INFINITY;
  }

  public boolean hasUpper(int index) {
    return upper[index] < Double.POSITIVE_INFINITY;
  }

  /** The nearest value within the limits. */
  public double clamp(int index, double value) {
    return value < lower[index] ? lower[index] : value > upper[index] ? upper[index] : value;
  }

  /** Moves each value to the nearest one within its limits. */
  public void clamp(double[] values) {
    for (int i = 0; i < lower.length; i++) {
      values[i] = clamp(i, values[i]);
    }
  }

  /** How far a value lies above its upper limit (positive) or below its lower one (negative). */
  public double excess(int index, double value) {
    return value - clamp(index, value);
  }

  /** The largest distance of a value from its limits. */
  public double violation(double[] values) {
    double worst = 0;
    for (int i = 0; i < lower.length; i++) {
      double breach = Math.abs(excess(i, values[i]));
      worst = breach <= worst ? worst : Math.max(worst, breach);
    }
    return worst;
  }

  /** The same names with other limits. */
  public Limits with(double[] newLower, double[] newUpper) {
    return new Limits(newLower, newUpper, names);
  }
}
