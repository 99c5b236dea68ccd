package dev.karush.analysis.fit;

/** Points in the space of the variables. */
final class Points {
  private Points() {}

  /** A copy with one value changed. */
  static double[] with(double[] x, int position, double value) {
    double[] changed = x.clone();
    changed[position] = value;
    return changed;
  }
}
