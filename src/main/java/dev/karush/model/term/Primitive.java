package dev.karush.model.term;

import java.io.Serializable;
import java.util.stream.DoubleStream;

/** What a node computes from its operands, where the operator alone does not say. Immutable. */
public sealed interface Primitive extends Serializable
    permits LinearCombination, Quadratic, Spline, JavaFunction {
  /** What formulas and messages call it. */
  String name();

  /** NaN where it is undefined. The array is neither kept nor changed. */
  double value(double[] arguments);

  /** The numbers that tell it from another of the same name. */
  DoubleStream data();
}
