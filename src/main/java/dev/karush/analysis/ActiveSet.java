package dev.karush.analysis;

import static dev.karush.analysis.LocalProblem.sizes;

import dev.karush.dynamics.Trajectory;
import dev.karush.linalg.SparsityPattern;
import dev.karush.linalg.Vectors;
import dev.karush.model.Model;
import dev.karush.problem.Formulation;
import dev.karush.problem.Limits;
import dev.karush.solve.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which constraints and bounds are active at a point, and which of those only weakly. Positions
 * count the constraints first, and then the variables.
 *
 * <p>An interior method leaves neither the slack nor the multiplier at zero, so the two are made
 * free of units and compared: the slack with the size of the constraint's terms, and the multiplier
 * with the other terms of the Lagrangian's gradient. Where both vanish, it is weakly active.
 */
public final class ActiveSet {
  /** A relative slack or multiplier below this is zero whatever the other is. */
  private static final double NEGLIGIBLE = 1e-7;

  /** Two figures that both tend to zero are each about the root of their product. */
  private static final double SAME_ORDER = 100;

  private final Outcome outcome;
  private final double near;

  /** The variables; a function of time where it comes nearest to a bound. */
  private final double[] nearest;

  private final boolean[] active;
  private final boolean[] upper;
  private final boolean[] weak;
  private final boolean[] equality;

  public static ActiveSet of(Formulation formulation, Outcome outcome) {
    return Trajectory.isIn(outcome.state())
        ? new ActiveSet(outcome).estimated()
        : new ActiveSet(new LocalProblem(formulation, outcome));
  }

  /**
   * Calls none of the user's functions. A model is differentiated once; for any other problem, or
   * none, the same test is made with sizes that the outcome suggests.
   */
  public static ActiveSet withoutUserCode(@Nullable Formulation formulation, Outcome outcome) {
    return formulation instanceof Model && Double.isFinite(outcome.answer().objective())
        ? of(formulation, outcome)
        : new ActiveSet(outcome).estimated();
  }

  private ActiveSet(Outcome outcome) {
    this.outcome = outcome;
    nearest =
        Trajectory.of(outcome.state())
            .map(path -> path.nearestToBounds(outcome.info().variables()))
            .orElse(outcome.answer().x());
    double error = outcome.answer().residuals().error();
    near = error > 1e-8 ? Math.min(1e-2, 10 * Math.sqrt(error)) : 1e-3;
    active = new boolean[outcome.info().constraintCount() + outcome.info().variableCount()];
    upper = new boolean[active.length];
    weak = new boolean[active.length];
    equality = new boolean[active.length];
  }

  ActiveSet(LocalProblem local) {
    this(local.outcome);
    int rows = local.y.length;
    double[] terms = gradientTerms(local);
    for (int i = 0; i < rows; i++) {
      classifyRow(local, i, terms);
    }
    for (int j = 0; j < local.x.length; j++) {
      classify(rows + j, local.size[j], Math.abs(local.z[j]) / terms[j]);
      equality[rows + j] |= local.isHeld(j);
    }
  }

  /** Without derivatives, a multiplier can only be compared with the others and the objective. */
  private ActiveSet estimated() {
    double[] worth = new double[active.length];
    Arrays.setAll(worth, p -> Math.abs(multiplier(p)) * Math.max(1, Math.abs(value(p))));
    double largest = Math.max(Vectors.normMax(sizes(worth)), firstObjectiveSize());
    for (int position = 0; position < active.length; position++) {
      classify(position, 1, worth[position] / (largest > 0 ? largest : 1));
    }
    return this;
  }

  /** For each variable, the sum of the sizes of what competes in its stationarity condition. */
  private double[] gradientTerms(LocalProblem local) {
    double[] terms = new double[local.x.length];
    local.hessianPattern.multiplySymmetric(sizes(local.hessian), local.size, terms);
    local.jacobianPattern.addTransposeProduct(sizes(local.jacobian), 1, sizes(local.y), terms);
    Vectors.addScaled(1, sizes(local.gradient), terms);
    double largest = 0;
    for (int j = 0; j < terms.length; j++) {
      largest = Math.max(largest, local.isHeld(j) ? 0 : terms[j] * local.size[j]);
    }
    // Without the Hessian, terms that all vanish at the solution would look large to each other.
    double floor =
        local.hasHessian() ? 1e-6 * largest : 1e-2 * Math.max(largest, firstObjectiveSize());
    Arrays.setAll(terms, j -> Math.max(terms[j], (floor > 0 ? floor : 1) / local.size[j]));
    return terms;
  }

  private double firstObjectiveSize() {
    return outcome.history().stream()
        .mapToDouble(row -> Math.min(1, Math.abs(row.objective())))
        .filter(Double::isFinite)
        .findFirst()
        .orElse(0);
  }

  private void classifyRow(LocalProblem local, int i, double[] terms) {
    SparsityPattern pattern = local.jacobianPattern;
    double size = 0;
    double share = 0;
    for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
      int j = pattern.column()[k];
      if (!local.isHeld(j) && Double.isFinite(local.jacobian[k])) {
        size = Math.max(size, Math.abs(local.jacobian[k]) * local.size[j]);
        share = Math.max(share, Math.abs(local.y[i] * local.jacobian[k]) / terms[j]);
      }
    }

    share = local.hasMatrices() ? share : Math.abs(local.y[i]);
    classify(i, size > 0 ? size : 1, share);
  }

  private void classify(int position, double size, double share) {
    int rows = outcome.info().constraintCount();
    Limits limits = position < rows ? outcome.info().constraints() : outcome.info().variables();
    int index = position < rows ? position : position - rows;
    double value = at(position, outcome.answer().constraints(), nearest);
    double below = value - limits.lower()[index];
    double above = limits.upper()[index] - value;
    upper[position] = above < below;
    equality[position] = limits.isEquality(index);
    double slack = Math.min(below, above) / Math.max(size, Math.abs(value));
    active[position] = slack <= NEGLIGIBLE || (slack <= near && slack <= SAME_ORDER * share);
    weak[position] = share <= NEGLIGIBLE || (share <= near && share <= SAME_ORDER * slack);
  }

  /** Of a constraint's body, or of a variable. */
  public double value(int position) {
    return at(position, outcome.answer().constraints(), outcome.answer().x());
  }

  public double multiplier(int position) {
    return at(position, outcome.answer().multipliers(), outcome.answer().boundMultipliers());
  }

  private static double at(int position, double[] rows, double[] variables) {
    return position < rows.length ? rows[position] : variables[position - rows.length];
  }

  /** What a table calls active: on a bound or right-hand side, or beyond it. */
  public boolean isAtBound(int position) {
    return active[position];
  }

  /** True for an equality, a fixed variable and an integer one too. */
  public boolean isActive(int position) {
    return equality[position] || active[position];
  }

  /** True for an inequality or a bound that binds. */
  public boolean binds(int position) {
    return active[position] && !equality[position];
  }

  /** True for an inequality or a bound that binds with a multiplier of zero. */
  boolean isWeak(int position) {
    return binds(position) && weak[position];
  }

  /** True for what is active, an equality too, and whose multiplier is zero. */
  public boolean isFreeOfCharge(int position) {
    return isActive(position) && weak[position];
  }

  /** True for what stays active under any small change of the problem. */
  boolean isFirm(int position) {
    return isActive(position) && !isWeak(position);
  }

  boolean isAtUpper(int position) {
    return upper[position];
  }

  /** The side that is nearer. */
  public ConstraintSide limit(int position) {
    return ConstraintSide.of(outcome.info(), position, upper[position]);
  }

  public IntStream positions(IntPredicate wanted) {
    return IntStream.range(0, active.length).filter(wanted);
  }

  List<ConstraintSide> weakLimits() {
    return positions(this::isWeak).mapToObj(this::limit).toList();
  }

  /**
   * The {@link ConstraintSide#code codes} of the inequalities and bounds that bind, in rising
   * order.
   */
  public int[] inequalities() {
    return positions(this::binds)
        .map(position -> ConstraintSide.code(position, upper[position]))
        .toArray();
  }
}
