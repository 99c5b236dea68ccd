package dev.karush.method.integer.tree;

import dev.karush.subproblem.miqp.Box;
import dev.karush.subproblem.miqp.Relaxation;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Nodes that solve nothing: each keeps the guide's point, within what the linear constraints leave
 * of the box. A dive over these is the fix-and-propagate heuristic, which suits puzzles.
 */
record Rounding(Relaxation relaxation, Minimum guide) implements Relaxation {
  @Override
  public boolean[] integer() {
    return relaxation.integer();
  }

  @Override
  public boolean tighten(Box box) {
    return relaxation.tighten(box);
  }

  @Override
  public Minimum minimize(Box box, @Nullable Minimum parent, double cutoff) {
    double[] x = new double[guide.x().length];
    Arrays.setAll(x, j -> box.clamp(j, guide.x()[j]));
    return new Minimum(guide.value(), x, guide.multipliers(), guide.basis());
  }

  @Override
  public double complete(Box box, Minimum minimum) {
    return relaxation.complete(box, minimum);
  }

  @Override
  public double cutoff() {
    return relaxation.cutoff();
  }
}
