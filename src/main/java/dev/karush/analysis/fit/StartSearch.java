package dev.karush.analysis.fit;

import dev.karush.model.Operator;
import dev.karush.problem.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Looks for the minima of a fit within its bounds. Each round descends from the best of a few
 * draws: of all unknowns, or of those in one part of the best fit so far, such as one of its peaks.
 */
final class StartSearch {
  /** The most nodes to evaluate: a count and not a time, so that a fit can be repeated. */
  private static final double MOST_WORK = 1.5e9;

  private final RowSample sample;
  private final Misfit misfit;
  private final Limits bounds;
  private final boolean[] linear;
  private final LevenbergMarquardt descent;
  private final StartSampler sampler;
  private final Random random;
  private final Deadline deadline;
  private final List<Minimum> found = new ArrayList<>();
  private long draws;

  StartSearch(Criterion criterion, RowSample sample, Random random, Deadline deadline) {
    this.sample = sample;
    this.random = random;
    this.deadline = deadline;
    misfit = criterion.misfitOf(sample);
    bounds = criterion.bounds;
    linear = criterion.linear;
    descent = new LevenbergMarquardt(misfit, bounds, linear, deadline);
    sampler =
        new StartSampler(sample, sample.select(criterion.regression.observed()), bounds, random);
  }

  /**
   * Where each round ended, the lowest first.
   *
   * @param given the user's starts, and NaN for the other unknowns
   * @param known a point to improve on
   */
  List<Minimum> run(double[] given, double[] known) {
    int nonlinear = (int) IntStream.range(0, given.length).filter(this::isNonlinear).count();
    int patience = nonlinear == 0 ? 0 : 12 + 10 * Math.min(nonlinear, 10);
    boolean oscillates = sample.oscillates();
    Minimum best = descent.minimize(known, 60, 1e-7);
    found.add(best);
    for (int round = 0, idle = 0; idle < patience && round < 5 * patience && canGoOn(); round++) {
      boolean mends = round % 2 == 1 && nonlinear > 1 && Double.isFinite(best.cost());
      double[] partial = mends ? withPartOpen(best.x()) : blank(given, round % 4 == 0);
      int count = oscillates ? 40 + sample.rows.length / 4 : round % 3 == 2 ? 1 : 6;
      Minimum next = descent.minimize(bestDraw(partial, best, count), 60, 1e-7);
      found.add(next);
      double margin = 1e-4 * Math.min(next.cost(), best.cost()) + misfit.roundingCost();
      // To reach the best again from scratch says more for it than to fail to beat it.
      boolean confirms = !mends && next.cost() <= best.cost() + margin;
      idle = next.cost() < best.cost() - margin ? 0 : idle + (confirms ? 3 : 1);
      best = next.cost() < best.cost() ? next : best;
    }
    return found.stream()
        .filter(minimum -> Double.isFinite(minimum.cost()))
        .sorted(Comparator.comparingDouble(Minimum::cost))
        .toList();
  }

  /** A start that is not chosen for its fit. */
  double[] draw() {
    double[] partial = blank(new double[linear.length], false);
    return sampler.complete(partial, misfit.unitWeights());
  }

  private boolean canGoOn() {
    double rows = sample.rows.length;
    double perEvaluation = sample.graph.size() + rows * linear.length * linear.length / 10;
    double work =
        misfit.evaluations() * perEvaluation + 1.0 * draws * linear.length * sample.graph.size();
    return work < MOST_WORK && !deadline.isOver();
  }

  private double[] bestDraw(double[] partial, Minimum best, int count) {
    double[] residuals = misfit.residuals(best.x());
    double[] chosen = best.x();
    double least = Double.POSITIVE_INFINITY;
    // A draw at which the prediction is undefined does not count.
    for (int k = 0, defined = 0; defined < count && k < count + 20 && canGoOn(); k++) {
      draws++;
      double[] x = descent.projected(sampler.complete(partial, residuals));
      double cost = misfit.cost(x);
      defined += Double.isFinite(cost) ? 1 : 0;
      if (cost < least) {
        least = cost;
        chosen = x;
      }
    }
    return chosen;
  }

  private double[] blank(double[] given, boolean keepsGiven) {
    boolean keeps =
        keepsGiven
            && IntStream.range(0, given.length)
                .anyMatch(j -> isNonlinear(j) && Double.isNaN(given[j]));
    double[] partial = new double[given.length];
    Arrays.setAll(
        partial, j -> bounds.isEquality(j) ? bounds.lower()[j] : keeps ? given[j] : Double.NaN);
    return partial;
  }

  /** The point without the nonlinear unknowns of a random subexpression. */
  private double[] withPartOpen(double[] x) {
    BitSet parts = sample.parts(sample.roots[random.nextInt(sample.roots.length)]);
    double[] partial = x.clone();
    int[] nodes = sample.dependents(parts, this::isNonlinear).stream().toArray();
    if (nodes.length > 0) {
      sample.parts(nodes[random.nextInt(nodes.length)]).stream()
          .filter(node -> sample.graph.operator(node) == Operator.VARIABLE)
          .map(sample.graph::index)
          .filter(j -> !bounds.isEquality(j))
          .forEach(j -> partial[j] = Double.NaN);
    }
    return partial;
  }

  private boolean isNonlinear(int variable) {
    return !linear[variable] && !bounds.isEquality(variable);
  }
}
