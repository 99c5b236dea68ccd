package dev.karush.derivative;

import dev.karush.linalg.SparsityPattern;
import dev.karush.model.term.JavaFunction;
import dev.karush.model.term.Primitive;
import dev.karush.model.term.Quadratic;
import dev.karush.model.term.Spline;
import dev.karush.structure.Interval;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One use of a quadratic form, a spline or Java code, whose arguments are numbers or in z. */
final class Call {
  private static final SparsityPattern SCALAR = SparsityPattern.lowerTriangle(1);

  final int row;
  final Primitive primitive;

  /** The place in z of each argument, or −1 for a number. */
  final int[] columns;

  /** The positions of the arguments that are no numbers. */
  final int[] varying;

  /** At the last point. */
  final double[] arguments;

  private final Interval[] ranges;
  private final Runnable checkpoint;
  private double value;
  private boolean evaluated;
  private @Nullable CallDifferences differences;

  /**
   * @param arguments holds those that are numbers
   * @param ranges for Java code, within which each argument may be moved
   */
  Call(
      int row,
      Primitive primitive,
      int[] columns,
      double[] arguments,
      Interval[] ranges,
      Runnable checkpoint) {
    this.row = row;
    this.primitive = primitive;
    this.columns = columns;
    this.arguments = arguments;
    this.ranges = ranges;
    this.checkpoint = checkpoint;
    varying = IntStream.range(0, columns.length).filter(k -> columns[k] >= 0).toArray();
  }

  /** Moves to the point. Arguments that stay as they were cost no evaluation. */
  double valueAt(double[] z) {
    for (int k : varying) {
      evaluated &= Double.compare(arguments[k], z[columns[k]]) == 0;
      arguments[k] = z[columns[k]];
    }
    if (!evaluated) {
      differences = null;
      value = primitive.value(arguments);
      evaluated = true;
    }
    return value;
  }

  double[] gradient() {
    if (primitive instanceof Quadratic form) {
      return form.gradient(arguments);
    }
    if (primitive instanceof Spline spline) {
      return new double[] {spline.derivative(1, arguments[0])};
    }
    if (!Double.isFinite(value)) {
      double[] undefined = new double[arguments.length];
      Arrays.fill(undefined, Double.NaN);
      return undefined;
    }
    JavaFunction code = (JavaFunction) primitive;
    return code.hasGradient() ? code.gradient(arguments) : differences().gradient();
  }

  /** The lower triangle of the Hessian in the arguments. */
  SparsityPattern pattern() {
    return primitive instanceof Quadratic form
        ? form.pattern()
        : columns.length == 1 ? SCALAR : SparsityPattern.lowerTriangle(columns.length);
  }

  /** The entries of that. */
  IntToDoubleFunction hessian() {
    if (primitive instanceof Quadratic form) {
      return k -> 2 * form.entry(k);
    }
    if (primitive instanceof Spline spline) {
      return k -> spline.derivative(2, arguments[0]);
    }
    if (!Double.isFinite(value)) {
      return k -> Double.NaN;
    }
    JavaFunction code = (JavaFunction) primitive;
    double[] lower = code.hasHessian() ? code.hessian(arguments) : differences().hessian();
    return k -> lower[k];
  }

  /** For Java code, at the last point. */
  CallDifferences differences() {
    if (differences == null) {
      differences =
          new CallDifferences((JavaFunction) primitive, arguments, value, ranges, checkpoint);
    }
    return differences;
  }
}
