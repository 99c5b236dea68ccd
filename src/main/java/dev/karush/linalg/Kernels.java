package dev.karush.linalg;

/** Chooses the dense kernel. */
final class Kernels {
  static final DenseKernel PLAIN = new PlainKernel();

  private Kernels() {}

  static DenseKernel fastest() {
    return PLAIN;
  }
}
