package dev.karush.problem;

import dev.karush.linalg.SparsityPattern;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A problem whose linear constraints in one variable have become bounds on that variable, and whose
 * duplicate and redundant ones are gone.
 */
public final class PresolvedRows extends ForwardingProblem implements Reformulation {
  private final ProblemInfo info;
  private final Selection rows;
  private Selection.@Nullable Submatrix jacobian;

  // For each variable, the row that gives its lower or upper bound, or −1.
  private final int[] lowerRow;
  private final int[] upperRow;

  private final double[] wholeRows;
  private final double[] wholeJacobian;
  private final double[] residual;

  private PresolvedRows(Problem inner, double[] x) {
    super(inner);
    ProblemInfo whole = inner.info();
    SparsityPattern pattern = inner.jacobianPattern();
    wholeRows = new double[whole.constraintCount()];
    wholeJacobian = new double[pattern.entries()];
    residual = new double[x.length];
    lowerRow = new int[x.length];
    upperRow = new int[x.length];
    Arrays.fill(lowerRow, -1);
    Arrays.fill(upperRow, -1);
    inner.evaluate(x, wholeRows);
    inner.differentiate(x, residual, wholeJacobian);
    Limits given = whole.variables();
    Limits bounds = given.with(given.lower().clone(), given.upper().clone());
    boolean[] dropped = new boolean[wholeRows.length];
    for (int i = 0; i < dropped.length; i++) {
      dropped[i] = isSimple(inner, i) && tighten(bounds, i, x);
    }
    if (inner.access() != Access.DIFFERENCES) {
      new RedundantRows(inner, x, wholeRows, wholeJacobian).mark(bounds, dropped);
    }
    rows = Selection.where(dropped.length, i -> !dropped[i]);
    info =
        new ProblemInfo(
            whole.name(),
            whole.maximize(),
            bounds,
            rows.gather(whole.constraints()),
            whole.start(),
            whole.integer());
  }

  /** Empty if no row goes. The functions are evaluated at x if any constraint is linear. */
  public static Optional<Reformulation> of(Problem problem, double[] x) {
    for (int i = 0; i < problem.info().constraintCount(); i++) {
      if (problem.isLinear(i)) {
        PresolvedRows presolved = new PresolvedRows(problem, x);
        return presolved.rows.size() < presolved.rows.total()
            ? Optional.of(presolved)
            : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private static boolean isSimple(Problem problem, int row) {
    int[] rowStart = problem.jacobianPattern().rowStart();
    return rowStart[row + 1] - rowStart[row] == 1 && problem.isLinear(row);
  }

  /** False if the row contradicts the bounds; it then stays, for the method to find that out. */
  private boolean tighten(Limits bounds, int row, double[] x) {
    int entry = inner.jacobianPattern().rowStart()[row];
    int j = inner.jacobianPattern().column()[entry];
    double slope = wholeJacobian[entry];
    double constant = wholeRows[row] - slope * x[j];
    double first = (inner.info().constraints().lower()[row] - constant) / slope;
    double second = (inner.info().constraints().upper()[row] - constant) / slope;
    double lower = Math.min(first, second);
    double upper = Math.max(first, second);
    if (slope == 0 || !(lower <= bounds.upper()[j] && upper >= bounds.lower()[j])) {
      return false;
    }
    if (lower > bounds.lower()[j]) {
      bounds.lower()[j] = lower;
      lowerRow[j] = row;
    }
    if (upper < bounds.upper()[j]) {
      bounds.upper()[j] = upper;
      upperRow[j] = row;
    }
    return true;
  }

  /** A row that became an active bound gets that bound's multiplier. */
  @Override
  public Point restore(Point point) {
    double[] x = point.x();
    double[] y = rows.scatter(point.y(), new double[rows.total()]);
    SparsityPattern pattern = inner.jacobianPattern();
    inner.differentiate(x, residual, wholeJacobian);
    pattern.addTransposeProduct(wholeJacobian, -1, y, residual);
    for (int j = 0; j < x.length; j++) {
      int row = residual[j] > 0 ? lowerRow[j] : upperRow[j];
      if (row >= 0) {
        y[row] = residual[j] / wholeJacobian[pattern.rowStart()[row]];
      }
    }
    return new Point(x, y);
  }

  @Override
  public Point reduce(Point point) {
    return new Point(point.x(), rows.gather(point.y()));
  }

  @Override
  public ProblemInfo info() {
    return info;
  }

  @Override
  public double evaluate(double[] x, double[] constraints) {
    double objective = inner.evaluate(x, wholeRows);
    rows.gather(wholeRows, constraints);
    return objective;
  }

  @Override
  public SparsityPattern jacobianPattern() {
    return jacobian().pattern();
  }

  private Selection.Submatrix jacobian() {
    if (jacobian == null) {
      Selection columns = Selection.where(residual.length, j -> true);
      jacobian = Selection.cut(inner.jacobianPattern(), rows, columns);
    }
    return jacobian;
  }

  @Override
  public void differentiate(double[] x, double[] gradient, double[] values) {
    inner.differentiate(x, gradient, wholeJacobian);
    jacobian().entries().gather(wholeJacobian, values);
  }

  @Override
  public void hessian(double[] x, double objectiveWeight, double[] weights, double[] hessian) {
    inner.hessian(x, objectiveWeight, spread(weights), hessian);
  }

  @Override
  public void jacobianProduct(double[] x, double[] v, double[] result) {
    inner.jacobianProduct(x, v, wholeRows);
    rows.gather(wholeRows, result);
  }

  @Override
  public void jacobianTransposeProduct(double[] x, double[] w, double[] result) {
    inner.jacobianTransposeProduct(x, spread(w), result);
  }

  @Override
  public void hessianProduct(
      double[] x, double objectiveWeight, double[] weights, double[] v, double[] result) {
    inner.hessianProduct(x, objectiveWeight, spread(weights), v, result);
  }

  @Override
  public boolean isLinear(int constraint) {
    return inner.isLinear(rows.kept()[constraint]);
  }

  private double[] spread(double[] weights) {
    Arrays.fill(wholeRows, 0);
    return rows.scatter(weights, wholeRows);
  }
}
