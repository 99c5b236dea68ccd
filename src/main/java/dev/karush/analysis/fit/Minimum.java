package dev.karush.analysis.fit;

/**
 * Where a local search ended. It is a proposal: only the shared check gives a verdict.
 *
 * @param settled false if the search was still making progress
 */
public record Minimum(double[] x, double cost, boolean settled) {}
