package dev.karush.derivative;

import dev.karush.linalg.SparsityPattern;
import dev.karush.model.Model;
import dev.karush.problem.Access;
import dev.karush.problem.Problem;
import dev.karush.problem.ProblemInfo;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A model as a problem. Each part of its derivatives is set up when first asked for. */
sealed class CompiledProblem implements Problem permits ParametricProblem {
  private final Model model;
  private final ModelSnapshot source;
  private final ProblemInfo info;
  private final Decomposition rows;
  private final int constraints;
  private @Nullable JacobianAssembly linearization;
  private @Nullable ChainRule allGradients;
  private @Nullable ChainRule objectiveGradient;
  private @Nullable SparsityPattern jacobianPattern;
  private @Nullable HessianAssembly curvature;
  private @Nullable Congruence congruence;
  private double[] work = {};

  /** The roots of the source are the constraints and then the objective. */
  CompiledProblem(Model model, ModelSnapshot source, ProblemInfo info) {
    this.model = model;
    this.source = source;
    this.info = info;
    rows = Decomposer.decompose(source);
    constraints = source.roots().length - 1;
  }

  @Override
  public ProblemInfo info() {
    return info;
  }

  @Override
  public Access access() {
    return Access.HESSIANS;
  }

  @Override
  public double evaluate(double[] x, double[] values) {
    rows.moveTo(x);
    System.arraycopy(rows.z, rows.firstFunction(), values, 0, constraints);
    return rows.z[rows.z.length - 1];
  }

  @Override
  public SparsityPattern jacobianPattern() {
    if (jacobianPattern == null) {
      SparseRows all =
          rows.intermediates == 0 ? linearization().partials : allGradients().gradients;
      int first = all.start(rows.intermediates);
      int[] rowStart = new int[constraints + 1];
      for (int i = 0; i <= constraints; i++) {
        rowStart[i] = all.start(rows.intermediates + i) - first;
      }
      int[] column =
          Arrays.copyOfRange(all.pattern().column(), first, first + rowStart[constraints]);
      jacobianPattern = new SparsityPattern(constraints, rows.variables, rowStart, column);
    }
    return jacobianPattern;
  }

  @Override
  public void differentiate(double[] x, double[] gradient, double[] jacobian) {
    SparseRows all = linearizedAt(x).partials;
    if (rows.intermediates > 0) {
      allGradients().update();
      all = allGradients().gradients;
    }
    int first = all.start(rows.intermediates);
    System.arraycopy(all.values(), first, jacobian, 0, all.start(rows.rows - 1) - first);
    expandObjective(all, gradient);
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    SparseRows all = linearizedAt(x).partials;
    if (rows.intermediates > 0) {
      if (objectiveGradient == null) {
        objectiveGradient = new ChainRule(linearization(), row -> row == rows.rows - 1);
      }
      objectiveGradient.update();
      all = objectiveGradient.gradients;
    }
    expandObjective(all, gradient);
  }

  private void expandObjective(SparseRows all, double[] gradient) {
    int start = all.start(rows.rows - 1);
    if (all.end(rows.rows - 1) - start == rows.variables) {
      System.arraycopy(all.values(), start, gradient, 0, rows.variables);
    } else {
      Arrays.fill(gradient, 0, rows.variables, 0);
      all.addRow(rows.rows - 1, 1, gradient);
    }
  }

  @Override
  public SparsityPattern hessianPattern() {
    if (!curvature().isHessian()) {
      return congruence().pattern;
    }
    SparsityPattern lower = curvature().pattern;
    return rows.intermediates == 0
        ? lower
        : new SparsityPattern(
            rows.variables,
            rows.variables,
            Arrays.copyOf(lower.rowStart(), rows.variables + 1),
            lower.column());
  }

  @Override
  public void hessian(double[] x, double objectiveWeight, double[] weights, double[] hessian) {
    linearizedAt(x);
    if (curvature().isHessian()) {
      curvature().evaluate(objectiveWeight, weights, hessian);
    } else {
      congruence().evaluate(objectiveWeight, weights, hessian);
    }
  }

  @Override
  public void jacobianProduct(double[] x, double[] v, double[] result) {
    System.arraycopy(v, 0, work(), 0, rows.variables);
    linearizedAt(x).sweepForward(work, rows.rows - 1);
    System.arraycopy(work, rows.firstFunction(), result, 0, constraints);
  }

  @Override
  public void jacobianTransposeProduct(double[] x, double[] w, double[] result) {
    Arrays.fill(work(), 0, rows.firstFunction(), 0);
    System.arraycopy(w, 0, work, rows.firstFunction(), constraints);
    linearizedAt(x).sweepBack(work, rows.rows - 1);
    System.arraycopy(work, 0, result, 0, rows.variables);
  }

  @Override
  public void hessianProduct(
      double[] x, double objectiveWeight, double[] weights, double[] v, double[] result) {
    linearizedAt(x);
    curvature().multiply(objectiveWeight, weights, v, result);
  }

  @Override
  public boolean isLinear(int constraint) {
    return !rows.nonlinear[rows.intermediates + constraint];
  }

  @Override
  public boolean isSmooth() {
    return rows.smooth;
  }

  @Override
  public Optional<String> explainUndefined(double[] x) {
    return new Undefined(this, model, source, x).explain();
  }

  CallReview review(double[] x, double[] multipliers, double tolerance) {
    double[] weights = new double[rows.z.length];
    for (int i = 0; i < constraints; i++) {
      weights[rows.firstFunction() + i] = -multipliers[i];
    }
    weights[weights.length - 1] = 1;
    linearizedAt(x).weighIntermediates(weights);
    double[] ofRows = Arrays.copyOfRange(weights, rows.variables, weights.length);
    return CallReview.of(rows.calls(), ofRows, variation(x), tolerance);
  }

  /** The size of the objective, and of its change over the sizes of the variables. */
  private double variation(double[] x) {
    double[] gradient = new double[rows.variables];
    gradient(x, gradient);
    double size = Math.abs(rows.z[rows.z.length - 1]);
    for (int j = 0; j < gradient.length; j++) {
      size += Double.isFinite(gradient[j]) ? Math.abs(gradient[j] * x[j]) : 0;
    }
    return size;
  }

  private JacobianAssembly linearizedAt(double[] x) {
    linearization().moveTo(x);
    return linearization();
  }

  private JacobianAssembly linearization() {
    if (linearization == null) {
      linearization = new JacobianAssembly(rows);
    }
    return linearization;
  }

  private ChainRule allGradients() {
    if (allGradients == null) {
      allGradients = new ChainRule(linearization(), row -> row >= rows.intermediates);
    }
    return allGradients;
  }

  private HessianAssembly curvature() {
    if (curvature == null) {
      curvature = new HessianAssembly(linearization());
    }
    return curvature;
  }

  private Congruence congruence() {
    if (congruence == null) {
      congruence = new Congruence(linearization(), curvature(), source.checkpoint());
    }
    return congruence;
  }

  private double[] work() {
    if (work.length == 0) {
      work = new double[rows.z.length];
    }
    return work;
  }
}
