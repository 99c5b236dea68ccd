package dev.karush.rewrite;

import static dev.karush.model.Expressions.constant;

import dev.karush.linalg.SparsityPattern;
import dev.karush.model.Expression;
import dev.karush.model.Expressions;
import dev.karush.model.Graph;
import dev.karush.model.Model;
import dev.karush.model.Operator;
import dev.karush.model.term.LinearCombination;
import dev.karush.model.term.Quadratic;
import dev.karush.model.term.Spline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes out quadratic forms and splines, for file formats that have neither. */
public final class PlainForms {
  private PlainForms() {}

  /**
   * The same model with no {@link Operator#CALL} on variables in its objective or constraints.
   *
   * @throws IllegalArgumentException if it applies a Java function to variables
   */
  public static Model of(Model model) {
    Graph graph = model.graph();
    if (!graph.hasPrimitive(primitive -> !(primitive instanceof LinearCombination))) {
      return model;
    }
    int[] roots = model.roots();
    BitSet used = graph.used(roots);
    @Nullable Expression[] changed = new Expression[graph.size()];
    for (int node = used.nextSetBit(0); node >= 0; node = used.nextSetBit(node + 1)) {
      changed[node] = graph.hasVariables(node) ? rewritten(model, node, changed) : null;
    }
    Model copy = model.copy();
    for (int k = 0; k < roots.length; k++) {
      Expression function = roots[k] < 0 ? null : changed[roots[k]];
      if (function != null) {
        copy.replaceFunction(k, function);
      }
    }
    return copy;
  }

  private static @Nullable Expression rewritten(
      Model model, int node, @Nullable Expression[] changed) {
    Graph graph = model.graph();
    int[] below =
        IntStream.range(0, graph.operandCount(node)).map(k -> graph.operand(node, k)).toArray();
    boolean call = graph.operator(node) == Operator.CALL;
    if (!call && Arrays.stream(below).allMatch(operand -> changed[operand] == null)) {
      return null;
    }
    Expression[] x = new Expression[below.length];
    for (int k = 0; k < x.length; k++) {
      Expression replaced = changed[below[k]];
      x[k] = replaced == null ? model.expression(below[k]) : replaced;
    }
    if (!call) {
      return model.expression(node).withOperands(x);
    }
    if (graph.primitive(node) instanceof Quadratic form) {
      return Expressions.sum(0, x.length, i -> x[i].times(row(form, i, x)));
    }
    if (graph.primitive(node) instanceof Spline spline) {
      return pieces(spline, -1, spline.size() - 1, x[0]);
    }
    throw new IllegalArgumentException(
        "%s cannot be written to a file, since it calls the Java function %s"
            .formatted(model.name(), graph.primitive(node).name()));
  }

  private static Expression row(Quadratic form, int i, Expression[] x) {
    SparsityPattern lower = form.pattern();
    int start = lower.rowStart()[i];
    double[] coefficients = new double[lower.rowStart()[i + 1] - start];
    List<Expression> terms = new ArrayList<>();
    for (int k = 0; k < coefficients.length; k++) {
      coefficients[k] = form.coefficient(i, start + k);
      terms.add(x[lower.column()[start + k]]);
    }
    return Expressions.dot(new double[][] {coefficients}, terms).get(0);
  }

  /** Bisects a range of pieces. Those numbered −1 and by the last knot are the tangents. */
  private static Expression pieces(Spline spline, int first, int last, Expression x) {
    if (first < last) {
      int middle = first + (last - first + 1) / 2;
      return Expressions.ifThenElse(
          x.lessThan(spline.knot(middle)),
          pieces(spline, first, middle - 1, x),
          pieces(spline, middle, last, x));
    }
    double knot = spline.knot(Math.max(first, 0));
    int degree = first < 0 || first == spline.size() - 1 ? 1 : 5;
    Expression offset = x.minus(knot);
    Expression horner = constant(spline.derivative(degree, knot));
    for (int order = degree - 1; order >= 0; order--) {
      horner = horner.dividedBy(order + 1).times(offset).plus(spline.derivative(order, knot));
    }
    return horner;
  }
}
