package dev.karush.method.interior;

import dev.karush.solve.Notes;
import org.jspecify.annotations.Nullable;

/** The columns of Tables 2 and 3 of Gill, Kungurtsev and Robinson, for one run. */
final class ShiftedCounts {
  private int iterations;
  private int modified;
  private int oIterations;
  private int fIterations;
  private int mIterations;

  /** Whether (6.3) held; null where the shared check stands in for it. */
  private @Nullable Boolean ownTest;

  void add(String kind, boolean hessianModified) {
    iterations++;
    modified += hessianModified ? 1 : 0;
    oIterations += kind.equals("O") ? 1 : 0;
    fIterations += kind.equals("F") ? 1 : 0;
    mIterations += kind.equals("M") ? 1 : 0;
  }

  boolean noteOwnTest(boolean met) {
    ownTest = met;
    return met;
  }

  Notes notes() {
    Notes notes =
        Notes.of("modified %", percent(modified))
            .and("O %", percent(oIterations))
            .and("F %", percent(fIterations))
            .and("M", mIterations);
    return ownTest == null ? notes : notes.and("test (6.3)", ownTest ? 1 : 0);
  }

  /** Rounded down, as in the tables. */
  private int percent(int count) {
    return 100 * count / Math.max(1, iterations);
  }
}
