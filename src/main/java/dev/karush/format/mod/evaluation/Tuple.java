package dev.karush.format.mod.evaluation;

import dev.karush.model.Key;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** A member of a set, or a list of subscripts. Each part is a Double or a String. */
public final class Tuple implements Serializable {
  public static final Tuple NONE = new Tuple();

  private final Object[] parts;
  private final int hash;

  /** Takes the array over. */
  public Tuple(Object... parts) {
    this.parts = parts;
    long mixed = 0;
    for (int k = 0; k < parts.length; k++) {
      if (parts[k] instanceof Double number && number == 0) {
        parts[k] = 0.0;
      }
      // Small whole doubles differ only in their top bits, which a plain sum would let collide.
      mixed = Long.rotateLeft((mixed + parts[k].hashCode()) * 0x9E3779B97F4A7C15L, 29);
    }
    hash = Long.hashCode(mixed);
  }

  public int size() {
    return parts.length;
  }

  public Object get(int index) {
    return parts[index];
  }

  List<Object> parts() {
    return List.of(parts);
  }

  public Tuple part(int from, int to) {
    return from == 0 && to == parts.length ? this : new Tuple(Arrays.copyOfRange(parts, from, to));
  }

  Tuple plus(Tuple more) {
    if (parts.length == 0) {
      return more;
    }
    Object[] joined = Arrays.copyOf(parts, parts.length + more.parts.length);
    System.arraycopy(more.parts, 0, joined, parts.length, more.parts.length);
    return new Tuple(joined);
  }

  /** The parts as Java users write them, with whole numbers as Integers. */
  public List<Object> labels() {
    List<Object> labels = new ArrayList<>(parts.length);
    for (Object part : parts) {
      labels.add(
          part instanceof Double number && number == number.intValue()
              ? (Object) number.intValue()
              : part);
    }
    return labels;
  }

  Key toKey() {
    return Key.of(parts);
  }

  /** The element of a declaration that this key selects, such as {@code x['a',2]}. */
  String of(String name) {
    return parts.length == 0 ? name : name + joined("[", "]");
  }

  /** A value as the language writes it. */
  public static String show(Object value) {
    return value instanceof String text ? "'" + text.replace("'", "''") + "'" : unquoted(value);
  }

  static String unquoted(Object value) {
    if (!(value instanceof Double number)) {
      return value.toString();
    }
    return Math.abs(number) < 1e15 && number == Math.rint(number)
        ? Long.toString(number.longValue())
        : Printf.general(number, 0);
  }

  private String joined(String open, String close) {
    StringJoiner joiner = new StringJoiner(",", open, close);
    for (Object part : parts) {
      joiner.add(show(part));
    }
    return joiner.toString();
  }

  @Override
  public String toString() {
    return parts.length == 1 ? show(parts[0]) : joined("(", ")");
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Tuple key && hash == key.hash && Arrays.equals(parts, key.parts);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
