package dev.karush.subproblem.lp;

import dev.karush.linalg.SparsityPattern;
import dev.karush.linalg.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Minimizes cᵀx subject to limits on A x, again and again for other bounds on x, each time from an
 * earlier basis. Bounds and infeasibility are proved from the data, whatever the pivoting did.
 */
public final class DualSimplex {
  /**
   * @param bound no point within the bounds has a lower cᵀx; infinite if there is none at all
   * @param x the minimum; empty if the bound has passed the cutoff
   * @param y the rows' multipliers
   * @param basis what another solve may start from
   */
  public record LpMinimum(double bound, double[] x, double[] y, byte[] basis) {
    static LpMinimum beyond(double bound) {
      return new LpMinimum(bound, new double[0], new double[0], new byte[0]);
    }
  }

  private enum Ending {
    OPTIMAL,
    INFEASIBLE,
    CUT_OFF,
    FAILED
  }

  /** Breaks ties among reduced costs; it is taken away before the end. */
  private static final double PERTURBATION = 1e-6;

  private static final int MOST_PASSES = 4;

  private final SparseLp lp;
  private final Vertex at;
  private final DualPivoting pivoting;
  private final Runnable checkpoint;
  private final double[] jitter;
  private double cutOffAt;
  private long pivots;

  /** The entries of A are in the order of its pattern. */
  public DualSimplex(
      SparsityPattern pattern,
      double[] entries,
      double[] rowLower,
      double[] rowUpper,
      double[] cost,
      Runnable checkpoint) {
    this.checkpoint = checkpoint;
    lp = new SparseLp(pattern, entries, cost);
    at = new Vertex(lp);
    pivoting = new DualPivoting(at);
    jitter = new SplittableRandom(1).doubles(lp.cost.length, 0.5, 1).toArray();
    setBounds(lp.variables, rowLower, rowUpper);
  }

  /** Those of all solves so far. */
  public long pivots() {
    return pivots;
  }

  /**
   * Empty if the program is unbounded, or if its answer could not be proved.
   *
   * @param basis that of an earlier minimum, or empty to go on from the last solve
   * @param cutoff a value at which a bound is answer enough
   */
  public Optional<LpMinimum> minimize(double[] lower, double[] upper, byte[] basis, double cutoff) {
    setBounds(0, lower, upper);
    if (basis.length > 0) {
      at.restore(basis);
    }
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      Vectors.copy(lp.cost, at.cost);
      at.computeReducedCosts();
      if (!at.computeValues() && !becomeDualFeasible()) {
        return Optional.empty();
      }
      long before = pivots;
      if (pass == 0) {
        perturb();
      }
      Ending ending = iterate(cutoff / lp.costUnit);
      if (ending == Ending.INFEASIBLE || ending == Ending.CUT_OFF) {
        double bound = ending == Ending.CUT_OFF ? cutOffAt * lp.costUnit : Double.POSITIVE_INFINITY;
        return Optional.of(LpMinimum.beyond(bound));
      }
      if (ending == Ending.FAILED) {
        return Optional.empty();
      }
      if (pivots == before) {
        return minimum(lower, upper);
      }
    }
    return Optional.empty();
  }

  private void setBounds(int first, double[] lower, double[] upper) {
    for (int j = 0; j < lower.length; j++) {
      at.lower[first + j] = lower[j] / lp.unit[first + j];
      at.upper[first + j] = upper[j] / lp.unit[first + j];
    }
  }

  /**
   * Phase 1. With each finite bound at 0 and each missing one at ±1, every basis is dual feasible,
   * and the minimum is minus the least sum of wrong signs.
   */
  private boolean becomeDualFeasible() {
    double[] lower = at.lower.clone();
    double[] upper = at.upper.clone();
    Arrays.setAll(at.lower, j -> Double.isFinite(lower[j]) ? 0 : -1);
    Arrays.setAll(at.upper, j -> Double.isFinite(upper[j]) ? 0 : 1);
    at.computeValues();
    Ending ending;
    try {
      ending = iterate(Double.POSITIVE_INFINITY);
    } finally {
      Vectors.copy(lower, at.lower);
      Vectors.copy(upper, at.upper);
    }
    at.computeReducedCosts();
    return ending == Ending.OPTIMAL && at.computeValues();
  }

  private void perturb() {
    for (int j = 0; j < jitter.length; j++) {
      if (at.place[j] != Vertex.BASIC && !at.isFree(j)) {
        double size = PERTURBATION * jitter[j] * (1e-2 + Math.abs(lp.cost[j]));
        double change = at.place[j] == Vertex.AT_LOWER ? size : -size;
        at.cost[j] += change;
        at.reducedCost[j] += change;
      }
    }
  }

  private Ending iterate(double cutoff) {
    for (long limit = pivots + 1000 + 10L * at.place.length; pivots < limit; pivots++) {
      if (pivots % 8 == 7) {
        checkpoint.run();
        if (at.objective() > cutoff && isCutOff(cutoff)) {
          return Ending.CUT_OFF;
        }
      }
      DualPivoting.Step step = pivoting.step();
      if (step == DualPivoting.Step.PRIMAL_FEASIBLE) {
        return Ending.OPTIMAL;
      }
      if (step == DualPivoting.Step.BLOCKED
          && lp.dualBound(0, pivoting.ray, at.lower, at.upper) > 0) {
        return Ending.INFEASIBLE;
      }
      if (step != DualPivoting.Step.TAKEN && at.factors.exchangeCount() == 0) {
        return Ending.FAILED;
      }
      if (step != DualPivoting.Step.TAKEN || at.factors.isStale()) {
        at.factorize();
        at.computeReducedCosts();
        at.shiftCosts();
        at.computeValues();
      }
    }
    return Ending.FAILED;
  }

  private boolean isCutOff(double cutoff) {
    cutOffAt = lp.dualBound(1, at.multipliers(lp.cost), at.lower, at.upper);
    return cutOffAt > cutoff;
  }

  private Optional<LpMinimum> minimum(double[] lower, double[] upper) {
    double[] y = at.multipliers(lp.cost);
    double bound = lp.dualBound(1, y, at.lower, at.upper) * lp.costUnit;
    if (!Double.isFinite(bound)) {
      return Optional.empty();
    }
    double[] x = new double[lp.variables];
    Arrays.setAll(x, j -> Math.max(lower[j], Math.min(upper[j], at.value[j] * lp.unit[j])) + 0.0);
    Arrays.setAll(y, i -> y[i] * lp.costUnit / lp.unit[lp.variables + i] + 0.0);
    return Optional.of(new LpMinimum(bound, x, y, at.place.clone()));
  }
}
