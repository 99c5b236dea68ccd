package dev.karush.method.classical;

import dev.karush.method.classical.form.StandardForm;
import dev.karush.method.classical.linear.DirectionIteration;
import dev.karush.method.classical.linear.ScaledDirectionIteration;
import dev.karush.problem.Access;
import dev.karush.problem.Limits;
import dev.karush.problem.Problem;
import dev.karush.solve.Run;
import dev.karush.solve.Stop;
import java.util.Objects;
import java.util.Optional;

/**
 * The method of feasible directions: a linear program finds a direction that both lowers the
 * objective and leads into the feasible set, and a line search follows it.
 *
 * @param rule which constraints the linear program sees
 * @param improved false for the textbook's program, in a fixed box, and its stopping test
 */
public record FeasibleDirections(Rule rule, boolean improved) implements ClassicalMethod {
  /** The direction-finding program. */
  public enum Rule {
    /** Every constraint, by its slack; converges to a Fritz John point. */
    TOPKIS_VEINOTT,
    /** Only the binding constraints; may jam at a point that is not optimal. */
    ZOUTENDIJK
  }

  public FeasibleDirections {
    Objects.requireNonNull(rule, "rule");
  }

  /** This rule, with Karush's improvements. */
  public FeasibleDirections(Rule rule) {
    this(rule, true);
  }

  /** Topkis and Veinott's method: nothing is scaled, |dⱼ| ≤ 1, and it stops when z vanishes. */
  public static FeasibleDirections published() {
    return new FeasibleDirections(Rule.TOPKIS_VEINOTT, false);
  }

  /**
   * The method with its default settings, which each {@code with…} states and changes in a copy.
   */
  public FeasibleDirections() {
    this(Rule.TOPKIS_VEINOTT);
  }

  /** Which constraints the direction-finding program sees; Topkis and Veinott's rule by default. */
  public FeasibleDirections withRule(Rule value) {
    return new FeasibleDirections(value, improved);
  }

  /**
   * The name that {@code solve} and result tables use: {@code feasible-directions} or {@code
   * feasible-directions-published}.
   */
  @Override
  public String id() {
    return improved ? "feasible-directions" : "feasible-directions-published";
  }

  @Override
  public double defaultTolerance(Access access) {
    return 1e-6;
  }

  @Override
  public Optional<String> objection(Problem problem) {
    Limits limits = problem.info().constraints();
    for (int i = 0; i < limits.size(); i++) {
      if (limits.isEquality(i) && !problem.isLinear(i)) {
        return Optional.of(
            "feasible-directions moves in straight lines and takes only linear equations, and "
                + limits.names().get(i)
                + " is not known to be one. Use grg.");
      }
    }
    return ClassicalMethod.super.objection(problem);
  }

  @Override
  public Stop run(Run run) {
    StandardForm form = new StandardForm(run);
    boolean bindingOnly = rule == Rule.ZOUTENDIJK;
    return (improved
            ? new ScaledDirectionIteration(form, bindingOnly)
            : new DirectionIteration(form, bindingOnly))
        .solve();
  }
}
