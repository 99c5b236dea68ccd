package dev.karush;

import dev.karush.method.Methods;
import dev.karush.problem.Formulation;
import dev.karush.solve.Method;
import dev.karush.solve.Options;
import dev.karush.view.LiveSolve;
import dev.karush.view.Solution;

/** The functions of a notebook cell. A program gets them by {@code import static}. */
public final class Karush {
  private static final String DEFAULT_METHOD = "auto";

  private Karush() {}

  /** Solves with a method chosen to suit the model. Look at the status of what comes back. */
  public static Solution solve(Formulation model) {
    return solve(model, options());
  }

  /** Solves with the method of this id, such as {@code "pdb"} or {@code "sqp"}. */
  public static Solution solve(Formulation model, String methodId) {
    return solve(model, methodId, options());
  }

  /** Solves with a method that carries its own settings. */
  public static Solution solve(Formulation model, Method method) {
    return solve(model, method, options());
  }

  public static Solution solve(Formulation model, Options options) {
    return solve(model, DEFAULT_METHOD, options);
  }

  public static Solution solve(Formulation model, String methodId, Options options) {
    return solve(model, Methods.byId(methodId), options);
  }

  /**
   * Gives back the best point and the history however the run ends.
   *
   * @throws IllegalArgumentException if the method does not fit the model, saying why
   */
  public static Solution solve(Formulation model, Method method, Options options) {
    return LiveSolve.solve(model, method, options);
  }

  /** Starts from an earlier solution's point and multipliers. */
  public static Solution solve(Formulation model, Solution warmStart) {
    return solve(model, startingFrom(warmStart));
  }

  public static Solution solve(Formulation model, String methodId, Solution warmStart) {
    return solve(model, methodId, startingFrom(warmStart));
  }

  public static Solution solve(Formulation model, Method method, Solution warmStart) {
    return solve(model, method, startingFrom(warmStart));
  }

  /** The default options, to be changed as in {@code options().withTimeLimit(60)}. */
  public static Options options() {
    return Options.defaults();
  }

  /** The default options with a warm start, to be changed further. */
  public static Options startingFrom(Solution earlier) {
    return options().withWarmStart(earlier.outcome().warmStart());
  }

  /** The solution of the latest solve, even one whose cell was stopped. */
  public static Solution lastSolution() {
    return LiveSolve.last();
  }
}
