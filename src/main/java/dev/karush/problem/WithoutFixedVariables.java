package dev.karush.problem;

import dev.karush.linalg.SparsityPattern;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A problem with its fixed variables taken out. Their multipliers need no recovery here: the
 * optimality check derives every bound's multiplier from the Lagrangian's gradient.
 */
public final class WithoutFixedVariables extends ForwardingProblem implements Reformulation {
  private record Matrix(Selection.Submatrix cut, double[] whole) {
    Matrix(SparsityPattern pattern, Selection rows, Selection columns) {
      this(Selection.cut(pattern, rows, columns), new double[pattern.entries()]);
    }
  }

  private final Selection free;
  private final ProblemInfo info;
  private final double[] wholeX;
  private final double[] wholeResult;
  private double[] wholeDirection = {};
  // Made on demand, since a matrix-free method must not cause a matrix.
  private @Nullable Matrix jacobian;
  private @Nullable Matrix hessian;

  private WithoutFixedVariables(Problem inner, Selection free) {
    super(inner);
    this.free = free;
    ProblemInfo whole = inner.info();
    boolean[] integer = new boolean[free.size()];
    for (int k = 0; k < integer.length; k++) {
      integer[k] = whole.integer()[free.kept()[k]];
    }
    info =
        new ProblemInfo(
            whole.name(),
            whole.maximize(),
            free.gather(whole.variables()),
            whole.constraints(),
            free.gather(whole.start()),
            integer);
    wholeX = whole.startInBounds();
    wholeResult = new double[wholeX.length];
  }

  /** Empty if no variable is fixed. */
  public static Optional<Reformulation> of(Problem problem) {
    Limits bounds = problem.info().variables();
    Selection free = Selection.where(bounds.size(), j -> !bounds.isEquality(j));
    return free.size() == bounds.size()
        ? Optional.empty()
        : Optional.of(new WithoutFixedVariables(problem, free));
  }

  @Override
  public double[] restore(double[] x) {
    return free.scatter(x, wholeX.clone());
  }

  @Override
  public Point restore(Point point) {
    return new Point(restore(point.x()), point.y());
  }

  @Override
  public Point reduce(Point point) {
    return new Point(free.gather(point.x()), point.y());
  }

  /** Moves the entries that remain of the whole problem's matrices to the front of their arrays. */
  public void compactMatrices(double[] ofHessian, double[] ofJacobian) {
    hessian().cut.entries().gather(ofHessian, ofHessian);
    jacobian().cut.entries().gather(ofJacobian, ofJacobian);
  }

  /**
   * Closes the fixed variables' gaps in a vector that lists the variables first; counts the rest.
   */
  public int compact(double[] vector) {
    free.gather(vector, vector);
    System.arraycopy(vector, free.total(), vector, free.size(), vector.length - free.total());
    return free.size();
  }

  /** Undoes {@link #compact}, with zeros for the fixed variables. */
  public void expand(double[] vector) {
    System.arraycopy(vector, free.size(), vector, free.total(), vector.length - free.total());
    for (int j = free.total() - 1, k = free.size() - 1; j >= 0; j--) {
      vector[j] = k >= 0 && free.kept()[k] == j ? vector[k--] : 0;
    }
  }

  @Override
  public ProblemInfo info() {
    return info;
  }

  @Override
  public double evaluate(double[] x, double[] constraints) {
    return inner.evaluate(free.scatter(x, wholeX), constraints);
  }

  private Matrix jacobian() {
    if (jacobian == null) {
      Selection all = Selection.where(info.constraintCount(), i -> true);
      jacobian = new Matrix(inner.jacobianPattern(), all, free);
    }
    return jacobian;
  }

  private Matrix hessian() {
    if (hessian == null) {
      hessian = new Matrix(inner.hessianPattern(), free, free);
    }
    return hessian;
  }

  @Override
  public void hessian(double[] x, double objectiveWeight, double[] weights, double[] values) {
    inner.hessian(free.scatter(x, wholeX), objectiveWeight, weights, hessian().whole);
    hessian().cut.entries().gather(hessian().whole, values);
  }

  @Override
  public SparsityPattern jacobianPattern() {
    return jacobian().cut.pattern();
  }

  @Override
  public void differentiate(double[] x, double[] gradient, double[] values) {
    inner.differentiate(free.scatter(x, wholeX), wholeResult, jacobian().whole);
    free.gather(wholeResult, gradient);
    jacobian().cut.entries().gather(jacobian().whole, values);
  }

  @Override
  public SparsityPattern hessianPattern() {
    return hessian().cut.pattern();
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    inner.gradient(free.scatter(x, wholeX), wholeResult);
    free.gather(wholeResult, gradient);
  }

  @Override
  public void jacobianProduct(double[] x, double[] v, double[] result) {
    inner.jacobianProduct(free.scatter(x, wholeX), wholeDirection(v), result);
  }

  @Override
  public void jacobianTransposeProduct(double[] x, double[] w, double[] result) {
    inner.jacobianTransposeProduct(free.scatter(x, wholeX), w, wholeResult);
    free.gather(wholeResult, result);
  }

  @Override
  public void hessianProduct(
      double[] x, double objectiveWeight, double[] weights, double[] v, double[] result) {
    inner.hessianProduct(
        free.scatter(x, wholeX), objectiveWeight, weights, wholeDirection(v), wholeResult);
    free.gather(wholeResult, result);
  }

  private double[] wholeDirection(double[] v) {
    if (wholeDirection.length == 0) {
      wholeDirection = new double[wholeX.length];
    }
    return free.scatter(v, wholeDirection);
  }

  @Override
  public Optional<String> explainUndefined(double[] x) {
    return inner.explainUndefined(restore(x));
  }

  @Override
  public void expect(List<double[]> points) {
    inner.expect(points.stream().map(this::restore).toList());
  }
}
