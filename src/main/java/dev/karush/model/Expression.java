package dev.karush.model;

import dev.karush.model.term.LinearCombination;
import dev.karush.model.term.Primitive;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * An immutable formula in variables, parameters and numbers. Its methods return new expressions and
 * apply from left to right: {@code x.plus(1).times(2)} is 2 (x + 1). An expression used in several
 * places is evaluated once. {@link Expressions} has the functions.
 */
public abstract sealed class Expression implements Serializable
    permits Constant, Operation, Recorded {
  Expression() {}

  public abstract Operator operator();

  public abstract int operandCount();

  public abstract Expression operand(int position);

  /** False if this is made of numbers and parameters alone. */
  public abstract boolean hasVariables();

  /** The model of the first variable in this, if it has any. */
  @Nullable Model owner() {
    return null;
  }

  /** The number that a node of kind {@link Operator#CONSTANT} stands for. */
  public double constantValue() {
    throw new IllegalStateException(this + " is not a number");
  }

  /** What a node of kind {@link Operator#DOT} or {@link Operator#CALL} computes. */
  public Primitive primitive() {
    throw new IllegalStateException(this + " is neither a matrix form nor a call");
  }

  /** This operation on as many other operands, for programs that substitute into formulas. */
  public Expression withOperands(Expression... operands) {
    if (operands.length != operandCount()) {
      throw new IllegalArgumentException(this + " does not have " + operands.length + " operands");
    }
    if (operands.length == 0) {
      return this;
    }
    return operator().hasPrimitive()
        ? Operation.of(primitive(), operands.clone())
        : Expressions.apply(operator(), operands);
  }

  /** A term of a sum; that of a {@link Operator#DOT} is made anew, with its coefficient. */
  public Expression term(int position) {
    return operator() == Operator.DOT
        ? new Constant(((LinearCombination) primitive()).coefficient(position))
            .times(operand(position))
        : operand(position);
  }

  /** The expression {@code this + other}. For many terms, use {@link Expressions#sum(Iterable)}. */
  public Expression plus(Expression other) {
    return Operation.of(Operator.SUM, this, other);
  }

  /** The expression {@code this + other}. */
  public Expression plus(double other) {
    return plus(Expressions.constant(other));
  }

  /** The expression {@code this - other}. */
  public Expression minus(Expression other) {
    return Operation.of(Operator.SUBTRACT, this, other);
  }

  /** The expression {@code this - other}. For {@code 1 - x}, write {@code constant(1).minus(x)}. */
  public Expression minus(double other) {
    return minus(Expressions.constant(other));
  }

  /** The expression {@code this * other}. */
  public Expression times(Expression other) {
    return Operation.of(Operator.MULTIPLY, this, other);
  }

  /** The expression {@code this * other}. */
  public Expression times(double other) {
    return times(Expressions.constant(other));
  }

  /** The expression {@code this / other}, undefined where the divisor is zero. */
  public Expression dividedBy(Expression other) {
    return Operation.of(Operator.DIVIDE, this, other);
  }

  /**
   * The expression {@code this / other}. For {@code 1 / x}, write {@code constant(1).dividedBy(x)}.
   */
  public Expression dividedBy(double other) {
    return dividedBy(Expressions.constant(other));
  }

  /** This to a power. Keep the base positive if the exponent holds variables. */
  public Expression pow(Expression other) {
    return Operation.of(Operator.POWER, this, other);
  }

  /** This to a fixed power. A fractional power is undefined for a negative base. */
  public Expression pow(double other) {
    return pow(Expressions.constant(other));
  }

  /** This to the power 2. */
  public Expression squared() {
    return Operation.of(Operator.POWER, this, Constant.TWO);
  }

  /** The expression {@code -this}. */
  public Expression negated() {
    return Operation.of(Operator.NEGATE, this);
  }

  /** The inequality this ≥ other, as a constraint or a condition. Both sides may hold variables. */
  public Relation atLeast(Expression other) {
    return new Relation(other, this, null).watched();
  }

  /** The inequality this ≥ other, as a constraint or a condition. */
  public Relation atLeast(double other) {
    return atLeast(Expressions.constant(other));
  }

  /** The inequality this ≤ other, as a constraint or a condition. Both sides may hold variables. */
  public Relation atMost(Expression other) {
    return new Relation(null, this, other).watched();
  }

  /** The inequality this ≤ other, as a constraint or a condition. */
  public Relation atMost(double other) {
    return atMost(Expressions.constant(other));
  }

  /** The equation this = other, as a constraint or a condition. Both sides may hold variables. */
  public Relation equalTo(Expression other) {
    return new Relation(other, this, other).watched();
  }

  /** The equation this = other, as a constraint or a condition. */
  public Relation equalTo(double other) {
    return equalTo(Expressions.constant(other));
  }

  /**
   * The range lower ≤ this ≤ upper. As a constraint, its bounds may hold parameters but no
   * variables.
   */
  public Relation within(Expression lower, Expression upper) {
    return new Relation(lower, this, upper).watched();
  }

  /** The range lower ≤ this ≤ upper: one constraint, with one multiplier. */
  public Relation within(double lower, double upper) {
    return within(Expressions.constant(lower), Expressions.constant(upper));
  }

  /** The condition {@code this < other}, for conditionals only: a constraint cannot be strict. */
  public Condition lessThan(Expression other) {
    return Condition.of(Operator.LESS, this, other);
  }

  /** The condition {@code this < other}, for conditionals only. */
  public Condition lessThan(double other) {
    return lessThan(Expressions.constant(other));
  }

  /** The condition {@code this > other}, for conditionals only: a constraint cannot be strict. */
  public Condition greaterThan(Expression other) {
    return Condition.of(Operator.LESS, other, this);
  }

  /** The condition {@code this > other}, for conditionals only. */
  public Condition greaterThan(double other) {
    return greaterThan(Expressions.constant(other));
  }

  /** The condition this ≠ other, compared exactly, for conditionals only. */
  public Condition notEqualTo(Expression other) {
    return Condition.of(Operator.NOT_EQUAL, this, other);
  }

  /** The condition this ≠ other, compared exactly, for conditionals only. */
  public Condition notEqualTo(double other) {
    return notEqualTo(Expressions.constant(other));
  }

  /** The formula as plain text, cut short when long. */
  @Override
  public String toString() {
    return Printer.print(this);
  }
}
