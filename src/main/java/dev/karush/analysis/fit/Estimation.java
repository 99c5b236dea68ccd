package dev.karush.analysis.fit;

import dev.karush.model.Model;
import dev.karush.problem.ProblemInfo;
import dev.karush.solve.Options;
import dev.karush.solve.Outcome;
import dev.karush.solve.WarmStart;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * All that comes before the solve of a fit: it settles the width of the loss and the noise of each
 * response, and proposes the point from which the solve begins.
 */
public final class Estimation {
  private static final int SAMPLED_ROWS = 600;

  /** The standard deviation of normal noise over the median of its size. */
  private static final double PER_MEDIAN = 1.4826;

  private final Regression regression;
  private final Options options;
  private final Random random;
  private final Deadline whole;
  private final Deadline searching;
  private final RowSample sample;
  private final double[] given;
  private final boolean cutShort;
  private Criterion criterion;
  private Findings findings;

  public Estimation(Regression regression, Loss loss, Options options, long seed) {
    this.regression = regression;
    this.options = options;
    random = new Random(seed);
    whole = new Deadline(options.timeLimit());
    searching = new Deadline(options.timeLimit() / 2);
    int size = regression.model().variableCount();
    sample = RowSample.spread(regression, Math.max(SAMPLED_ROWS, 20 * size), random);
    ProblemInfo info = regression.model().info();
    WarmStart warm = options.warmStart();
    double[] start = (warm == null ? info.start() : warm.point().x()).clone();
    if (start.length != size) {
      throw new IllegalArgumentException(
          "The earlier solution has %d variables, but %s has %d."
              .formatted(start.length, info.name(), size));
    }
    given = new double[size];
    // A model cannot tell a start of zero from none.
    Arrays.setAll(
        given, j -> start[j] == 0 || info.variables().isEquality(j) ? Double.NaN : start[j]);
    info.variables().clamp(start);
    boolean[] linear =
        Criterion.isSearchable(regression)
            ? sample.linearUnknowns(info.variables())
            : new boolean[size];
    criterion = new Criterion(regression, linear, options);
    findings = Findings.unsearched(start);
    settle(loss);
    cutShort = searching.isOver();
  }

  private void settle(Loss loss) {
    boolean lacksWidth = loss.hasWidth() && Double.isNaN(loss.width());
    double[] deviations = regression.deviations();
    if (regression.separateNoise()) {
      deviations = scaledByResponse(centredObservations(), false);
    }
    // An L1 fit needs no width, and its residuals show the noise whatever the outliers.
    criterion = criterion.with(deviations, loss.isRobust() ? Loss.ABSOLUTE : loss);
    search();
    if (regression.separateNoise()) {
      balanceResponses();
      search();
      balanceResponses();
    }
    if (loss.hasWidth()) {
      if (!Criterion.isSearchable(regression)) {
        descend();
      }
      double noise =
          noise(criterion.misfit.residuals(findings.x()), regression.unknowns().length, true);
      double floor = criterion.misfit.roundingLength();
      Loss tuned = loss.tunedTo(Math.max(noise, floor > 0 ? 1e3 * floor : 1));
      criterion = criterion.with(criterion.deviations(), lacksWidth ? tuned : loss);
      search();
    }
  }

  private void search() {
    if (!Criterion.isSearchable(regression) || given.length == 0) {
      return;
    }
    double[] start = findings.x();
    boolean thin = sample.rows.length < regression.size();
    double[] lead =
        thin && sample.oscillates()
            ? CloseLook.atOscillation(criterion, SAMPLED_ROWS / 2, given, start, random, searching)
            : start;
    findings = new BestFit(criterion, sample, given, random, searching).from(start, lead);
    RowSample rows = sample;
    for (int look = 0; thin && look < given.length && !searching.isOver(); look++) {
      double[] x = findings.x();
      Optional<RowSample> more = CloseLook.atLargestMiss(criterion, rows, x);
      if (more.isEmpty()) {
        return;
      }
      rows = more.get();
      Findings next = new BestFit(criterion, rows, given, random, searching).from(x, x);
      if (!(criterion.misfit.cost(next.x()) < criterion.misfit.cost(x) * (1 - 1e-6))) {
        return;
      }
      findings = next;
    }
  }

  private void descend() {
    Minimum next = criterion.descend(findings.x(), searching);
    findings = Double.isFinite(next.cost()) ? findings.movedTo(next.x()) : findings;
  }

  /** Alternates between the fit and each response's noise, which maximizes their likelihood. */
  private void balanceResponses() {
    descend();
    for (int pass = 0; pass < 50 && !searching.isOver(); pass++) {
      double[] before = criterion.deviations();
      double[] residuals = criterion.misfit.residuals(findings.x());
      Arrays.setAll(residuals, i -> residuals[i] * before[i] / regression.deviations()[i]);
      double[] after = scaledByResponse(residuals, criterion.loss().isRobust());
      criterion = criterion.with(after, criterion.loss());
      descend();
      double tolerance = criterion.loss().isRobust() ? 1e-2 : 1e-6;
      if (IntStream.range(0, after.length)
          .allMatch(i -> Math.abs(after[i] / before[i] - 1) < tolerance)) {
        return;
      }
    }
  }

  private double[] centredObservations() {
    double[] centred = new double[regression.size()];
    for (int response = 0; response < regression.responseCount(); response++) {
      int[] rows = regression.rowsOf(response);
      double mean =
          Arrays.stream(rows).mapToDouble(i -> regression.observed()[i]).average().orElse(0);
      for (int i : rows) {
        centred[i] = (regression.observed()[i] - mean) / regression.deviations()[i];
      }
    }
    return centred;
  }

  /** A response that is fitted exactly must not take all the weight, so its noise has a floor. */
  private double[] scaledByResponse(double[] residuals, boolean robust) {
    double[] scaled = regression.deviations().clone();
    for (int response = 0; response < regression.responseCount(); response++) {
      int[] rows = regression.rowsOf(response);
      double[] own = Arrays.stream(rows).mapToDouble(i -> residuals[i]).toArray();
      double[] sizes =
          Arrays.stream(rows).mapToDouble(i -> regression.observed()[i] / scaled[i]).toArray();
      int fitted = regression.unknowns().length * rows.length / regression.size();
      // States on a mesh have an error of their own, and the floor must lie well above it.
      double floor = regression.hasStates() ? 1e-4 : 1e-6;
      double noise = Math.max(noise(own, fitted, robust), floor * noise(sizes, 0, false));
      for (int i : rows) {
        scaled[i] *= noise > 0 && Double.isFinite(noise) ? noise : 1;
      }
    }
    return scaled;
  }

  /**
   * @param fitted how many residuals an L1 fit makes zero; they say nothing of the noise
   */
  private static double noise(double[] residuals, int fitted, boolean robust) {
    if (!robust) {
      return Math.sqrt(Arrays.stream(residuals).map(r -> r * r).average().orElse(0));
    }
    double[] sizes = Arrays.stream(residuals).map(Math::abs).sorted().skip(fitted).toArray();
    int count = sizes.length;
    double median = count == 0 ? 0 : (sizes[count / 2] + sizes[(count - 1) / 2]) / 2;
    return Double.isFinite(median) ? PER_MEDIAN * median : 0;
  }

  public Regression regression() {
    return regression;
  }

  public Criterion criterion() {
    return criterion;
  }

  public Findings findings() {
    return findings;
  }

  /** True if the clock or the user ended the search. */
  public boolean wasCutShort() {
    return cutShort;
  }

  /** The model to solve, which starts at the best point found. */
  public Model model() {
    return criterion.model(findings.x());
  }

  /** The options for that solve, with the time that is left. */
  public Options remaining() {
    return whole.limit(options);
  }

  /** True if the predictions of a response differ in more than their numbers. */
  public boolean variesInForm(int response) {
    if (regression.hasStates()) {
      // Each interval of a mesh has its own variables, but the curve is one.
      return false;
    }
    return IntStream.range(0, sample.rows.length)
            .filter(
                k -> regression.responses()[sample.rows[k]] == response && sample.peers(k)[0] == k)
            .count()
        > 1;
  }

  public Optional<Poles.Pole> pole(double[] x) {
    return Poles.find(regression, sample, x);
  }

  /**
   * The loss of the proposed point if the solve ended above it, as it may on overflow; else NaN.
   */
  public double lostCost(Outcome solved) {
    double cost = criterion.misfit.cost(findings.x());
    double reached = criterion.misfit.cost(Arrays.copyOf(solved.answer().x(), given.length));
    boolean lost =
        !regression.isConstrained() && cost * 1.001 + criterion.misfit.roundingCost() < reached;
    return lost ? cost : Double.NaN;
  }

  /** The proposed point refutes a claim for a worse one, though the solve never saw it. */
  public Outcome reviewed(Outcome solved) {
    return solved.status().isSolved() && !Double.isNaN(lostCost(solved))
        ? solved.cutShort(solved.stop(), "The search for a start has found a better point.")
        : solved;
  }

  public int[] runaways(FitData data) {
    return findings.identifiable() ? Runaways.of(criterion, data, whole) : new int[0];
  }

  /** A new allowance of time, for a study of the finished fit. */
  Deadline newDeadline() {
    return new Deadline(options.timeLimit());
  }
}
