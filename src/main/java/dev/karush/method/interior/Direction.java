package dev.karush.method.interior;

/** A change in each part of a {@link PrimalDual}. */
record Direction(double[] v, double[] y, double[] z) {
  Direction(SlackForm form) {
    this(new double[form.variables + form.rows], new double[form.rows], new double[form.sides]);
  }
}
