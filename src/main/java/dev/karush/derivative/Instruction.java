package dev.karush.derivative;

import dev.karush.model.Operator;

/**
 * One step of straight-line code, on the results a, b and c of earlier steps and numbers f and g.
 */
final class Instruction {
  enum Kind {
    /** The term's input number f. */
    INPUT,
    /** The term's datum number f. */
    DATUM,
    /** f. */
    LITERAL,
    /** f a + g. */
    AFFINE,
    /** f a + g b. */
    COMBINE,
    MULTIPLY,
    DIVIDE,
    /** b if a is not zero, else c. */
    SELECT,
    /** a b, but zero where a is, even if b is undefined. */
    MASK,
    /** a to the power b − 1, given that c is a to the power b. */
    LOWER_POWER,
    /** The operator on a and b. */
    APPLY
  }

  static final int NONE = -1;

  final Kind kind;
  final Operator operator;
  final int a;
  final int b;
  final int c;
  final double f;
  final double g;

  /** Its place in the code. */
  int number;

  /** For a costly step, the lowest order of derivative that computes it. */
  int order = Integer.MAX_VALUE;

  /** Where its results are kept for higher orders, if they are. */
  int memory = NONE;

  Instruction(Kind kind, Operator operator, int a, int b, int c, double f, double g) {
    this.kind = kind;
    this.operator = operator;
    this.a = a;
    this.b = b;
    this.c = c;
    this.f = f;
    this.g = g;
  }

  /** True if fetching the result from memory beats computing it again. */
  boolean isCostly() {
    return kind == Kind.APPLY || kind == Kind.LOWER_POWER || kind == Kind.DIVIDE;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Instruction that
        && kind == that.kind
        && operator == that.operator
        && a == that.a
        && b == that.b
        && c == that.c
        && Double.compare(f, that.f) == 0
        && Double.compare(g, that.g) == 0;
  }

  @Override
  public int hashCode() {
    int operands = ((a * 8191 + b) * 8191 + c) * 31 + kind.hashCode() + operator.hashCode();
    return (operands * 31 + Double.hashCode(f)) * 31 + Double.hashCode(g);
  }
}
