package dev.karush.method.sqp;

/** Checks of the methods' settings. */
final class Settings {
  private Settings() {}

  static void requirePositive(String name, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(name + " must be positive and finite, not " + value);
    }
  }

  static void requireBetween(String name, double value, double lower, double upper) {
    if (!(value > lower && value < upper)) {
      throw new IllegalArgumentException(
          name + " must lie between " + lower + " and " + upper + ", not " + value);
    }
  }
}
