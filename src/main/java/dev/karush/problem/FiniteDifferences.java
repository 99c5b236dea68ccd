package dev.karush.problem;

import dev.karush.linalg.SparsityPattern;

/**
 * First derivatives as difference quotients that stay inside the bounds. The columns of fixed and
 * of integer variables are left zero.
 */
public final class FiniteDifferences extends ForwardingProblem {
  private final SparsityPattern pattern;

  /** The inner problem should remember its last values, which every quotient starts from. */
  public FiniteDifferences(Problem inner) {
    super(inner);
    pattern = SparsityPattern.dense(outline().constraintCount(), outline().variableCount());
  }

  /** Changes to a more accurate and more costly formula; false if there is none left. */
  public boolean sharpen() {
    return false;
  }

  @Override
  public Access access() {
    return Access.DIFFERENCES;
  }

  @Override
  public SparsityPattern jacobianPattern() {
    return pattern;
  }

  @Override
  public void differentiate(double[] x, double[] gradient, double[] jacobian) {
    Limits bounds = outline().variables();
    double[] base = new double[pattern.rows()];
    double[] moved = new double[pattern.rows()];
    double objective = inner.evaluate(x, base);
    double[] trial = x.clone();
    for (int j = 0; j < x.length; j++) {
      double size = 1.5e-8 * Math.max(1, Math.abs(x[j]));
      trial[j] = bounds.clamp(j, x[j] + (x[j] + size <= bounds.upper()[j] ? size : -size));
      boolean held = outline().integer()[j] || trial[j] == x[j];
      gradient[j] = held ? 0 : (inner.evaluate(trial, moved) - objective) / (trial[j] - x[j]);
      for (int i = 0; i < base.length; i++) {
        jacobian[i * x.length + j] = held ? 0 : (moved[i] - base[i]) / (trial[j] - x[j]);
      }
      trial[j] = x[j];
    }
  }
}
