package dev.karush.derivative;

import dev.karush.model.Operator;
import java.util.Arrays;

/**
 * A term in postfix order, with its variables and numbers left open. The argument of a variable
 * numbers an input, and that of a constant numbers a datum. A power with an argument other than
 * zero has one operand, and half that argument as its exponent. Sums have two operands.
 */
final class Shape {
  private static final Operator[] OPERATORS = Operator.values();

  private final Ints tokens = new Ints();
  private int hash;

  void clear() {
    tokens.size = 0;
    hash = 0;
  }

  @SuppressWarnings("EnumOrdinal") // Packed, so that shapes compare as arrays.
  void add(Operator operator, int argument) {
    int token = argument << 8 | operator.ordinal();
    tokens.add(token);
    hash = 1000003 * hash + token;
  }

  Shape copy() {
    var copy = new Shape();
    copy.tokens.items = tokens.toArray();
    copy.tokens.size = tokens.size;
    copy.hash = hash;
    return copy;
  }

  int size() {
    return tokens.size;
  }

  Operator operator(int position) {
    return OPERATORS[tokens.items[position] & 0xFF];
  }

  int argument(int position) {
    return tokens.items[position] >> 8;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Shape that
        && Arrays.equals(tokens.items, 0, tokens.size, that.tokens.items, 0, that.tokens.size);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
