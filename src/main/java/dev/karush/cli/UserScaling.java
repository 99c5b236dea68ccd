package dev.karush.cli;

import dev.karush.format.nl.NlFile;
import dev.karush.format.nl.NlFile.Target;
import dev.karush.problem.Access;
import dev.karush.problem.Problem;
import dev.karush.problem.ProblemInfo;
import dev.karush.problem.ScaledProblem;
import dev.karush.problem.Scaling;
import dev.karush.solve.Method;
import dev.karush.solve.Run;
import dev.karush.solve.Stop;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A method that sees its problem multiplied by the caller's factors. The check does not, so they
 * change the path and never the verdict.
 *
 * @param variables by name, since a run's problem may have lost or gained some; so too the rows
 */
record UserScaling(
    Method method, double objective, Map<String, Double> variables, Map<String, Double> rows)
    implements Method {
  static final String SUFFIX = "scaling_factor";

  /** Scales by the file's suffix, and the objective by this factor. */
  static UserScaling bySuffix(Method method, double objective, NlFile input) {
    ProblemInfo info = input.model().info();
    return new UserScaling(
        method,
        objective,
        byName(input.suffix(Target.VARIABLES, SUFFIX), info.variables().names()),
        byName(input.suffix(Target.CONSTRAINTS, SUFFIX), info.constraints().names()));
  }

  /** AMPL does not tell a suffix of zero from none. */
  private static Map<String, Double> byName(Map<Integer, Double> factors, List<String> names) {
    Map<String, Double> named = new HashMap<>();
    factors.forEach(
        (position, factor) -> {
          if (factor < 0 || Double.isInfinite(factor)) {
            throw new IllegalArgumentException(
                "The %s of %s must be positive and finite, not %s."
                    .formatted(SUFFIX, names.get(position), factor));
          }
          if (factor != 0) {
            named.put(names.get(position), factor);
          }
        });
    return named;
  }

  @Override
  public Stop run(Run run) {
    ProblemInfo info = run.problem().info();
    Scaling scaling =
        Scaling.near(
            objective,
            info.variables().names().stream()
                .mapToDouble(name -> 1 / variables.getOrDefault(name, 1.0))
                .toArray(),
            info.constraints().names().stream()
                .mapToDouble(name -> rows.getOrDefault(name, 1.0))
                .toArray());
    // A tree search states its gap and its bounds in the units that it is given.
    boolean scales = scaling.changesAnything() && info.integerCount() == 0;
    return method.run(scales ? run.through(new ScaledProblem(run.problem(), scaling)) : run);
  }

  @Override
  public String id() {
    return method.id();
  }

  @Override
  public Optional<String> objection(Problem problem) {
    return method.objection(problem);
  }

  @Override
  public boolean handlesIntegers() {
    return method.handlesIntegers();
  }

  @Override
  public boolean isMatrixFree(Problem problem) {
    return method.isMatrixFree(problem);
  }

  @Override
  public boolean leavesSaddles() {
    return method.leavesSaddles();
  }

  @Override
  public boolean resumesWhenRefuted() {
    return method.resumesWhenRefuted();
  }

  @Override
  public boolean rewritesByDefault() {
    return method.rewritesByDefault();
  }

  @Override
  public boolean approximatesOversizedHessian() {
    return method.approximatesOversizedHessian();
  }

  @Override
  public double defaultTolerance(Access access) {
    return method.defaultTolerance(access);
  }

  @Override
  public int defaultIterationLimit() {
    return method.defaultIterationLimit();
  }
}
