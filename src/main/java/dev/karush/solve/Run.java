package dev.karush.solve;

import dev.karush.problem.ForwardingProblem;
import dev.karush.problem.Point;
import dev.karush.problem.Problem;
import dev.karush.problem.Reformulation;
import dev.karush.problem.WithoutFixedVariables;
import dev.karush.solve.Refutation.Occasion;
import dev.karush.subproblem.kkt.KktMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A method's side of a solve. The problem is a minimization with no fixed variable, and the
 * Lagrangian is f − yᵀc. Evaluating it, reporting and {@link #checkpoint()} throw {@link Halt} when
 * the run must end. The last few values and the last derivatives are remembered, so a report costs
 * no evaluation that the method does not make anyway. No array passed in is kept.
 */
public final class Run {
  /** Why a method runs again. */
  public static final String REFUTED = "The check found a better point, and it goes on from there.";

  private static final int MOST_REFUTATIONS = 8;

  /** Who runs, and up to which iteration of the whole solve. */
  private record Turn(String method, int iterationLimit, double tolerance) {}

  private final Setting setting;
  private final RunRecord ledger;
  private final Turn turn;
  private final Problem problem;
  private final List<Reformulation> layers;
  private final @Nullable WarmStart warmStart;

  private Run(
      Setting setting,
      RunRecord ledger,
      Turn turn,
      Problem problem,
      List<Reformulation> layers,
      @Nullable WarmStart warmStart) {
    this.setting = setting;
    this.ledger = ledger;
    this.turn = turn;
    this.problem = problem;
    this.layers = layers;
    this.warmStart = warmStart;
  }

  /** Runs a method to its end. The options' tolerance and iteration limit may be left open. */
  static Stop complete(
      Setting setting, RunRecord ledger, Problem problem, Method method, Options options) {
    Turn turn =
        new Turn(
            method.id(),
            Solver.iterationLimit(method, options),
            Solver.tolerance(method, problem, options));
    ledger.steers = method.resumesWhenRefuted();
    Run whole = new Run(setting, ledger, turn, problem, List.of(), options.warmStart());
    try {
      Run run = WithoutFixedVariables.of(problem).map(whole::through).orElse(whole);
      return run.problem.info().variableCount() == 0 ? run.judgeOnlyPoint() : run.persist(method);
    } catch (Halt halt) {
      return halt.stop();
    }
  }

  /** A refutation is progress: the method goes on from the better point. */
  private Stop persist(Method method) {
    Stop stop = runAndReview(method, Occasion.AT_REST);
    double[] earlier = {};
    for (int k = 0; k < MOST_REFUTATIONS && hasBetterPoint(); k++) {
      if (stop.isExternal() || iterationsLeft() <= 0 || !ledger.steers) {
        break;
      }
      double[] better = takeBetterPoint().orElseThrow();
      if (Arrays.equals(better, earlier)) {
        break; // the method left it for the same worse point again
      }
      earlier = better;
      Run again = from(better);
      int before = ledger.iterations();
      stop = again.runAndReview(method, Occasion.AT_REST);
      ledger.attempts.add(new Attempt(method.id(), REFUTED, ledger.iterations() - before, stop));
    }
    return stop;
  }

  private Stop runAndReview(Method method, Occasion occasion) {
    Stop stop;
    try {
      stop = method.run(this);
    } catch (Halt halt) {
      stop = halt.stop();
    }
    boolean spent = stop.reason() == Stop.Reason.ITERATION_LIMIT && occasion == Occasion.AT_REST;
    if (stop.isExternal() || (spent && bestGrade() != Assessment.Grade.NEARLY_OPTIMAL)) {
      return stop;
    }
    try {
      ledger.review(occasion);
    } catch (Halt halt) {
      return halt.stop();
    }
    return switch (bestGrade()) {
      case OPTIMAL -> Stop.converged();
      case UNBOUNDED -> Stop.diverged();
      default -> stop;
    };
  }

  private Stop judgeOnlyPoint() {
    double[] x = start();
    double[] y = new double[problem.info().constraintCount()];
    return report(x, y, Notes.NONE).isFeasible() || !confirmsInfeasible(x, y)
        ? Stop.converged()
        : Stop.infeasible();
  }

  public Problem problem() {
    return problem;
  }

  /** The problem before any wrapping, for a method to find out what else it offers. */
  public Problem source() {
    return setting.source();
  }

  public double tolerance() {
    return turn.tolerance;
  }

  public int threads() {
    return setting.threads();
  }

  /** Iterations of the whole solve so far. */
  public int iterations() {
    return ledger.iterations();
  }

  public int iterationsLeft() {
    return turn.iterationLimit - ledger.iterations();
  }

  public double secondsLeft() {
    return setting.clock().secondsLeft();
  }

  /** Every loop that evaluates nothing calls this. */
  public void checkpoint() {
    setting.clock().checkpoint();
  }

  /** A new array with the start, warm or cold, moved into the bounds but not yet evaluated. */
  public double[] givenStart() {
    double[] x = warmStart == null ? problem.info().start().clone() : warmStart.point().x().clone();
    problem.info().variables().clamp(x);
    return x;
  }

  /** A new array with a start within the bounds, where functions and derivatives are defined. */
  public double[] start() {
    return definedNear(givenStart());
  }

  /** The point itself if functions and first derivatives are finite there, else one nearby. */
  public double[] definedNear(double[] x) {
    return StartingPoint.definedNear(problem, x, setting.matrixFree());
  }

  /** A new array with the multipliers of a warm start. */
  public Optional<double[]> warmMultipliers() {
    return warmStart == null ? Optional.empty() : Optional.of(warmStart.point().y().clone());
  }

  /** What an earlier solve kept under this key. Its length may not fit a changed model. */
  public Optional<double[]> kept(String key) {
    return Optional.ofNullable(warmStart == null ? null : warmStart.state().get(key));
  }

  /** Keeps state for a later warm start. The array is not copied, so it may go on changing. */
  public void keep(String key, double[] state) {
    ledger.state.put(key, state);
  }

  /**
   * Spares the check an analysis of its own, if the patterns are the same. Any report may then
   * overwrite the matrix and its factors.
   */
  public void lend(KktMatrix matrix) {
    Reformulation first = layers.isEmpty() ? null : layers.get(0);
    ledger.check.borrow(matrix, first instanceof WithoutFixedVariables reduced ? reduced : null);
  }

  /** Sets the closing figures that go with the answer. */
  public void summarize(Notes summary) {
    ledger.summary = summary;
  }

  /** Makes difference quotients more accurate and more costly; false if they cannot be. */
  public boolean sharpenDifferences() {
    return setting.sharpen().getAsBoolean();
  }

  /** Records the next iterate, the start first, and returns what the shared check says of it. */
  public Assessment report(double[] x, double[] y, Notes notes) {
    return accept(measure(x, y), notes);
  }

  /** The same for an iterate without multipliers, which needs no derivative. */
  public Assessment report(double[] x, Notes notes) {
    return accept(ledger.check.measure(restore(x)), notes);
  }

  /** Records a trial point that was evaluated and rejected. It is not counted as an iteration. */
  public void reportTrial(double[] x, Notes notes) {
    Answer trial = ledger.check.measure(restore(x));
    ledger.record(turn.method, false, trial, notes);
    ledger.see(trial);
  }

  /** Checks a point without a row in the history. It may still become the answer. */
  public Assessment assess(double[] x, double[] y) {
    return consider(measure(x, y));
  }

  /** The same for a point without multipliers, which needs no derivative. */
  public Assessment assess(double[] x) {
    return consider(ledger.check.measure(restore(x)));
  }

  /**
   * True if the point is a local minimum of the violation. On a continuous problem, {@link
   * Stop#infeasible()} becomes the verdict only after this has said so.
   *
   * @param y the multipliers of the violation's minimization, or any that grow without limit; zeros
   *     if the point minimizes the sum of squares of the unscaled breaches
   */
  public boolean confirmsInfeasible(double[] x, double[] y) {
    return ledger.confirmsInfeasible(measure(x, y));
  }

  /** The best point so far, by the shared check. */
  public Optional<Point> best() {
    Answer answer = ledger.best();
    if (answer == null || ledger.bestGrade() == Assessment.Grade.UNDEFINED) {
      return Optional.empty();
    }
    return Optional.of(reduce(answer.point().copy()));
  }

  public Assessment.Grade bestGrade() {
    return ledger.bestGrade();
  }

  /** The largest relative KKT residual of the best point; NaN if there is none. */
  public double bestError() {
    Answer answer = ledger.best();
    return answer == null ? Double.NaN : answer.residuals().error();
  }

  /** True if the check has refuted a claim by a point that no method has gone on from. */
  public boolean hasBetterPoint() {
    return ledger.hasLead();
  }

  /** True if noise in the values is all that keeps the best point from being optimal. */
  public boolean isLimitedByNoise() {
    return ledger.noiseAtBest && !ledger.hasLead();
  }

  /** Makes a point the one to go on from. */
  public void offer(double[] x) {
    ledger.offer(restore(x).clone());
  }

  /** Hands that point over. Differences that may have misled are made sharper. */
  public Optional<double[]> takeBetterPoint() {
    double[] lead = ledger.takeLead();
    if (lead == null) {
      return Optional.empty();
    }
    sharpenDifferences();
    sharpenDifferences();
    double[] none = new double[ledger.check.problem.info().constraintCount()];
    return Optional.of(reduce(new Point(lead, none)).x());
  }

  /** The same run, seen through a reformulation of its problem. */
  public Run through(Reformulation reformulation) {
    List<Reformulation> more = new ArrayList<>(layers);
    more.add(reformulation);
    WarmStart reduced =
        warmStart == null
            ? null
            : new WarmStart(reformulation.reduce(warmStart.point()), warmStart.state());
    return new Run(setting, ledger, turn, reformulation, more, reduced);
  }

  /** The same run from another start, with no multipliers and no kept state. */
  public Run from(double[] start) {
    Problem moved = ForwardingProblem.withInfo(problem, problem.info().withStart(start));
    return new Run(setting, ledger, turn, moved, layers, null);
  }

  /** The same run, warm-started from a point and from the state that methods have kept so far. */
  public Run from(Point start) {
    WarmStart warm = new WarmStart(start, Map.copyOf(ledger.state));
    return new Run(setting, ledger, turn, problem, layers, warm);
  }

  /** Gives another method a turn of at most so many iterations, in this run's history. */
  public Stop attempt(Method method, String why, int iterations) {
    int before = ledger.iterations();
    int limit = before + Math.min(iterations, iterationsLeft());
    Turn next = new Turn(method.id(), limit, turn.tolerance);
    int position = ledger.attempts.size();
    Run run = new Run(setting, ledger, next, problem, layers, warmStart);
    Stop stop =
        run.runAndReview(
            method, iterations < iterationsLeft() ? Occasion.SEARCHING : Occasion.AT_REST);
    ledger.attempts.add(
        position, new Attempt(method.id(), why, ledger.iterations() - before, stop));
    if (stop.isExternal()) {
      throw new Halt(stop);
    }
    return stop;
  }

  /**
   * Solves another minimization, such as a relaxation of this one, on this run's clock and outside
   * its history. Of the options, the tolerance, the iteration limit and the warm start count.
   */
  public RunResult solveAside(Problem other, Method method, Options options) {
    double tolerance = Solver.tolerance(method, other, options);
    RunRecord books = new RunRecord(new OptimalityCheck(other, tolerance, false), setting, null);
    Stop stop = complete(setting, books, other, method, options);
    if (stop.isExternal()) {
      throw new Halt(stop);
    }
    return books.conclude(stop);
  }

  private Assessment accept(Answer answer, Notes notes) {
    ledger.record(turn.method, true, answer, notes);
    Assessment assessment = consider(answer);
    if (!assessment.isFinal()) {
      checkpoint();
      if (iterationsLeft() <= 0) {
        String message = "The limit of " + turn.iterationLimit + " iterations was reached.";
        throw new Halt(new Stop(Stop.Reason.ITERATION_LIMIT, message));
      }
    }
    return assessment;
  }

  private Assessment consider(Answer answer) {
    Assessment assessment = ledger.consider(answer);
    endIfRuled();
    return assessment;
  }

  private void endIfRuled() {
    if (!ledger.steers) {
      ledger.takeLead();
      return;
    }
    if (ledger.hasLead()) {
      throw new Halt(Stop.stalled("The method came to rest at a point that can be improved."));
    }
    if (isLimitedByNoise()) {
      throw new Halt(Stop.stalled("The values are too noisy to go on."));
    }
  }

  private Point reduce(Point point) {
    for (Reformulation layer : layers) {
      point = layer.reduce(point);
    }
    return point;
  }

  private Answer measure(double[] x, double[] y) {
    Point point = new Point(x, y);
    for (int k = layers.size() - 1; k >= 0; k--) {
      point = layers.get(k).restore(point);
    }
    return ledger.check.measure(point.x(), point.y());
  }

  private double[] restore(double[] x) {
    for (int k = layers.size() - 1; k >= 0; k--) {
      x = layers.get(k).restore(x);
    }
    return x;
  }
}
