package dev.karush.subproblem.miqp;

import dev.karush.linalg.SparsityPattern;
import java.util.Arrays;

/** Constraints lower ≤ A x ≤ upper, and the bounds on x that follow from them. */
public final class LinearRows {
  private static final int ROUNDS = 8;

  /** The breach that any row is allowed, so as to lose no point that the check calls feasible. */
  private static final double TOLERANCE = 1e-6;

  /** A continuous bound is moved only for this share of the width, so that creeping ends. */
  private static final double LEAST_GAIN = 0.05;

  private final int[] rowStart;
  private final int[] column;
  private final double[] value;
  private final double[] lower;
  private final double[] upper;
  private final boolean[] integer;

  /** Relative to a row's terms; wide enough for coefficients that are difference quotients. */
  private double rounding = 1e-6;

  private Listener listener = (row, sign, variable, isUpper) -> {};

  /** Hears of each deduction from sign · row ≤ limit. */
  @FunctionalInterface
  public interface Listener {
    /** A bound of the variable has moved; or, for the variable −1, the row cannot hold. */
    void deduced(int row, int sign, int variable, boolean isUpper);
  }

  /** Zero entries, and rows without limits, are left out. */
  public LinearRows(
      SparsityPattern pattern, double[] values, double[] lower, double[] upper, boolean[] integer) {
    this.lower = lower;
    this.upper = upper;
    this.integer = integer;
    rowStart = new int[pattern.rows() + 1];
    int[] columns = new int[pattern.entries()];
    double[] kept = new double[pattern.entries()];
    int count = 0;
    for (int i = 0; i < pattern.rows(); i++) {
      boolean limited = Double.isFinite(lower[i]) || Double.isFinite(upper[i]);
      for (int k = pattern.rowStart()[i]; limited && k < pattern.rowStart()[i + 1]; k++) {
        if (values[k] != 0) {
          columns[count] = pattern.column()[k];
          kept[count++] = values[k];
        }
      }
      rowStart[i + 1] = count;
    }
    column = Arrays.copyOf(columns, count);
    value = Arrays.copyOf(kept, count);
  }

  /** Sets the share of a row's terms that is put down to the error of its coefficients. */
  public LinearRows forgiving(double share) {
    rounding = share;
    return this;
  }

  /** The same as {@link #tighten(Box)}, telling a listener why. */
  public boolean tighten(Box box, Listener newListener) {
    listener = newListener;
    return tighten(box);
  }

  /** Narrows the box without losing a point that satisfies the rows; false if there is none. */
  public boolean tighten(Box box) {
    int[] changedIn = new int[integer.length];
    for (int round = 1, changes = 1; round <= ROUNDS && changes > 0; round++) {
      changes = 0;
      for (int i = 0; i < lower.length; i++) {
        if (round > 1 && !touched(i, changedIn, round - 1)) {
          continue;
        }
        int above = tighten(i, 1, upper[i], box, changedIn, round);
        int below = above < 0 ? -1 : tighten(i, -1, -lower[i], box, changedIn, round);
        if (below < 0) {
          return false;
        }
        changes += above + below;
      }
    }
    return true;
  }

  private boolean touched(int row, int[] changedIn, int since) {
    for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
      if (changedIn[column[k]] >= since) {
        return true;
      }
    }
    return false;
  }

  /** Applies sign · row ≤ limit. Returns the number of bounds moved, or −1 if it cannot hold. */
  private int tighten(int row, int sign, double limit, Box box, int[] changedIn, int round) {
    if (limit == Double.POSITIVE_INFINITY) {
      return 0;
    }
    double least = 0;
    double size = Math.abs(limit);
    double widest = 0;
    int unbounded = 0;
    for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
      double term = leastTerm(sign * value[k], column[k], box);
      double range = Math.abs(value[k]) * (box.upper()[column[k]] - box.lower()[column[k]]);
      widest = range > widest ? range : widest;
      if (Double.isFinite(term)) {
        least += term;
        size += Math.abs(term);
      } else if (++unbounded > 1) {
        return 0;
      }
    }
    double slack = rounding * size + TOLERANCE * Math.min(1, size);
    if (unbounded == 0 && least > limit + slack) {
      listener.deduced(row, sign, -1, false);
      return -1;
    }
    if (least + widest <= limit) {
      return 0; // any one variable can cross its whole range
    }
    int moved = 0;
    for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
      int j = column[k];
      double coefficient = sign * value[k];
      double term = leastTerm(coefficient, j, box);
      if (box.isFixed(j) || (unbounded == 1 && Double.isFinite(term))) {
        continue;
      }
      double room = limit - (unbounded == 1 ? least : least - term);
      if (narrow(j, coefficient, integer[j] ? room + slack : room, box)) {
        listener.deduced(row, sign, j, coefficient > 0);
        changedIn[j] = round;
        moved++;
      }
    }
    return moved;
  }

  private static double leastTerm(double coefficient, int variable, Box box) {
    return coefficient * (coefficient > 0 ? box.lower() : box.upper())[variable];
  }

  /** Applies coefficient · x[j] ≤ room. */
  private boolean narrow(int j, double coefficient, double room, Box box) {
    double bound = room / coefficient;
    if (integer[j]) {
      bound = coefficient > 0 ? Math.floor(bound) : Math.ceil(bound);
    }
    bound = box.clamp(j, bound) + 0.0;
    double[] side = coefficient > 0 ? box.upper() : box.lower();
    double width = box.upper()[j] - box.lower()[j];
    double scale = Double.isFinite(width) ? width : 1 + Math.abs(bound);
    if (!(Math.abs(side[j] - bound) > (integer[j] ? 0.5 : LEAST_GAIN * scale))) {
      return false;
    }
    side[j] = bound;
    return true;
  }
}
