package dev.karush.dynamics;

import static dev.karush.dynamics.Radau.STAGES;

import dev.karush.model.time.Role;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * On a singular arc a control that enters linearly has no curvature to hold it, so it zigzags
 * between the collocation points to profit from the quadrature's error, on any mesh. A control with
 * fewer coefficients than there are points cannot.
 */
final class Chatter {
  /** One switch disturbs at most two neighbouring intervals. */
  private static final int RUN = 3;

  /** The share of a control's range that a zigzag must have to be more than noise. */
  private static final double VISIBLE = 0.01;

  private Chatter() {}

  /** The controls that should be linear in each interval. */
  static BitSet in(Trajectory path, PathFunctions functions, Matching matching) {
    DynamicModel system = functions.system;
    BitSet found = new BitSet();
    // An equation that holds the controls at every point needs all their coefficients.
    boolean held =
        IntStream.range(0, system.pathRows.length)
            .filter(row -> system.info.constraints().isEquality(system.pathRows[row]))
            .anyMatch(row -> !matching.solves(row));
    for (int j : system.having(role -> role == Role.CONTROL)) {
      found.set(j, !held && zigzags(path.values()[j]) && functions.isLinearIn(j));
    }
    return found;
  }

  private static boolean zigzags(double[] values) {
    var range = Arrays.stream(values).summaryStatistics();
    double visible = VISIBLE * (range.getMax() - range.getMin());
    int run = 0;
    for (int first = 1; first + STAGES <= values.length && run < RUN; first += STAGES) {
      int before = Math.max(1, first - 1);
      double rise = 0;
      double fall = 0;
      for (int point = before + 1; point < first + STAGES; point++) {
        rise += Math.max(0, values[point] - values[point - 1]);
        fall += Math.max(0, values[point - 1] - values[point]);
      }
      run = Math.min(rise, fall) > visible ? run + 1 : 0;
    }
    return run == RUN;
  }
}
