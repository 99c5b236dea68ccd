package dev.karush.analysis.fit;

import dev.karush.analysis.fit.Misfit.Tangent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Finishes the most promising ends of a search, on all rows and under all constraints; picks one.
 */
final class BestFit {
  private static final int FINALISTS = 6;
  private static final int MOST_TWINS = 24;

  /** Costs closer than this share are taken for the same minimum, or for twins. */
  private static final double TIE = 1e-6;

  private final Criterion criterion;
  private final RowSample sample;
  private final Misfit sampled;
  private final StartSearch search;
  private final Deadline deadline;
  private final double[] given;

  /**
   * @param given the user's starts, and NaN for the other unknowns
   */
  BestFit(Criterion criterion, RowSample sample, double[] given, Random random, Deadline deadline) {
    this.criterion = criterion;
    this.sample = sample;
    this.given = given;
    this.deadline = deadline;
    sampled = criterion.misfitOf(sample);
    search = new StartSearch(criterion, sample, random, deadline);
  }

  /**
   * @param lead the most promising point known, which may be the start
   */
  Findings from(double[] start, double[] lead) {
    List<Minimum> ends = search.run(given, lead);
    List<Minimum> minima = new ArrayList<>();
    Minimum own = fromOwn(start);
    minima.add(own);
    for (double[] finalist : finalists(ends)) {
      minima.add(finish(finalist));
    }
    if (!ends.isEmpty() && !criterion.allows(ends.get(0).x())) {
      for (int k = 0; k < FINALISTS && ends.size() > 1 && !deadline.isOver(); k++) {
        minima.add(criterion.descend(search.draw(), deadline));
      }
    }
    minima.removeIf(minimum -> !Double.isFinite(minimum.cost()));
    if (minima.isEmpty()) {
      return Findings.unsearched(ends.isEmpty() ? start : ends.get(0).x());
    }
    minima.sort(Comparator.comparingDouble(Minimum::cost));
    Minimum lowest = minima.get(0);
    // A pole beside a zero can pick off single points. It must do much more than that to be chosen.
    List<Minimum> regular = minima.stream().filter(minimum -> !hasPole(minimum.x())).toList();
    Minimum best =
        !regular.isEmpty() && regular.get(0).cost() < 2 * lowest.cost() ? regular.get(0) : lowest;
    boolean started = Arrays.stream(given).anyMatch(Double::isFinite);
    boolean ownIsBest = started && !isBelow(best, own) && !isBelow(own, best);
    best = ownIsBest ? own : best;

    var twins = new Twins(criterion, sampled, best.x(), given, deadline);
    List<double[]> equals = twinsOf(best, twins, minima, ends);
    double[] x = twins.usual(equals, deadline);
    List<Minimum> others = new ArrayList<>();
    boolean relabelled = false;
    for (double[] twin : equals) {
      // A periodic curve always has twins: a period further on, and its aliases.
      if (!sample.oscillates() && twins.differInSubstance(x, twin)) {
        others.add(new Minimum(twin, best.cost(), best.settled()));
      } else {
        relabelled |= isApart(x, twin);
      }
    }
    regular.stream().filter(other -> !twins.includes(other.x())).forEach(others::add);
    others.removeIf(other -> !other.settled() || !isApart(x, other.x()) || !hasFullRank(other.x()));
    return new Findings(
        Arrays.equals(x, best.x()) ? x : finish(x).x(),
        ends.size(),
        others,
        relabelled,
        started && isBelow(best, own) ? own.cost() : Double.NaN,
        isBelow(lowest, best) ? lowest.cost() : Double.NaN,
        hasFullRank(x) || IntStream.range(0, 20).anyMatch(k -> hasFullRank(search.draw())));
  }

  /** Without projection first, since that would discard the starts of the linear unknowns. */
  private Minimum fromOwn(double[] start) {
    if (criterion.regression.isConstrained()) {
      return criterion.descend(start, deadline);
    }
    boolean complete =
        IntStream.range(0, given.length)
            .allMatch(j -> Double.isFinite(given[j]) || criterion.bounds.isEquality(j));
    LevenbergMarquardt rough = onSample();
    return finish((complete ? rough.withoutProjection() : rough).minimize(start, 200, 1e-9).x());
  }

  /** The long way is gone on the sample, so that all rows need only a few iterations. */
  private Minimum polish(double[] start) {
    if (sample.rows.length == criterion.regression.size()) {
      return criterion.descent(deadline).polish(start, 500);
    }
    double[] near = onSample().minimize(start, 500, 1e-9).x();
    boolean nearer = criterion.misfit.cost(near) < criterion.misfit.cost(start);
    return criterion.descent(deadline).polish(nearer ? near : start, 30);
  }

  private LevenbergMarquardt onSample() {
    return new LevenbergMarquardt(sampled, criterion.bounds, criterion.linear, deadline);
  }

  private Minimum finish(double[] start) {
    Minimum free = polish(start);
    return criterion.allows(free.x()) ? free : criterion.descend(free.x(), deadline);
  }

  /** The lowest distinct ends, and the lowest without a pole. A constraint may tell twins apart. */
  private List<double[]> finalists(List<Minimum> ends) {
    List<Minimum> chosen = new ArrayList<>();
    boolean regular = false;
    int repeats = criterion.regression.isConstrained() ? FINALISTS : 0;
    for (int k = 0; k < ends.size() && (k == 0 || !deadline.isOver()); k++) {
      Minimum end = ends.get(k);
      boolean repeated = k > 0 && end.cost() <= ends.get(k - 1).cost() * (1 + 100 * TIE);
      boolean wanted =
          repeated
              ? repeats > 0 && chosen.stream().allMatch(other -> isApart(other.x(), end.x()))
              : chosen.size() < FINALISTS && end.cost() < 4 * ends.get(0).cost();
      if (k == 0 || wanted || (!regular && !repeated && !hasPole(end.x()))) {
        chosen.add(end);
        repeats -= repeated ? 1 : 0;
        regular = regular || !hasPole(end.x());
      }
    }
    return chosen.stream().map(Minimum::x).toList();
  }

  private List<double[]> twinsOf(
      Minimum best, Twins twins, List<Minimum> minima, List<Minimum> ends) {
    List<double[]> equals = new ArrayList<>(List.of(best.x()));
    minima.stream()
        .filter(other -> !isBelow(best, other))
        .map(Minimum::x)
        .filter(twins::includes)
        .forEach(equals::add);
    double level = sampled.cost(best.x()) * (1 + 100 * TIE) + sampled.roundingCost();
    // Each costs a descent on all rows.
    int left = Math.max(2, MOST_TWINS * sample.rows.length / criterion.regression.size());
    for (Minimum end : ends) {
      if (end.cost() > level || left == 0 || deadline.isOver()) {
        break;
      }
      if (equals.stream().allMatch(known -> isApart(known, end.x()))) {
        left--;
        double[] x = polish(end.x()).x();
        if (twins.includes(x) && criterion.allows(x)) {
          equals.add(x);
        }
      }
    }
    return equals;
  }

  private boolean isBelow(Minimum one, Minimum other) {
    return one.cost() * (1 + TIE) + criterion.misfit.roundingCost() < other.cost();
  }

  /** True if a ridge lies between two points. */
  private boolean isApart(double[] one, double[] other) {
    double level = Math.max(sampled.cost(one), sampled.cost(other));
    for (double share : new double[] {0.1, 0.382, 0.9}) {
      double[] between = new double[one.length];
      Arrays.setAll(between, j -> one[j] + share * (other[j] - one[j]));
      if (sampled.cost(between) > level * (1 + 100 * TIE) + sampled.roundingCost()) {
        return true;
      }
    }
    return false;
  }

  private boolean hasPole(double[] x) {
    return Poles.find(criterion.regression, sample, x).isPresent();
  }

  private boolean hasFullRank(double[] x) {
    Tangent tangent = sampled.tangent(x, sampled.unitWeights(), sampled.unitWeights());
    int[] free =
        IntStream.range(0, x.length).filter(j -> !criterion.bounds.isEquality(j)).toArray();
    if (Arrays.stream(free).anyMatch(j -> !(tangent.lengths[j] > 0))) {
      return false;
    }
    Triangle factor = tangent.factor(free);
    return IntStream.range(0, free.length).allMatch(k -> factor.lengthBeyond(k, k) > 1e-8);
  }
}
