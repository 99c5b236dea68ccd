package dev.karush.analysis.fit;

import java.util.List;

/**
 * What the search for a start came to.
 *
 * @param starts how many were tried
 * @param others minima with other fitted values, and twins that differ in substance; lowest first
 * @param relabelled whether other signs or another order of the estimates fit the same
 * @param costFromGiven where the user's own start led, if that is worse; else NaN
 * @param costWithPole of a lower minimum that was passed over for its pole; else NaN
 * @param identifiable whether the data determine all unknowns at some point, if not at the best
 */
public record Findings(
    double[] x,
    int starts,
    List<Minimum> others,
    boolean relabelled,
    double costFromGiven,
    double costWithPole,
    boolean identifiable) {

  static Findings unsearched(double[] x) {
    return new Findings(x, 1, List.of(), false, Double.NaN, Double.NaN, false);
  }

  Findings movedTo(double[] point) {
    return new Findings(
        point, starts, others, relabelled, costFromGiven, costWithPole, identifiable);
  }
}
