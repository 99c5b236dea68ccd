package dev.karush.method.integer.tree;

import dev.karush.subproblem.miqp.Box;
import dev.karush.subproblem.miqp.Relaxation;

/**
 * Tries both values of each binary variable against the linear constraints, and keeps what holds in
 * either case (Savelsbergh, 1994).
 */
final class Probing {
  private Probing() {}

  /** Narrows the bounds of the integer variables, in at most so many probes. */
  static void narrow(Relaxation relaxation, Box root, long probes) {
    boolean[] integer = relaxation.integer();
    int sinceChange = 0;
    for (int j = 0; probes > 0 && sinceChange++ < integer.length; j = (j + 1) % integer.length) {
      if (!integer[j] || root.upper()[j] - root.lower()[j] != 1) {
        continue;
      }
      probes--;
      Box down = root.copy();
      Box up = root.copy();
      down.fix(j, root.lower()[j]);
      up.fix(j, root.upper()[j]);
      boolean downHolds = relaxation.tighten(down);
      boolean upHolds = relaxation.tighten(up);
      if (!downHolds && !upHolds) {
        return; // the tree will find the same
      }
      if (narrowToHull(root, downHolds ? down : up, upHolds ? up : down, integer)) {
        sinceChange = 0;
      }
    }
  }

  private static boolean narrowToHull(Box root, Box one, Box other, boolean[] integer) {
    boolean changed = false;
    for (int j = 0; j < integer.length; j++) {
      double lower = Math.min(one.lower()[j], other.lower()[j]);
      double upper = Math.max(one.upper()[j], other.upper()[j]);
      if (integer[j] && (lower > root.lower()[j] || upper < root.upper()[j])) {
        root.lower()[j] = lower;
        root.upper()[j] = upper;
        changed = true;
      }
    }
    return changed;
  }
}
