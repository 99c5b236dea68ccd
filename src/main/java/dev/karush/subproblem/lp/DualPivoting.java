package dev.karush.subproblem.lp;

import static dev.karush.subproblem.lp.Vertex.AT_LOWER;
import static dev.karush.subproblem.lp.Vertex.AT_UPPER;
import static dev.karush.subproblem.lp.Vertex.BASIC;
import static dev.karush.subproblem.lp.Vertex.DUAL_TOLERANCE;

import dev.karush.linalg.Vectors;
import java.util.Arrays;

/**
 * One step of the dual simplex method: steepest-edge pricing (Forrest and Goldfarb, 1992), and a
 * ratio test that flips bounds, with Harris's tolerance (Koberstein, 2005).
 */
final class DualPivoting {
  enum Step {
    TAKEN,
    PRIMAL_FEASIBLE,
    /** The leaving row cannot reach its bound. */
    BLOCKED,
    /** The pivot differs between its row and its column. */
    INACCURATE
  }

  private static final double PRIMAL_TOLERANCE = 1e-9;
  private static final double SMALLEST_PIVOT = 1e-9;

  /** The leaving variable's row of B⁻¹, signed to show infeasibility if the step is blocked. */
  final double[] ray;

  private final Vertex at;
  private final SparseLp lp;
  private final double[] pivotRow;
  private final double[] column;
  private final double[] work;
  private final int[] candidates;
  private int candidateCount;

  /** The first so many candidates pass to their other bound. */
  private int flips;

  DualPivoting(Vertex at) {
    this.at = at;
    lp = at.lp;
    ray = new double[lp.rows];
    column = new double[lp.rows];
    work = new double[lp.rows];
    pivotRow = new double[at.place.length];
    candidates = new int[at.place.length];
  }

  Step step() {
    int position = leavingPosition();
    if (position < 0) {
      return Step.PRIMAL_FEASIBLE;
    }
    int leaving = at.basic[position];
    double sign = Math.signum(excess(leaving));
    findPivotRow(position, sign);
    int entering = ratioTest(Math.abs(excess(leaving)));
    if (entering < 0) {
      return Step.BLOCKED;
    }
    Arrays.fill(column, 0);
    lp.addColumn(entering, 1, column);
    at.factors.solve(column);
    double pivot = column[position];
    if (!(Math.abs(pivot - sign * pivotRow[entering]) <= 1e-6 * Math.abs(pivot))) {
      return Step.INACCURATE;
    }
    updateReducedCosts(leaving, entering, sign);
    flipBounds();
    updateWeights(position, entering, sign);
    double bound = sign > 0 ? at.upper[leaving] : at.lower[leaving];
    double length = (at.value[leaving] - bound) / pivot;
    moveBasics(length, column);
    at.value[entering] += length;
    at.value[leaving] = bound;
    at.place[leaving] = sign > 0 ? AT_UPPER : AT_LOWER;
    at.place[entering] = BASIC;
    at.basic[position] = entering;
    at.factors.exchange(position, column);
    return Step.TAKEN;
  }

  private double excess(int j) {
    double value = at.value[j];
    return value > at.upper[j]
        ? value - at.upper[j]
        : value < at.lower[j] ? value - at.lower[j] : 0;
  }

  private int leavingPosition() {
    int best = -1;
    double bestScore = 0;
    for (int i = 0; i < lp.rows; i++) {
      int j = at.basic[i];
      double excess = excess(j);
      if (excess * excess > bestScore * at.edgeWeight[j]
          && Math.abs(excess) > PRIMAL_TOLERANCE + 1e-13 * Math.abs(at.value[j])) {
        best = i;
        bestScore = excess * excess / at.edgeWeight[j];
      }
    }
    return best;
  }

  private void findPivotRow(int position, double sign) {
    Arrays.fill(ray, 0);
    ray[position] = sign;
    at.factors.solveTransposed(ray);
    Arrays.fill(pivotRow, 0);
    int[] start = lp.byRows.rowStart();
    int[] variable = lp.byRows.column();
    for (int i = 0; i < lp.rows; i++) {
      double weight = ray[i];
      if (weight != 0) {
        pivotRow[lp.variables + i] = -weight;
        for (int k = start[i], end = start[i + 1]; k < end; k++) {
          pivotRow[variable[k]] += weight * lp.rowEntry[k];
        }
      }
    }
    candidateCount = 0;
    for (int j = 0; j < pivotRow.length; j++) {
      if (Math.abs(pivotRow[j]) > SMALLEST_PIVOT
          && at.place[j] != BASIC
          && at.lower[j] != at.upper[j]
          && ((pivotRow[j] > 0) == (at.place[j] == AT_LOWER) || at.isFree(j))) {
        candidates[candidateCount++] = j;
      }
    }
  }

  /**
   * Passes breakpoints, a group of near ties at a time, for as long as the dual objective rises.
   */
  private int ratioTest(double excess) {
    double slope = excess;
    for (flips = 0; flips < candidateCount; ) {
      double reach = Double.POSITIVE_INFINITY;
      for (int c = flips; c < candidateCount; c++) {
        int j = candidates[c];
        reach = Math.min(reach, ratio(j) + DUAL_TOLERANCE / 2 / Math.abs(pivotRow[j]));
      }
      int best = -1;
      int end = flips;
      for (int c = flips; c < candidateCount; c++) {
        int j = candidates[c];
        if (ratio(j) <= reach) {
          candidates[c] = candidates[end];
          candidates[end++] = j;
          slope -= Math.abs(pivotRow[j]) * (at.upper[j] - at.lower[j]);
          best = best < 0 || Math.abs(pivotRow[j]) > Math.abs(pivotRow[best]) ? j : best;
        }
      }
      if (!(slope > PRIMAL_TOLERANCE) || best < 0) {
        return best;
      }
      flips = end;
    }
    return -1;
  }

  private double ratio(int j) {
    double ratio = at.reducedCost[j] / pivotRow[j];
    return ratio > 0 ? ratio : 0;
  }

  private void updateReducedCosts(int leaving, int entering, double sign) {
    double length = ratio(entering);
    if (length == 0) {
      at.cost[entering] -= at.reducedCost[entering]; // a sign wrong within the tolerance
    }
    for (int j = 0; length != 0 && j < pivotRow.length; j++) {
      at.reducedCost[j] -= length * pivotRow[j];
    }
    at.reducedCost[leaving] = -sign * length;
    at.reducedCost[entering] = 0;
  }

  private void flipBounds() {
    if (flips > 0) {
      Arrays.fill(work, 0);
      for (int c = 0; c < flips; c++) {
        int j = candidates[c];
        at.place[j] = at.place[j] == AT_LOWER ? AT_UPPER : AT_LOWER;
        double moved = at.place[j] == AT_LOWER ? at.lower[j] : at.upper[j];
        lp.addColumn(j, moved - at.value[j], work);
        at.value[j] = moved;
      }
      at.factors.solve(work);
      moveBasics(1, work);
    }
  }

  private void moveBasics(double length, double[] solvedColumn) {
    for (int i = 0; i < lp.rows; i++) {
      at.value[at.basic[i]] -= length * solvedColumn[i];
    }
  }

  private void updateWeights(int position, int entering, double sign) {
    double weight = Vectors.dot(ray, ray);
    Vectors.copy(ray, work);
    at.factors.solve(work);
    for (int i = 0; i < lp.rows; i++) {
      if (column[i] != 0) {
        double share = column[i] / column[position];
        int j = at.basic[i];
        at.edgeWeight[j] =
            Math.max(1e-4, at.edgeWeight[j] + share * (share * weight - 2 * sign * work[i]));
      }
    }
    at.edgeWeight[entering] = Math.max(1e-4, weight / (column[position] * column[position]));
  }
}
