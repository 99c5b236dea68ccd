package dev.karush.method.integer;

/** Checks that the methods' settings share. */
final class Settings {
  private Settings() {}

  static void atLeast(String name, int value, int least) {
    if (value < least) {
      throw new IllegalArgumentException(
          "The " + name + " must be " + least + " or more, not " + value);
    }
  }
}
