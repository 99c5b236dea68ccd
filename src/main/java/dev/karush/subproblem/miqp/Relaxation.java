package dev.karush.subproblem.miqp;

import org.jspecify.annotations.Nullable;

/** What a {@link TreeSearch} asks of the problem that it searches. */
public interface Relaxation {
  /**
   * The minimum over a box, with the integer variables free to be fractional.
   *
   * @param value infinite if the box has nothing below the cutoff; NaN if the solve failed, and
   *     then x is only a hint
   * @param multipliers whatever warm-starts the children
   * @param basis the same for the simplex method, or empty
   */
  record Minimum(double value, double[] x, double[] multipliers, byte[] basis) {
    public Minimum(double value, double[] x, double[] multipliers) {
      this(value, x, multipliers, new byte[0]);
    }

    public static final Minimum NONE =
        new Minimum(Double.POSITIVE_INFINITY, new double[0], new double[0]);
  }

  boolean[] integer();

  /** Narrows the box by reasoning alone; false if that shows it to be empty. */
  boolean tighten(Box box);

  Minimum minimize(Box box, @Nullable Minimum parent, double cutoff);

  /**
   * Rounds a minimum that is whole to within the tolerance, and keeps it if it is the best so far.
   * Returns its objective, or infinity if the rounded point is of no use.
   */
  double complete(Box box, Minimum minimum);

  /** The value that a box must promise to undercut; infinite until there is an incumbent. */
  double cutoff();
}
