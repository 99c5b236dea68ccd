package dev.karush.method.integer.tree;

import dev.karush.problem.Point;
import dev.karush.subproblem.miqp.Box;
import dev.karush.subproblem.miqp.PseudoCosts;
import dev.karush.subproblem.miqp.Relaxation.Minimum;
import dev.karush.subproblem.miqp.TreeSearch;
import dev.karush.subproblem.miqp.TreeSearch.Aim;
import java.util.SplittableRandom;

/** Small trees beside the main one, which look for incumbents and prove nothing. */
final class Heuristics {
  private final NonlinearRelaxation relaxation;
  private final Incumbent incumbent;
  private final Box root;
  private final PseudoCosts costs;
  private final SplittableRandom random = new SplittableRandom(2);
  private double freeShare = 0.4;
  private int turns;

  Heuristics(NonlinearRelaxation relaxation, Incumbent incumbent, Box root, PseudoCosts costs) {
    this.relaxation = relaxation;
    this.incumbent = incumbent;
    this.root = root;
    this.costs = costs;
  }

  /** Dives and neighbourhoods of the incumbent take turns. */
  TreeSearch next(Minimum guide) {
    Point best = incumbent.point();
    if (turns++ % 4 == 0 || best == null) {
      Minimum start = relaxation.isNonconvex() && turns > 1 ? relaxation.randomStart(root) : guide;
      return new TreeSearch(
          relaxation,
          turns == 1 ? root : around(guide.x(), guide.x(), 0.7),
          start,
          costs,
          Aim.DIVE);
    }
    boolean guided = turns % 4 == 2;
    Box box = around(best.x(), guided ? guide.x() : best.x(), guided ? freeShare / 3 : freeShare);
    Minimum start =
        relaxation.isNonconvex() && random.nextBoolean()
            ? relaxation.randomStart(box)
            : new Minimum(Double.NaN, best.x(), best.y());
    return new TreeSearch(relaxation, box, start, costs, Aim.BOUND);
  }

  /** Neighbourhoods grow while they are searched to the end, and shrink when they are not. */
  void learn(TreeSearch tree) {
    if (turns % 4 != 1) {
      freeShare = tree.isOpen() ? freeShare * 0.9 : Math.min(0.9, freeShare * 1.05);
    }
  }

  /** Fixes the integers on which two points agree, all but a random share of them. */
  private Box around(double[] x, double[] other, double share) {
    Box box = root.copy();
    for (int j = 0; j < x.length; j++) {
      double whole = root.clamp(j, Math.rint(x[j])) + 0.0;
      if (relaxation.integer()[j]
          && Math.abs(whole - other[j]) < 1e-3
          && random.nextDouble() > share) {
        box.fix(j, whole);
      }
    }
    return box;
  }
}
