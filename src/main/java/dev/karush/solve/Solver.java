package dev.karush.solve;

import dev.karush.derivative.Problems;
import dev.karush.linalg.Vectors;
import dev.karush.model.Model;
import dev.karush.problem.Access;
import dev.karush.problem.CachedProblem;
import dev.karush.problem.CountedProblem;
import dev.karush.problem.FiniteDifferences;
import dev.karush.problem.Formulation;
import dev.karush.problem.ForwardingProblem;
import dev.karush.problem.NegatedProblem;
import dev.karush.problem.Point;
import dev.karush.problem.Problem;
import dev.karush.problem.ProblemInfo;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Opens a problem, wraps it, runs a method on it, and returns the checked outcome. */
public final class Solver {
  private Solver() {}

  public static Outcome solve(Formulation formulation, Method method) {
    return solve(formulation, method, Options.defaults(), Monitor.NONE);
  }

  /**
   * @throws IllegalArgumentException if the method does not fit the problem, saying why
   */
  public static Outcome solve(
      Formulation formulation, Method method, Options options, Monitor monitor) {
    if (!(formulation instanceof Model model)) {
      return solveAsWritten(formulation, method, options, monitor).outcome();
    }
    Options fitting = Caveats.withFittingTolerance(model, method, options);
    return Caveats.added(model, solveModel(model, method, fitting, monitor));
  }

  private static Outcome solveModel(Model model, Method method, Options options, Monitor monitor) {
    boolean rewrites = Objects.requireNonNullElse(options.rewriting(), method.rewritesByDefault());
    Optional<Outcome> rewritten =
        rewrites ? RewritingSolver.solve(model, method, options, monitor) : Optional.empty();
    if (rewritten.isPresent()) {
      return Proof.attempt(model, rewritten.get(), rewrites);
    }
    Solved solved = solveAsWritten(model, method, options, monitor);
    Outcome outcome = solved.outcome();
    if (rewrites && outcome.status() == Status.STALLED) {
      outcome =
          RewritingSolver.withForcedVariablesFixed(model, outcome, method, options, monitor)
              .orElse(outcome);
    }
    return solved.plainlyNonconvex() ? outcome : Proof.attempt(model, outcome, rewrites);
  }

  /**
   * @param plainlyNonconvex whether an optimum shows curvature that rules out a proof of convexity
   */
  record Solved(Outcome outcome, boolean plainlyNonconvex) {}

  static Solved solveAsWritten(
      Formulation formulation, Method method, Options options, Monitor monitor) {
    Clock clock = new Clock(options.timeLimit());
    Problem source = Problems.open(formulation, clock::checkpoint);
    ProblemInfo info = source.info();
    CountedProblem counted = new CountedProblem(source, clock::checkpoint);
    Problem problem = new CachedProblem(counted);
    BooleanSupplier sharpen = () -> false;
    if (source.access() == Access.VALUES
        || options.derivatives() == Derivatives.FINITE_DIFFERENCE) {
      FiniteDifferences differences = new FiniteDifferences(problem, source);
      CachedProblem cached = new CachedProblem(differences);
      problem = cached;
      sharpen = () -> sharpen(differences, cached);
    } else if (source.access() == Access.HESSIANS
        && (options.derivatives() == Derivatives.QUASI_NEWTON
            || (method.approximatesOversizedHessian() && !hessianFits(source)))) {
      problem = ForwardingProblem.withAccess(problem, Access.GRADIENTS);
    }
    problem = info.maximize() ? new NegatedProblem(problem) : problem;
    Optional<String> objection = objection(method, problem);
    if (objection.isPresent()) {
      throw new IllegalArgumentException(objection.get());
    }

    double tolerance = tolerance(method, problem, options);
    Options inForce =
        options.withTolerance(tolerance).withMaxIterations(iterationLimit(method, options));
    boolean matrixFree = method.isMatrixFree(problem);
    History history = new History(counted, clock, monitor);
    Setting setting =
        new Setting(source, clock, options.threads(), matrixFree, method.leavesSaddles(), sharpen);
    // A small model lends its matrices to the check, whatever the method uses.
    boolean byProducts =
        matrixFree && (formulation instanceof Formulation.Direct || info.variableCount() > 1000);
    RunRecord ledger =
        new RunRecord(new OptimalityCheck(problem, tolerance, byProducts), setting, history);
    Options forMinimizing = withStartForMinimizing(inForce, info);
    Stop stop;
    try {
      stop = Run.complete(setting, ledger, problem, method, forMinimizing);
    } catch (OutOfMemoryError error) {
      stop = Stop.failure("Memory ran out; give Java a larger heap with -Xmx.");
    }
    RunResult finding = ledger.conclude(stop);
    Effort effort =
        new Effort(
            finding.iterations(),
            counted.values(),
            counted.gradients(),
            counted.hessians(),
            counted.products(),
            clock.seconds());
    Outcome outcome =
        new Outcome(
            info,
            method.id(),
            method.toString(),
            inForce.withWarmStart(null),
            finding.status(),
            finding.stop(),
            finding.grounds(),
            false,
            List.of(),
            info.maximize() ? finding.answer().negated() : finding.answer(),
            effort,
            history.rows(),
            List.copyOf(ledger.attempts),
            ledger.summary,
            finding.state());
    return new Solved(outcome, finding.status().isSolved() && ledger.indefiniteAtBest);
  }

  private static boolean hessianFits(Problem problem) {
    try {
      return problem.info().variableCount() < 1000 || problem.hessianPattern().rows() > 0;
    } catch (IllegalStateException | OutOfMemoryError tooDense) {
      return false;
    }
  }

  private static boolean sharpen(FiniteDifferences differences, CachedProblem cached) {
    boolean changed = differences.sharpen();
    if (changed) {
      cached.forgetDerivatives();
    }
    return changed;
  }

  static double tolerance(Method method, Problem problem, Options options) {
    Double asked = options.tolerance();
    return asked == null ? method.defaultTolerance(problem.access()) : asked;
  }

  static int iterationLimit(Method method, Options options) {
    Integer asked = options.maxIterations();
    return asked == null ? method.defaultIterationLimit() : asked;
  }

  private static Optional<String> objection(Method method, Problem problem) {
    ProblemInfo info = problem.info();
    if (info.integerCount() > 0 && !method.handlesIntegers()) {
      return Optional.of(
          method.id()
              + " is for continuous problems, and "
              + info.name()
              + " has integer variables. Use auto, branch-and-bound, misqp or misqp-soc, or solve"
              + " relaxed() of the model.");
    }
    if (problem.access() == Access.PRODUCTS && !method.isMatrixFree(problem)) {
      return Optional.of(
          method.id() + " needs matrices, and " + info.name() + " gives products. Use trins.");
    }
    return method.objection(problem);
  }

  private static Options withStartForMinimizing(Options options, ProblemInfo info) {
    requireFittingStart(options, info);
    WarmStart warm = options.warmStart();
    if (warm == null || !info.maximize()) {
      return options;
    }
    Point point = new Point(warm.point().x(), Answer.negate(warm.point().y()));
    return options.withWarmStart(new WarmStart(point, warm.state()));
  }

  static void requireFittingStart(Options options, ProblemInfo info) {
    WarmStart warm = options.warmStart();
    if (warm == null) {
      return;
    }
    double[] x = warm.point().x();
    double[] y = warm.point().y();
    if (x.length != info.variableCount() || y.length != info.constraintCount()) {
      throw new IllegalArgumentException(
          "The earlier solution has %d variables and %d constraints, but %s has %d and %d."
              .formatted(
                  x.length, y.length, info.name(), info.variableCount(), info.constraintCount()));
    }
    if (!Vectors.allFinite(x) || !Vectors.allFinite(y)) {
      throw new IllegalArgumentException("The earlier solution has values that are not finite.");
    }
  }
}
