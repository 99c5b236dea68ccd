package dev.karush.analysis.fit;

import dev.karush.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Points with the same fitted values: terms that swap roles, a width of either sign, a phase a turn
 * further on, a frequency's alias. The data cannot choose among them, so convention does.
 */
final class Twins {
  private static final int MOST_PAIRED = 16;

  private final Criterion criterion;
  private final Misfit misfit;
  private final LevenbergMarquardt descent;
  private final double[] given;
  private final double[] residuals;
  private final double tolerance;
  private final boolean[] phases;

  /**
   * @param misfit of a sample of the rows
   * @param given the user's starts, and NaN for the other unknowns
   */
  Twins(Criterion criterion, Misfit misfit, double[] x, double[] given, Deadline deadline) {
    this.criterion = criterion;
    this.misfit = misfit;
    this.given = given;
    descent = criterion.descent(deadline);
    residuals = misfit.residuals(x);
    tolerance = 1e-3 * Vectors.norm2(residuals) + misfit.roundingLength();
    phases = new boolean[x.length];
    for (int j = 0; j < x.length; j++) {
      phases[j] =
          includes(Points.with(x, j, x[j] + 2 * Math.PI)) && !includes(Points.with(x, j, x[j] + 1));
    }
  }

  boolean includes(double[] x) {
    if (criterion.bounds.violation(x) > 0) {
      return false;
    }
    double[] gap = misfit.residuals(x);
    Vectors.addScaled(-1, residuals, gap);
    return Vectors.norm2(gap) <= tolerance;
  }

  /** The usual one among these twins and their mirror images. */
  double[] usual(List<double[]> twins, Deadline deadline) {
    double[] best = twins.get(0);
    for (double[] twin : twins) {
      best = isPreferred(inFirstTurn(twin), best) ? inFirstTurn(twin) : best;
    }
    for (int pass = 0; pass < best.length; pass++) {
      double[] before = best;
      for (double[] image : mirrorImages(best)) {
        if (deadline.isOver()) {
          return best;
        }
        if (Double.isFinite(misfit.cost(image))) {
          double[] x = includes(image) ? image : descent.projected(image);
          best = includes(x) && criterion.allows(x) && isPreferred(x, best) ? x : best;
        }
      }
      if (Arrays.equals(before, best)) {
        break;
      }
    }
    return best;
  }

  /** True if two twins differ in more than the order, the signs and the phases of their values. */
  boolean differInSubstance(double[] x, double[] other) {
    double[] sizes = sortedSizes(x);
    double[] others = sortedSizes(other);
    return sensitivity(other) < 2 * sensitivity(x)
        && IntStream.range(0, sizes.length)
            .anyMatch(k -> Math.abs(sizes[k] - others[k]) > 1e-2 * sizes[k]);
  }

  private double[] sortedSizes(double[] x) {
    return IntStream.range(0, x.length)
        .filter(j -> !phases[j])
        .mapToDouble(j -> Math.abs(x[j]))
        .sorted()
        .toArray();
  }

  private List<double[]> mirrorImages(double[] x) {
    List<double[]> images = new ArrayList<>();
    for (int j = 0; j < x.length; j++) {
      if (phases[j]) {
        images.add(Points.with(x, j, x[j] + Math.PI));
      }
      if (!criterion.linear[j] && !phases[j] && (x[j] < 0 || given[j] < 0)) {
        double[] flipped = Points.with(x, j, -x[j]);
        images.add(flipped);
        for (int l = 0; l < x.length && x.length <= MOST_PAIRED; l++) {
          if (l != j && !criterion.linear[l]) {
            images.add(Points.with(flipped, l, -x[l]));
          }
        }
      }
    }
    return images.stream()
        .map(this::inFirstTurn)
        .filter(image -> criterion.bounds.violation(image) == 0)
        .toList();
  }

  private double[] inFirstTurn(double[] x) {
    double[] turned = x.clone();
    for (int j = 0; j < x.length; j++) {
      double centre = Double.isNaN(given[j]) ? 0 : given[j];
      double value = centre + Math.IEEEremainder(x[j] - centre, 2 * Math.PI);
      turned[j] = phases[j] && criterion.bounds.excess(j, value) == 0 ? value : x[j];
    }
    return criterion.allows(turned) ? turned : x;
  }

  /** Nearer the user's start; else no alias; else with fewer negative values; else smaller. */
  private boolean isPreferred(double[] x, double[] other) {
    double nearer = distance(other) - distance(x);
    if (Math.abs(nearer) > 1e-3) {
      return nearer > 0;
    }
    double ratio = sensitivity(x) / sensitivity(other);
    if (ratio < 0.5 || ratio > 2) {
      return ratio < 1;
    }
    return negatives(x) != negatives(other) ? negatives(x) < negatives(other) : ratio < 0.999;
  }

  /** In squared logarithms, by which values in the order of their starts are nearest. */
  private double distance(double[] x) {
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      if (!Double.isNaN(given[j]) && x[j] != 0) {
        double apart = phases[j] ? x[j] - given[j] : Math.log(Math.abs(x[j] / given[j]));
        sum += apart * apart + (!phases[j] && x[j] * given[j] < 0 ? 10 : 0);
      }
    }
    return sum;
  }

  private long negatives(double[] x) {
    return IntStream.range(0, x.length).filter(j -> x[j] < 0 && !phases[j]).count();
  }

  /** How much the fitted values move with a relative change of each nonlinear unknown. */
  private double sensitivity(double[] x) {
    double[] lengths = misfit.tangent(x, residuals, misfit.unitWeights()).lengths;
    return IntStream.range(0, x.length)
        .filter(j -> !criterion.linear[j])
        .mapToDouble(j -> Math.abs(x[j]) * lengths[j])
        .sum();
  }
}
