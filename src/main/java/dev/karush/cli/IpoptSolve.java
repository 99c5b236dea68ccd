package dev.karush.cli;

import dev.karush.format.nl.NlFile;
import dev.karush.method.Methods;
import dev.karush.model.Model;
import dev.karush.solve.Halt;
import dev.karush.solve.Iterate;
import dev.karush.solve.Method;
import dev.karush.solve.Monitor;
import dev.karush.solve.Options;
import dev.karush.solve.Outcome;
import dev.karush.solve.Status;
import dev.karush.solve.Stop;
import java.util.Map;
import java.util.Objects;

/** A solve under Ipopt's options: its scaling, and its second, "acceptable" tolerance. */
final class IpoptSolve {
  private final NlFile input;
  private final ProtocolOptions given;
  private final IpoptLog log;
  private double leastError = Double.POSITIVE_INFINITY;
  private int idleIterations;
  private boolean acceptable;

  IpoptSolve(NlFile input, ProtocolOptions given, IpoptLog log) {
    this.input = input;
    this.given = given;
    this.log = log;
  }

  /** Whether the outcome is optimal to the acceptable tolerance only. */
  boolean isAcceptable() {
    return acceptable;
  }

  Outcome run() {
    Method method = scaled(Methods.byId(given.flags.method));
    Options options = given.flags.options(input).withTimeLimit(secondsLeft());
    double tolerance = Objects.requireNonNullElse(options.tolerance(), 0.0);
    boolean mayAccept =
        given.expectsIpopt
            && tolerance < given.acceptableTolerance
            && input.model().integerCount() == 0;
    // A tolerance that the caller has not tightened is worth every attempt that the method has.
    boolean watches = mayAccept && tolerance > 0 && given.acceptableIterations > 0;
    Monitor monitor = watches ? this::watch : log;
    Outcome first = SolverFlags.solve(input, method, options, monitor);
    int left = Objects.requireNonNull(first.options().maxIterations()) - log.iterations() - 1;
    if (!mayAccept || !isShortOfTolerance(first) || left < 0) {
      return first;
    }
    Options looser =
        options
            .withTolerance(given.acceptableTolerance)
            .withMaxIterations(left)
            .withTimeLimit(secondsLeft())
            .withWarmStart(first.warmStart());
    Outcome second = SolverFlags.solve(input, method, looser, log);
    acceptable = second.status() == Status.OPTIMAL;
    return acceptable || first.status() == Status.INTERRUPTED ? second : first;
  }

  private boolean isShortOfTolerance(Outcome outcome) {
    return switch (outcome.status()) {
      case NEARLY_OPTIMAL, STALLED -> true;
      case INTERRUPTED -> wasCutShort();
      default -> false;
    };
  }

  /** Ends a run that has been acceptable for some iterations, and no longer gains. */
  private void watch(Iterate row) {
    log.observe(row);
    if (row.accepted() && !wasCutShort()) {
      double error = row.residuals().error();
      boolean gains = error < leastError / 2;
      leastError = gains ? error : leastError;
      idleIterations = gains || !(error <= given.acceptableTolerance) ? 0 : idleIterations + 1;
    }
    if (wasCutShort()) {
      throw new Halt(new Stop(Stop.Reason.INTERRUPTED, "The iterates are acceptable."));
    }
  }

  private boolean wasCutShort() {
    return idleIterations > 0 && idleIterations >= given.acceptableIterations;
  }

  /** The limit covers reading too, since Pyomo kills a solver that is a second late. */
  private double secondsLeft() {
    return Math.max(1e-9, given.flags.timeLimit - given.lateStart - log.seconds());
  }

  /** A negative factor on the objective is Ipopt's way to reverse the sense. */
  private Method scaled(Method method) {
    double own = input.suffix(NlFile.Target.OBJECTIVES, UserScaling.SUFFIX).getOrDefault(0, 0.0);
    double factor = given.objectiveFactor * (given.userScaling && own != 0 ? own : 1);
    if (Double.isInfinite(factor) || factor == 0) {
      throw new IllegalArgumentException("The objective cannot be scaled by " + factor + ".");
    }
    Model model = input.model();
    if (factor < 0 && model.objective().isPresent()) {
      if (model.isMaximized()) {
        model.minimize(model.objectiveName(), model.objective().get());
      } else {
        model.maximize(model.objectiveName(), model.objective().get());
      }
    }
    double size = Math.abs(factor);
    if (given.userScaling) {
      return UserScaling.bySuffix(method, size, input);
    }
    return size == 1 ? method : new UserScaling(method, size, Map.of(), Map.of());
  }
}
