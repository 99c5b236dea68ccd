package dev.karush.solve;

import dev.karush.linalg.Vectors;
import dev.karush.problem.Problem;
import dev.karush.solve.Assessment.Grade;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The books of one problem's solve: its iterations, its best point and, in the end, the verdict.
 */
final class Ledger {
  final OptimalityCheck check;
  final Map<String, double[]> state = new LinkedHashMap<>();
  final List<Attempt> attempts = new ArrayList<>();
  Notes summary = Notes.NONE;
  int convexAtIteration = -1;

  private final Problem problem;
  private final @Nullable History history;
  private final boolean mixedInteger;
  private final double[] lastX;
  private int iteration = -1;
  private @Nullable Answer best;
  private Grade bestGrade = Grade.UNDEFINED;
  private @Nullable Answer locallyInfeasible;

  /** With no history, the solve is a silent part of another. */
  Ledger(Problem problem, OptimalityCheck check, @Nullable History history) {
    this.problem = problem;
    this.check = check;
    this.history = history;
    mixedInteger = problem.outline().integerCount() > 0;
    lastX = problem.outline().startInBounds();
  }

  int iterations() {
    return Math.max(0, iteration);
  }

  /** Grades a measured point, and keeps it if it is the best so far. */
  Assessment consider(Answer answer) {
    Grade grade = check.grade(answer);
    if (mixedInteger && grade.compareTo(Grade.FEASIBLE) > 0 && grade != Grade.UNBOUNDED) {
      grade = Grade.FEASIBLE; // KKT conditions say nothing about other integer values
    }
    if (best == null || improves(answer, grade, best)) {
      best = copy(answer);
      bestGrade = grade;
    }
    return new Assessment(grade, answer.objective(), answer.residuals());
  }

  private boolean improves(Answer answer, Grade grade, Answer known) {
    Residuals residuals = answer.residuals();
    if (grade.compareTo(bestGrade) < 0) {
      // A run may pass a saddle on its way down; that is no answer to fall back on.
      double margin = 1e-4 * Math.max(1, Math.abs(known.objective()));
      return grade.compareTo(Grade.FEASIBLE) >= 0
          && bestGrade != Grade.UNBOUNDED
          && residuals.violation() <= Math.max(1e-12, known.residuals().violation())
          && answer.objective() < known.objective() - margin;
    }
    return grade != bestGrade
        || switch (grade) {
          case UNDEFINED -> false;
          case INFEASIBLE -> residuals.feasibility() <= known.residuals().feasibility();
          case NEARLY_OPTIMAL -> residuals.error() <= known.residuals().error();
          case FEASIBLE, OPTIMAL, UNBOUNDED -> answer.objective() <= known.objective();
        };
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
    Answer candidate = copy(answer);
    boolean confirmed =
        consider(candidate).grade() == Grade.INFEASIBLE
            && !isPlateau(candidate)
            && new InfeasibilityCheck(problem, check.linearization()).confirms(candidate);
    if (confirmed
        && (locallyInfeasible == null
            || candidate.residuals().violation() < locallyInfeasible.residuals().violation())) {
      locallyInfeasible = candidate;
    }
    return confirmed;
  }

  /** A point where the constraints are flat says little if the run has been nearer to feasible. */
  private boolean isPlateau(Answer candidate) {
    return best != null
        && best.residuals().violation() < 0.5 * candidate.residuals().violation()
        && new InfeasibilityCheck(problem, check.linearization()).isFlat(candidate);
  }

  @Nullable Answer best() {
    return best;
  }

  Grade bestGrade() {
    return bestGrade;
  }

  Finding conclude(Stop stop) {
    Status status = status(stop);
    Answer answer = best == null ? unevaluatedStart() : best;
    if (status == Status.INFEASIBLE && locallyInfeasible != null && !mixedInteger) {
      answer = locallyInfeasible;
    }
    if (status == Status.STALLED && stop.reason() == Stop.Reason.CONVERGED) {
      stop = Stop.stalled("The method's own test was met, but not the optimality conditions.");
    }
    return new Finding(status, stop, answer, iterations(), state);
  }

  private Status status(Stop stop) {
    if (bestGrade == Grade.OPTIMAL) {
      return Status.OPTIMAL;
    }
    if (bestGrade == Grade.UNBOUNDED) {
      return Status.UNBOUNDED;
    }
    if (bestGrade == Grade.NEARLY_OPTIMAL && stop.reason() != Stop.Reason.INTERRUPTED) {
      return Status.NEARLY_OPTIMAL;
    }
    boolean feasible = bestGrade == Grade.FEASIBLE;
    return switch (stop.reason()) {
      case INTERRUPTED -> Status.INTERRUPTED;
      case ITERATION_LIMIT, TIME_LIMIT -> Status.LIMIT;
      case FAILURE -> Status.FAILED;
      case CONVERGED, NO_BETTER_NEIGHBOUR, SEARCH_COMPLETE ->
          mixedInteger && feasible ? Status.BEST_FOUND : Status.STALLED;
      case INFEASIBLE ->
          !feasible && (mixedInteger || locallyInfeasible != null)
              ? Status.INFEASIBLE
              : Status.STALLED;
      case DIVERGED, STALLED -> Status.STALLED;
    };
  }

  private Answer unevaluatedStart() {
    int rows = problem.outline().constraintCount();
    return new Answer(
        lastX,
        Double.NaN,
        Vectors.filled(rows, Double.NaN),
        new double[rows],
        new double[lastX.length],
        Residuals.UNDEFINED);
  }

  private static Answer copy(Answer answer) {
    return new Answer(
        answer.x().clone(),
        answer.objective(),
        answer.constraints().clone(),
        answer.multipliers().clone(),
        answer.boundMultipliers().clone(),
        answer.residuals());
  }
}
