package dev.karush.model.term;

import dev.karush.linalg.SparsityPattern;
import dev.karush.linalg.ldl.Semidefiniteness;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** xᵀQx, from the diagonal of a symmetric Q and the nonzero entries below it. */
public final class Quadratic implements Primitive {
  private final int[] rowStart;
  private final int[] column;
  private final double[] entries;

  /** It takes a factorization, which every solve of a study would otherwise repeat. */
  private volatile @Nullable Integer sign;

  /** Keeps the arrays. */
  public Quadratic(SparsityPattern lower, double[] entries) {
    rowStart = lower.rowStart();
    column = lower.column();
    this.entries = entries;
  }

  public int size() {
    return rowStart.length - 1;
  }

  public SparsityPattern pattern() {
    return new SparsityPattern(size(), size(), rowStart, column);
  }

  /** An entry of Q, numbered as in the pattern. */
  public double entry(int k) {
    return entries[k];
  }

  /** What an entry contributes to the coefficient of its product: one off the diagonal is twice. */
  public double coefficient(int row, int k) {
    return column[k] == row ? entries[k] : 2 * entries[k];
  }

  /** 1 if Q is positive semidefinite, −1 if it is negative semidefinite, and otherwise 0. */
  public int sign() {
    Integer known = sign;
    if (known == null) {
      known = Semidefiniteness.sign(pattern(), entries);
      // An interrupted test has proved nothing.
      sign = known == 0 && Thread.currentThread().isInterrupted() ? null : known;
    }
    return known;
  }

  @Override
  public String name() {
    return "quadraticForm";
  }

  @Override
  public double value(double[] x) {
    double sum = 0;
    for (int i = 0; i < size(); i++) {
      double row = 0;
      for (int k = rowStart[i], end = rowStart[i + 1]; k < end; k++) {
        row += coefficient(i, k) * x[column[k]];
      }
      sum += row * x[i];
    }
    // A variance that rounding has made negative must still have a root.
    return sum < 0 && sign() > 0 ? 0 : sum;
  }

  public double[] gradient(double[] x) {
    double[] gradient = new double[size()];
    pattern().multiplySymmetric(entries, x, gradient);
    Arrays.setAll(gradient, i -> 2 * gradient[i]);
    return gradient;
  }

  @Override
  public DoubleStream data() {
    return DoubleStream.concat(
        IntStream.concat(Arrays.stream(rowStart), Arrays.stream(column)).asDoubleStream(),
        Arrays.stream(entries));
  }
}
