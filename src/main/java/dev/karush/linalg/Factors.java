package dev.karush.linalg;

/** L D Lᵀ of a scaled matrix, under some symmetric permutation. */
interface Factors {
  /** The tally is valid until the next call. */
  Tally factorize(double[] values, double threshold);

  /** Overwrites x with L⁻¹ x. */
  void forward(double[] x);

  /** Overwrites x with L⁻ᵀ x. */
  void backward(double[] x);

  double flops();
}
