package dev.karush.structure;

import dev.karush.linalg.SparsityPattern;
import dev.karush.model.term.LinearCombination;
import dev.karush.model.term.Primitive;
import dev.karush.model.term.Quadratic;
import dev.karush.model.term.Spline;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** What is known of matrix forms and splines. Of Java code nothing is, and nothing is sampled. */
final class PrimitiveRules {
  private PrimitiveRules() {}

  static Interval range(Structure structure, int node) {
    Folding graph = structure.graph();
    Primitive primitive = graph.primitive(node);
    Interval[] x = new Interval[graph.operandCount(node)];
    Arrays.setAll(x, k -> structure.range(graph.operand(node, k)));
    if (primitive instanceof LinearCombination row) {
      Interval sum = exactly(0);
      for (int k = 0; k < x.length; k++) {
        sum = sum.plus(x[k].times(exactly(row.coefficient(k))));
      }
      return sum;
    }
    if (primitive instanceof Spline spline) {
      return Interval.outward(
          spline.bound(x[0].lower(), x[0].upper(), -1),
          spline.bound(x[0].lower(), x[0].upper(), 1));
    }
    return primitive instanceof Quadratic form ? range(form, x) : Interval.ALL;
  }

  private static Interval range(Quadratic form, Interval[] x) {
    SparsityPattern lower = form.pattern();
    Interval sum = exactly(0);
    for (int i = 0; i < x.length; i++) {
      for (int k = lower.rowStart()[i]; k < lower.rowStart()[i + 1]; k++) {
        int j = lower.column()[k];
        Interval product = i == j ? x[i].power(2) : x[i].times(x[j]);
        sum = sum.plus(product.times(exactly(form.coefficient(i, k))));
      }
    }
    int sign = sum.sign() == 0 ? form.sign() : 0;
    return new Interval(sign > 0 ? 0 : sum.lower(), sign < 0 ? 0 : sum.upper());
  }

  static int monotonicity(Structure structure, int node, int position) {
    Primitive primitive = structure.graph().primitive(node);
    if (primitive instanceof LinearCombination row) {
      return row.coefficient(position) > 0 ? 1 : -1;
    }
    return primitive instanceof Spline spline ? sign(structure, node, spline, 1) : 0;
  }

  /** Of a call, given that of any node below it. */
  static Convexity curvature(Structure structure, int node, IntFunction<Convexity> below) {
    Folding graph = structure.graph();
    if (graph.primitive(node) instanceof Spline spline) {
      Convexity own = Convexity.ofSign(sign(structure, node, spline, 2));
      return own.of(below.apply(graph.operand(node, 0)), sign(structure, node, spline, 1));
    }
    if (!(graph.primitive(node) instanceof Quadratic form
        && QuadraticForm.isQuadratic(structure, node))) {
      return Convexity.UNKNOWN;
    }
    // An indefinite matrix may still curve one way in the directions that its operands can take.
    List<Sum.Term> alone = List.of(new Sum.Term(1, node));
    int sign = form.sign();
    for (int way = 1; way >= -1 && sign == 0; way -= 2) {
      sign = QuadraticForm.curves(structure, alone, way) ? way : 0;
    }
    return Convexity.ofSign(sign);
  }

  private static int sign(Structure structure, int node, Spline spline, int order) {
    Interval argument = structure.range(structure.graph().operand(node, 0));
    return spline.sign(order, argument.lower(), argument.upper());
  }

  private static Interval exactly(double value) {
    return new Interval(value, value);
  }
}
