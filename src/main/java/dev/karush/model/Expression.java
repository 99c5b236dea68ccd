package dev.karush.model;

import java.io.Serializable;

/**
 * An immutable formula in variables, parameters and numbers. An expression used in several places
 * is evaluated once. {@link Expressions} has the functions, and {@link Traversal} visits the nodes.
 */
public abstract sealed class Expression implements Serializable
    permits Constant, Operation, Recorded {
  Expression() {}

  public abstract Operator operator();

  public abstract int operandCount();

  public abstract Expression operand(int position);

  /** False if this is made of numbers and parameters alone. */
  public abstract boolean hasVariables();

  /** The number that a node of kind {@link Operator#CONSTANT} stands for. */
  public double constantValue() {
    throw new IllegalStateException(this + " is not a number");
  }

  public Expression plus(Expression other) {
    return Operation.of(Operator.SUM, this, other);
  }

  public Expression plus(double other) {
    return plus(Expressions.constant(other));
  }

  public Expression minus(Expression other) {
    return Operation.of(Operator.SUBTRACT, this, other);
  }

  public Expression minus(double other) {
    return minus(Expressions.constant(other));
  }

  public Expression times(Expression other) {
    return Operation.of(Operator.MULTIPLY, this, other);
  }

  public Expression times(double other) {
    return times(Expressions.constant(other));
  }

  public Expression dividedBy(Expression other) {
    return Operation.of(Operator.DIVIDE, this, other);
  }

  public Expression dividedBy(double other) {
    return dividedBy(Expressions.constant(other));
  }

  public Expression pow(Expression other) {
    return Operation.of(Operator.POWER, this, other);
  }

  public Expression pow(double other) {
    return pow(Expressions.constant(other));
  }

  public Expression squared() {
    return Operation.of(Operator.POWER, this, Constant.TWO);
  }

  public Expression negated() {
    return Operation.of(Operator.NEGATE, this);
  }

  public Relation atLeast(Expression other) {
    return new Relation(other, this, null);
  }

  public Relation atLeast(double other) {
    return atLeast(Expressions.constant(other));
  }

  public Relation atMost(Expression other) {
    return new Relation(null, this, other);
  }

  public Relation atMost(double other) {
    return atMost(Expressions.constant(other));
  }

  public Relation equalTo(Expression other) {
    return new Relation(other, this, other);
  }

  public Relation equalTo(double other) {
    return equalTo(Expressions.constant(other));
  }

  /** A range; as a constraint, its limits may hold parameters but no variables. */
  public Relation within(Expression lower, Expression upper) {
    return new Relation(lower, this, upper);
  }

  public Relation within(double lower, double upper) {
    return within(Expressions.constant(lower), Expressions.constant(upper));
  }

  /** For conditionals only: a constraint cannot be strict. */
  public Condition lessThan(Expression other) {
    return Condition.of(Operator.LESS, this, other);
  }

  public Condition lessThan(double other) {
    return lessThan(Expressions.constant(other));
  }

  /** For conditionals only: a constraint cannot be strict. */
  public Condition greaterThan(Expression other) {
    return Condition.of(Operator.LESS, other, this);
  }

  public Condition greaterThan(double other) {
    return greaterThan(Expressions.constant(other));
  }

  /** For conditionals only. */
  public Condition notEqualTo(Expression other) {
    return Condition.of(Operator.NOT_EQUAL, this, other);
  }

  public Condition notEqualTo(double other) {
    return notEqualTo(Expressions.constant(other));
  }

  /** The formula as plain text, cut short when long. */
  @Override
  public String toString() {
    return Printer.print(this);
  }
}
