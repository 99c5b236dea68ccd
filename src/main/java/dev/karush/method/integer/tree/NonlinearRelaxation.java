package dev.karush.method.integer.tree;

import dev.karush.linalg.Vectors;
import dev.karush.method.interior.InteriorPoint;
import dev.karush.method.shared.IntegerBounds;
import dev.karush.method.shared.Linearity;
import dev.karush.method.shared.RandomPoints;
import dev.karush.method.sqp.FilterSqp;
import dev.karush.problem.Access;
import dev.karush.problem.CachedProblem;
import dev.karush.problem.FiniteDifferences;
import dev.karush.problem.ForwardingProblem;
import dev.karush.problem.Limits;
import dev.karush.problem.Point;
import dev.karush.problem.Problem;
import dev.karush.problem.ProblemInfo;
import dev.karush.solve.Method;
import dev.karush.solve.Options;
import dev.karush.solve.Run;
import dev.karush.solve.RunResult;
import dev.karush.solve.Status;
import dev.karush.solve.WarmStart;
import dev.karush.subproblem.miqp.Box;
import dev.karush.subproblem.miqp.LinearRows;
import dev.karush.subproblem.miqp.Relaxation;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The nodes of branch and bound: the problem with its integers relaxed, solved locally. */
final class NonlinearRelaxation implements Relaxation {
  private static final double[] COLD = {};

  /** Up to this size an active-set method's few iterations outweigh its dense algebra. */
  private static final int MOST_VARIABLES_FOR_SQP = 60;

  private final Run run;
  private final ProblemInfo info;
  private final Problem relaxed;
  private final double[] start;
  private final LinearRows rows;
  private final @Nullable LinearNodes linearNodes;
  private final Incumbent incumbent;
  private final Method first;
  private final Method second;
  private final Options options;
  private final SplittableRandom random = new SplittableRandom(1);
  private final boolean nonconvex;
  private int solves;

  NonlinearRelaxation(Run run, Incumbent incumbent, double[] start) {
    this.run = run;
    this.incumbent = incumbent;
    this.start = start;
    info = run.problem().info();
    Problem plain = ForwardingProblem.withInfo(run.problem(), info.relaxed());
    // The run's own differences leave out the integer variables.
    relaxed =
        plain.access() == Access.DIFFERENCES
            ? new CachedProblem(new FiniteDifferences(plain, run.source()))
            : plain;
    boolean small =
        plain.access() != Access.HESSIANS || info.variableCount() <= MOST_VARIABLES_FOR_SQP;
    boolean fits = new FilterSqp().objection(relaxed).isEmpty();
    first = small && fits ? new FilterSqp() : new InteriorPoint();
    second = small || !fits ? new InteriorPoint() : new FilterSqp();
    int iterations = 100 + Math.min(900, info.variableCount());
    options = Options.defaults().withTolerance(run.tolerance()).withMaxIterations(iterations);
    LinearConstraints linear = LinearConstraints.of(run.problem(), start);
    rows = linear.rows(info.integer());
    linearNodes =
        Linearity.isLinearProgram(plain)
            ? new LinearNodes(linear, info.integer(), run::checkpoint)
            : null;
    Box box = IntegerBounds.box(info);
    nonconvex =
        linearNodes == null && rows.tighten(box) && ChordTest.isRefuted(relaxed, box, start);
  }

  /** True only if it has been shown. */
  boolean isNonconvex() {
    return nonconvex;
  }

  boolean isLinear() {
    return linearNodes != null;
  }

  /** Continuous problems solved so far. */
  int solves() {
    return solves;
  }

  @Override
  public boolean[] integer() {
    return info.integer();
  }

  @Override
  public boolean tighten(Box box) {
    run.checkpoint();
    return rows.tighten(box);
  }

  @Override
  public double cutoff() {
    return incumbent.cutoff();
  }

  /** A start of no merit, so that a nonconvex search may take another way. */
  Minimum randomStart(Box box) {
    Box narrow = box.copy();
    rows.tighten(narrow);
    return new Minimum(Double.NaN, RandomPoints.in(narrow, start, random), COLD);
  }

  @Override
  public Minimum minimize(Box box, @Nullable Minimum parent, double cutoff) {
    Optional<Minimum> vertex = bySimplex(withoutImpliedBounds(box), parent, cutoff);
    vertex.ifPresent(found -> incumbent.observe(found.value()));
    return vertex.orElseGet(() -> minimizeLocally(box, parent));
  }

  private Optional<Minimum> bySimplex(Box box, @Nullable Minimum parent, double cutoff) {
    if (linearNodes == null) {
      return Optional.empty();
    }
    solves++;
    return linearNodes.minimize(box, parent, cutoff);
  }

  private Minimum minimizeLocally(Box box, @Nullable Minimum parent) {
    double[] from = parent == null ? start : parent.x();
    RunResult finding = solve(box, from, parent == null ? COLD : parent.multipliers(), first);
    if (isFailure(finding)) {
      finding = solve(box, from, COLD, second);
    }
    if (isFailure(finding) || (nonconvex && finding.status() == Status.INFEASIBLE)) {
      RunResult again = solve(box, randomStart(box).x(), COLD, first);
      finding = isFailure(again) ? finding : again;
    }
    double[] x = finding.answer().x();
    if (finding.status() == Status.INFEASIBLE) {
      return Minimum.NONE;
    }
    if (!Vectors.allFinite(x)) {
      return new Minimum(Double.NaN, start, COLD);
    }
    if (isFailure(finding)) {
      if (isWhole(box, x)) {
        incumbent.offer(finding.answer().point()); // not optimal, but it may well be feasible
      }
      return new Minimum(Double.NaN, x, finding.answer().multipliers());
    }
    boolean unbounded = finding.status() == Status.UNBOUNDED;
    double value = unbounded ? Double.NEGATIVE_INFINITY : finding.answer().objective();
    incumbent.observe(value);
    return new Minimum(value, x, finding.answer().multipliers());
  }

  private static boolean isFailure(RunResult finding) {
    return finding.status().code() >= Status.LIMIT.code();
  }

  private boolean isWhole(Box box, double[] x) {
    return Arrays.equals(x, box.round(x, info.integer()));
  }

  @Override
  public double complete(Box box, Minimum minimum) {
    return isWhole(box, minimum.x()) && linearNodes == null
        ? incumbent.offer(new Point(minimum.x(), minimum.multipliers()))
        : polish(box, minimum);
  }

  /** Optimizes the continuous variables with the integer ones rounded and fixed. */
  double polish(Box box, Minimum near) {
    Box fixed = box.fixedAt(near.x(), info.integer());
    Box narrow = fixed.copy();
    if (!tighten(narrow)) {
      return Double.POSITIVE_INFINITY;
    }
    Optional<Minimum> vertex =
        bySimplex(withoutImpliedBounds(fixed), near, Double.POSITIVE_INFINITY);
    double value = vertex.map(this::offer).orElse(Double.POSITIVE_INFINITY);
    // The simplex method's tolerance is its own, so a vertex that the check refuses proves nothing.
    boolean settled =
        value < Double.POSITIVE_INFINITY
            || vertex.filter(found -> found.x().length == 0).isPresent();
    return settled ? value : offer(minimizeLocally(narrow, near));
  }

  private double offer(Minimum polished) {
    return polished.value() < Double.POSITIVE_INFINITY
        ? incumbent.offer(new Point(polished.x(), polished.multipliers()))
        : Double.POSITIVE_INFINITY;
  }

  private RunResult solve(Box box, double[] from, double[] multipliers, Method method) {
    solves++;
    Limits given = info.variables();
    Box bounds = withoutImpliedBounds(box);
    double[] x = new double[from.length];
    Arrays.setAll(x, j -> box.clamp(j, from[j]));
    ProblemInfo node =
        relaxed.info().withVariables(given.with(bounds.lower(), bounds.upper())).withStart(x);
    WarmStart warm =
        multipliers.length == 0 ? null : new WarmStart(new Point(x, multipliers), Map.of());
    return run.solveAside(
        ForwardingProblem.withInfo(relaxed, node), method, options.withWarmStart(warm));
  }

  /** An implied bound would only repeat a row, unless it fixes the variable. */
  private Box withoutImpliedBounds(Box box) {
    Box bounds = box.copy();
    for (int j = 0; j < start.length; j++) {
      if (!info.integer()[j] && !box.isFixed(j)) {
        bounds.lower()[j] = info.variables().lower()[j];
        bounds.upper()[j] = info.variables().upper()[j];
      }
    }
    return bounds;
  }
}
