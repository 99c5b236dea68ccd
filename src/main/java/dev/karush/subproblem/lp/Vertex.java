package dev.karush.subproblem.lp;

import dev.karush.linalg.Vectors;
import java.util.Arrays;

/** A basis of a linear program, with the values and reduced costs that belong to it. */
final class Vertex {
  static final byte BASIC = 0;
  static final byte AT_LOWER = 1;
  static final byte AT_UPPER = 2;

  /** A wrong sign that a reduced cost may have, where the largest cost is 1. */
  static final double DUAL_TOLERANCE = 1e-10;

  final SparseLp lp;
  final BasisFactors factors;
  final int[] basic;
  final byte[] place;
  final double[] value;
  final double[] reducedCost;
  final double[] lower;
  final double[] upper;

  /** The program's costs, or those perturbed. */
  final double[] cost;

  /** By variable: the squared length of its row of B⁻¹, or an estimate. */
  final double[] edgeWeight;

  private final double[] work;

  Vertex(SparseLp lp) {
    this.lp = lp;
    factors = new BasisFactors(lp);
    basic = new int[lp.rows];
    work = new double[lp.rows];
    place = new byte[lp.cost.length];
    value = new double[place.length];
    reducedCost = new double[place.length];
    lower = new double[place.length];
    upper = new double[place.length];
    cost = lp.cost.clone();
    edgeWeight = new double[place.length];
    useSlacks();
  }

  private void useSlacks() {
    Arrays.fill(place, 0, lp.variables, AT_LOWER);
    Arrays.fill(place, lp.variables, place.length, BASIC);
    Arrays.setAll(basic, i -> lp.variables + i);
    Arrays.fill(edgeWeight, 1);
    factors.factorize(basic);
  }

  void restore(byte[] places) {
    if (!Arrays.equals(places, place)) {
      int count = 0;
      for (int j = 0; j < place.length; j++) {
        edgeWeight[j] = place[j] == BASIC ? edgeWeight[j] : 1;
        place[j] = places[j];
        if (place[j] == BASIC) {
          basic[count++] = j;
        }
      }
      factorize();
    }
  }

  /** A basis that has become singular is given up for that of the slacks. */
  void factorize() {
    if (!factors.factorize(basic)) {
      useSlacks();
    }
  }

  /** A new array with B⁻ᵀ c. */
  double[] multipliers(double[] costs) {
    double[] y = new double[lp.rows];
    Arrays.setAll(y, i -> costs[basic[i]]);
    factors.solveTransposed(y);
    return y;
  }

  void computeReducedCosts() {
    double[] y = multipliers(cost);
    for (int j = 0; j < place.length; j++) {
      reducedCost[j] = place[j] == BASIC ? 0 : cost[j] - lp.dotColumn(j, y);
    }
  }

  /**
   * Puts each nonbasic variable on the bound that its reduced cost asks for, and solves for the
   * others. Returns false if one lacks that bound. A free variable rests at zero.
   */
  boolean computeValues() {
    boolean dualFeasible = true;
    Arrays.fill(work, 0);
    for (int j = 0; j < place.length; j++) {
      if (place[j] != BASIC) {
        boolean decided = Math.abs(reducedCost[j]) > DUAL_TOLERANCE;
        boolean low = decided ? reducedCost[j] > 0 : place[j] == AT_LOWER;
        if (Double.isInfinite(low ? lower[j] : upper[j])) {
          dualFeasible &= !decided;
          low = !low;
        }
        place[j] = low ? AT_LOWER : AT_UPPER;
        value[j] = isFree(j) ? 0 : low ? lower[j] : upper[j];
        if (value[j] != 0) {
          lp.addColumn(j, -value[j], work);
        }
      }
    }
    factors.solve(work);
    for (int i = 0; i < basic.length; i++) {
      value[basic[i]] = work[i];
    }
    return dualFeasible;
  }

  /** Changes the costs of nonbasic variables by as much as it takes to make every sign right. */
  void shiftCosts() {
    for (int j = 0; j < place.length; j++) {
      if (place[j] != BASIC && Double.isInfinite(reducedCost[j] > 0 ? lower[j] : upper[j])) {
        cost[j] -= reducedCost[j];
        reducedCost[j] = 0;
      }
    }
  }

  boolean isFree(int j) {
    return Double.isInfinite(lower[j]) && Double.isInfinite(upper[j]);
  }

  double objective() {
    return Vectors.dot(lp.cost, value);
  }
}
