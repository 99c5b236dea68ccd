package dev.karush.derivative;

/**
 * A factor times the result of an instruction, or the factor alone. Keeping factors out of the code
 * makes signs and constants free, and lets more of it be shared.
 */
record Value(int instruction, double factor) {
  static final Value ZERO = of(0);
  static final Value ONE = of(1);

  static Value of(double number) {
    return new Value(Instruction.NONE, number);
  }

  boolean isNumber() {
    return instruction == Instruction.NONE;
  }

  boolean isZero() {
    return factor == 0;
  }

  Value scaled(double scale) {
    return scale == 1
        ? this
        : isZero() || scale == 0 ? ZERO : new Value(instruction, factor * scale);
  }
}
