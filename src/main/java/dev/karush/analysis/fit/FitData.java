package dev.karush.analysis.fit;

import dev.karush.analysis.ActiveSet;
import dev.karush.analysis.ConstraintSide;
import dev.karush.linalg.Vectors;
import dev.karush.model.Expression;
import dev.karush.model.Model;
import dev.karush.solve.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/** The statistics of a fit, linearized at its solution. Unknowns go by their place in the fit. */
public final class FitData {
  public static final int MOST_UNKNOWNS = 1000;

  private final Criterion criterion;
  private final double[] x;
  private final double[] fitted;
  private final double[] residuals;
  private final List<ConstraintSide> binding;

  /** Null if the unknowns are too many, or the solve failed. */
  private final @Nullable Covariance covariance;

  private final int rank;
  private final Loss.Dispersion dispersion;
  private final double[][] loadings;
  private final double[] standardErrors;

  /**
   * @param model the criterion's, as it was solved
   */
  public FitData(Criterion criterion, Model model, Outcome outcome) {
    this.criterion = criterion;
    x = outcome.answer().x();
    fitted = criterion.predictions.values(x);
    residuals = criterion.misfit.residuals(x);
    int count = criterion.regression.unknowns().length;
    if (outcome.status().isSolved() && count <= MOST_UNKNOWNS) {
      ActiveSet active = ActiveSet.of(model, outcome);
      covariance = new Covariance(criterion, x, active);
      binding = active.positions(active::binds).mapToObj(active::limit).toList();
    } else {
      covariance = null;
      binding = List.of();
    }
    rank = covariance == null ? count : covariance.rank();
    dispersion = criterion.loss().dispersion(residuals, residuals.length - rank);
    loadings = new double[covariance == null ? 0 : count][];
    standardErrors = Vectors.filled(count, Double.NaN);
    for (int j = 0; covariance != null && j < count; j++) {
      double[] unit = new double[count];
      unit[j] = 1;
      loadings[j] = covariance.loadings(unit);
      standardErrors[j] = error(loadings[j]);
    }
  }

  /** All of the model's variables. */
  public double[] x() {
    return x;
  }

  public double estimate(int unknown) {
    return x[criterion.regression.unknowns()[unknown]];
  }

  /** Infinite where the data do not determine an unknown, zero where limits do, NaN if unknown. */
  public double[] standardErrors() {
    return standardErrors;
  }

  /** The standard error that noise of size one would give. */
  double errorPerNoise(int unknown) {
    return covariance == null ? Double.NaN : length(loadings[unknown]);
  }

  public double[] fitted() {
    return fitted;
  }

  /** Each is (observed − fitted) / deviation. */
  public double[] residuals() {
    return residuals;
  }

  /** The inequalities and bounds that were treated as equalities. */
  public List<ConstraintSide> binding() {
    return binding;
  }

  /** The number of directions that the data determine. */
  public int rank() {
    return rank;
  }

  public int freedom() {
    return residuals.length - rank;
  }

  /** The total loss. */
  public double cost() {
    return criterion.loss().total(residuals);
  }

  /** Of a residual; under a robust loss, of the normal noise that would give the same errors. */
  public double deviation() {
    return dispersion.deviation();
  }

  /** What the total loss gains when an estimate moves by one standard error. */
  double unitRise() {
    return dispersion.unitRise();
  }

  /** How many standard errors an interval of this level reaches to each side. */
  public double quantile(double level) {
    if (!(level > 0 && level < 1)) {
      throw new IllegalArgumentException(
          "A confidence level lies between 0 and 1, as 0.95 does; " + level + " does not.");
    }
    return freedom() > 0
        ? new TDistribution(null, freedom(), 1e-12).inverseCumulativeProbability((1 + level) / 2)
        : Double.NaN;
  }

  /** True if another point, of this total loss, lies in the 95% interval of some estimate. */
  public boolean isAsGood(double otherCost) {
    double rise = freedom() > 0 ? Math.pow(quantile(0.95), 2) * unitRise() : 0;
    return otherCost <= cost() + rise + criterion.misfit.roundingCost();
  }

  /** Empty where there are no standard errors. */
  public double[][] correlations() {
    double[][] units = new double[loadings.length][];
    for (int j = 0; j < units.length; j++) {
      units[j] = loadings[j].clone();
      Vectors.scale(1 / length(units[j]), units[j]);
    }
    boolean[] defined = new boolean[units.length];
    IntStream.range(0, units.length)
        .forEach(j -> defined[j] = rank > 0 && Vectors.allFinite(units[j]));
    double[][] result = new double[units.length][units.length];
    for (int j = 0; j < units.length; j++) {
      for (int l = 0; l < units.length; l++) {
        result[j][l] = defined[j] && defined[l] ? Vectors.dot(units[j], units[l]) : Double.NaN;
      }
    }
    return result;
  }

  /** Expressions at the estimates, with their standard errors by the delta method. */
  public record Propagated(double[] values, double[] errors) {}

  public Propagated propagate(List<Expression> expressions) {
    Predictions rows =
        new Predictions(criterion.regression.model(), expressions).differentiableAt(x);
    double[] errors = Vectors.filled(expressions.size(), Double.NaN);
    double[] jacobian = rows.jacobian(x);
    for (int k = 0; covariance != null && k < errors.length; k++) {
      errors[k] =
          error(covariance.loadings(covariance.gradient(rows.pattern, jacobian, rows.first + k)));
    }
    return new Propagated(rows.values(x), errors);
  }

  private double error(double[] parts) {
    double length = length(parts);
    return length == 0 || Double.isInfinite(length) ? length : deviation() * length;
  }

  private static double length(double[] parts) {
    return Arrays.stream(parts).reduce(0, Math::hypot);
  }
}
