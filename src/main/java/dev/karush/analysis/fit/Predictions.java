package dev.karush.analysis.fit;

import dev.karush.derivative.Problems;
import dev.karush.linalg.SparsityPattern;
import dev.karush.linalg.Vectors;
import dev.karush.model.Expression;
import dev.karush.model.Expressions;
import dev.karush.model.Graph;
import dev.karush.model.Model;
import dev.karush.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Expressions compiled as rows that follow a model's constraints. It serves one thread. */
final class Predictions {
  /** The row of the first expression. */
  final int first;

  final SparsityPattern pattern;
  final List<Expression> expressions;
  private final Model model;
  private final Model extended;
  private final Problem problem;

  Predictions(Model model, List<Expression> expressions) {
    this.model = model;
    this.expressions = expressions;
    extended = withRows(model, expressions);
    first = model.constraintCount();
    problem = Problems.open(extended);
    pattern = problem.jacobianPattern();
  }

  static Model withRows(Model model, List<Expression> expressions) {
    Model extended = model.copy().minimize(Expressions.constant(0));
    extended.subjectTo(
        "prediction of the fit", 0, expressions.size(), k -> expressions.get(k).equalTo(0));
    return extended;
  }

  /** The same functions, with derivatives that are defined at a point where some have saturated. */
  Predictions differentiableAt(double[] x) {
    Graph graph = extended.graph();
    double[] nodes = graph.evaluate(extended.parameterValues(), x);
    boolean[] huge = new boolean[nodes.length];
    for (int node = 0; node < huge.length; node++) {
      huge[node] = nodes[node] > Saturation.HUGE;
      for (int k = 0; k < graph.operandCount(node); k++) {
        huge[node] |= huge[graph.operand(node, k)];
      }
    }
    double[] entries = jacobian(x);
    double size = Arrays.stream(values(x)).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    int[] roots = extended.roots();
    List<Expression> mended = new ArrayList<>(expressions);
    for (int row = first; row < pattern.rows(); row++) {
      double[] own =
          Arrays.copyOfRange(entries, pattern.rowStart()[row], pattern.rowStart()[row + 1]);
      if (huge[roots[row]] || !Vectors.allFinite(own)) {
        mended.set(row - first, Saturation.flattened(model, mended.get(row - first), x, size));
      }
    }
    return mended.equals(expressions) ? this : new Predictions(model, mended);
  }

  double[] values(double[] x) {
    return Arrays.copyOfRange(rows(x), first, pattern.rows());
  }

  double[] constraints(double[] x) {
    return Arrays.copyOf(rows(x), first);
  }

  private double[] rows(double[] x) {
    double[] all = new double[pattern.rows()];
    problem.evaluate(x, all);
    return all;
  }

  /** The entries of all rows, the constraints' too. */
  double[] jacobian(double[] x) {
    double[] entries = new double[pattern.entries()];
    problem.differentiate(x, new double[x.length], entries);
    return entries;
  }
}
