package dev.karush.model;

import dev.karush.model.term.JavaFunction;
import dev.karush.model.term.Primitive;
import dev.karush.model.term.Spline;
import java.io.Serializable;
import java.util.Arrays;

/**
 * A function that is given by a table or by Java code, and can be applied to expressions any number
 * of times, in any model. {@link Expressions#spline(double[], double[]) spline} and {@link
 * Expressions#function(String, java.util.function.ToDoubleFunction) function} make one.
 *
 * <pre>{@code
 * var drag = spline(new double[] {0, 1, 2, 3}, new double[] {0, 1, 5, 6});
 * model.subjectTo(drag.at(speed).atMost(4));
 * drag.at(1.5); // 3
 * }</pre>
 */
public final class UserFunction implements Serializable {
  private final Primitive primitive;

  UserFunction(Primitive primitive) {
    if (primitive.name().isBlank()) {
      throw new IllegalArgumentException("The name of a function is blank");
    }
    this.primitive = primitive;
  }

  /**
   * The function of these expressions, which may hold variables and parameters.
   *
   * @throws IllegalArgumentException if there are none, or several for a spline
   */
  public Expression at(Expression... arguments) {
    return at(Arrays.asList(arguments));
  }

  /** The function of a list of expressions, or of an array of variables or parameters. */
  public Expression at(Iterable<? extends Expression> arguments) {
    Expression[] all = Expressions.collect(arguments, argument -> argument);
    requireCount(all.length);
    return Operation.of(primitive, all);
  }

  /** The value for some numbers. What Java code throws is passed on. */
  public double at(double... arguments) {
    requireCount(arguments.length);
    return primitive instanceof JavaFunction code
        ? code.unguardedValue(arguments)
        : primitive.value(arguments);
  }

  /** Its name and its kind. */
  @Override
  public String toString() {
    return primitive instanceof Spline spline
        ? "%s: a spline through %d points, from %s to %s"
            .formatted(
                spline.name(),
                spline.size(),
                Printer.number(spline.knot(0)),
                Printer.number(spline.knot(spline.size() - 1)))
        : primitive.name() + ": a Java function";
  }

  private void requireCount(int count) {
    if (count == 0 || (count > 1 && primitive instanceof Spline)) {
      throw new IllegalArgumentException(
          "%s takes one argument%s, not %d"
              .formatted(primitive.name(), primitive instanceof Spline ? "" : " or more", count));
    }
  }
}
