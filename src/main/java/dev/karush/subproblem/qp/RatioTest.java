package dev.karush.subproblem.qp;

import dev.karush.linalg.Vectors;

/**
 * Finds the constraint that ends a step. Among those that tie up to rounding it takes the one met
 * most squarely, as Harris does, which keeps the factors well conditioned.
 */
final class RatioTest {
  private static final double PARALLEL = 1e-12;
  private static final double ROUNDING = 1e-15;

  /** The constraint that blocks the last step tested, or −1. */
  int blocking;

  int side;

  private final QuadraticProgram program;
  private final ActiveFactors active;
  private final double[] rates;
  private final double[] lengths;

  RatioTest(QuadraticProgram program, ActiveFactors active) {
    this.program = program;
    this.active = active;
    rates = new double[active.normals.count()];
    lengths = new double[rates.length];
  }

  /** The longest feasible multiple of the direction, up to the wanted one. */
  double longest(double[] x, double[] direction, double wanted) {
    Normals normals = active.normals;
    double least = program.dependence * Vectors.normMax(direction);
    double reach = wanted;
    for (int index = 0; index < rates.length; index++) {
      lengths[index] = Double.POSITIVE_INFINITY;
      double rate = active.contains(index) ? 0 : normals.times(index, direction);
      if (Math.abs(rate) > least * normals.length(index)) {
        double limit = rate > 0 ? program.upperOf(index) : program.lowerOf(index);
        if (Double.isFinite(limit)) {
          rates[index] = rate;
          lengths[index] = Math.max(0, (limit - normals.times(index, x)) / rate);
          reach = Math.min(reach, lengths[index] + ROUNDING * Math.abs(limit / rate));
        }
      }
    }
    blocking = -1;
    double squarest = 0;
    for (int index = 0; reach < wanted && index < rates.length; index++) {
      if (lengths[index] <= reach && Math.abs(rates[index]) / normals.length(index) > squarest) {
        squarest = Math.abs(rates[index]) / normals.length(index);
        blocking = index;
        side = rates[index] > 0 ? -1 : 1;
      }
    }
    return blocking < 0 ? wanted : lengths[blocking];
  }

  /** True if x satisfies every inactive constraint, up to rounding. */
  boolean admits(double[] x) {
    for (int index = 0; index < rates.length; index++) {
      if (!active.contains(index)) {
        double value = active.normals.times(index, x);
        double breach = Math.max(program.lowerOf(index) - value, value - program.upperOf(index));
        if (!(breach <= program.noiseOf(index)
            || breach <= PARALLEL * active.normals.terms(index, x))) {
          return false;
        }
      }
    }
    return true;
  }
}
