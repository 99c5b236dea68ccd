package dev.karush.subproblem.miqp;

/** Bounds on the variables, which a search narrows in place. */
public record Box(double[] lower, double[] upper) {
  private static final double SLACK = 1e-9;

  /** A new box in which the bounds of integer variables are rounded inwards. */
  public static Box whole(double[] lower, double[] upper, boolean[] integer) {
    Box box = new Box(lower, upper).copy();
    for (int j = 0; j < integer.length; j++) {
      if (integer[j]) {
        box.lower[j] = Math.ceil(lower[j] - SLACK) + 0.0; // adding zero turns −0.0 into 0.0
        box.upper[j] = Math.floor(upper[j] + SLACK) + 0.0;
      }
    }
    return box;
  }

  public Box copy() {
    return new Box(lower.clone(), upper.clone());
  }

  public boolean isFixed(int variable) {
    return lower[variable] == upper[variable];
  }

  public void fix(int variable, double value) {
    lower[variable] = value;
    upper[variable] = value;
  }

  public double clamp(int variable, double value) {
    return Math.max(lower[variable], Math.min(upper[variable], value));
  }

  /** A new array with the nearest point of the box whose integer variables are whole. */
  public double[] round(double[] x, boolean[] integer) {
    double[] rounded = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      rounded[j] = clamp(j, integer[j] ? Math.rint(x[j]) : x[j]) + 0.0;
    }
    return rounded;
  }

  /** A new box with the integer variables fixed at the whole values nearest to x. */
  public Box fixedAt(double[] x, boolean[] integer) {
    Box box = copy();
    double[] rounded = round(x, integer);
    for (int j = 0; j < x.length; j++) {
      if (integer[j]) {
        box.fix(j, rounded[j]);
      }
    }
    return box;
  }
}
