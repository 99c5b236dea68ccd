package dev.karush.analysis.fit;

import dev.karush.analysis.ActiveSet;
import dev.karush.linalg.SparsityPattern;
import dev.karush.linalg.ldl.SymmetricFactorization;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Turns a gradient in all variables into one in the unknowns alone. The other variables, the
 * states, follow the unknowns along the equations that hold them: with those linearized as B ds + A
 * du = 0, one sparse factorization of
 *
 * <pre>
 *   | I  Bᵀ |
 *   | B  0  |
 * </pre>
 *
 * gives ds for each unknown.
 */
final class StateElimination {
  private final int count;

  /** Each variable's place among the unknowns, or -1. */
  private final int[] places;

  /** For each state, its derivatives with respect to the unknowns. */
  private final double[][] slopes;

  StateElimination(
      Criterion criterion, SparsityPattern pattern, double[] jacobian, ActiveSet active) {
    int[] unknowns = criterion.regression.unknowns();
    count = unknowns.length;
    places = new int[criterion.bounds.size()];
    Arrays.fill(places, -1);
    for (int k = 0; k < count; k++) {
      places[unknowns[k]] = k;
    }
    slopes = new double[places.length][0];
    int[] states =
        IntStream.range(0, places.length)
            .filter(j -> places[j] < 0 && !criterion.bounds.isEquality(j))
            .toArray();
    for (int state : states) {
      slopes[state] = new double[count];
    }

    int[] equations =
        IntStream.range(0, criterion.predictions.first)
            .filter(i -> active.isActive(i) && !active.binds(i) && holdsStates(pattern, i))
            .toArray();
    if (states.length > 0) {
      follow(pattern, jacobian, states, equations);
    }
  }

  boolean holdsStates(SparsityPattern pattern, int row) {
    return entries(pattern, row).anyMatch(k -> slopes[pattern.column()[k]].length > 0);
  }

  /** A row of a Jacobian, in the unknowns. */
  double[] reduce(SparsityPattern pattern, double[] jacobian, int row) {
    double[] reduced = new double[count];
    for (int k = pattern.rowStart()[row]; k < pattern.rowStart()[row + 1]; k++) {
      int variable = pattern.column()[k];
      if (places[variable] >= 0) {
        reduced[places[variable]] += jacobian[k];
      }
      for (int l = 0; l < slopes[variable].length; l++) {
        reduced[l] += jacobian[k] * slopes[variable][l];
      }
    }
    return reduced;
  }

  private void follow(SparsityPattern pattern, double[] jacobian, int[] states, int[] equations) {
    int size = states.length + equations.length;
    int[] starts = new int[size + 1];
    int[] columns = new int[size + jacobian.length];
    double[] values = new double[columns.length];
    double[][] sides = new double[count][size];
    int end = 0;
    for (int row = 0; row < size; row++) {
      boolean isState = row < states.length;
      for (int k :
          isState ? new int[0] : entries(pattern, equations[row - states.length]).toArray()) {
        int variable = pattern.column()[k];
        if (places[variable] >= 0) {
          sides[places[variable]][row] = -jacobian[k];
        } else if (slopes[variable].length > 0) {
          columns[end] = Arrays.binarySearch(states, variable);
          values[end++] = jacobian[k];
        }
      }
      columns[end] = row;
      values[end++] = isState ? 1 : 0;
      starts[row + 1] = end;
    }
    var lower = new SparsityPattern(size, size, starts, Arrays.copyOf(columns, end));
    var factors = SymmetricFactorization.of(lower, states.length, 1, () -> {});
    while (factors.tightenPivoting()) {
      // Accuracy counts here, and there is just one factorization.
    }
    factors.factorize(Arrays.copyOf(values, end));
    for (int k = 0; k < count; k++) {
      factors.solveRefined(sides[k], sides[k]);
      for (int s = 0; s < states.length; s++) {
        slopes[states[s]][k] = sides[k][s];
      }
    }
  }

  private static IntStream entries(SparsityPattern pattern, int row) {
    return IntStream.range(pattern.rowStart()[row], pattern.rowStart()[row + 1]);
  }
}
