package dev.karush.solve;

import dev.karush.linalg.SparsityPattern;
import dev.karush.linalg.Vectors;
import dev.karush.problem.Access;
import dev.karush.problem.Limits;
import java.util.Arrays;

/**
 * The quadratic model of a problem around a candidate. Each limit resists a step with the weight
 * multiplier / slack, as in an affine-scaling step, so no threshold decides which are active and no
 * unit enters:
 *
 * <pre>
 *   | H + Σ + δ   Jᵀ |  |  d  |       | r |      Σ = |r| / slack
 *   |     J      −C  |  | −Δy |  =  − | 0 |      C = slack / |y|
 * </pre>
 */
final class NewtonModel {
  /** A direction is flat if moving by the variables' size changes less of the objective. */
  private static final double FLAT = 1e-3;

  /** It is flat too if so little is left of its variables' own curvature. */
  private static final double CANCELLED = 1e-9;

  private static final double GROWTH = 8;

  final LagrangianHessian hessian;
  final double[] step;

  /** The multipliers, and the gradient of the Lagrangian, that the step leads to. */
  final double[] multipliers;

  final double[] residual;

  /** Twice what the step gains in the model: the square of the Newton decrement. */
  final double gain;

  /** True if the objective rises clearly in every direction that the priced limits leave open. */
  final boolean firm;

  private final Answer answer;
  private final Limits bounds;
  private final CheckMatrix matrix;
  private final double[] size;
  private final double[] weight;
  private final double[] softness;
  private final double[] dual;
  private final boolean[] held;
  private final double scale;
  private final int n;

  /** δ, as a multiple of the softness; above 1 only where the curvature is clearly negative. */
  private double shift;

  /**
   * The check's linearization must be at the answer.
   *
   * @param tolerance in the objective's units
   */
  NewtonModel(
      OptimalityCheck check,
      Answer answer,
      LagrangianHessian hessian,
      CheckMatrix matrix,
      double tolerance) {
    this.answer = answer;
    this.hessian = hessian;
    this.matrix = matrix;
    Linearization at = check.linearization();
    bounds = check.problem.info().variables();
    n = bounds.size();
    size = at.size.clone();
    scale = Math.max(Math.abs(answer.objective()), check.variation());
    weight = new double[n];
    softness = new double[n];
    held = new boolean[n];
    dual = new double[answer.multipliers().length];
    // A limit whose multiplier is mere noise holds nothing, however near it is.
    double least = 1e-4 * tolerance;
    double[] force = new double[n];
    for (int j = 0; j < n; j++) {
      double price = Math.abs(at.residual[j]);
      double product = price * check.slack(j, answer.x()[j], at.residual[j]);
      held[j] = check.isHeld(j) || !(price < 1e150);
      weight[j] = held[j] || price == 0 ? 0 : price * price / Math.max(product, least);
      force[j] = held[j] ? 0 : -at.residual[j] * (product < least ? product / least : 1);
      softness[j] = FLAT * scale / (n * size[j] * size[j]);
    }
    load(check, least);
    double cancelled = check.problem.access() == Access.DIFFERENCES ? FLAT : CANCELLED;
    firm = hessian.known() && isConvex(-cancelled, -1);
    boolean convex = firm || convexify();
    double[] solution = solve(force);
    step = Arrays.copyOf(solution, n);
    gain = convex ? Math.abs(Vectors.dot(force, step)) : Double.POSITIVE_INFINITY;
    multipliers = new double[dual.length];
    Arrays.setAll(multipliers, i -> answer.multipliers()[i] - solution[n + i]);
    residual = new double[n];
    Arrays.setAll(residual, j -> at.residual[j] + force[j] - weight[j] * step[j]);
  }

  private void load(OptimalityCheck check, double least) {
    Linearization at = check.linearization();
    SparsityPattern pattern = check.problem.jacobianPattern();
    Limits limits = check.problem.info().constraints();
    double[] jacobian = new double[at.jacobian.length];
    double[] unit = new double[n];
    for (int j = 0; j < n; j++) {
      double stiffness = weight[j] + Math.abs(hessian.diagonal(j));
      unit[j] = held[j] ? 0 : Math.min(size[j], Math.sqrt(scale / stiffness));
    }
    for (int i = 0; i < dual.length; i++) {
      double y = answer.multipliers()[i];
      double give = 0;
      if (!limits.isEquality(i)) {
        double product = y == 0 ? 0 : Math.abs(y) * check.rowSlack(i, answer.constraints()[i], y);
        give = Math.max(product, least) / (y * y);
      }
      double largest = 0;
      for (int k = pattern.rowStart()[i]; give < 1e200 && k < pattern.rowStart()[i + 1]; k++) {
        int j = pattern.column()[k];
        jacobian[k] = held[j] || !Double.isFinite(at.jacobian[k]) ? 0 : at.jacobian[k];
        largest = Math.max(largest, Math.abs(jacobian[k]) * unit[j]);
      }
      // Equalities give a little as well, since they may be dependent.
      dual[i] = largest > 0 ? give + 1e-13 * largest * largest / scale : 1;
    }
    double[] values = hessian.values().clone();
    SparsityPattern lower = hessian.pattern();
    for (int j = 0; j < n; j++) {
      for (int k = lower.rowStart()[j]; k < lower.rowStart()[j + 1]; k++) {
        values[k] = held[j] || held[lower.column()[k]] ? 0 : values[k];
      }
    }
    matrix.load(values, jacobian);
  }

  /** Finds a δ that makes the model convex. */
  private boolean convexify() {
    for (shift = 1e-9; !isConvexWith(shift); shift *= shift < 1 ? 1000 : GROWTH) {
      if (shift > 1e30) {
        return false;
      }
    }
    return true;
  }

  /**
   * Lowers δ until it is barely enough. Only then does a direction of negative curvature stand out
   * from the many that curve up by as much.
   */
  private void tightenShift() {
    double tooSmall = shift / GROWTH;
    boolean convex = true;
    for (int halving = 0; halving < 4; halving++) {
      double between = Math.sqrt(tooSmall * shift);
      convex = isConvexWith(between);
      shift = convex ? between : shift;
      tooSmall = convex ? tooSmall : between;
    }
    if (!convex) {
      isConvexWith(shift);
    }
  }

  private boolean isConvexWith(double multiple) {
    return isConvex(1e-5 * multiple, multiple);
  }

  /** Factorizes with δ made of these shares of the Hessian's diagonal and of the softness. */
  private boolean isConvex(double ofDiagonal, double ofSoftness) {
    double[] primal = new double[n];
    for (int j = 0; j < n; j++) {
      double added = ofDiagonal * Math.abs(hessian.diagonal(j)) + ofSoftness * softness[j];
      primal[j] = held[j] ? 1 : weight[j] + added;
    }
    return matrix.isConvex(primal, dual);
  }

  private double[] solve(double[] force) {
    double[] solution = Arrays.copyOf(force, n + dual.length);
    matrix.solve(solution, true);
    return solution;
  }

  /** The direction of least curvature, by inverse iteration from one that leaves the bounds. */
  double[] flattest() {
    if (shift > 1) {
      tightenShift();
    }
    double[] direction = new double[n];
    for (int j = 0; j < n; j++) {
      double x = answer.x()[j];
      double way = x - bounds.lower()[j] <= bounds.upper()[j] - x ? 1 : -1;
      direction[j] = held[j] ? 0 : way * size[j] * (1 + Math.sin(1 + 2.4 * j * (j + 1.0)) / 2);
    }
    for (int round = 0; round < 4; round++) {
      for (int j = 0; j < n; j++) {
        // A product of variables at zero changes only if all of them leave their bounds.
        double x = answer.x()[j];
        double inward =
            x - bounds.lower()[j] < CANCELLED * size[j]
                ? 1
                : bounds.upper()[j] - x < CANCELLED * size[j] ? -1 : 0;
        if (!held[j] && inward != 0 && inward * direction[j] < 0.2 * size[j]) {
          direction[j] = inward * 0.2 * size[j];
        }
        direction[j] *= softness[j] + 1e-5 * Math.abs(hessian.diagonal(j));
      }
      double[] work = Arrays.copyOf(direction, n + dual.length);
      matrix.solve(work, false);
      System.arraycopy(work, 0, direction, 0, n);
      double largest = Double.MIN_NORMAL;
      for (int j = 0; j < n; j++) {
        largest = Math.max(largest, Math.abs(direction[j]) / size[j]);
      }
      Vectors.scale(1 / largest, direction);
    }
    return direction;
  }

  /** True if a variable can move by its size at little cost, as far as its own curvature goes. */
  boolean isFlat(int variable) {
    return !held[variable]
        && weight[variable] + Math.abs(hessian.diagonal(variable)) < softness[variable];
  }

  /** The way that the point gives when one variable is pulled; all zeros if the limits hold it. */
  double[] response(int variable) {
    double[] force = new double[n];
    force[variable] = held[variable] ? 0 : 1;
    double[] direction = Arrays.copyOf(solve(force), n);
    double unit = Math.min(size[variable], Math.sqrt(scale / Math.abs(hessian.diagonal(variable))));
    return direction[variable] > 1e-6 * unit * unit / scale ? direction : new double[n];
  }
}
