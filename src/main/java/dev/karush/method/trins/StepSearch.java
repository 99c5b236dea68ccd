package dev.karush.method.trins;

import dev.karush.linalg.krylov.Gmres;
import dev.karush.linalg.krylov.KrylovSolver;
import dev.karush.linalg.krylov.Minres;
import dev.karush.method.trins.PrimalDualSystem.Trial;
import dev.karush.method.trins.SmartTests.Verdict;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Algorithm TRINS-step: iterates on (2.6), shifting the Hessian, until a test accepts. */
final class StepSearch {
  /**
   * @param z d, followed by δ
   */
  record Step(double[] z, Trial trial, Verdict verdict) {}

  private static final double INCONSISTENT = 1e-6;
  private static final int PATIENCE = 50;
  private static final int MOST_ROUNDS = 30;
  private static final double FIRST_SHIFT = 1e-4;
  private static final double LEAST_SHIFT = 1e-10;
  private static final double LARGEST_SHIFT = 1e20;

  /** GMRES keeps fewer vectors than the setting allows if they would hold more numbers. */
  private static final int BASIS_NUMBERS = 10_000_000;

  private final PrimalDualSystem system;
  private final int size;
  private final int basis;
  private final Minres minres;
  private @Nullable Gmres gmres;
  private double lastShift;
  private int sinceStart;

  // The work since the last reset.
  int minresIterations;
  int gmresIterations;
  int shifts;

  StepSearch(PrimalDualSystem system, int basis) {
    this.system = system;
    size = system.rightHandSide.length;
    this.basis = Math.min(basis, Math.max(5, BASIS_NUMBERS / size));
    minres = new Minres(size, system, system::precondition);
  }

  void resetCounts() {
    minresIterations = 0;
    gmresIterations = 0;
    shifts = 0;
  }

  /** The solution of (1.4), if MINRES finds it and it is a direction of descent and curvature. */
  Optional<Step> newton(SmartTests tests) {
    double goal = tests.accuracy() * tests.reference();
    Predicate<Trial> accepted = trial -> trial.residual() <= goal && isNewtonLike(tests, trial);
    Predicate<Trial> hopeless =
        trial ->
            minres.flatness() < INCONSISTENT
                || trial.residual() <= (tests.isCurved(trial) ? 1e-4 : 100) * goal;
    double[] z = system.firstGuess();
    Trial trial = iterate(minres, z, accepted.or(hopeless));
    return accepted.test(trial)
        ? Optional.of(new Step(z, trial, Verdict.NEWTON))
        : Optional.empty();
  }

  private static boolean isNewtonLike(SmartTests tests, Trial trial) {
    boolean descends = trial.modelReduction(tests.penalty()) >= trial.curvature();
    return tests.isCurved(trial) && (descends || trial.reduction() > 0.9 * tests.normalReduction());
  }

  Step find(SmartTests tests) {
    double[] z = system.firstGuess();
    Trial trial = system.measure(z);
    Verdict verdict = tests.isRipe(trial) ? tests.judge(trial) : Verdict.NONE;
    KrylovSolver solver = minres;
    while (verdict == Verdict.NONE && system.shift < LARGEST_SHIFT) {
      trial = iterate(solver, z, candidate -> isDecided(tests, candidate));
      verdict = inForce(tests).judge(trial);
      if (verdict != Verdict.NONE) {
        break;
      }
      if (tests.callsForShift(trial)) {
        z = shifted(z);
      } else if (solver == minres) {
        solver = gmres();
        z = nearer(z);
      } else if (tests.isRipe(trial) && trial.modelReduction(tests.penaltyFor(trial)) > 0) {
        break;
      } else if (trial.residual() <= tests.accuracy() * tests.reference()) {
        break; // solved, and only rounding fails the tests
      } else {
        solver = minres; // only a singular W makes (2.6) inconsistent
        z = shifted(z);
      }
    }
    return new Step(z, trial, verdict);
  }

  /** Without rounding, n + t iterations would have solved the system. */
  private SmartTests inForce(SmartTests tests) {
    return minresIterations > Math.max(size, PATIENCE) ? tests.relaxed() : tests;
  }

  private boolean isDecided(SmartTests tests, Trial trial) {
    boolean due = tests.isRipe(trial) || sinceStart >= size / 2;
    boolean decided = inForce(tests).judge(trial) != Verdict.NONE || tests.callsForShift(trial);
    return due && decided;
  }

  /**
   * Runs a solver from z, and leaves its last iterate in z. MINRES goes past the paper's 2(n + t)
   * iterations while it is still gaining, since a restart would lose all that it has learnt. A
   * trial costs as much as an iteration, so long runs are looked at only now and then.
   */
  private Trial iterate(KrylovSolver solver, double[] z, Predicate<Trial> done) {
    solver.start(system.rightHandSide, z);
    int lookedAt = 0;
    double residualThen = 1;
    double residualOfRound = 1;
    for (sinceStart = 1; sinceStart <= MOST_ROUNDS * size && solver.advance(); sinceStart++) {
      minresIterations += solver == minres ? 1 : 0;
      gmresIterations += solver == minres ? 0 : 1;
      if (sinceStart - lookedAt > lookedAt / 10 || solver.relativeResidual() < residualThen / 2) {
        lookedAt = sinceStart;
        residualThen = solver.relativeResidual();
        solver.copySolution(z);
        Trial trial = system.measure(z);
        if (done.test(trial)) {
          return trial;
        }
      }
      if (sinceStart % size == 0) {
        boolean gaining = solver == minres && solver.relativeResidual() < 0.9 * residualOfRound;
        if (sinceStart >= 2 * size && !gaining) {
          break;
        }
        residualOfRound = solver.relativeResidual();
      }
    }
    solver.copySolution(z);
    return system.measure(z);
  }

  /** Raises the shift by the rule of Wächter and Biegler, and returns where to go on from. */
  private double[] shifted(double[] z) {
    if (system.shift == 0) {
      system.shift = lastShift == 0 ? FIRST_SHIFT : Math.max(LEAST_SHIFT, lastShift / 3);
    } else {
      system.shift *= 8;
    }
    lastShift = system.shift;
    shifts++;
    return nearer(z);
  }

  /** A nearly singular system leaves a huge iterate, from which no accuracy could be regained. */
  private double[] nearer(double[] z) {
    double[] first = system.firstGuess();
    return system.measure(z).residual() < system.measure(first).residual() ? z : first;
  }

  private Gmres gmres() {
    if (gmres == null) {
      gmres = new Gmres(size, basis, system, system::precondition);
    }
    return gmres;
  }
}
