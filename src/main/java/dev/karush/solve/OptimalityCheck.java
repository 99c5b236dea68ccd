package dev.karush.solve;

import dev.karush.linalg.Vectors;
import dev.karush.problem.Access;
import dev.karush.problem.Limits;
import dev.karush.problem.Problem;
import dev.karush.solve.Assessment.Grade;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The one place that may call a point optimal. It works on the unscaled problem, and takes from the
 * method only x and the constraints' multipliers.
 *
 * <p>Each residual is measured twice, and the larger counts. The plain measure is in the user's
 * units. The unit-free one asks by what fraction the objective would change if a variable changed
 * by its own size; it is what stops an objective of 1e-16 from passing anywhere. What rounding
 * alone explains is forgiven in both, so that large units cannot put the test out of reach.
 */
final class OptimalityCheck {
  private static final double ROUNDING = 64 * Math.ulp(1.0);

  /** Huge multipliers that cancel may excuse a residual by at most this factor. */
  private static final double MULTIPLIER_CREDIT = 1e3;

  /** Doubtful curvature counts up to this many times the size of the gradient. */
  private static final double CURVATURE_CREDIT = 1e8;

  /** The share of the objective by which a slope put down to rounding may change it. */
  private static final double MOST_NOISE = 1e-3;

  /** A variable this close to a bound, relative to its size, is on it. */
  private static final double ACTIVE = 1e-3;

  private static final double UNBOUNDED_FACTOR = 1e15;

  private final Problem problem;
  private final Limits bounds;
  private final Limits limits;
  private final boolean[] integer;
  private final double tolerance;
  private final boolean matrixFree;
  private final double[] constraints;
  private final double[] multipliers;
  private final double[] boundMultipliers;
  private @Nullable Linearization linearization;

  // Sizes seen at the first point. They stand in where the terms vanish at the solution.
  private final double[] firstRowSize;
  private double firstObjectiveSize = Double.NaN;
  private double firstObjective = Double.NaN;

  private boolean seenFeasible;
  private double plainError;
  private double lastError = Double.POSITIVE_INFINITY;

  OptimalityCheck(Problem problem, double tolerance, boolean matrixFree) {
    this.problem = problem;
    this.tolerance = tolerance;
    this.matrixFree = matrixFree;
    bounds = problem.outline().variables();
    limits = problem.outline().constraints();
    integer = problem.outline().integer();
    constraints = new double[limits.size()];
    multipliers = new double[limits.size()];
    boundMultipliers = new double[bounds.size()];
    firstRowSize = Vectors.filled(limits.size(), 1);
  }

  Linearization linearization() {
    if (linearization == null) {
      linearization = new Linearization(problem, matrixFree);
    }
    return linearization;
  }

  double acceptableViolation() {
    return Math.max(tolerance, Math.min(100 * tolerance, 1e-5));
  }

  private double acceptableError() {
    return Math.max(tolerance, Math.min(1000 * tolerance, 5e-4));
  }

  /** Measures feasibility alone. The answer's arrays are overwritten by the next call. */
  Answer measure(double[] x) {
    double objective = problem.evaluate(x, constraints);
    Arrays.fill(multipliers, 0);
    Arrays.fill(boundMultipliers, 0);
    Residuals residuals =
        isDefined(x, objective)
            ? new Residuals(violation(x), feasibility(x, null), Double.NaN, Double.NaN)
            : Residuals.UNDEFINED;
    return new Answer(x, objective, constraints, multipliers, boundMultipliers, residuals);
  }

  /** Measures all three conditions. The answer's arrays are overwritten by the next call. */
  Answer measure(double[] x, double[] y) {
    double objective = problem.evaluate(x, constraints);
    if (!isDefined(x, objective) || !Vectors.allFinite(y)) {
      return measure(x);
    }
    for (int i = 0; i < y.length; i++) {
      multipliers[i] = (y[i] > 0 ? limits.hasLower(i) : limits.hasUpper(i)) ? y[i] : 0;
    }
    Linearization at = linearization();
    at.moveTo(x, 1, multipliers);
    if (Double.isNaN(firstObjectiveSize)) {
      rememberFirstSizes(objective, at);
    }
    Residuals residuals = residuals(x, at, null);
    if (curvatureMayDecide(residuals)) {
      residuals = residuals(x, at, creditedCurvature(x, objective, at));
    }
    return new Answer(x, objective, constraints, multipliers, boundMultipliers, residuals);
  }

  /**
   * Multipliers that grow without limit, or a variable far below its first size, bend the
   * Lagrangian enough to excuse any residual. So the credit for those is limited.
   */
  private double[] creditedCurvature(double[] x, double objective, Linearization at) {
    double[] curvature = at.curvature(x, multipliers);
    double credit = CURVATURE_CREDIT * gradientSize(at);
    double[] most = new double[x.length];
    boolean doubtful = false;
    for (int j = 0; j < x.length; j++) {
      most[j] = MOST_NOISE * Math.max(1, Math.abs(objective)) / (ROUNDING * at.variableSize[j]);
      doubtful |= curvature[j] > Math.min(credit, most[j]);
    }
    if (doubtful) {
      double[] own = at.objectiveCurvature(x);
      // A gradient that is all noise shows nothing, unless the objective is down to noise as well.
      double floor = ROUNDING * ROUNDING / 256 * Vectors.dot(own, at.variableSize);
      for (int j = 0; j < x.length; j++) {
        curvature[j] = Math.min(curvature[j], own[j] + credit);
        curvature[j] = Math.abs(objective) > floor ? Math.min(curvature[j], most[j]) : curvature[j];
      }
      at.moveTo(x, 1, multipliers);
    }
    return curvature;
  }

  private double gradientSize(Linearization at) {
    double size = 1;
    for (int j = 0; j < bounds.size(); j++) {
      size = isHeld(j) ? size : Math.max(size, Math.abs(at.gradient[j]));
    }
    return size;
  }

  /** Curvature costs derivatives, so it is consulted only near the end of a run. */
  private boolean curvatureMayDecide(Residuals residuals) {
    double error = residuals.error();
    boolean stagnant = error > 0.3 * lastError && error < 3 * lastError;
    lastError = error;
    if (error <= tolerance || residuals.feasibility() > acceptableViolation()) {
      return false;
    }
    boolean cheap = problem.access() != Access.DIFFERENCES;
    return cheap ? plainError <= tolerance || stagnant : plainError <= tolerance && stagnant;
  }

  Grade grade(Answer answer) {
    Residuals residuals = answer.residuals();
    if (Double.isNaN(residuals.feasibility())) {
      return Grade.UNDEFINED;
    }
    if (Double.isNaN(firstObjective)) {
      firstObjective = answer.objective();
    }
    if (residuals.feasibility() > acceptableViolation()) {
      return Grade.INFEASIBLE;
    }
    // Far enough out, rounding explains any breach; so that alone shows no point to be feasible.
    seenFeasible =
        seenFeasible
            || residuals.violation() <= acceptableViolation()
            || Vectors.normMax(answer.x()) < 1e9;
    if (residuals.error() <= tolerance) {
      return Grade.OPTIMAL;
    }
    if (residuals.error() <= acceptableError()) {
      return Grade.NEARLY_OPTIMAL;
    }
    if (isUnbounded(answer)) {
      return seenFeasible ? Grade.UNBOUNDED : Grade.INFEASIBLE;
    }
    return Grade.FEASIBLE;
  }

  /** The objective has fallen by an absurd factor, with a variable far out on an open side. */
  private boolean isUnbounded(Answer answer) {
    double size = Math.max(1, Math.abs(firstObjective));
    if (!(answer.objective() < -1e6 * size)) {
      return false;
    }
    double reach = answer.objective() < -UNBOUNDED_FACTOR * size ? 1e12 : 1e19;
    for (int j = 0; j < bounds.size(); j++) {
      double value = answer.x()[j];
      if (Math.abs(value) > reach && !(value > 0 ? bounds.hasUpper(j) : bounds.hasLower(j))) {
        return true;
      }
    }
    return answer.objective() < -1e50 * size;
  }

  private boolean isDefined(double[] x, double objective) {
    return Double.isFinite(objective) && Vectors.allFinite(constraints) && Vectors.allFinite(x);
  }

  private void rememberFirstSizes(double objective, Linearization at) {
    double size = Math.max(Math.abs(objective), objectiveTerms(at));
    firstObjectiveSize = size > 0 ? Math.min(1, size) : 1;
    for (int i = 0; i < constraints.length; i++) {
      double rowSize = Math.max(Math.abs(constraints[i]), at.rowSize[i]);
      firstRowSize[i] = rowSize > 0 ? Math.min(1, rowSize) : 1;
    }
  }

  private double objectiveTerms(Linearization at) {
    double sum = 0;
    for (int j = 0; j < bounds.size(); j++) {
      sum += isHeld(j) ? 0 : Math.abs(at.gradient[j]) * at.variableSize[j];
    }
    return sum;
  }

  private boolean isHeld(int variable) {
    return integer[variable] || bounds.isEquality(variable);
  }

  private double violation(double[] x) {
    return Math.max(limits.violation(constraints), bounds.violation(x));
  }

  private double feasibility(double[] x, @Nullable Linearization at) {
    double worst = 0;
    for (int i = 0; i < constraints.length; i++) {
      double limit = Math.abs(limits.clamp(i, constraints[i]));
      double terms = at == null ? 0 : at.rowSize[i];
      double noise = at == null ? 0 : ROUNDING * at.rowTerms[i];
      double breach = Math.abs(limits.excess(i, constraints[i])) - noise;
      double size = Math.max(limit, Math.min(1, Math.max(terms, firstRowSize[i])));
      worst = Math.max(worst, breach / size);
    }
    for (int j = 0; j < x.length; j++) {
      double breach = Math.abs(bounds.excess(j, x[j]));
      if (breach > 0) {
        double width = Math.min(1, bounds.upper()[j] - bounds.lower()[j]);
        worst = Math.max(worst, breach / Math.max(Math.abs(bounds.clamp(j, x[j])), width));
      }
      if (integer[j]) {
        worst = Math.max(worst, Math.abs(x[j] - Math.rint(x[j])));
      }
    }
    return worst;
  }

  private Residuals residuals(double[] x, Linearization at, double @Nullable [] curvature) {
    double gradientSize = gradientSize(at);
    double termSize = 0;
    for (int j = 0; j < x.length; j++) {
      termSize = isHeld(j) ? termSize : Math.max(termSize, at.multiplierTerms[j]);
    }
    double plainSize =
        Math.max(gradientSize, Math.min(termSize / 100, MULTIPLIER_CREDIT * gradientSize));
    double objectiveSize = Math.max(firstObjectiveSize, objectiveTerms(at));
    Worst stationarity = new Worst();
    Worst complementarity = new Worst();

    for (int j = 0; j < x.length; j++) {
      double residual = at.residual[j];
      boundMultipliers[j] = isHeld(j) ? residual : 0;
      if (isHeld(j) || residual == 0) {
        continue;
      }
      double size = at.variableSize[j];
      double bend = curvature == null ? 0 : curvature[j];
      double terms = Math.min(at.multiplierTerms[j], MULTIPLIER_CREDIT * plainSize);
      double excess = Math.max(0, Math.abs(residual) - ROUNDING * (terms + bend));
      double scale = Math.max(objectiveSize, Math.min(1, (bend + terms) * size));
      double bound = residual > 0 ? bounds.lower()[j] : bounds.upper()[j];
      double slack = Math.max(0, Math.abs(x[j] - bound) - ROUNDING * Math.abs(x[j]));
      // A bound takes the residual as its multiplier, which then counts in proportion to the slack.
      boolean active = slack < ACTIVE * size;
      boundMultipliers[j] = active ? residual : 0;
      double reach = slack < size ? Math.min(1, slack / Math.max(1, Math.abs(bound))) : 1;
      (active ? complementarity : stationarity)
          .add(excess * reach / plainSize, excess * Math.min(slack, size) / scale);
    }
    for (int i = 0; i < constraints.length; i++) {
      if (multipliers[i] != 0) {
        double limit = multipliers[i] > 0 ? limits.lower()[i] : limits.upper()[i];
        double slack = Math.max(0, Math.abs(constraints[i] - limit) - ROUNDING * at.rowTerms[i]);
        double price = Math.abs(multipliers[i]);
        double reach = Math.max(at.rowSize[i], firstRowSize[i]);
        complementarity.add(
            price * Math.min(1, slack / Math.max(1, Math.abs(limit))) / plainSize,
            price * Math.min(slack, reach) / objectiveSize);
      }
    }
    plainError = Math.max(stationarity.plain, complementarity.plain);
    // The products add up to the error in the objective, so many small ones must not pass.
    double share = Math.max(10, Math.min(100, 1e-5 / tolerance));
    double gap = Math.max(complementarity.largest(), complementarity.unitFreeSum / share);
    return new Residuals(violation(x), feasibility(x, at), stationarity.largest(), gap);
  }

  private static final class Worst {
    double plain;
    double unitFree;
    double unitFreeSum;

    void add(double plainValue, double unitFreeValue) {
      plain = Math.max(plain, plainValue);
      unitFree = Math.max(unitFree, unitFreeValue);
      unitFreeSum += unitFreeValue;
    }

    double largest() {
      return Math.max(plain, unitFree);
    }
  }
}
