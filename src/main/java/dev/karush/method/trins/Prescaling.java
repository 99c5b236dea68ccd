package dev.karush.method.trins;

import dev.karush.linalg.Vectors;
import dev.karush.problem.Limits;
import dev.karush.problem.Problem;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The factors of §4, which bring each function's first derivatives at the start down to 10.
 *
 * @param rows zero for a constraint without limits, which is thereby ignored
 * @param jacobianNorm the largest scaled row's size, which stands for ‖A‖ in (4.1)
 */
record Prescaling(double objective, double[] rows, double jacobianNorm) {
  private static final double LARGEST_DERIVATIVE = 10;
  private static final int EXACT_ROWS = 100;
  private static final int PROBES = 16;

  static Prescaling at(Problem problem, double[] x) {
    Limits limits = problem.outline().constraints();
    double[] gradient = new double[x.length];
    problem.gradient(x, gradient);
    double[] sizes = limits.size() <= EXACT_ROWS ? rowByRow(problem, x) : probed(problem, x);
    double[] rows = new double[sizes.length];
    double largest = 0;
    for (int i = 0; i < rows.length; i++) {
      rows[i] = limits.isEquality(i) ? factor(sizes[i]) : 0;
      largest = Math.max(largest, rows[i] * sizes[i]);
    }
    return new Prescaling(factor(Vectors.normMax(gradient)), rows, largest);
  }

  private static double factor(double size) {
    return size > LARGEST_DERIVATIVE && Double.isFinite(size) ? LARGEST_DERIVATIVE / size : 1;
  }

  private static double[] rowByRow(Problem problem, double[] x) {
    double[] sizes = new double[problem.outline().constraintCount()];
    double[] unit = new double[sizes.length];
    double[] row = new double[x.length];
    for (int i = 0; i < sizes.length; i++) {
      unit[i] = 1;
      problem.jacobianTransposeProduct(x, unit, row);
      unit[i] = 0;
      sizes[i] = Vectors.normMax(row);
    }
    return sizes;
  }

  /** With random signs z, the mean of (J z)ᵢ² is the square of row i's length. */
  private static double[] probed(Problem problem, double[] x) {
    SplittableRandom random = new SplittableRandom(1);
    double[] sizes = new double[problem.outline().constraintCount()];
    double[] signs = new double[x.length];
    double[] product = new double[sizes.length];
    for (int probe = 0; probe < PROBES; probe++) {
      Arrays.setAll(signs, j -> random.nextBoolean() ? 1 : -1);
      problem.jacobianProduct(x, signs, product);
      Arrays.setAll(sizes, i -> sizes[i] + product[i] * product[i] / PROBES);
    }
    Arrays.setAll(sizes, i -> Math.sqrt(sizes[i]));
    smooth(sizes);
    return sizes;
  }

  /**
   * Gives neighbouring rows of about one size exactly one size. The noise of the estimates would
   * otherwise scatter the singular values of a regular grid, and slow the Krylov solvers.
   */
  private static void smooth(double[] sizes) {
    double[] sorted = sizes.clone();
    Arrays.sort(sorted);
    double median = sorted[sorted.length / 2];
    Arrays.setAll(sizes, i -> sizes[i] < 4 * median && 4 * sizes[i] > median ? median : sizes[i]);
  }
}
