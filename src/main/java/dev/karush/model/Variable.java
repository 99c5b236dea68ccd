package dev.karush.model;

/**
 * An unknown: free, continuous and starting at zero until its setters, which chain, say otherwise.
 */
public final class Variable extends Recorded {
  Variable(Model model, int node) {
    super(model, node);
  }

  /** The position among the model's variables, and in a solution's vector. */
  public int position() {
    return model.graph().index(node);
  }

  /** The name with its subscripts, such as {@code x[3]}. */
  public String name() {
    return model.bounds.names.get(position());
  }

  /** The array that this belongs to; one of dimension zero for a scalar. */
  public Variables array() {
    return new Variables(model, model.bounds.names.holding(position()));
  }

  public Key key() {
    Variables array = array();
    return array.index().key(position() - array.offset());
  }

  /**
   * Sets both bounds, which may be infinite. For a constraint, see {@link #within(double, double)}.
   *
   * @throws IllegalArgumentException if no value lies between them
   */
  public Variable between(double lower, double upper) {
    model.bounds.set(position(), lower, upper);
    return this;
  }

  /** Bounds in terms of parameters, evaluated anew at each solve. */
  public Variable between(Expression lower, Expression upper) {
    return lowerBound(lower).upperBound(upper);
  }

  /** Sets the lower bound, which is −∞ by default. */
  public Variable lowerBound(double lower) {
    return lowerBound(new Constant(lower));
  }

  /** Sets a lower bound in terms of parameters, evaluated anew at each solve. */
  public Variable lowerBound(Expression lower) {
    model.bounds.set(model, position(), Ranges.LOWER, lower);
    return this;
  }

  /** Sets the upper bound, which is +∞ by default. */
  public Variable upperBound(double upper) {
    return upperBound(new Constant(upper));
  }

  /** Sets an upper bound in terms of parameters, evaluated anew at each solve. */
  public Variable upperBound(Expression upper) {
    model.bounds.set(model, position(), Ranges.UPPER, upper);
    return this;
  }

  /** Sets the lower bound to zero. */
  public Variable nonnegative() {
    return lowerBound(0);
  }

  /**
   * Sets the starting value, which is zero by default. One outside the bounds is moved into them.
   *
   * @throws IllegalArgumentException if it is not finite
   */
  public Variable startAt(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("The start of " + name() + " is " + value);
    }
    model.starts[position()] = value;
    return this;
  }

  /** Sets both bounds, and the start, to a value. */
  public Variable fix(double value) {
    return between(value, value).startAt(value);
  }

  /** Allows integer values only, within the same bounds. */
  public Variable integer() {
    model.integers.set(position());
    return this;
  }

  /** Makes it an integer with the bounds 0 and 1. */
  public Variable binary() {
    return integer().between(0, 1);
  }

  /** A number, possibly infinite, or an expression in parameters. */
  public Expression lower() {
    return model.bounds.get(model, position(), Ranges.LOWER);
  }

  /** A number, possibly infinite, or an expression in parameters. */
  public Expression upper() {
    return model.bounds.get(model, position(), Ranges.UPPER);
  }

  /** The model that declared it. Internal. */
  public Model model() {
    return model;
  }

  public double start() {
    return model.starts[position()];
  }

  public boolean isInteger() {
    return model.integers.get(position());
  }
}
