package dev.karush.subproblem.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.linalg.SparsityPattern;
import dev.karush.linalg.Vectors;
import dev.karush.subproblem.lp.DualSimplex.LpMinimum;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DualSimplexTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final byte[] COLD = {};

  /** Limits around a value, active on the side that the multiplier's sign asks for. */
  private static double plant(
      Random random, double value, double unit, double[] lower, double[] upper, int k) {
    int kind = random.nextInt(6);
    lower[k] = kind <= 1 || kind == 3 ? value : random.nextBoolean() ? -NONE : value - unit;
    upper[k] = kind == 2 || kind == 1 ? value : random.nextBoolean() ? NONE : value + unit;
    return kind == 0
        ? random.nextDouble()
        : kind == 1 ? random.nextGaussian() : kind == 2 ? -random.nextDouble() : 0;
  }

  @Property(tries = 400, seed = "1")
  void findsAPlantedDegenerateOptimumInAnyUnits(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(25);
    int m = random.nextInt(25);
    double[] unit = random.doubles(n + m + 1, -4, 4).map(power -> Math.pow(10, power)).toArray();
    double[] x = new double[n];
    double[] cost = new double[n];
    double[][] limits = {new double[n], new double[n], new double[m], new double[m]};
    for (int j = 0; j < n; j++) {
      x[j] = random.nextInt(5) * unit[j];
      cost[j] = plant(random, x[j], unit[j], limits[0], limits[1], j) / unit[j];
    }
    double[] entries = new double[m * n];
    for (int i = 0; i < m; i++) {
      double activity = 0;
      for (int j = 0; j < n; j++) {
        entries[i * n + j] =
            random.nextInt(3) > 0 ? 0 : (random.nextInt(9) - 4) * unit[n + i] / unit[j];
        activity += entries[i * n + j] * x[j];
      }
      activity = Math.rint(activity / unit[n + i]) * unit[n + i];
      double y = plant(random, activity, unit[n + i], limits[2], limits[3], i) / unit[n + i];
      for (int j = 0; j < n; j++) {
        cost[j] += y * entries[i * n + j];
      }
    }
    Vectors.scale(unit[n + m], cost);
    var simplex =
        new DualSimplex(SparsityPattern.dense(m, n), entries, limits[2], limits[3], cost, () -> {});

    LpMinimum found = simplex.minimize(limits[0], limits[1], COLD, NONE).orElseThrow();

    double optimum = Vectors.dot(cost, x);
    assertThat(found.bound()).isCloseTo(optimum, within(1e-7 * unit[n + m]));
    assertThat(Vectors.dot(cost, found.x())).isCloseTo(optimum, within(1e-7 * unit[n + m]));
  }

  /** Minimize −3a − 2b subject to a + b ≤ 4 and a + 3b ≥ 6. */
  private static DualSimplex small() {
    double[] entries = {1, 1, 1, 3};
    return new DualSimplex(
        SparsityPattern.dense(2, 2),
        entries,
        new double[] {-NONE, 6},
        new double[] {4, NONE},
        new double[] {-3, -2},
        () -> {});
  }

  @Test
  void aChildNeedsOnePivotFromItsParentsBasis() {
    DualSimplex simplex = small();
    double[] lower = {0, 0};
    LpMinimum parent = simplex.minimize(lower, new double[] {NONE, NONE}, COLD, NONE).orElseThrow();
    assertThat(parent.x()).containsExactly(new double[] {3, 1}, within(1e-12));
    assertThat(parent.y()).containsExactly(new double[] {-3.5, 0.5}, within(1e-12));

    double[] low = {NONE, 0.5};
    assertThat(simplex.minimize(lower, low, parent.basis(), NONE).orElseThrow().bound())
        .isEqualTo(NONE);

    long before = simplex.pivots();
    double[] left = {2, NONE};
    assertThat(simplex.minimize(lower, left, parent.basis(), NONE).orElseThrow().x())
        .containsExactly(new double[] {2, 2}, within(1e-12));
    assertThat(simplex.pivots() - before).isEqualTo(1);
  }

  @Test
  void anUnboundedProgramHasNoAnswer() {
    var simplex =
        new DualSimplex(
            SparsityPattern.dense(1, 2),
            new double[] {1, -1},
            new double[] {0},
            new double[] {1},
            new double[] {-1, 0},
            () -> {});
    assertThat(simplex.minimize(new double[2], new double[] {NONE, NONE}, COLD, NONE)).isEmpty();
  }
}
