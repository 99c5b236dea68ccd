package dev.karush.derivative;

import java.util.Arrays;

/** A growing list of ints, open to the loops that read it. */
final class Ints {
  int[] items = new int[8];
  int size;

  void add(int value) {
    if (size == items.length) {
      items = Arrays.copyOf(items, Math.addExact(size, size / 2 + 8));
    }
    items[size++] = value;
  }

  int pop() {
    return items[--size];
  }

  int[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
