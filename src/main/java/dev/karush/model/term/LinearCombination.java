package dev.karush.model.term;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Σ coefficient · argument: the nonzero entries of one row of a matrix. */
public final class LinearCombination implements Primitive {
  private final double[] coefficients;

  /** Keeps the array, whose entries are finite and not zero. */
  public LinearCombination(double[] coefficients) {
    this.coefficients = coefficients;
  }

  public double coefficient(int position) {
    return coefficients[position];
  }

  @Override
  public String name() {
    return "dot";
  }

  @Override
  public double value(double[] arguments) {
    double sum = 0;
    for (int k = 0; k < coefficients.length; k++) {
      sum += coefficients[k] * arguments[k];
    }
    return sum;
  }

  @Override
  public DoubleStream data() {
    return Arrays.stream(coefficients);
  }
}
