package dev.karush.model;

/** A number. */
final class Constant extends Expression {
  static final Constant ZERO = new Constant(0);
  static final Constant TWO = new Constant(2);

  private final double value;

  Constant(double value) {
    this.value = value;
  }

  @Override
  public Operator operator() {
    return Operator.CONSTANT;
  }

  @Override
  public int operandCount() {
    return 0;
  }

  @Override
  public Expression operand(int position) {
    throw new IndexOutOfBoundsException("A number has no operands");
  }

  @Override
  public boolean hasVariables() {
    return false;
  }

  @Override
  public double constantValue() {
    return value;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Constant that && Double.compare(value, that.value) == 0;
  }

  @Override
  public int hashCode() {
    return Double.hashCode(value);
  }
}
