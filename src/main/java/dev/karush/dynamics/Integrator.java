package dev.karush.dynamics;

import dev.karush.linalg.SparsityPattern;
import dev.karush.linalg.Vectors;
import dev.karush.model.time.Role;
import dev.karush.problem.Limits;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Integrates implicit differential-algebraic equations of index 1, stiff or not, by the L-stable
 * SDIRK method of order 4 with an embedded one of order 3: Hairer and Wanner, Solving Ordinary
 * Differential Equations II, table IV.6.5. It shares no formula with the collocation.
 */
final class Integrator {
  private static final double GAMMA = 0.25;
  private static final double[] C = {0.25, 0.75, 0.55, 0.5, 1};
  private static final double[][] A = {
    {},
    {0.5},
    {17.0 / 50, -1.0 / 25},
    {371.0 / 1360, -137.0 / 2720, 15.0 / 544},
    {25.0 / 24, -49.0 / 48, 125.0 / 16, -85.0 / 12}
  };
  private static final double[] B = {25.0 / 24, -49.0 / 48, 125.0 / 16, -85.0 / 12, 0.25};
  private static final double[] ERROR = {-3.0 / 16, -27.0 / 32, 25.0 / 32, 0, 0.25};
  private static final int NEWTON_STEPS = 30;
  private static final int MOST_STEPS = 20_000;

  /** Sets the time and the inputs among the variables. */
  interface Inputs {
    void fill(double fraction, double[] x);
  }

  /** Sees the variables, and the path functions' values, at the end of each accepted step. */
  interface Observer {
    void step(double fraction, double length, double[] x, double[] values);
  }

  /** The variables at the present time. */
  final double[] x;

  /** The integral of each integrand so far. */
  final double[] integrals;

  private final PathFunctions functions;
  private final DynamicModel system;
  private final int[] unknowns;
  private final int[] equations;

  /** For each unknown, the state that it is the rate of, or itself. */
  private final int[] owners;

  private final int[] columnOf;
  private final double duration;
  private final double[] scales;
  private final double tolerance;
  private final Runnable checkpoint;
  private final LinearSolverDense<DMatrixRMaj> solver;
  private double[] jacobian = {};
  private double[] values = {};
  private double proposed = 1;

  /**
   * @param scales the size against which each variable's error counts; for −s, the larger of its
   *     own size and s
   */
  Integrator(
      PathFunctions functions,
      Matching matching,
      double[] start,
      double duration,
      double[] scales,
      double tolerance,
      Runnable checkpoint) {
    this.functions = functions;
    this.duration = duration;
    this.scales = scales;
    this.tolerance = tolerance;
    this.checkpoint = checkpoint;
    system = functions.system;
    x = start.clone();
    integrals = new double[functions.integrals.length];
    unknowns = matching.unknowns;
    equations = matching.equations;
    owners = new int[unknowns.length];
    columnOf = new int[x.length];
    Arrays.fill(columnOf, -1);
    for (int k = 0; k < unknowns.length; k++) {
      int j = unknowns[k];
      owners[k] = system.roles[j] == Role.RATE ? system.line.entry(j).subject() : j;
      columnOf[j] = k;
      columnOf[owners[k]] = k;
    }
    solver = LinearSolverFactory_DDRM.lu(unknowns.length);
  }

  /**
   * Goes from one fraction of the horizon to another.
   *
   * @param adaptive false to shorten a step only where its equations cannot be solved
   * @return false if the steps became too short or too many
   */
  boolean advance(
      double from, double to, double longest, boolean adaptive, Inputs inputs, Observer observer) {
    double shortest = Math.max(4 * Math.ulp(from), 1e-15 * (to - from));
    double now = from;
    for (int count = 0; now < to && count < MOST_STEPS; count++) {
      checkpoint.run();
      double length = Math.min(proposed, longest);
      boolean last = now + 1.01 * length >= to;
      length = last ? to - now : length;
      double[] next = x.clone();
      double[] gains = new double[integrals.length];
      double error = step(now, length, inputs, next, gains);
      error = adaptive || Double.isNaN(error) ? error : 0;
      double factor = Double.isNaN(error) ? 0.25 : 0.9 / Math.sqrt(Math.sqrt(error));
      double wanted = length * Math.max(0.1, Math.min(5, factor));
      proposed = last && error <= 1 ? Math.max(proposed, wanted) : wanted;
      if (error <= 1) {
        now = last ? to : now + length;
        Vectors.copy(next, x);
        Vectors.addScaled(1, gains, integrals);
        observer.step(now, length, x, values);
      } else if (proposed < Math.max(shortest, 4 * Math.ulp(now))) {
        proposed = longest;
        return false;
      }
    }
    return now >= to;
  }

  /** Returns the error in units of the tolerance, or NaN if a stage has no solution. */
  private double step(double now, double length, Inputs inputs, double[] next, double[] gains) {
    double h = length * duration;
    double[][] rates = new double[C.length][unknowns.length];
    double[] base = new double[unknowns.length];
    double[] errors = new double[unknowns.length];
    double[] gainErrors = new double[gains.length];
    for (int stage = 0; stage < C.length; stage++) {
      for (int k = 0; k < base.length; k++) {
        base[k] = x[owners[k]];
        for (int earlier = 0; earlier < stage; earlier++) {
          base[k] += h * A[stage][earlier] * rates[earlier][k];
        }
      }
      inputs.fill(now + C[stage] * length, next);
      if (!solveStage(next, base, h * GAMMA, stage == 0)) {
        return Double.NaN;
      }
      for (int k = 0; k < base.length; k++) {
        rates[stage][k] = next[unknowns[k]];
        errors[k] += h * ERROR[stage] * rates[stage][k];
      }
      for (int k = 0; k < gains.length; k++) {
        gains[k] += h * B[stage] * values[system.pathRows.length + k];
        gainErrors[k] += h * ERROR[stage] * values[system.pathRows.length + k];
      }
    }
    double error = stateError(errors, next);
    for (int k = 0; k < gains.length; k++) {
      int j = functions.integrals[k];
      if (system.used.get(j) && scales[j] > 0) {
        error = Math.max(error, Math.abs(gainErrors[k]) / (tolerance * scales[j]));
      }
    }
    return error;
  }

  /** The estimate passes through the Newton matrix, which damps its stiff components. */
  private double stateError(double[] errors, double[] next) {
    SparsityPattern pattern = functions.pattern;
    double[] right = new double[unknowns.length];
    for (int r = 0; r < right.length; r++) {
      for (int e = pattern.rowStart()[equations[r]];
          e < pattern.rowStart()[equations[r] + 1];
          e++) {
        int j = pattern.column()[e];
        if (system.roles[j] == Role.RATE && columnOf[j] >= 0) {
          right[r] += jacobian[e] * errors[columnOf[j]];
        }
      }
    }
    double[] damped = solve(right);
    double error = 0;
    for (int k = 0; k < damped.length; k++) {
      if (owners[k] != unknowns[k]) {
        error = Math.max(error, Math.abs(damped[k]) / allowed(owners[k], next));
      }
    }
    return error;
  }

  /** Newton's method on the rates and algebraic variables; each state is base + weight · rate. */
  private boolean solveStage(double[] at, double[] base, double weight, boolean refresh) {
    double previous = Double.POSITIVE_INFINITY;
    double[] step = new double[unknowns.length];
    for (int iteration = 0; iteration < NEWTON_STEPS; iteration++) {
      double[] inside = place(at, base, weight);
      values = functions.values(inside);
      double[] residuals = new double[unknowns.length];
      Limits limits = system.info.constraints();
      Arrays.setAll(
          residuals, r -> limits.lower()[system.pathRows[equations[r]]] - values[equations[r]]);
      if (!Vectors.allFinite(residuals)) {
        // Back along the last step, toward where the functions were defined.
        Vectors.scale(0.5, step);
        move(at, step, -1);
        if (iteration == 0) {
          return false;
        }
        continue;
      }
      if (previous <= 0.01 || unknowns.length == 0) {
        return true;
      }
      if (refresh && !factor(inside, weight)) {
        return false;
      }
      step = solve(residuals);
      move(at, step, 1);
      double size = 0;
      for (int k = 0; k < step.length; k++) {
        double change = owners[k] == unknowns[k] ? step[k] : weight * step[k];
        size = Math.max(size, Math.abs(change) / allowed(owners[k], at));
      }
      refresh = size > 0.1 * previous || (refresh && iteration > 0 && size > 100);
      previous = size;
    }
    return false;
  }

  /** Sets the states, and gives a copy with them inside their bounds, for evaluation. */
  private double[] place(double[] at, double[] base, double weight) {
    double[] inside = at.clone();
    for (int k = 0; k < base.length; k++) {
      if (owners[k] != unknowns[k]) {
        at[owners[k]] = base[k] + weight * at[unknowns[k]];
        inside[owners[k]] = system.info.variables().clamp(owners[k], at[owners[k]]);
      }
    }
    return inside;
  }

  private void move(double[] at, double[] step, double factor) {
    for (int k = 0; k < step.length; k++) {
      at[unknowns[k]] += factor * step[k];
    }
  }

  private boolean factor(double[] at, double weight) {
    jacobian = functions.jacobian(at);
    SparsityPattern pattern = functions.pattern;
    DMatrixRMaj matrix = new DMatrixRMaj(unknowns.length, unknowns.length);
    for (int r = 0; r < equations.length; r++) {
      for (int e = pattern.rowStart()[equations[r]];
          e < pattern.rowStart()[equations[r] + 1];
          e++) {
        int j = pattern.column()[e];
        // An infinite slope, as of a root at zero, is left out: Newton's method only slows down.
        if (columnOf[j] >= 0 && Double.isFinite(jacobian[e])) {
          matrix.add(r, columnOf[j], (system.roles[j] == Role.STATE ? weight : 1) * jacobian[e]);
        }
      }
    }
    return solver.setA(matrix);
  }

  private double[] solve(double[] right) {
    DMatrixRMaj solution = new DMatrixRMaj(right.length, 1);
    if (right.length > 0) {
      solver.solve(DMatrixRMaj.wrap(right.length, 1, right), solution);
    }
    return solution.data;
  }

  /** The error that a variable may have, which is never less than rounding makes it. */
  private double allowed(int variable, double[] at) {
    double size = Math.max(Math.abs(at[variable]), Math.abs(x[variable]));
    double scale = scales[variable] > 0 ? scales[variable] : Math.max(size, -scales[variable]);
    return tolerance * scale + 1e-13 * size + Double.MIN_NORMAL;
  }
}
