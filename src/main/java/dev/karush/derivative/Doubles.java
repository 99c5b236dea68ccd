package dev.karush.derivative;

import java.util.Arrays;

/** A growing list of doubles, open to the loops that read it. */
final class Doubles {
  double[] items = new double[8];
  int size;

  void add(double value) {
    if (size == items.length) {
      items = Arrays.copyOf(items, Math.addExact(size, size / 2 + 8));
    }
    items[size++] = value;
  }

  double pop() {
    return items[--size];
  }
}
