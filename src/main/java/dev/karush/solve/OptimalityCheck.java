package dev.karush.solve;

import dev.karush.linalg.SparsityPattern;
import dev.karush.linalg.Vectors;
import dev.karush.problem.Access;
import dev.karush.problem.Limits;
import dev.karush.problem.Problem;
import dev.karush.problem.WithoutFixedVariables;
import dev.karush.solve.Assessment.Grade;
import dev.karush.subproblem.kkt.KktMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Measures the KKT conditions on the unscaled problem, taking from the method only x and the
 * constraints' multipliers. Stationarity and complementarity are sums of what the objective could
 * gain, as a share of the objective. Small residuals make a point a candidate, which {@link
 * Refutation} then examines.
 */
final class OptimalityCheck {
  /** The rounding error of a sum, relative to its terms. */
  static final double ROUNDING = 16 * Math.ulp(1.0);

  /** The same for one value, which is as near to a limit as floating point can get. */
  static final double RESOLUTION = 2 * Math.ulp(1.0);

  /** An objective counts as zero below the tolerance times this share of its variation. */
  static final double ZERO = 1e-6;

  final Problem problem;
  final double tolerance;
  final boolean matrixFree;
  final Magnitudes magnitudes;
  int strictLooks;

  private final Limits bounds;
  private final Limits limits;
  private final boolean[] integer;
  private final double[] constraints;
  private final double[] multipliers;
  private final double[] boundMultipliers;
  private @Nullable Linearization linearization;
  private @Nullable CheckMatrix matrix;
  private double variation;
  private double firstVariation;
  private double firstObjective = Double.NaN;

  OptimalityCheck(Problem problem, double tolerance, boolean matrixFree) {
    this.problem = problem;
    this.tolerance = tolerance;
    this.matrixFree = matrixFree;
    magnitudes = new Magnitudes(problem);
    bounds = problem.info().variables();
    limits = problem.info().constraints();
    integer = problem.info().integer();
    constraints = new double[limits.size()];
    multipliers = new double[limits.size()];
    boundMultipliers = new double[bounds.size()];
  }

  /** That of the last point that was measured with multipliers. */
  Linearization linearization() {
    if (linearization == null) {
      linearization = new Linearization(problem, magnitudes, matrixFree);
    }
    return linearization;
  }

  /** One matrix serves every examination, so that its pattern is analysed once. */
  CheckMatrix matrix(SparsityPattern hessian, Setting setting) {
    if (matrix == null) {
      Runnable checkpoint = setting.clock()::checkpoint;
      var own = new KktMatrix(hessian, problem.jacobianPattern(), setting.threads(), checkpoint);
      matrix = new CheckMatrix(own, null);
    }
    return matrix;
  }

  /** Takes a matrix that has the patterns of the problem, or of it without its fixed variables. */
  void borrow(KktMatrix lent, @Nullable WithoutFixedVariables reduced) {
    Problem owner = reduced == null ? problem : reduced;
    if (problem.access() == Access.HESSIANS
        && lent.hasPatterns(owner.hessianPattern(), owner.jacobianPattern())) {
      matrix = new CheckMatrix(lent, reduced);
    }
  }

  /** What an objective near zero is compared with: how much it was seen to vary, up to 1. */
  double variation() {
    return variation > 0 ? variation : 1;
  }

  /** The same without that cap, as the first slope showed it. */
  double firstVariation() {
    return Math.max(variation(), firstVariation);
  }

  /** How far the objective has come, which neither a constant nor an origin changes. */
  double progress(double objective) {
    return Math.max(firstVariation(), Math.abs(objective - firstObjective));
  }

  void noteVariation(double change) {
    variation = change > variation ? Math.min(1, change) : variation;
  }

  double acceptableViolation() {
    return Math.max(tolerance, Math.min(100 * tolerance, 1e-5));
  }

  double acceptableError() {
    return Math.max(tolerance, Math.min(1000 * tolerance, 5e-4));
  }

  /** The gap that a nearly optimal point may leave. */
  double acceptableGap() {
    return Math.max(tolerance, Math.min(50 * tolerance, 1e-5));
  }

  /** True for the variables that no continuous step moves. */
  boolean isHeld(int variable) {
    return magnitudes.held[variable];
  }

  /** Measures feasibility alone. The answer's arrays are overwritten by the next call. */
  Answer measure(double[] x) {
    double objective = problem.evaluate(x, constraints);
    Arrays.fill(multipliers, 0);
    Arrays.fill(boundMultipliers, 0);
    Residuals residuals = Residuals.UNDEFINED;
    if (isDefined(x, objective)) {
      double breach = limits.violation(constraints);
      double plain = 0;
      double largest = 1;
      for (int i = 0; breach > 0 && i < constraints.length; i++) {
        double limit = Math.abs(limits.clamp(i, constraints[i]));
        double excess = Math.abs(limits.excess(i, constraints[i])) - ROUNDING * limit;
        plain = Math.max(plain, excess / (limit > 0 ? Math.min(1, limit) : 1));
        largest = Math.max(largest, limit);
      }
      // Sizes take derivatives, which only a small breach is worth.
      boolean small = breach > 0 && breach < 1e-4 * Math.max(largest, Vectors.normMax(x));
      if (small && problem.access() != Access.DIFFERENCES) {
        linearization().moveTo(x, constraints);
        plain = linearization().worstBreach(constraints);
      }
      residuals = new Residuals(violation(x), feasibility(x, plain), Double.NaN, Double.NaN);
    }
    return new Answer(x, objective, constraints, multipliers, boundMultipliers, residuals);
  }

  /** Measures all three conditions. The answer's arrays are overwritten by the next call. */
  Answer measure(double[] x, double[] y) {
    double objective = problem.evaluate(x, constraints);
    if (!isDefined(x, objective) || !Vectors.allFinite(y)) {
      return measure(x);
    }
    Linearization at = linearization();
    at.moveTo(x, constraints);
    keepRightSigns(y);
    at.weigh(x, 1, multipliers);
    double change = 0;
    for (int j = 0; j < x.length; j++) {
      change += isHeld(j) ? 0 : Math.abs(at.gradient[j]) * magnitudes.typical[j];
    }
    noteVariation(change);
    firstObjective = Double.isNaN(firstObjective) ? objective : firstObjective;
    firstVariation = firstVariation == 0 && Double.isFinite(change) ? change : firstVariation;
    Answer answer = judge(x, objective, at);
    if (change == 0 && answer.residuals().feasibility() <= acceptableViolation()) {
      // Where the objective is level, multipliers of zero meet the conditions exactly.
      Arrays.fill(multipliers, 0);
      at.weigh(x, 1, multipliers);
      return judge(x, objective, at);
    }
    return answer;
  }

  /**
   * Measures the last point again, as if the multipliers y left this gradient of the Lagrangian.
   */
  Answer measureAsIf(Answer last, double[] y, double[] residual) {
    Linearization at = linearization();
    keepRightSigns(y);
    double[] dropped = new double[y.length];
    Vectors.step(multipliers, -1, y, dropped);
    at.weigh(last.x(), 0, dropped);
    Vectors.addScaled(1, residual, at.residual);
    Vectors.copy(last.constraints(), constraints);
    return judge(last.x(), last.objective(), at);
  }

  private void keepRightSigns(double[] y) {
    for (int i = 0; i < y.length; i++) {
      multipliers[i] = (y[i] > 0 ? limits.hasLower(i) : limits.hasUpper(i)) ? y[i] : 0;
    }
  }

  private Answer judge(double[] x, double objective, Linearization at) {
    double scale = Math.max(Math.abs(objective), variation());
    double gain = 0;
    double gap = rowGap(constraints, multipliers);
    for (int j = 0; j < x.length; j++) {
      double residual = at.residual[j];
      double slack = slack(j, x[j], residual);
      boolean active = slack < 1e-3 * at.size[j];
      boundMultipliers[j] = isHeld(j) || active ? residual : 0;
      if (isHeld(j) || slack == 0) {
        continue;
      }
      // Multipliers so large that their rounding hides the objective excuse nothing.
      double rounding = Math.min(ROUNDING * at.multiplierTerms[j], 1e-4 * scale / at.size[j]);
      double change = Math.max(0, Math.abs(residual) - rounding) * Math.min(slack, at.size[j]);
      gap += active ? change : 0;
      gain += active ? 0 : change;
    }
    Residuals residuals =
        new Residuals(
            violation(x),
            feasibility(x, at.worstBreach(constraints)),
            gain / scale,
            gap / Math.max(Math.abs(objective), ZERO * variation()));
    return new Answer(x, objective, constraints, multipliers, boundMultipliers, residuals);
  }

  /** The distance from the bound that a residual pushes a variable towards. */
  double slack(int variable, double value, double residual) {
    double bound = residual > 0 ? bounds.lower()[variable] : bounds.upper()[variable];
    return Math.max(0, Math.abs(value - bound) - RESOLUTION * Math.abs(value));
  }

  /** Σ |multiplier| · distance from its limit, on either side of it. */
  double rowGap(double[] values, double[] y) {
    double gap = 0;
    for (int i = 0; i < y.length; i++) {
      gap += y[i] == 0 ? 0 : Math.abs(y[i]) * rowSlack(i, values[i], y[i]);
    }
    return gap;
  }

  double rowSlack(int row, double value, double multiplier) {
    double limit = multiplier > 0 ? limits.lower()[row] : limits.upper()[row];
    return Math.max(0, Math.abs(value - limit) - RESOLUTION * linearization().rowTerms[row]);
  }

  /** What the residuals alone make of a point. */
  Grade grade(Residuals residuals) {
    if (Double.isNaN(residuals.feasibility())) {
      return Grade.UNDEFINED;
    }
    if (residuals.feasibility() > acceptableViolation()) {
      return Grade.INFEASIBLE;
    }
    if (residuals.error() <= tolerance) {
      return Grade.OPTIMAL;
    }
    return residuals.error() <= acceptableError() ? Grade.NEARLY_OPTIMAL : Grade.FEASIBLE;
  }

  private boolean isDefined(double[] x, double objective) {
    return Double.isFinite(objective) && Vectors.allFinite(constraints) && Vectors.allFinite(x);
  }

  private double violation(double[] x) {
    return Math.max(limits.violation(constraints), bounds.violation(x));
  }

  private double feasibility(double[] x, double ofRows) {
    double worst = ofRows;
    for (int j = 0; j < x.length; j++) {
      double breach = Math.abs(bounds.excess(j, x[j]));
      if (breach > 0) {
        double size = Math.min(1, Math.max(Math.abs(x[j]), magnitudes.finest[j]));
        worst = Math.max(worst, (breach - ROUNDING * Math.abs(x[j])) / size);
      }
      if (integer[j] && x[j] != Math.rint(x[j])) {
        worst = Math.max(worst, 1); // a big-M can make much of any fraction
      }
    }
    return worst;
  }
}
