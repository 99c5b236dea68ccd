package dev.karush.method.integer.tree;

import dev.karush.subproblem.lp.DualSimplex;
import dev.karush.subproblem.miqp.Box;
import dev.karush.subproblem.miqp.Relaxation.Minimum;
import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The nodes of a linear integer program, each solved from its parent's basis. */
final class LinearNodes {
  private final DualSimplex simplex;
  private final double constant;

  /** The objective's values at whole points lie this far apart; zero if that is not known. */
  private final double spacing;

  LinearNodes(LinearConstraints program, boolean[] integer, Runnable checkpoint) {
    simplex =
        new DualSimplex(
            program.pattern(),
            program.entries(),
            program.lower(),
            program.upper(),
            program.cost(),
            checkpoint);
    constant = program.constant();
    spacing = spacing(program.cost(), integer);
  }

  private static double spacing(double[] cost, boolean[] integer) {
    BigInteger divisor = BigInteger.ZERO;
    for (int j = 0; j < cost.length; j++) {
      if (cost[j] != 0 && !(integer[j] && cost[j] == (long) cost[j])) {
        return 0;
      }
      divisor = divisor.gcd(BigInteger.valueOf((long) cost[j]));
    }
    return divisor.doubleValue();
  }

  /** Empty if the simplex method could not settle the node. */
  Optional<Minimum> minimize(Box box, @Nullable Minimum parent, double cutoff) {
    byte[] basis = parent == null ? new byte[0] : parent.basis();
    return simplex
        .minimize(box.lower(), box.upper(), basis, cutoff - constant)
        .map(
            found -> {
              double value = found.bound() + constant;
              // A bound beyond the cutoff must stay so after the constant is added.
              value = found.x().length == 0 ? Math.max(value, cutoff) : value;
              double whole = roundedUp(found.bound()) + constant;
              return new Minimum(
                  whole >= cutoff ? Math.max(whole, value) : value,
                  found.x(),
                  found.y(),
                  found.basis());
            });
  }

  /** The least value that a whole point can have, at or above a bound. */
  private double roundedUp(double bound) {
    double steps = bound / spacing;
    return Double.isFinite(steps)
        ? spacing * Math.ceil(steps - 1e-6 * (1 + Math.abs(steps)))
        : bound;
  }
}
