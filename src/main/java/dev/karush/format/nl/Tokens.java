package dev.karush.format.nl;

import dev.karush.format.common.FormatException;

/** The items of an .nl file's body, which are the same in its text and binary forms. */
interface Tokens {
  int END = -1;

  /** The character that begins the next record, or {@link #END}. */
  int key();

  /** Moves to a record that begins with a number rather than a key. */
  void nextRecord();

  int integer();

  /** The operand of an {@code s} node, which the binary form stores in two bytes. */
  int shortInteger();

  double real();

  String name();

  /** The bytes not yet read, which bound any count that the file can honestly state. */
  int remaining();

  FormatException error(String cause);

  default int index(String of, int size) {
    int index = integer();
    if (index < 0 || index >= size) {
      throw error("there is no " + of + " " + index + ": the header declares " + size);
    }
    return index;
  }

  default int count() {
    int count = integer();
    if (count < 0) {
      throw error("a count of " + count + " is negative");
    }
    if (count > remaining()) {
      throw error("the file ends too early to hold the " + count + " items announced here");
    }
    return count;
  }

  default FormatException unexpected(int key, String expected) {
    if (key == END) {
      return error("the file ends where " + expected + " should follow");
    }
    String found = key > ' ' && key < 127 ? "'" + (char) key + "'" : "byte " + key;
    return error("expected " + expected + ", found " + found);
  }
}
