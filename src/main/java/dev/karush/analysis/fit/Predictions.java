package dev.karush.analysis.fit;

import dev.karush.derivative.Problems;
import dev.karush.linalg.SparsityPattern;
import dev.karush.model.Expression;
import dev.karush.model.Expressions;
import dev.karush.model.Model;
import dev.karush.problem.Problem;
import java.util.Arrays;
import java.util.List;

/** Expressions compiled as rows that follow a model's constraints. It serves one thread. */
final class Predictions {
  /** The row of the first expression. */
  final int first;

  final SparsityPattern pattern;
  private final Problem problem;

  Predictions(Model model, List<Expression> expressions) {
    Model extended = withRows(model, expressions);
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
