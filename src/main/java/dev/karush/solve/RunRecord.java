package dev.karush.solve;

import dev.karush.linalg.Vectors;
import dev.karush.problem.Access;
import dev.karush.problem.Limits;
import dev.karush.problem.Problem;
import dev.karush.problem.ProblemInfo;
import dev.karush.solve.Assessment.Grade;
import dev.karush.solve.Projection.Feasible;
import dev.karush.solve.Refutation.Occasion;
import dev.karush.solve.Refutation.Ruling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The books of one problem's solve: its iterations, its best point and, in the end, the verdict. It
 * decides when a claim is examined, and keeps the point that refutes one for the run to go on from.
 */
final class RunRecord {
  final OptimalityCheck check;
  final Map<String, double[]> state = new LinkedHashMap<>();
  final List<Attempt> attempts = new ArrayList<>();
  Notes summary = Notes.NONE;

  /** False if the check only grades, and neither ends the method's run nor begins another. */
  boolean steers = true;

  /** Whether the Hessian of the Lagrangian is plainly indefinite at the best examined point. */
  boolean indefiniteAtBest;

  /** Whether noise in the values is all that keeps that point from being optimal. */
  boolean noiseAtBest;

  private final Problem problem;
  private final Setting setting;
  private final Projection projection;
  private final UnboundednessCheck unboundedness;
  private final @Nullable History history;
  private final boolean hasIntegers;

  /** Integers that are all fixed leave a continuous problem, which the KKT conditions can judge. */
  private final boolean mixedInteger;

  private final double[] lastX;
  private final double startSize;
  private int iteration = -1;

  private @Nullable Answer best;
  private double bestWorth;
  private Grade bestGrade = Grade.UNDEFINED;

  /** Until the best point has been examined, its grade is only that of its residuals. */
  private boolean examined;

  private double[] lastExamined = {};
  private String grounds = "";
  private @Nullable Feasible lowest;
  private boolean plainlyFeasible;
  private double @Nullable [] lead;
  private @Nullable Answer locallyInfeasible;

  /** What refuted a claim of infeasibility. It waits, since the method may get there itself. */
  private double @Nullable [] lessViolated;

  private final double[] lastConsidered;
  private double lastObjective = Double.NaN;
  private int restingSteps;
  private double firstSlope = Double.NaN;

  /** The point at which a ray was last looked for, or the start. */
  private double[] milestone;

  /** With no history, the solve is a silent part of another. */
  RunRecord(OptimalityCheck check, Setting setting, @Nullable History history) {
    this.check = check;
    this.setting = setting;
    this.history = history;
    problem = check.problem;
    projection = new Projection(check, setting.clock()::checkpoint);
    unboundedness = new UnboundednessCheck(check, projection);
    ProblemInfo info = problem.info();
    hasIntegers = info.integerCount() > 0;
    mixedInteger =
        IntStream.range(0, info.variableCount())
            .anyMatch(j -> info.integer()[j] && !info.variables().isEquality(j));
    lastX = problem.info().startInBounds();
    startSize = Math.max(1, Vectors.normMax(lastX));
    milestone = lastX.clone();
    lastConsidered = Vectors.filled(lastX.length, Double.NaN);
  }

  int iterations() {
    return Math.max(0, iteration);
  }

  /** Grades a measured point, examines any claim that it makes, and keeps it if it is the best. */
  Assessment consider(Answer answer) {
    if (bestGrade == Grade.OPTIMAL && best != null && Arrays.equals(lastExamined, answer.x())) {
      return new Assessment(Grade.OPTIMAL, best.objective(), best.residuals());
    }
    Assessment assessment = note(answer);
    boolean resting = false;
    if (!Arrays.equals(answer.x(), lastConsidered)) {
      Vectors.copy(answer.x(), lastConsidered);
      resting = Math.abs(answer.objective() - lastObjective) <= 1e-12 * Math.abs(lastObjective);
      restingSteps = resting && assessment.isFeasible() ? restingSteps + 1 : 0;
      lastObjective = answer.objective();
    }
    // Noise may be what keeps the residuals up. That is looked into ever more rarely.
    boolean stuck =
        resting && Integer.bitCount(restingSteps) == 1 && (isCheap() || restingSteps > 2);
    if (assessment.isFeasible() && hasRunAway(answer.x())) {
      Answer far = answer.copy();
      if (isUnbounded(far.x())) {
        return new Assessment(Grade.UNBOUNDED, far.objective(), far.residuals());
      }
      return new Assessment(atMostNearly(assessment.grade()), far.objective(), far.residuals());
    }
    if (assessment.isOptimal() || (stuck && hasMultipliers(answer))) {
      Ruling ruling = examine(answer, restingSteps > 0 ? Occasion.AT_REST : Occasion.UNDER_WAY);
      return new Assessment(ruling.grade(), assessment.objective(), ruling.answer().residuals());
    }
    return assessment;
  }

  /** The same with no examination, for a point that the method has left behind. */
  Assessment note(Answer answer) {
    Grade grade = check.grade(answer.residuals());
    if (mixedInteger && grade.compareTo(Grade.FEASIBLE) > 0) {
      grade = Grade.FEASIBLE; // KKT conditions say nothing about other integer values
    }
    if (Double.isNaN(firstSlope) && hasMultipliers(answer)) {
      firstSlope = Vectors.normMax(check.linearization().gradient);
    }
    keepIfBest(answer, atMostNearly(grade), false);
    see(answer);
    return new Assessment(grade, answer.objective(), answer.residuals());
  }

  /** Remembers the lowest feasible point, which refutes any claim for a higher one. */
  void see(Answer answer) {
    if (answer.residuals().feasibility() <= check.acceptableViolation()) {
      plainlyFeasible = plainlyFeasible || !owesFeasibilityToRounding(answer);
      double worth = worth(answer);
      if (lowest == null || worth < lowest.objective()) {
        lowest = new Feasible(answer.x().clone(), worth);
      }
    }
  }

  private static Grade atMostNearly(Grade grade) {
    return grade == Grade.OPTIMAL ? Grade.NEARLY_OPTIMAL : grade;
  }

  private boolean hasMultipliers(Answer answer) {
    return !mixedInteger && !Double.isNaN(answer.residuals().stationarity());
  }

  private boolean isCheap() {
    return problem.access() != Access.DIFFERENCES;
  }

  /** The objective of the point last measured, less what it may owe to breaches and rounding. */
  private double worth(Answer answer) {
    double owed = 0;
    if (answer.residuals().violation() > 0) {
      Limits limits = problem.info().constraints();
      Limits bounds = problem.info().variables();
      for (int i = 0; i < limits.size(); i++) {
        owed += Math.abs(answer.multipliers()[i] * limits.excess(i, answer.constraints()[i]));
      }
      for (int j = 0; j < bounds.size(); j++) {
        double excess = bounds.excess(j, answer.x()[j]);
        owed += excess == 0 ? 0 : Math.abs(answer.boundMultipliers()[j] * excess);
      }
    }
    if (hasMultipliers(answer)) {
      double[] gradient = check.linearization().gradient;
      for (int j = 0; j < gradient.length; j++) {
        double term = Math.abs(gradient[j] * answer.x()[j]);
        owed += term < Double.POSITIVE_INFINITY ? OptimalityCheck.RESOLUTION * term : 0;
      }
    }
    return answer.objective() + 2 * owed;
  }

  private void keepIfBest(Answer answer, Grade grade, boolean isExamined) {
    if (best == null || improves(answer, grade, isExamined, best)) {
      best = answer.copy();
      bestWorth = worth(answer);
      bestGrade = grade;
      examined = isExamined;
      noiseAtBest = false;
    }
  }

  /** Among feasible points a clearly lower objective comes first, and then the smaller error. */
  private boolean improves(Answer answer, Grade grade, boolean isExamined, Answer known) {
    if (bestGrade == Grade.UNBOUNDED || grade == Grade.UNDEFINED) {
      return false;
    }
    if (grade == Grade.INFEASIBLE || bestGrade.compareTo(Grade.FEASIBLE) < 0) {
      return grade == bestGrade
          ? answer.residuals().violation() <= known.residuals().violation()
          : grade.compareTo(bestGrade) > 0;
    }
    if (mixedInteger) {
      return answer.objective() <= known.objective();
    }
    double gain = bestWorth - worth(answer);
    double size = Math.max(Math.abs(known.objective()), OptimalityCheck.ZERO * check.variation());
    boolean upheld = examined && bestGrade != Grade.FEASIBLE;
    if (isExamined && grade != Grade.FEASIBLE) {
      return !upheld || grade.compareTo(bestGrade) >= 0 || gain > check.acceptableGap() * size;
    }
    boolean candidate = bestGrade != Grade.FEASIBLE || grade != Grade.FEASIBLE;
    if (Math.abs(gain) > (candidate ? check.acceptableError() : check.tolerance) * size) {
      return gain > 0;
    }
    return !upheld
        && !(answer.residuals().error() > known.residuals().error())
        && (hasMultipliers(answer) || (gain >= 0 && !hasMultipliers(known)));
  }

  private Ruling examine(Answer answer, Occasion occasion) {
    boolean isBest = best != null && Arrays.equals(best.x(), answer.x());
    lastExamined = answer.x().clone();
    var refutation = new Refutation(check, projection, setting, answer.point().copy(), lowest);
    Ruling ruling = refutation.rule(occasion);
    if (ruling.grade().compareTo(Grade.FEASIBLE) > 0 && !hasPlainlyFeasiblePoint()) {
      String doubt = "The point lies so far out that rounding hides whether it is feasible.";
      ruling = new Ruling(Grade.FEASIBLE, ruling.answer(), doubt, null);
    }
    boolean settled = occasion != Occasion.UNDER_WAY || !ruling.grounds().isEmpty();
    if (isBest) {
      best = null;
    }
    keepIfBest(ruling.answer(), ruling.grade(), settled);
    if (best != null && Arrays.equals(best.x(), ruling.answer().x())) {
      grounds = ruling.grounds();
      indefiniteAtBest = refutation.indefinite;
      noiseAtBest = refutation.limitedByNoise;
    }
    double[] better = ruling.better();
    if (better != null) {
      lead = better;
      if (best != null && bestGrade != Grade.UNBOUNDED) {
        bestGrade = Grade.FEASIBLE;
      }
      double[] y = ruling.answer().multipliers();
      Answer found = isCheap() ? check.measure(better, y) : check.measure(better);
      if (steers) {
        note(found);
      } else {
        see(found); // it refutes, but the answer must be a point of the method's own
      }
    }
    return ruling;
  }

  /** Examines the best point once a method has stopped, and looks for a ray or a pole. */
  void review(Occasion occasion) {
    if (lessViolated != null && bestGrade == Grade.INFEASIBLE) {
      offer(lessViolated);
    }
    lessViolated = null;
    Answer answer = best;
    if (answer == null || bestGrade.compareTo(Grade.OPTIMAL) >= 0 || mixedInteger) {
      return;
    }
    if (bestGrade.compareTo(Grade.FEASIBLE) >= 0
        && lead == null
        && hasMultipliers(answer)
        && (!examined || (bestGrade == Grade.FEASIBLE && occasion == Occasion.SEARCHING))) {
      examine(answer, occasion);
    }
    answer = best;
    if (answer == null || bestGrade != Grade.FEASIBLE || isUnbounded(answer.x())) {
      return;
    }
    check.measure(answer.x(), answer.multipliers());
    if (!(Vectors.normMax(check.linearization().gradient) < 1e4 * firstSlope)) {
      acceptEscape(unboundedness.atPole(answer.x(), answer.multipliers()));
    }
  }

  private boolean hasRunAway(double[] x) {
    return Vectors.normMax(x) > 1e6 * Math.max(1, Vectors.normMax(milestone));
  }

  private boolean isUnbounded(double[] x) {
    double[] earlier = milestone;
    milestone = hasRunAway(x) ? x : milestone;
    return acceptEscape(unboundedness.alongRay(earlier, x));
  }

  /** Far out, rounding explains any breach; so there must be a feasible point nearer home too. */
  private boolean acceptEscape(UnboundednessCheck.@Nullable Escape escape) {
    if (escape == null || !hasPlainlyFeasiblePoint()) {
      return false;
    }
    best = check.measure(escape.x()).copy();
    bestGrade = Grade.UNBOUNDED;
    examined = true;
    grounds = escape.grounds();
    lead = null;
    return true;
  }

  /** True if the point last measured lies far from the start, where rounding excuses much. */
  private boolean owesFeasibilityToRounding(Answer answer) {
    return answer.residuals().violation() > 0
        && Vectors.normMax(answer.x()) > 1e3 * startSize
        && (!hasMultipliers(answer)
            || check.linearization().worstBreach(answer.constraints(), 0) > 1e-4);
  }

  private boolean hasPlainlyFeasiblePoint() {
    return plainlyFeasible
        || projection.of(problem.info().startInBounds(), Double.POSITIVE_INFINITY) != null;
  }

  /** The point that refuted the last claim, if the run has not yet gone on from it. */
  double @Nullable [] takeLead() {
    double[] taken = lead;
    lead = null;
    return taken;
  }

  void offer(double[] x) {
    lead = x;
    note(check.measure(x));
  }

  boolean hasLead() {
    return lead != null;
  }

  void record(String method, boolean accepted, Answer answer, Notes notes) {
    iteration += accepted ? 1 : 0;
    if (history != null) {
      double step = 0;
      for (int j = 0; j < lastX.length; j++) {
        step = Math.max(step, Math.abs(answer.x()[j] - lastX[j]));
      }
      history.add(
          iterations(), method, accepted, answer, iteration == 0 && accepted ? 0 : step, notes);
      if (accepted) {
        Vectors.copy(answer.x(), lastX);
      }
    }
  }

  boolean confirmsInfeasible(Answer answer) {
    Answer candidate = answer.copy();
    if (note(candidate).grade() != Grade.INFEASIBLE
        || (lessViolated != null && Arrays.equals(candidate.x(), lastExamined))) {
      return false;
    }
    lastExamined = candidate.x();
    // Once a feasible point is known there is no claim, only a method that may be stuck.
    boolean claimed = bestGrade == Grade.INFEASIBLE;
    InfeasibilityCheck.Ruling ruling =
        new InfeasibilityCheck(check, projection, candidate, claimed).rule();
    double[] lower = ruling.lower();
    lessViolated = lower == null ? lessViolated : lower;
    if (ruling.grounds().isEmpty()) {
      return false;
    }
    if (claimed && setting.sharpen().getAsBoolean()) {
      lessViolated = candidate.x(); // the slopes that cancel may be no more than noise
      return true;
    }
    lessViolated = null;
    if (locallyInfeasible == null
        || candidate.residuals().violation() < locallyInfeasible.residuals().violation()) {
      locallyInfeasible = candidate;
      grounds = bestGrade == Grade.INFEASIBLE ? ruling.grounds() : grounds;
    }
    return true;
  }

  @Nullable Answer best() {
    return best;
  }

  Grade bestGrade() {
    return bestGrade;
  }

  RunResult conclude(Stop stop) {
    Status status = status(stop);
    Answer answer = best == null ? unevaluatedStart() : best;
    if (status == Status.INFEASIBLE && locallyInfeasible != null && !mixedInteger) {
      answer = locallyInfeasible;
    }
    if (status == Status.STALLED && stop.reason() == Stop.Reason.CONVERGED) {
      stop = Stop.stalled("The method's own test was met, but not the optimality conditions.");
    } else if (status == Status.STALLED && stop.reason() == Stop.Reason.INFEASIBLE) {
      stop = Stop.stalled("The violation stopped falling, but is not shown to be least.");
    } else if (status == Status.OPTIMAL) {
      stop = Stop.converged();
    } else if (status == Status.UNBOUNDED) {
      stop = Stop.diverged();
    }
    boolean applies = status == Status.INFEASIBLE || (examined && bestGrade != Grade.INFEASIBLE);
    return new RunResult(status, stop, answer, applies ? grounds : "", iterations(), state);
  }

  private Status status(Stop stop) {
    if (bestGrade == Grade.OPTIMAL) {
      return Status.OPTIMAL;
    }
    if (bestGrade == Grade.UNBOUNDED) {
      return Status.UNBOUNDED;
    }
    if (bestGrade == Grade.NEARLY_OPTIMAL && examined && stop.reason() != Stop.Reason.INTERRUPTED) {
      return Status.NEARLY_OPTIMAL;
    }
    boolean feasible = bestGrade.compareTo(Grade.FEASIBLE) >= 0;
    return switch (stop.reason()) {
      case INTERRUPTED -> Status.INTERRUPTED;
      case ITERATION_LIMIT, TIME_LIMIT -> Status.LIMIT;
      case FAILURE -> Status.FAILED;
      case CONVERGED, NO_BETTER_NEIGHBOUR, SEARCH_COMPLETE, GAP_OPEN ->
          hasIntegers && feasible ? Status.BEST_FOUND : Status.STALLED;
      case INFEASIBLE ->
          !feasible && (hasIntegers || locallyInfeasible != null)
              ? Status.INFEASIBLE
              : Status.STALLED;
      case DIVERGED, STALLED -> Status.STALLED;
    };
  }

  private Answer unevaluatedStart() {
    int rows = problem.info().constraintCount();
    return new Answer(
        lastX,
        Double.NaN,
        Vectors.filled(rows, Double.NaN),
        new double[rows],
        new double[lastX.length],
        Residuals.UNDEFINED);
  }
}
