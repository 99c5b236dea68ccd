package dev.karush.method.interior;

import dev.karush.method.interior.PenaltyBarrier.Improvement;
import dev.karush.method.shared.Presolve;
import dev.karush.solve.Assessment;
import dev.karush.solve.Notes;
import dev.karush.solve.Run;
import dev.karush.solve.Stop;
import java.util.Optional;

/** The main loop of {@code pdb}: Algorithm 2 of Gill, Kungurtsev and Robinson, from its parts. */
final class ShiftedIteration {
  private static final String KEPT_PENALTY = "pdb.penalty";
  private static final int MOST_FAILED_SEARCHES = 6;

  private final Run run;
  private final boolean sharedStop;
  private final SlackForm form;
  private final NewtonSystem system;
  private final ShiftedMerit merit;
  private final ShiftedSearch search;
  private final InfeasibleShifts shifts;
  private final ShiftedUpdates updates;
  private final PrimalDual point;
  private final Direction scratch;
  private final ShiftedCounts counts = new ShiftedCounts();
  private final Stagnation stagnation = new Stagnation();

  ShiftedIteration(Presolve.Scaled scaled, PenaltyBarrier settings) {
    run = scaled.run();
    sharedStop = settings.has(Improvement.SHARED_STOP);
    form = new SlackForm(run.problem());
    system = new NewtonSystem(form, run);
    merit = new ShiftedMerit(form, settings.penalty(), settings.barrier());
    point = new PrimalDual(form);
    scratch = new Direction(form);
    search = search(settings, form, system, merit);
    boolean adaptive = settings.has(Improvement.ADAPTIVE_PARAMETERS);
    shifts = new InfeasibleShifts(form, merit, system.fixed, adaptive);
    updates =
        adaptive
            ? new AdaptiveUpdates(form, merit, shifts, point, system, search)
            : new ShiftedUpdates(form, merit, shifts, point, search::promisedOnlyRounding);
    start(scaled.start(), settings.has(Improvement.INTERIOR_START));
  }

  private static ShiftedSearch search(
      PenaltyBarrier settings, SlackForm form, NewtonSystem system, ShiftedMerit merit) {
    HessianModification modification =
        settings.has(Improvement.HESSIAN_SHIFT)
            ? (hessian, least, penalty) -> system.factorize(hessian, least, penalty, penalty)
            : HessianModification.published(form, system);
    double gamma = settings.backtracking();
    if (settings.has(Improvement.PROJECTED_SEARCH)) {
      return new ProjectedSearch(form, system, modification, merit, gamma);
    }
    return settings.has(Improvement.BOUNDARY_STEP)
        ? new BoundarySearch(form, system, modification, merit, gamma)
        : new ShiftedSearch(form, system, modification, merit, gamma);
  }

  private void start(double[] x, boolean interior) {
    Optional<double[]> warm = run.warmMultipliers();
    if (warm.isPresent()) {
      ShiftedStart.warm(form, x, warm.get(), point);
      run.kept(KEPT_PENALTY).ifPresent(kept -> merit.penalty = Math.max(1e-8, kept[0]));
    } else if (interior) {
      ShiftedStart.interior(form, system, x, point);
    } else {
      ShiftedStart.published(form, x, point);
    }
    updates.updateEstimates(Double.POSITIVE_INFINITY);
  }

  Stop solve() {
    try {
      return iterate();
    } finally {
      run.summarize(counts.notes());
    }
  }

  private Stop iterate() {
    String kind = "start";
    double length = 0;
    ShiftedMeasures measures = ShiftedMeasures.at(form, point, merit, scratch);
    for (int failures = 0; ; ) {
      Assessment assessment = run.report(point.x, point.y, notes(kind, length, measures));
      run.keep(KEPT_PENALTY, new double[] {merit.penalty});
      if (isFinished(assessment, measures)) {
        return assessment.stop();
      }
      if (run.iterationsLeft() <= 0) {
        // The run itself enforces the limit only at points that the check does not accept.
        return new Stop(Stop.Reason.ITERATION_LIMIT, "The limit on iterations was reached.");
      }
      if (isInfeasibleStationary(kind, assessment)) {
        return Stop.infeasible();
      }
      if ((sharedStop && stagnation.isStuck(assessment)) || failures > MOST_FAILED_SEARCHES) {
        return Stop.stalled("The steps no longer decrease the penalty-barrier function.");
      }
      length = search.step(point);
      failures = length == 0 ? failures + 1 : 0;
      if (length == 0 && run.sharpenDifferences()) {
        form.differentiate(point);
      }
      shifts.release(point);
      measures = ShiftedMeasures.at(form, point, merit, scratch);
      kind = updates.after(length, measures);
      counts.add(kind, system.modification() > 0);
    }
  }

  /** (6.3), unless the shared check stands in for it. */
  private boolean isFinished(Assessment assessment, ShiftedMeasures measures) {
    if (sharedStop) {
      return assessment.isFinal();
    }
    return counts.noteOwnTest(measures.error() < run.tolerance())
        || assessment.grade() == Assessment.Grade.UNBOUNDED;
  }

  /** Theorem 4.2 (ii): without O-iterates, μᴾ → 0 at a stationary point of the violation. */
  private boolean isInfeasibleStationary(String kind, Assessment assessment) {
    return (kind.equals("M") || kind.equals("R"))
        && !assessment.isFeasible()
        && merit.penalty < 1e-3
        && run.confirmsInfeasible(point.x, point.y);
  }

  private Notes notes(String kind, double length, ShiftedMeasures measures) {
    return Notes.of("kind", kind)
        .and("χ", measures.error())
        .and("μP", merit.penalty)
        .and("μB", merit.smallestBarrier())
        .and("Hessian shift", kind.equals("start") ? 0 : system.modification())
        .and("step length", length);
  }
}
