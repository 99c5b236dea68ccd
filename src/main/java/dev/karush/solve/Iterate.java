package dev.karush.solve;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One row of a history, in the user's own units and sense.
 *
 * @param iteration counted from 0 through all attempts; a rejected trial has the number of the
 *     iterate that it was made from
 * @param method the id of the method that made it
 * @param accepted false for a rejected trial point
 * @param step the largest change in a variable since the last accepted iterate
 * @param evaluations points evaluated so far
 * @param snapshot null where a long history was thinned
 */
public record Iterate(
    int iteration,
    String method,
    boolean accepted,
    double objective,
    Residuals residuals,
    double step,
    long evaluations,
    double seconds,
    Notes notes,
    @Nullable Snapshot snapshot)
    implements Serializable {

  /** The full vectors of an iterate. */
  public record Snapshot(double[] x, double[] multipliers, double[] constraints)
      implements Serializable {}

  public Iterate withoutSnapshot() {
    return new Iterate(
        iteration, method, accepted, objective, residuals, step, evaluations, seconds, notes, null);
  }
}
