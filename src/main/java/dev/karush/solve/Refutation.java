package dev.karush.solve;

import dev.karush.linalg.Vectors;
import dev.karush.problem.Access;
import dev.karush.problem.Point;
import dev.karush.problem.Problem;
import dev.karush.solve.Assessment.Grade;
import dev.karush.solve.Projection.Feasible;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One attempt to refute that a candidate is optimal, and the one place that may uphold that claim.
 *
 * <p>The gap is what the multipliers and a Newton step say is left to gain. If it is small and the
 * objective curves up firmly, that settles it. Otherwise trial points look for a better one.
 */
final class Refutation {
  /** Beyond this many variables, trial points are spent on claims only. */
  private static final int MOST_FOR_SEARCH = 1000;

  /**
   * So often a method at rest is sent on for a gain that a constant and a far origin would hide.
   */
  private static final int MOST_STRICT_LOOKS = 3;

  private static final String BEATEN = "A better feasible point is known.";

  /** When a point is examined, which decides how much that may cost. */
  enum Occasion {
    /** The method is still gaining, so a gap that is too large is left to it. */
    UNDER_WAY,
    /** The method has come to rest. */
    AT_REST,
    /** The same, and a better point is wanted even if there is no claim to refute. */
    SEARCHING
  }

  /**
   * What became of a candidate.
   *
   * @param grounds what the grade rests on, or what is in doubt; may be empty
   * @param better the point to go on from, if the claim is refuted
   */
  record Ruling(Grade grade, Answer answer, String grounds, double @Nullable [] better) {}

  private final OptimalityCheck check;
  private final Problem problem;
  private final Projection projection;
  private final Setting setting;
  private final Candidate point;
  private final GapTolerance allowed;
  private final @Nullable Feasible lowest;
  private Answer answer;

  /** A gain that refutes the claim even if the tolerance of a method at rest would let it pass. */
  private double worthTaking = Double.POSITIVE_INFINITY;

  /** Whether noise in the values is all that keeps the point from being optimal. */
  boolean limitedByNoise;

  /** Whether the exact Hessian was found plainly indefinite. */
  boolean indefinite;

  /**
   * @param lowest the best feasible point that the run has seen
   */
  Refutation(
      OptimalityCheck check,
      Projection projection,
      Setting setting,
      Point given,
      @Nullable Feasible lowest) {
    this.check = check;
    this.projection = projection;
    this.setting = setting;
    this.lowest = lowest;
    problem = check.problem;
    point = Candidate.of(check, check.measure(given.x(), given.y()));
    answer = point.answer();
    allowed = new GapTolerance(check, point);
  }

  Ruling rule(Occasion occasion) {
    if (check.matrixFree) {
      Feasible seen = seenBetter(allowed.forNearlyOptimal());
      Grade grade = grade(answer.residuals().complementarity() * Math.abs(answer.objective()), 0);
      return seen != null
          ? new Ruling(Grade.FEASIBLE, answer, BEATEN, seen.x())
          : new Ruling(grade, answer, "Without matrices, no Newton step has confirmed it.", null);
    }
    if (problem.access() == Access.DIFFERENCES) {
      allowed.measureNoise();
    }
    boolean underWay = occasion == Occasion.UNDER_WAY;
    boolean residualsPass = answer.residuals().error() <= check.tolerance;
    var hessian =
        LagrangianHessian.at(check, answer, allowed.scale(), allowed.noise() / allowed.scale());
    if (!underWay && residualsPass && check.strictLooks++ < MOST_STRICT_LOOKS) {
      allowed.setYardstick(hessian, true);
      worthTaking = Math.max(allowed.forOptimal(), 1e3 * allowed.noise());
    }
    allowed.setYardstick(hessian, underWay || !residualsPass);
    double rowGap = check.rowGap(answer.constraints(), answer.multipliers());
    if (underWay && rowGap > allowed.forOptimal()) {
      return notYet(rowGap);
    }
    CheckMatrix matrix = check.matrix(hessian.pattern(), setting);
    NewtonModel model = new NewtonModel(check, answer, hessian, matrix, allowed.forOptimal());
    // Along a flat direction the model's gain is a guess, which only a trial point can confirm.
    double gap = rowGap + (model.firm ? model.gain : boundGap());
    double expected = hessian.known() ? Math.max(gap, rowGap + model.gain) : gap;
    if (underWay && expected > allowed.forOptimal()) {
      return notYet(expected);
    }
    if (gap > allowed.forOptimal()
        || (!residualsPass && model.gain > boundGap() + 2 * allowed.noise())) {
      allowed.measureNoise();
    }
    boolean forgiven = !residualsPass && forgiveNoise(model);
    Grade grade = grade(gap, forgiven ? mostStationarity(model) : 0);
    boolean searches = occasion == Occasion.SEARCHING && point.x().length <= MOST_FOR_SEARCH;
    if (grade == Grade.FEASIBLE && !searches) {
      return new Ruling(grade, answer, "", null);
    }
    if (grade != Grade.FEASIBLE && doubtsDifferences(model) && setting.sharpen().getAsBoolean()) {
      return new Ruling(Grade.FEASIBLE, answer, "The differences were too coarse.", point.x());
    }
    indefinite = problem.access() == Access.HESSIANS && hessian.isPlainlyIndefinite(check);
    return tryToRefute(grade, model, forgiven);
  }

  private Ruling tryToRefute(Grade grade, NewtonModel model, boolean forgiven) {
    double tolerance = grade == Grade.OPTIMAL ? allowed.forOptimal() : allowed.forNearlyOptimal();
    boolean promises = grade == Grade.OPTIMAL && model.firm && model.gain > worthTaking;
    tolerance = promises ? Math.min(tolerance, worthTaking) : tolerance;
    var search = new BetterPointSearch(check, projection, point, model, tolerance);
    Feasible better = seenBetter(tolerance);
    better = better == null ? search.find(setting.secondOrder()) : better;
    if (better != null) {
      return allowed.mayBeNoise(answer.objective() - better.objective()) && allowed.measureNoise()
          ? tryToRefute(grade, model, forgiven)
          : new Ruling(Grade.FEASIBLE, answer, BEATEN, better.x());
    }
    if (grade.compareTo(Grade.FEASIBLE) <= 0 || search.metPole()) {
      String doubt = search.metPole() ? "The objective has a pole on a bound." : "";
      return new Ruling(Grade.FEASIBLE, answer, doubt, null);
    }
    if (problem.access() == Access.DIFFERENCES && multipliersCancel()) {
      String doubt =
          "The multipliers are so large that errors in the differences could balance the objective.";
      return new Ruling(Grade.FEASIBLE, answer, doubt, null);
    }
    if (allowed.isDrownedInNoise()) {
      String doubt = "Noise of about %s in the objective hides whether it can gain.";
      return new Ruling(Grade.FEASIBLE, answer, withNoise(doubt), null);
    }
    if (problem.access() == Access.DIFFERENCES
        && allowed.noise() > check.tolerance * allowed.scale()) {
      String limited = "Noise of about %s in the objective limits the answer.";
      return new Ruling(Grade.NEARLY_OPTIMAL, answer, withNoise(limited), null);
    }
    if (forgiven && grade == Grade.OPTIMAL && problem.access() != Access.DIFFERENCES) {
      takeNewtonStep(model);
    }
    return new Ruling(grade, answer, grounds(model), null);
  }

  /** Noisy quotients make dependent rows look independent, and then any point looks stationary. */
  private boolean multipliersCancel() {
    double own = 0;
    double all = 0;
    for (int j = 0; j < point.x().length; j++) {
      boolean free = !check.isHeld(j) && answer.boundMultipliers()[j] == 0;
      own += free ? Math.abs(point.gradient()[j]) * point.size()[j] : 0;
      all += free ? point.slopes()[j] * point.size()[j] : 0;
    }
    double error = Math.pow(allowed.noise() / allowed.scale(), 2.0 / 3);
    return all > 100 * Math.max(own, allowed.scale())
        && all * error > check.acceptableError() * own;
  }

  private String withNoise(String sentence) {
    limitedByNoise = problem.access() == Access.DIFFERENCES;
    return sentence.formatted(String.format(Locale.ROOT, "%.0e", allowed.noise()));
  }

  private String grounds(NewtonModel model) {
    if (model.firm && problem.isSmooth()) {
      return "A Newton step gains nothing, and every direction left open leads to worse.";
    }
    return setting.secondOrder()
        ? "No better point was found along the Newton step or the flattest directions."
        : "A Newton step gains nothing; saddle points were not looked for.";
  }

  /** Tells the method of the gap, so that it goes on. */
  private Ruling notYet(double gap) {
    Residuals old = answer.residuals();
    Residuals wider = old.with(old.stationarity(), check.tolerance * gap / allowed.forOptimal());
    return new Ruling(check.grade(wider), answer.with(wider), "", null);
  }

  /** A model that can be trusted vouches for the gap, which is the square of stationarity. */
  private double mostStationarity(NewtonModel model) {
    boolean trusted = model.firm && problem.isSmooth() && problem.access() != Access.DIFFERENCES;
    return trusted ? Math.sqrt(check.acceptableGap()) : check.acceptableError();
  }

  private Grade grade(double gap, double vouchedFor) {
    Grade grade = check.grade(answer.residuals());
    if (grade == Grade.FEASIBLE && answer.residuals().error() <= vouchedFor) {
      grade = Grade.NEARLY_OPTIMAL;
    }
    if (grade.compareTo(Grade.FEASIBLE) <= 0 || !(gap <= allowed.forNearlyOptimal())) {
      return grade == Grade.INFEASIBLE ? grade : Grade.FEASIBLE;
    }
    return gap <= allowed.forOptimal() ? grade : Grade.NEARLY_OPTIMAL;
  }

  /** Σ |multiplier| · slack, over the bounds that the point lies near. */
  private double boundGap() {
    double gap = 0;
    for (int j = 0; j < point.x().length; j++) {
      if (point.answer().boundMultipliers()[j] != 0 && point.residual()[j] != 0) {
        gap += Math.abs(point.residual()[j]) * slack(j);
      }
    }
    return gap;
  }

  private double slack(int variable) {
    return check.slack(variable, point.x()[variable], point.residual()[variable]);
  }

  private @Nullable Feasible seenBetter(double tolerance) {
    double goal = answer.objective() - tolerance;
    if (lowest == null || !(lowest.objective() < goal)) {
      return null;
    }
    Feasible seen = projection.of(lowest.x(), tolerance / 2);
    return seen != null && seen.objective() < goal ? seen : null;
  }

  /** Quotients with the usual steps are misled by noise, far origins and narrow valleys. */
  private boolean doubtsDifferences(NewtonModel model) {
    return problem.access() == Access.DIFFERENCES
        && (!model.firm
            || allowed.spoilsDifferences()
            || model.hessian.largestCurvature(point.size()) > 1e4 * allowed.scale());
  }

  /**
   * Noise can keep the gradient from vanishing. The conditions then count as they are a Newton step
   * away, plus whatever that step gains beyond the noise. True if that helps.
   */
  private boolean forgiveNoise(NewtonModel model) {
    double gain = Math.max(0, model.gain - boundGap() - 2 * allowed.noise());
    double stationarity = Math.sqrt(gain / allowed.scale());
    if (!model.hessian.known() || !(stationarity <= mostStationarity(model))) {
      return false;
    }
    Answer ahead = check.measureAsIf(answer, model.multipliers, model.residual).copy();
    double size = Math.max(Math.abs(answer.objective()), OptimalityCheck.ZERO * check.variation());
    Residuals forgiven =
        answer
            .residuals()
            .with(
                Math.max(stationarity, ahead.residuals().stationarity()),
                Math.max(0, ahead.residuals().complementarity() - 2 * allowed.noise() / size));
    boolean helps =
        forgiven.error() < answer.residuals().error()
            && ahead.residuals().stationarity() <= check.acceptableError()
            && isNoise(model.hessian);
    answer = helps ? ahead.with(forgiven) : answer;
    return helps;
  }

  /**
   * At a kink or a pole the Hessian is huge, and would excuse any gradient. So the gradient must be
   * slight beside the slope by which the run came, and the curvature must show in the values.
   */
  private boolean isNoise(LagrangianHessian hessian) {
    double[] x = point.x();
    double rise = 100 * allowed.forOptimal();
    double alongTheWay = 0;
    double most = check.tolerance * allowed.scale();
    int worst = -1;
    for (int j = 0; j < x.length; j++) {
      double slope = Math.abs(point.residual()[j]);
      double size = point.size()[j];
      double way = Math.min(Math.abs(x[j]), Math.abs(x[j] - problem.info().start()[j]));
      alongTheWay += slope * Math.min(slack(j), way);
      if (slope * Math.min(size, slack(j)) > most && hessian.diagonal(j) * size * size > rise) {
        worst = j;
        most = slope * Math.min(size, slack(j));
      }
    }
    if (worst < 0 || alongTheWay > 0.1 * check.progress(answer.objective())) {
      return alongTheWay <= 0.1 * check.progress(answer.objective());
    }
    double length = Math.max(Math.sqrt(2 * rise / hessian.diagonal(worst)), 2 * Math.ulp(x[worst]));
    if (length > slack(worst)) {
      return true;
    }
    double[] moved = x.clone();
    moved[worst] -= Math.copySign(length, point.residual()[worst]);
    double[] values = new double[point.y().length];
    double change = problem.evaluate(moved, values) - answer.objective();
    Vectors.addScaled(-1, answer.constraints(), values);
    change += Math.abs(point.residual()[worst]) * length - Vectors.dot(point.y(), values);
    return change > rise / 4;
  }

  /** The step changes the objective by nothing, but the multipliers fit better at its end. */
  private void takeNewtonStep(NewtonModel model) {
    double[] moved = point.x().clone();
    Vectors.addScaled(1, model.step, moved);
    problem.info().variables().clamp(moved);
    Answer there = check.measure(moved, answer.multipliers()).copy();
    if (there.residuals().feasibility() <= check.tolerance
        && there.objective() <= answer.objective() + allowed.forOptimal()) {
      Residuals old = answer.residuals();
      answer = there.with(there.residuals().with(old.stationarity(), old.complementarity()));
    }
  }
}
