package dev.karush.model.term;

import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The user's own code, called on a copy of finite arguments. What throws gives NaN; a result of the
 * wrong size is a mistake in the model, and is reported as one.
 */
public final class JavaFunction implements Primitive {
  private final String name;
  private final ToDoubleFunction<double[]> value;
  private final @Nullable Function<double[], double[]> gradient;
  private final @Nullable Function<double[], double[][]> hessian;

  public JavaFunction(
      String name,
      ToDoubleFunction<double[]> value,
      @Nullable Function<double[], double[]> gradient,
      @Nullable Function<double[], double[][]> hessian) {
    this.name = name;
    this.value = value;
    this.gradient = gradient;
    this.hessian = hessian;
  }

  @Override
  public String name() {
    return name;
  }

  public boolean hasGradient() {
    return gradient != null;
  }

  public boolean hasHessian() {
    return hessian != null;
  }

  @Override
  public double value(double[] arguments) {
    Double result = call(value::applyAsDouble, arguments, trouble -> {});
    return result == null ? Double.NaN : result;
  }

  /** For a caller who wants to see what the code throws. */
  public double unguardedValue(double[] arguments) {
    return value.applyAsDouble(arguments.clone());
  }

  /** The gradient that was given; NaN where it fails. */
  public double[] gradient(double[] arguments) {
    double[] given = call(gradient, arguments, trouble -> {});
    if (given == null) {
      return undefined(arguments.length);
    }
    requireSize("The gradient", "entries", given.length, arguments.length);
    return given.clone();
  }

  /** The lower triangle of the Hessian that was given, row by row; NaN where it fails. */
  public double[] hessian(double[] arguments) {
    int size = arguments.length;
    double[] lower = undefined(size * (size + 1) / 2);
    double[][] given = call(hessian, arguments, trouble -> {});
    for (int i = 0; given != null && i < size; i++) {
      requireSize("The Hessian", "rows", given.length, size);
      if (given[i].length != i + 1) {
        requireSize("Row " + i + " of the Hessian", "entries", given[i].length, size);
      }
      System.arraycopy(given[i], 0, lower, i * (i + 1) / 2, i + 1);
    }
    return lower;
  }

  /** What the code for the derivative of this order does wrong here, such as "threw …". */
  public Optional<String> trouble(double[] arguments, int order) {
    String[] found = new String[1];
    Function<double[], ?> code =
        order == 0 ? value::applyAsDouble : order == 1 ? gradient : hessian;
    call(code, arguments, trouble -> found[0] = trouble);
    return Optional.ofNullable(found[0]);
  }

  /** Code has no numbers to be known by. */
  @Override
  public DoubleStream data() {
    return DoubleStream.empty();
  }

  private static <T> @Nullable T call(
      @Nullable Function<double[], T> code, double[] arguments, Consumer<String> trouble) {
    if (code == null || !Arrays.stream(arguments).allMatch(Double::isFinite)) {
      return null;
    }
    try {
      T result = code.apply(arguments.clone());
      if (result == null) {
        trouble.accept("returned null");
      }
      return result;
    } catch (Exception exception) {
      // A lambda can only pass an interruption on wrapped, and the solve must still see it.
      if (exception instanceof InterruptedException
          || exception.getCause() instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      trouble.accept("threw " + exception);
      return null;
    }
  }

  private void requireSize(String what, String parts, int found, int wanted) {
    if (found != wanted) {
      throw new IllegalArgumentException(
          "%s of %s has %d %s, but must have %d, one for each argument."
              .formatted(what, name, found, parts, wanted));
    }
  }

  private static double[] undefined(int size) {
    double[] values = new double[size];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    if (!Stream.of(value, gradient, hessian)
        .allMatch(f -> f == null || f instanceof Serializable)) {
      throw new NotSerializableException(
          "The Java function "
              + name
              + " cannot be sent to another JVM: its code is not Serializable");
    }
    out.defaultWriteObject();
  }
}
