package dev.karush.solve;

import dev.karush.dynamics.Collocation;
import dev.karush.dynamics.Discretizer;
import dev.karush.dynamics.Mesh;
import dev.karush.dynamics.Trajectory;
import dev.karush.dynamics.WayBack;
import dev.karush.linalg.Vectors;
import dev.karush.model.Model;
import dev.karush.problem.Point;
import dev.karush.problem.ProblemInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Solves collocations of a model, on one clock and with one history in the model's own terms. */
final class MeshSolves {
  /**
   * @param outcome in the collocation's terms
   */
  record Solved(Outcome outcome, WayBack back, Trajectory path) {
    boolean isSolved() {
      return outcome.status().isSolved();
    }

    boolean isNearer(Solved other) {
      return outcome.answer().residuals().violation()
          < 0.9 * other.outcome.answer().residuals().violation();
    }

    double[] multipliers() {
      return back.multipliers(outcome.answer().multipliers(), path);
    }
  }

  /** Rounding lets no method meet a tolerance below this. */
  private static final double TIGHTEST = 1e-12;

  private final ProblemInfo info;
  private final Discretizer discretizer;
  private final Method method;
  private Options options;
  private final Monitor monitor;
  private final Clock clock;
  private final @Nullable BiFunction<Collocation, Options, Outcome> custom;
  private final List<Iterate> history = new ArrayList<>();
  private Effort effort = new Effort(0, 0, 0, 0, 0, 0);
  private int count;

  /** Once a mesh is solved, a finer one that takes many times as long will not be. */
  private int patience = Integer.MAX_VALUE;

  MeshSolves(
      Model model,
      Discretizer discretizer,
      Method method,
      Options options,
      Monitor monitor,
      Clock clock,
      @Nullable BiFunction<Collocation, Options, Outcome> custom) {
    this.custom = custom;
    info = model.info();
    this.discretizer = discretizer;
    this.method = method;
    this.options = options;
    this.monitor = monitor;
    this.clock = clock;
  }

  /**
   * For a mesh that was refined against an error. If the method accepts the earlier answer on it as
   * it stands, its own tolerance is what leaves the error, and is tightened.
   */
  Solved solveRefined(Mesh mesh, Solved earlier) {
    Solved next = solveFrom(mesh, earlier);
    Double tolerance = next.outcome.options().tolerance();
    if (next.isSolved()
        && next.outcome.effort().iterations() == 0
        && tolerance != null
        && tolerance > TIGHTEST) {
      options = options.withTolerance(Math.max(TIGHTEST, tolerance / 100));
      return solveFrom(mesh, earlier);
    }
    return next;
  }

  /** From a solve on another mesh, with its multipliers and, failing that, without. */
  Solved solveFrom(Mesh mesh, Solved earlier) {
    Solved warm = solve(mesh, earlier.path, earlier.multipliers());
    return warm.isSolved() || isOver(warm) ? warm : solve(mesh, earlier.path, null);
  }

  /**
   * @param multipliers those that go with the guess, in the model's own terms, for a warm start
   */
  Solved solve(Mesh mesh, Trajectory guess, double @Nullable [] multipliers) {
    Collocation collocation = discretizer.collocation(mesh, guess);
    WayBack back = discretizer.wayBack(collocation);
    Model plain = collocation.model();
    WarmStart warm = null;
    if (multipliers != null && Vectors.allFinite(multipliers)) {
      double[] y = back.startingMultipliers(guess, multipliers);
      warm = new WarmStart(new Point(plain.info().start(), y), Map.of());
    }
    Options own =
        options
            .withMaxIterations(Math.max(0, Math.min(iterationsLeft(), patience)))
            .withTimeLimit(Math.max(1e-9, clock.secondsLeft()))
            .withWarmStart(warm);
    double began = clock.seconds();
    Monitor translator =
        monitor == Monitor.NONE
            ? monitor
            : row -> monitor.observe(translated(row, began, mesh, back));
    Outcome outcome =
        custom == null
            ? Solver.solve(plain, method, own, translator)
            : custom.apply(collocation, own);
    outcome.history().forEach(row -> history.add(translated(row, began, mesh, back)));
    Effort more = outcome.effort();
    effort =
        new Effort(
            nextIteration() + more.iterations(),
            effort.evaluations() + more.evaluations(),
            effort.gradients() + more.gradients(),
            effort.hessians() + more.hessians(),
            effort.products() + more.products(),
            0);
    count++;
    if (outcome.status().isSolved() && patience == Integer.MAX_VALUE) {
      patience = Math.max(500, 5 * more.iterations());
    }
    if (outcome.stop().reason() == Stop.Reason.ITERATION_LIMIT
        && iterationsLeft() > 0
        && !outcome.status().isSolved()) {
      outcome = outcome.cutShort(Stop.stalled(""), "");
    }
    Answer answer = outcome.answer();
    double[] y = outcome.status().isSolved() ? answer.multipliers() : new double[0];
    return new Solved(outcome, back, back.trajectory(answer.x(), y));
  }

  /** True if no further solve may follow this one. */
  boolean isOver(Solved last) {
    return last.outcome.stop().isExternal() || iterationsLeft() <= 0;
  }

  private int iterationsLeft() {
    return Solver.iterationLimit(method, options) - nextIteration();
  }

  /** Each solve's start is an iterate of its own. */
  private int nextIteration() {
    return effort.iterations() + (count > 0 ? 1 : 0);
  }

  /**
   * @param verdict the solve's outcome, or the same with its claim withdrawn
   */
  Outcome inUsersTerms(Solved solved, Outcome verdict, Notes figures, List<String> remarks) {
    Answer found = solved.outcome.answer();
    Trajectory path = solved.path;
    Map<String, double[]> state = path.toState();
    state.put(Collocation.POINT, found.x());
    state.put(Collocation.ROWS, found.constraints());
    state.put(Collocation.MULTIPLIERS, found.multipliers());
    state.put(Collocation.BOUND_MULTIPLIERS, found.boundMultipliers());
    state.put(
        Collocation.LINEAR, Arrays.stream(solved.back.linearControls()).asDoubleStream().toArray());
    List<String> done = new ArrayList<>();
    done.add(
        "Radau collocation on %d intervals, with %d variables%s."
            .formatted(
                path.mesh().intervals(),
                found.x().length,
                count > 1 ? "; " + count + " solves in all" : ""));
    for (int control : solved.back.linearControls()) {
      done.add(
          info.variables().names().get(control)
              + " chattered, as on a singular arc, so it is linear in each interval.");
    }
    done.addAll(remarks);
    List<String> free = discretizer.statesWithoutCondition();
    if (!free.isEmpty()) {
      done.add(
          "No initial condition is given for "
              + String.join(", ", free.subList(0, Math.min(6, free.size())))
              + (free.size() > 6 ? " and more." : "."));
    }
    done.addAll(verdict.rewritings());
    Notes summary = figures.and("intervals", path.mesh().intervals());
    for (Map.Entry<String, Object> note : verdict.summary().asMap().entrySet()) {
      summary =
          note.getValue() instanceof Double number
              ? summary.and(note.getKey(), number)
              : summary.and(note.getKey(), note.getValue().toString());
    }
    return new Outcome(
        info,
        verdict.method(),
        verdict.settings(),
        inForce(verdict.options()),
        verdict.status(),
        ownStop(verdict.stop()),
        verdict.grounds(),
        // What is proved infeasible on a mesh may still be feasible between its points.
        verdict.global() && verdict.status().isSolved(),
        done,
        new Answer(
            path.atEnd(),
            found.objective(),
            solved.back.constraints(found.constraints()),
            solved.multipliers(),
            solved.back.boundMultipliers(found.boundMultipliers()),
            found.residuals()),
        spent(),
        List.copyOf(history),
        verdict.attempts(),
        summary,
        state);
  }

  /** The outcome of a run that was stopped before its first solve. */
  Outcome notBegun(Stop stop) {
    double[] unknown = Vectors.filled(info.constraintCount(), Double.NaN);
    Trajectory lines = discretizer.lines(1);
    return new Outcome(
            info,
            method.id(),
            method.toString(),
            inForce(options),
            Status.FAILED,
            stop,
            "",
            false,
            List.of(),
            new Answer(
                lines.atEnd(),
                Double.NaN,
                unknown,
                new double[unknown.length],
                new double[info.variableCount()],
                Residuals.UNDEFINED),
            spent(),
            List.of(),
            List.of(),
            Notes.NONE,
            lines.toState())
        .cutShort(stop, "");
  }

  /** A single solve knows only the time that was left for it. */
  private Stop ownStop(Stop stop) {
    return stop.reason() == Stop.Reason.TIME_LIMIT
        ? new Stop(stop.reason(), "The time limit of " + options.timeLimit() + " s was reached.")
        : stop;
  }

  private Options inForce(Options last) {
    return last.withTimeLimit(options.timeLimit())
        .withMaxIterations(Solver.iterationLimit(method, options))
        .withWarmStart(null);
  }

  private Effort spent() {
    return new Effort(
        effort.iterations(),
        effort.evaluations(),
        effort.gradients(),
        effort.hessians(),
        effort.products(),
        clock.seconds());
  }

  private Iterate translated(Iterate row, double began, Mesh mesh, WayBack back) {
    Iterate.Snapshot snapshot = row.snapshot();
    if (snapshot != null) {
      Trajectory path = back.trajectory(snapshot.x(), new double[0]);
      snapshot =
          new Iterate.Snapshot(
              path.atEnd(),
              back.multipliers(snapshot.multipliers(), path),
              back.constraints(snapshot.constraints()));
    }
    return new Iterate(
        nextIteration() + row.iteration(),
        row.method(),
        row.accepted(),
        row.objective(),
        row.residuals(),
        row.step(),
        effort.evaluations() + row.evaluations(),
        began + row.seconds(),
        row.notes().and("intervals", mesh.intervals()),
        snapshot);
  }
}
