package dev.karush.solve;

import dev.karush.dynamics.Collocation;
import dev.karush.dynamics.Discretizer;
import dev.karush.dynamics.Mesh;
import dev.karush.dynamics.MeshError;
import dev.karush.dynamics.Trajectory;
import dev.karush.model.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Solves a model with a time axis on finer and finer meshes. An answer stands only if an
 * independent integration agrees with it and, where the solve chooses a function of time, if
 * halving every interval leaves the objective as it is.
 */
final class CollocationSolver {
  private static final int MOST_MESHES = 25;
  private static final int MOST_INTERVALS = 10_000;
  private static final long MOST_VARIABLES = 500_000;

  /** So many refinements, which shorten an interval up to 7,776 times, must halve the error. */
  private static final int PATIENCE = 5;

  /** How often every interval is halved to see whether a failure was the mesh's fault. */
  private static final int RETRIES = 2;

  private final Model model;
  private final Options options;
  private final Discretizer discretizer;
  private final MeshSolves solves;
  private final double tolerance;

  /** The latest solve, and the error of its mesh once that is known. */
  private MeshSolves.@Nullable Solved current;

  private @Nullable MeshError error;

  private CollocationSolver(
      Model model,
      Method method,
      Options options,
      Monitor monitor,
      @Nullable BiFunction<Collocation, Options, Outcome> custom) {
    this.model = model;
    this.options = options;
    Clock clock = new Clock(options.timeLimit());
    discretizer = new Discretizer(model, clock::checkpoint);
    solves = new MeshSolves(model, discretizer, method, options, monitor, clock, custom);
    tolerance = model.timeline().tolerance;
  }

  static Outcome solve(
      Model model,
      Method method,
      Options options,
      Monitor monitor,
      @Nullable BiFunction<Collocation, Options, Outcome> custom) {
    CollocationSolver solver = new CollocationSolver(model, method, options, monitor, custom);
    try {
      return solver.refine(solver.first());
    } catch (Halt halt) {
      return solver.current == null
          ? solver.solves.notBegun(halt.stop())
          : solver.doubted(solver.current, halt.stop(), "");
    }
  }

  /** From an earlier solution or a simulation; failing that from lines, and on finer meshes. */
  private MeshSolves.Solved first() {
    Trajectory lines = discretizer.lines(1);
    WarmStart warm = options.warmStart();
    Trajectory earlier = warm == null ? null : earlier(warm);
    Trajectory simulated = discretizer.simulation(earlier == null ? lines : earlier, 0);
    Mesh mesh = simulated.mesh();
    if (warm != null) {
      discretizer.calmAsIn(warm.state());
    }
    if (isTooLarge(mesh)) {
      throw new IllegalArgumentException(
          "The first mesh of %s would have %d variables, and the most is %d."
              .formatted(model.name(), discretizer.size(mesh), MOST_VARIABLES));
    }
    Trajectory guess = earlier == null ? simulated : earlier;
    boolean sameRows = warm != null && warm.point().y().length == model.constraintCount();
    MeshSolves.Solved best =
        solves.solve(mesh, guess, warm != null && sameRows ? warm.point().y() : null);
    for (int retry = 0; retry <= RETRIES && !best.isSolved() && !solves.isOver(best); retry++) {
      current = best;
      // Too short a horizon is the commonest reason for a local infeasibility.
      lines = discretizer.lines(Math.pow(4, retry));
      Trajectory again = retry == 0 ? simulated : discretizer.simulation(lines, retry);
      if (isTooLarge(again.mesh())) {
        break;
      }
      MeshSolves.Solved next = solves.solve(again.mesh(), retry % 2 == 0 ? lines : again, null);
      best = next.isSolved() || next.isNearer(best) || solves.isOver(next) ? next : best;
    }
    return best;
  }

  private Trajectory earlier(WarmStart warm) {
    return Trajectory.of(warm.state())
        .flatMap(discretizer::adopted)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "The earlier solution does not have the variables and the time axis of "
                        + model.name()
                        + "."));
  }

  private Outcome refine(MeshSolves.Solved first) {
    List<Double> errors = new ArrayList<>();
    MeshSolves.Solved solved = first;
    for (int meshes = 1; solved.isSolved(); meshes++) {
      current = solved;
      error = null;
      if (discretizer.calm(solved.path())) {
        MeshSolves.Solved calmer = solves.solveFrom(solved.path().mesh(), solved);
        if (!calmer.isSolved()) {
          return doubted(
              solved, calmer.outcome().stop(), "A control chatters, as on a singular arc.");
        }
        solved = calmer;
        continue;
      }
      MeshError found = discretizer.error(solved.path());
      error = found;
      boolean agrees = found.total() <= tolerance || isUnstable(found);
      if (agrees && (!discretizer.hasInputs() || model.objective().isEmpty())) {
        return accepted(solved, found);
      }
      Mesh mesh = agrees ? solved.path().mesh().split(interval -> 2) : found.refined();
      errors.add(found.local());
      if (meshes >= MOST_MESHES
          || isStagnant(errors)
          || isTooLarge(mesh)
          || mesh.intervals() == solved.path().mesh().intervals()) {
        return doubted(
            solved,
            Stop.stalled(""),
            "Refining it further does not help, or would pass its limits.");
      }
      MeshSolves.Solved next =
          agrees ? solves.solveFrom(mesh, solved) : solves.solveRefined(mesh, solved);
      if (!next.isSolved() && next.outcome().status() != Status.INFEASIBLE) {
        String doubt =
            "The solve on a finer mesh ended as: " + next.outcome().status().label() + ".";
        return doubted(solved, next.outcome().stop(), doubt);
      }
      if (agrees && next.isSolved() && isSameObjective(solved, next, found)) {
        return accepted(solved, found);
      }
      if (agrees && next.isSolved()) {
        MeshSolves.Solved local =
            solves.solveFrom(discretizer.whereDifferent(solved.path(), next.path()), next);
        next = local.isSolved() ? local : next;
      }
      solved = next;
    }
    return solves.inUsersTerms(
        solved, solved.outcome(), Notes.NONE, discretizer.simulationFailure().stream().toList());
  }

  /** As where the optimal control is an impulse, which no mesh can hold. */
  private boolean isStagnant(List<Double> errors) {
    int count = errors.size();
    if (count <= PATIENCE) {
      return false;
    }
    double recent = Collections.min(errors.subList(count - PATIENCE, count));
    return recent > tolerance && recent >= errors.get(count - PATIENCE - 1) / 2;
  }

  private boolean isTooLarge(Mesh mesh) {
    return mesh.intervals() > MOST_INTERVALS || discretizer.size(mesh) > MOST_VARIABLES;
  }

  /**
   * Unstable dynamics make any integration drift off, however exact each interval is. That is no
   * error of the answer where controls or final conditions hold the states in place.
   */
  private boolean isUnstable(MeshError found) {
    return found.isAmplified() && !discretizer.isInitialValueProblem();
  }

  /** Two solves of one problem already differ by a few of their own tolerances. */
  private boolean isSameObjective(
      MeshSolves.Solved coarse, MeshSolves.Solved fine, MeshError found) {
    double objective = coarse.outcome().answer().objective();
    Double asked = fine.outcome().options().tolerance();
    double noise = asked == null ? 0 : 10 * asked * Math.abs(objective);
    return Math.abs(fine.outcome().answer().objective() - objective)
        <= Math.max(found.objectiveTolerance(), noise);
  }

  private Outcome accepted(MeshSolves.Solved solved, MeshError found) {
    boolean drifts = found.total() > tolerance;
    String remark =
        drifts
            ? ("The dynamics are unstable: one integration under these controls drifts off by %s of"
                    + " a state's range, so the error is that within the intervals.")
                .formatted(found.total() < 1 ? brief(found.total()) : "all")
            : "An independent integration agrees within the tolerance of " + brief(tolerance) + ".";
    Notes figures = Notes.of("integration error", rounded(drifts ? found.local() : found.total()));
    return solves.inUsersTerms(solved, solved.outcome(), figures, List.of(remark));
  }

  /** The point without its claim. */
  private Outcome doubted(MeshSolves.Solved solved, Stop stop, String cause) {
    MeshError found = error;
    if (found == null) {
      return solves.inUsersTerms(
          solved,
          solved.outcome().cutShort(stop, ("The mesh was not checked. " + cause).strip()),
          Notes.NONE,
          List.of());
    }
    String doubt =
        found.total() <= tolerance || isUnstable(found)
            ? "No finer mesh has confirmed the objective."
            : "The mesh is too coarse: the integration error is %s against a tolerance of %s; %s."
                .formatted(brief(found.total()), brief(tolerance), found.place());
    Outcome outcome = solved.outcome().cutShort(stop, (doubt + " " + cause).strip());
    return solves.inUsersTerms(
        solved, outcome, Notes.of("integration error", rounded(found.total())), List.of());
  }

  private static String brief(double value) {
    return String.format(Locale.ROOT, "%.1e", value)
        .replace(".0e", "e")
        .replace("e-0", "e-")
        .replace("e+00", "");
  }

  private static double rounded(double value) {
    return Double.parseDouble(brief(value));
  }
}
