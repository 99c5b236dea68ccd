package dev.karush.subproblem.qp;

/** A plane rotation, reused so that factor updates allocate nothing. */
final class Rotation {
  private double cosine;
  private double sine;

  /** Becomes the rotation that takes (a, b) to (r, 0), and returns r. */
  double eliminate(double a, double b) {
    double length = Math.sqrt(a * a + b * b);
    if (!(length > 1e-140 && length < 1e140)) {
      length = Math.hypot(a, b);
    }
    cosine = length == 0 ? 1 : a / length;
    sine = length == 0 ? 0 : b / length;
    return length;
  }

  /** Rotates two vectors. */
  void apply(double[] first, double[] second) {
    apply(first, second, first.length);
  }

  /** Rotates the leading entries of two vectors. */
  void apply(double[] first, double[] second, int count) {
    double c = cosine;
    double s = sine;
    for (int i = 0; i < count; i++) {
      double a = first[i];
      double b = second[i];
      first[i] = c * a + s * b;
      second[i] = c * b - s * a;
    }
  }

  /** Rotates two entries of one vector. */
  void apply(double[] vector, int first, int second) {
    double a = vector[first];
    double b = vector[second];
    vector[first] = cosine * a + sine * b;
    vector[second] = cosine * b - sine * a;
  }
}
