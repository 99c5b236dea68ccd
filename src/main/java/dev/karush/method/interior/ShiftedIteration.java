package dev.karush.method.interior;

import dev.karush.linalg.Vectors;
import dev.karush.method.Presolve;
import dev.karush.method.interior.ShiftedMerit.Term;
import dev.karush.solve.Assessment;
import dev.karush.solve.Notes;
import dev.karush.solve.Run;
import dev.karush.solve.Stop;
import java.util.Optional;

/** The main loop of {@code pdb}: Algorithm 2 of Gill, Kungurtsev and Robinson, and Table 1. */
final class ShiftedIteration {
  private static final String KEPT = "pdb.parameters";
  private static final double LARGEST_ESTIMATE = 1e5;
  private static final double SMALLEST_PENALTY = 1e-14;
  private static final int MOST_FAILED_SEARCHES = 6;

  private final Run run;
  private final PenaltyBarrier settings;
  private final SlackForm form;
  private final NewtonSystem system;
  private final ShiftedMerit merit;
  private final ShiftedSearch search;
  private final InfeasibleShifts shifts;
  private final PrimalDual point;
  private final Direction scratch;
  private final Stagnation stagnation = new Stagnation();
  private double largestError = 1e3;
  private double tau = 0.5;
  private int shiftedStreak;
  private int fStreak;
  private double patience = Tune.of("patience", 3);
  private boolean full;
  private double penaltyCap = Tune.of("pcap", 1);

  ShiftedIteration(Presolve.Scaled scaled, PenaltyBarrier settings) {
    run = scaled.run();
    this.settings = settings;
    form = new SlackForm(run.problem(), new double[scaled.rowFactors().length]);
    system = new NewtonSystem(form, run);
    merit = new ShiftedMerit(form, settings.penalty(), settings.barrier());
    search = new ShiftedSearch(form, system, merit, settings);
    shifts = new InfeasibleShifts(form, merit, system);
    point = new PrimalDual(form);
    scratch = new Direction(form);
    start(scaled.start());
  }

  private void start(double[] x) {
    Optional<double[]> warm = run.warmMultipliers();
    InteriorStart.place(form, x, warm.isPresent() ? 0 : Tune.of("spush", 0.01), point);
    if (warm.isPresent()) {
      Vectors.copy(warm.get(), point.y);
      form.lagrangianGradient(1, point.y, scratch.v());
      for (int k = 0; k < form.sides; k++) {
        point.z[k] = Math.max(1e-6, form.sign[k] * scratch.v()[form.variable[k]]);
      }
      run.kept(KEPT).ifPresent(kept -> merit.penalty = Math.max(1e-8, kept[0]));
    } else if (Tune.of("lsq", 1) > 0) {
      system.estimateMultipliers(point, scratch);
    }
    updateEstimates(Double.POSITIVE_INFINITY);
  }

  Stop solve() {
    String kind = "start";
    double length = 0;
    int failures = 0;
    while (true) {
      Assessment assessment = run.report(point.x, point.y, notes(kind, length));
      run.keep(KEPT, new double[] {merit.penalty});
      if (assessment.isFinal()) {
        return assessment.stop();
      }
      if (kind.equals("M") && isInfeasibleStationary(assessment)) {
        return Stop.infeasible();
      }
      if (stagnation.isStuck(assessment) || failures > MOST_FAILED_SEARCHES) {
        return Stop.stalled("The steps no longer decrease the penalty-barrier function.");
      }
      length = search.step(point);
      failures = length == 0 ? failures + 1 : 0;
      if (length == 0 && run.sharpenDifferences()) {
        form.differentiate(point);
      }
      shifts.release(point);
      full = length > Tune.of("full", 0.9);
      kind = classify(length == 0);
    }
  }

  /** Steps 9 to 19. A point from which M cannot be decreased counts as its minimizer. */
  private String classify(boolean stuck) {
    double feasibility = Vectors.normMax(point.residual);
    double complementarity = complementarity();
    double error = feasibility + stationarity() + complementarity;
    shiftedStreak = system.shift() > 0 ? shiftedStreak + 1 : 0;
    if (shiftedStreak >= Tune.of("streak", 5) && merit.penalty > Tune.of("streakmin", 1e-6)) {
      // §5.4: a weak penalty may be what keeps the Hessian indefinite.
      merit.penalty /= Tune.of("streakdiv", 2);
      shiftedStreak = 0;
    }
    lastError = Math.min(lastError, error);
    double before = lastFeasibility;
    lastFeasibility = feasibility;
    if (error <= largestError && !stuck) {
      largestError =
          settings.accelerated()
              ? Math.min(largestError / 2, Tune.of("chi", 10) * error)
              : largestError / 2;
      updateEstimates(Double.POSITIVE_INFINITY);
      if (settings.accelerated() && full) {
 merit.penalty = Math.max(Math.min(1e-10, merit.penalty),
                Math.min(
                    merit.penalty
                        * (feasibility > Tune.of("slow", 0.25) * before
                                && feasibility > 0.01 * error
                            ? Tune.of("odiv", 0.2)
                            : 1),
                    Tune.of("follow", 0.1) * error));
        if (Tune.of("followB", 0) > 0
            && Tune.of("followB", 0) * error < merit.barrier
            && merit.barrier > 1e-8) {
          merit.barrier = Math.max(Tune.of("followB", 0) * error, merit.barrier / 10);
          shifts.capture(point);
        }
      }
      fStreak = 0;
      return "O";
    }
    if (!stuck && settings.accelerated() && fStreak >= patience && !minimizesMerit()) {
      fStreak = 0;
      patience += Tune.of("pgrow", 0.2);
      updateEstimates(LARGEST_ESTIMATE * 1e5);
      if (feasibility > Tune.of("rfeas", 0.3) * merit.penalty * Vectors.normMax(point.y) * 0 + 1e-8 && full) {
        merit.penalty = Math.max(1e-12, merit.penalty / Tune.of("rdiv", 5));
      }
      return "R";
    }
    if (!stuck && !minimizesMerit()) {
      if (++fStreak % (int) Tune.of("fstreak", 3) == 0) {
        search.loose /= Tune.of("loosediv", 1.5);
 if (!full && Tune.of("grow", 1) > 1) { merit.penalty = Math.max(merit.penalty, Math.min(penaltyCap, merit.penalty * Tune.of("grow", 1))); }
      }
      return "F";
    }
    fStreak = 0;
    search.loose /= 2;
    updateEstimates(LARGEST_ESTIMATE);
    if (feasibility > tau || (settings.accelerated() && feasibility > 0.1 * error)) {
      merit.penalty =
          Math.max(
              SMALLEST_PENALTY, merit.penalty / (settings.accelerated() ? Tune.of("mdiv", 10) : 2));
    }
    penaltyCap = Math.min(penaltyCap, merit.penalty);
    if (complementarity > tau || boundViolation() > tau) {
      merit.barrier = Math.max(1e-14, merit.barrier / 2);
      shifts.capture(point);
    }
    tau /= 2;
    return "M";
  }

  private double lastFeasibility = Double.POSITIVE_INFINITY;

  /** Step 10, or (4.4). */
  private double lastError = 1;

  private void updateEstimates(double largest) {
    double floor = settings.accelerated() ? Tune.of("zmin", 0) * Math.pow(Math.min(1, lastError), Tune.of("zpow", 1.5)) / merit.barrier : 0;
 double mean = 0;
 for (int k = 0; k < form.sides; k++) { mean += point.z[k] * Math.max(0, form.distance(point.v, k)) / form.sides; }
 floor = Math.max(floor, Math.min(Tune.of("sig", 0.2), Math.sqrt(mean)) * mean / merit.barrier);
    for (int i = 0; i < form.rows; i++) {
      merit.yEstimate[i] = Math.max(-largest, Math.min(largest, point.y[i]));
    }
    for (int k = 0; k < form.sides; k++) {
      merit.zEstimate[k] =
          Math.min(largest, Math.max(point.z[k], floor));
    }
  }

  /** χ_stny. */
  private double stationarity() {
    form.lagrangianGradient(1, point.y, scratch.v());
    form.subtractSides(point.z, scratch.v());
    return Vectors.normMax(scratch.v());
  }

  /** χ_comp. */
  private double complementarity() {
    double worst = 0;
    for (int k = 0; k < form.sides; k++) {
      double distance = form.distance(point.v, k);
      double z = point.z[k];
      double shifted = distance + merit.barrier;
      double q1 = Math.max(-Math.min(distance, z), Math.abs(distance * z));
      double q2 = Math.max(merit.barrier, Math.max(-Math.min(shifted, z), Math.abs(shifted * z)));
      worst = Math.max(worst, Math.min(q1, q2));
    }
    return worst;
  }

  private double boundViolation() {
    double worst = 0;
    for (int k = 0; k < form.sides; k++) {
      worst = Math.max(worst, -form.distance(point.v, k));
    }
    return worst;
  }

  /** (4.3). */
  private boolean minimizesMerit() {
    merit.gradient(point, scratch);
    double largestInverseWeight = 0;
    for (int k = 0; k < form.sides; k++) {
      if (merit.term[k] != Term.HELD) {
        largestInverseWeight = Math.max(largestInverseWeight, 1 / merit.weight(point, k));
      }
    }
    double limit =
        tau
            * (settings.accelerated()
                ? Math.max(1, Tune.of("mrel", 1e-3) * Vectors.normMax(point.y))
                : 1);
    return Vectors.normMax(scratch.v()) <= limit
        && Vectors.normMax(scratch.y()) <= limit * merit.penalty
        && Vectors.normMax(scratch.z()) <= limit * largestInverseWeight;
  }

  /** Theorem 4.1: M-iterates with μᴾ → 0 approach a stationary point of the violation. */
  private boolean isInfeasibleStationary(Assessment assessment) {
    return !assessment.isFeasible()
        && merit.penalty < 1e-3
        && run.confirmsInfeasible(point.x, point.y);
  }

  private Notes notes(String kind, double length) {
    return Notes.of("kind", kind)
        .and("μP", merit.penalty)
        .and("μB", merit.barrier)
        .and("Hessian shift", kind.equals("start") ? 0 : system.shift())
        .and("step length", length);
  }
}
