package dev.karush.subproblem.miqp;

/** How much branching on each variable has raised the bound so far, per unit of distance. */
public final class PseudoCosts {
  /** The entries of variable j are 2j (down) and 2j + 1 (up). */
  private final double[] gains;

  private final int[] solved;
  private final int[] closed;
  private double totalGain;
  private int totalSolved;

  public PseudoCosts(int variables) {
    gains = new double[2 * variables];
    solved = new int[2 * variables];
    closed = new int[2 * variables];
  }

  /** An infinite rise says that the child was infeasible or cut off. */
  void record(int variable, boolean up, double distance, double rise) {
    int entry = 2 * variable + (up ? 1 : 0);
    if (rise == Double.POSITIVE_INFINITY) {
      closed[entry]++;
    } else if (Double.isFinite(rise) && distance > 1e-4) {
      double gain = Math.max(0, rise) / distance;
      gains[entry] += gain;
      solved[entry]++;
      totalGain += gain;
      totalSolved++;
    }
  }

  /** The rise to expect, with the average of all variables standing in for missing experience. */
  double rise(int variable, boolean up, double distance) {
    int entry = 2 * variable + (up ? 1 : 0);
    double average = totalGain > 0 ? totalGain / totalSolved : 1;
    double gain = solved[entry] == 0 ? average : gains[entry] / solved[entry];
    double closing = closed[entry] / (1.0 + closed[entry] + solved[entry]);
    return distance * (gain + (1e-3 + 2 * closing) * average);
  }

  /** The product rule, which favours a variable that raises both children. */
  double score(int variable, double fraction) {
    return rise(variable, false, fraction) * rise(variable, true, 1 - fraction);
  }
}
