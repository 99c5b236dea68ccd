package dev.karush.dynamics;

import dev.karush.model.Expression;
import dev.karush.model.Expressions;
import dev.karush.model.Model;
import dev.karush.model.Parameter;
import dev.karush.model.Variable;
import dev.karush.model.time.Role;
import dev.karush.model.time.Timeline;
import dev.karush.problem.Limits;
import java.util.stream.IntStream;

/**
 * Evaluates expressions on a trajectory. They may hold values and integrals that were first
 * mentioned after the solve, and that the solved copy of the model therefore lacks.
 */
public final class Afterwards {
  private final Model solved;
  private final Trajectory path;
  private final Limits bounds;

  private Afterwards(Model solved, Trajectory path) {
    this.solved = solved;
    this.path = path;
    bounds = solved.info().variables();
  }

  /**
   * @param fraction where on the horizon the functions of time are taken
   */
  public static double value(
      Expression expression, Model solved, Trajectory path, double fraction) {
    return new Afterwards(solved, path).value(expression, fraction);
  }

  private double value(Expression expression, double fraction) {
    return solved.evaluate(
        expression.withLeaves(
            leaf ->
                leaf instanceof Variable variable
                    ? number(value(variable, fraction))
                    : leaf instanceof Parameter parameter ? solved.find(parameter) : leaf));
  }

  /** A constant cannot be NaN, but a quotient can. */
  private static Expression number(double value) {
    return Double.isNaN(value) ? Expressions.constant(0).dividedBy(0) : Expressions.constant(value);
  }

  private double value(Variable variable, double fraction) {
    Model later = variable.model();
    Timeline.Entry entry = later.isDynamic() ? later.timeline().entry(variable.position()) : null;
    if (entry == null || !entry.role().isFunctional()) {
      int j = solved.findVariable(variable.name()).position();
      return bounds.clamp(j, path.value(j, fraction, bounds));
    }
    if (entry.role() == Role.INTEGRAL) {
      Mesh mesh = path.mesh();
      Expression integrand = later.expression(entry.node());
      Expression settled =
          integrand.withLeaves(
              leaf ->
                  leaf instanceof Variable v && later.timeline().role(v.position()).isFunctional()
                      ? number(value(v, 1))
                      : leaf);
      return (path.to() - path.from())
          * IntStream.range(1, mesh.points())
              .mapToDouble(point -> mesh.weight(point) * value(settled, mesh.fraction(point)))
              .sum();
    }
    double at = entry.role() == Role.INITIAL ? 0 : 1;
    if (entry.role() == Role.SAMPLE) {
      at = (value(later.expression(entry.node()), 1) - path.from()) / (path.to() - path.from());
      if (!(at >= 0 && at <= 1)) {
        throw new IllegalArgumentException(variable + " lies outside the time axis.");
      }
    }
    return value(later.variableAt(entry.subject()), at);
  }
}
