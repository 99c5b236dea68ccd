package dev.karush.subproblem.lp;

import dev.karush.linalg.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/**
 * Minimize costᵀx subject to limits on x and on rows; a missing limit is infinite. ojAlgo's
 * tolerances are absolute, so the variables should be of a size near 1. Its answers are checked.
 */
public final class LinearProgram {
  private static final double FEASIBILITY = 1e-7;
  private static final double NEGLIGIBLE = 1e-13;

  static {
    // Otherwise ojAlgo prints a notice on hardware that it has no profile for.
    System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
  }

  private record Row(double[] coefficients, double lower, double upper) {}

  public final double[] cost;
  public final double[] lower;
  public final double[] upper;
  private final List<Row> rows = new ArrayList<>();

  /** No cost, and no limits. */
  public LinearProgram(int variables) {
    cost = new double[variables];
    lower = Vectors.filled(variables, Double.NEGATIVE_INFINITY);
    upper = Vectors.filled(variables, Double.POSITIVE_INFINITY);
  }

  public void addRow(double[] coefficients, double rowLower, double rowUpper) {
    double largest = Vectors.normMax(coefficients);
    double factor = largest == 0 ? 1 : 1 / largest;
    double[] scaled = coefficients.clone();
    Vectors.scale(factor, scaled);
    rows.add(new Row(scaled, factor * rowLower, factor * rowUpper));
  }

  /**
   * Empty if there is no optimum, or none was found in the time.
   *
   * @param checkpoint run before and after each of ojAlgo's solves
   */
  public Optional<double[]> solve(double seconds, Runnable checkpoint) {
    boolean finite = rows.stream().allMatch(row -> Vectors.allFinite(row.coefficients));
    if (!finite || !Vectors.allFinite(cost)) {
      return Optional.empty();
    }
    checkpoint.run();
    return attempt(true, seconds, checkpoint).or(() -> attempt(false, seconds, checkpoint));
  }

  private Optional<double[]> attempt(boolean dual, double seconds, Runnable checkpoint) {
    ExpressionsBasedModel model = build();
    if (dual) {
      model.options.linear().dual();
    } else {
      model.options.linear().primal();
    }
    model.options.iterations_abort = 1000 + 50 * (cost.length + rows.size());
    model.options.time_abort = (long) (1000 * Math.min(Math.max(seconds, 0), 1e6)) + 1;
    Optimisation.Result result = model.minimise();
    checkpoint.run();
    if (!result.getState().isOptimal()) {
      return Optional.empty();
    }
    double[] x = new double[cost.length];
    for (int j = 0; j < x.length; j++) {
      x[j] = Math.max(lower[j], Math.min(upper[j], result.doubleValue(j)));
    }
    return rows.stream().allMatch(row -> holds(row, x)) ? Optional.of(x) : Optional.empty();
  }

  private ExpressionsBasedModel build() {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    double largest = Vectors.normMax(cost);
    for (int j = 0; j < cost.length; j++) {
      Variable variable = model.addVariable();
      if (cost[j] != 0) {
        variable.weight(cost[j] / largest);
      }
      if (Double.isFinite(lower[j])) {
        variable.lower(lower[j]);
      }
      if (Double.isFinite(upper[j])) {
        variable.upper(upper[j]);
      }
    }
    for (Row row : rows) {
      Expression expression = model.addExpression();
      for (int j = 0; j < cost.length; j++) {
        if (Math.abs(row.coefficients[j]) > NEGLIGIBLE) {
          expression.set(j, row.coefficients[j]);
        }
      }
      if (Double.isFinite(row.lower)) {
        expression.lower(row.lower);
      }
      if (Double.isFinite(row.upper)) {
        expression.upper(row.upper);
      }
    }
    return model;
  }

  private static boolean holds(Row row, double[] x) {
    double value = 0;
    double size = 1;
    for (int j = 0; j < x.length; j++) {
      value += row.coefficients[j] * x[j];
      size += Math.abs(row.coefficients[j] * x[j]);
    }
    return value >= row.lower - FEASIBILITY * size && value <= row.upper + FEASIBILITY * size;
  }
}
