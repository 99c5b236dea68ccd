package dev.karush.analysis;

import dev.karush.linalg.SparsityPattern;
import dev.karush.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Finds groups of active limits with dependent gradients, from one sparse factorization. With A the
 * active rows, scaled to unit size, on the variables that are not at a bound, inverse iteration
 * with AAᵀ + δI leads to weights w with Aᵀw ≈ 0. Begun at a single row, it stays in that row's
 * group.
 */
final class DependencySearch {
  static final int MOST_GROUPS = 10;
  private static final double DELTA = 1e-11;
  private static final int STEPS = 6;

  /** A gradient that is this much smaller than a little way off is taken to vanish. */
  private static final double VANISHED = 0.02;

  private static final double[] CUTS = {1e-2, 1e-4, 1e-6, 1e-9};

  private final LocalProblem local;
  private final ActiveSet active;
  private final SparsityPattern pattern;
  private final int rows;
  private final int variables;
  private final double[] unit;
  private final boolean[] dropped;
  private final ActiveSystem system;

  private DependencySearch(LocalProblem local, ActiveSet active) {
    this.local = local;
    this.active = active;
    pattern = local.jacobianPattern;
    rows = pattern.rows();
    variables = pattern.columns();
    unit = new double[pattern.entries()];
    dropped = new boolean[rows];
    system =
        new ActiveSystem(
            SparsityPattern.empty(variables, variables),
            pattern,
            position -> active.isActive(position) && (position >= rows || !dropped[position]));
  }

  static List<Dependency> of(LocalProblem local, ActiveSet active, Nearby nearby) {
    return new DependencySearch(local, active).search(nearby);
  }

  private List<Dependency> search(Nearby nearby) {
    List<Dependency> groups = new ArrayList<>();
    double[] norms = local.rowNorms(local.jacobian);
    double[] nearbyNorms = local.rowNorms(nearby.jacobian());
    for (int i = 0; i < rows; i++) {
      // A row of held variables alone is a fact, and no longer a constraint.
      dropped[i] = !(norms[i] > VANISHED * nearbyNorms[i]) || Double.isInfinite(norms[i]);
      if (norms[i] < VANISHED * nearbyNorms[i] && active.isActive(i)) {
        groups.add(new Dependency(List.of(active.limit(i)), norms[i] / nearbyNorms[i]));
      }
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1] && !dropped[i]; k++) {
        unit[k] = local.isHeld(pattern.column()[k]) ? 0 : local.jacobian[k] / norms[i];
      }
    }
    Random random = new Random(1);
    while (groups.size() < MOST_GROUPS) {
      system.factorize(new double[0], unit, Vectors.filled(variables, 1), DELTA);
      double[] blend = iterate(random.doubles(rows, -1, 1).toArray());
      int seed = 0;
      for (int i = 0; i < rows; i++) {
        seed = Math.abs(blend[i]) > Math.abs(blend[seed]) ? i : seed;
      }
      if (!(Vectors.normMax(blend) > 0)) {
        break;
      }
      double[] single = new double[rows];
      single[seed] = 1;
      Optional<Dependency> group = group(iterate(single));
      if (group.isEmpty()) {
        break;
      }
      groups.add(group.get());
    }
    return List.copyOf(groups.subList(0, Math.min(groups.size(), MOST_GROUPS)));
  }

  private double[] iterate(double[] weights) {
    for (int step = 0; step < STEPS; step++) {
      double[] vector = new double[variables + rows];
      System.arraycopy(weights, 0, vector, variables, rows);
      system.solve(vector);
      System.arraycopy(vector, variables, weights, 0, rows);
      Vectors.scale(1 / Vectors.normMax(weights), weights);
    }
    return weights;
  }

  /** The fewest of the largest weights under which the rows cancel; these rows are then dropped. */
  private Optional<Dependency> group(double[] weights) {
    for (double cut : CUTS) {
      double[] kept = Arrays.stream(weights).map(w -> Math.abs(w) > cut ? w : 0).toArray();
      int[] members = IntStream.range(0, rows).filter(i -> kept[i] != 0).toArray();
      double[] sum = new double[variables];
      pattern.addTransposeProduct(unit, 1, kept, sum);
      double residual = residual(members, kept, sum);
      // A discretized differential equation has k rows that cancel to about 1/k², and is sound.
      if (residual <= Math.max(1e-12, 1e-3 / Math.pow(members.length, 2))) {
        List<Limit> limits = new ArrayList<>();
        for (int i : members) {
          dropped[i] = true;
          limits.add(active.limit(i));
        }
        IntStream.range(0, variables)
            .filter(j -> !system.isFree(j) && Math.abs(sum[j]) > Math.max(1e-6, 10 * residual))
            .forEach(j -> limits.add(active.limit(rows + j)));
        return Optional.of(new Dependency(limits, residual));
      }
    }
    return Optional.empty();
  }

  /** The worse of two views, in the user's units and relative to the variables' sizes. */
  private double residual(int[] members, double[] weights, double[] sum) {
    double terms = 0;
    for (int i : members) {
      for (int k = pattern.rowStart()[i]; k < pattern.rowStart()[i + 1]; k++) {
        terms = Math.max(terms, Math.abs(weights[i] * unit[k]) * local.size[pattern.column()[k]]);
      }
    }
    double worst = members.length == 0 ? Double.POSITIVE_INFINITY : 0;
    for (int j = 0; j < variables; j++) {
      if (system.isFree(j)) {
        worst = Math.max(worst, Math.abs(sum[j]) * Math.max(1, local.size[j] / terms));
      }
    }
    return worst;
  }
}
