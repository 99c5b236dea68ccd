package dev.karush.problem;

import dev.karush.linalg.SparsityPattern;
import dev.karush.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A problem in the units of a {@link Scaling}. */
public final class ScaledProblem extends ForwardingProblem implements Reformulation {
  private final double objective;
  private final double[] units;
  private final double[] origin;
  private final double[] rows;
  private final boolean plainUnits;
  private final ProblemInfo info;
  private final double[] userX;
  private final double[] userWeights;

  public ScaledProblem(Problem inner, Scaling scaling) {
    this(inner, scaling, new double[0]);
  }

  /** The variables are measured from this origin, or from zero if it is empty. */
  ScaledProblem(Problem inner, Scaling scaling, double[] origin) {
    super(inner);
    objective = scaling.objective();
    units = scaling.variables();
    rows = scaling.rows();
    plainUnits = Scaling.areOnes(units) && Vectors.normMax(origin) == 0;
    // Where only the functions are scaled, the given problem's arrays serve.
    this.origin = plainUnits ? new double[0] : Arrays.copyOf(origin, units.length);
    userX = new double[this.origin.length];
    userWeights = new double[rows.length];
    ProblemInfo given = inner.info();
    Limits bounds = given.variables();
    Limits limits = given.constraints();
    info =
        new ProblemInfo(
            given.name(),
            given.maximize(),
            plainUnits ? bounds : bounds.with(reduce(bounds.lower()), reduce(bounds.upper())),
            Scaling.areOnes(rows)
                ? limits
                : limits.with(
                    times(limits.lower(), rows, new double[rows.length]),
                    times(limits.upper(), rows, new double[rows.length])),
            plainUnits ? given.start() : reduce(given.start()),
            given.integer());
  }

  @Override
  public double[] restore(double[] x) {
    if (plainUnits) {
      return x;
    }
    Limits bounds = inner.info().variables();
    for (int j = 0; j < x.length; j++) {
      double value = origin[j] + x[j] * units[j];
      // Adding the origin rounds, which must not take a point out of its bounds.
      userX[j] = origin[j] == 0 ? value : bounds.clamp(j, value);
    }
    return userX;
  }

  /** True if some variable has been given a new origin. */
  public boolean isCentred() {
    return Vectors.normMax(origin) > 0;
  }

  private double[] reduce(double[] x) {
    double[] reduced = x.clone();
    for (int j = 0; j < origin.length; j++) {
      reduced[j] = (x[j] - origin[j]) / units[j];
    }
    return reduced;
  }

  @Override
  public Point restore(Point point) {
    double[] y = times(point.y(), rows, userWeights);
    Vectors.scale(1 / objective, y);
    return new Point(restore(point.x()), y);
  }

  @Override
  public Point reduce(Point point) {
    double[] y = over(point.y(), rows);
    Vectors.scale(objective, y);
    return new Point(reduce(point.x()), y);
  }

  @Override
  public ProblemInfo info() {
    return info;
  }

  @Override
  public double evaluate(double[] x, double[] constraints) {
    double value = inner.evaluate(restore(x), constraints);
    times(constraints, rows, constraints);
    return objective * value;
  }

  @Override
  public void differentiate(double[] x, double[] gradient, double[] jacobian) {
    inner.differentiate(restore(x), gradient, jacobian);
    Vectors.scale(objective, times(gradient, units, gradient));
    scale(jacobianPattern(), rows, jacobian);
  }

  @Override
  public void hessian(double[] x, double objectiveWeight, double[] weights, double[] hessian) {
    times(weights, rows, userWeights);
    inner.hessian(restore(x), objective * objectiveWeight, userWeights, hessian);
    scale(hessianPattern(), units, hessian);
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    inner.gradient(restore(x), gradient);
    Vectors.scale(objective, times(gradient, units, gradient));
  }

  @Override
  public void jacobianProduct(double[] x, double[] v, double[] result) {
    inner.jacobianProduct(restore(x), times(v, units, new double[v.length]), result);
    times(result, rows, result);
  }

  @Override
  public void jacobianTransposeProduct(double[] x, double[] w, double[] result) {
    inner.jacobianTransposeProduct(restore(x), times(w, rows, userWeights), result);
    times(result, units, result);
  }

  @Override
  public void hessianProduct(
      double[] x, double objectiveWeight, double[] weights, double[] v, double[] result) {
    double[] direction = times(v, units, new double[v.length]);
    times(weights, rows, userWeights);
    inner.hessianProduct(restore(x), objective * objectiveWeight, userWeights, direction, result);
    times(result, units, result);
  }

  @Override
  public Optional<String> explainUndefined(double[] x) {
    return inner.explainUndefined(restore(x));
  }

  private void scale(SparsityPattern pattern, double[] rowFactors, double[] values) {
    for (int i = 0; i < pattern.rows(); i++) {
      if (!plainUnits || rowFactors[i] != 1) {
        for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
          values[k] *= rowFactors[i] * units[pattern.column()[k]];
        }
      }
    }
  }

  private static double[] times(double[] values, double[] factors, double[] result) {
    for (int i = 0; i < values.length; i++) {
      result[i] = values[i] * factors[i];
    }
    return result;
  }

  private static double[] over(double[] values, double[] factors) {
    double[] result = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      result[i] = values[i] / factors[i];
    }
    return result;
  }

  @Override
  public void expect(List<double[]> points) {
    inner.expect(points.stream().map(x -> restore(x).clone()).toList());
  }
}
