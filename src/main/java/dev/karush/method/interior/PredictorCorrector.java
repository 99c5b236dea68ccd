package dev.karush.method.interior;

import dev.karush.linalg.Inertia;
import dev.karush.linalg.Vectors;
import dev.karush.method.shared.Presolve;
import dev.karush.problem.ObjectiveHessian;
import dev.karush.problem.Point;
import dev.karush.problem.Problem;
import dev.karush.problem.ScaledProblem;
import dev.karush.problem.Scaling;
import dev.karush.solve.Assessment;
import dev.karush.solve.Method;
import dev.karush.solve.Run;
import dev.karush.solve.Stop;
import java.util.Arrays;

/**
 * What {@code auto} runs on a large linear or convex quadratic program: Mehrotra's
 * predictor-corrector method, "On the implementation of a primal-dual interior point method", 1992,
 * with his starting point. Such a program needs no line search and no restoration phase.
 */
record PredictorCorrector() implements Method {
  /** Keeps the matrix regular where columns are free or rows dependent. */
  private static final double REGULARIZATION = 1e-10;

  private static final double TO_BOUNDARY = 0.995;
  private static final int MOST_SHORT_STEPS = 12;

  @Override
  public String id() {
    return "ipm";
  }

  @Override
  public Stop run(Run given) {
    Run tightened = Presolve.tightened(given, given.givenStart());
    double[] x = tightened.givenStart();
    Problem problem = tightened.problem();
    double[] curvatures = problem.hessianPattern().diagonal(ObjectiveHessian.at(problem, x));
    var scaled = new ScaledProblem(problem, Scaling.equilibrating(problem, x, curvatures));
    Run run = tightened.through(scaled);
    SlackForm form = new SlackForm(scaled);
    BarrierProblem barrier = new BarrierProblem(form, new NewtonSystem(form, run));
    Direction step = new Direction(form);
    double[] first = scaled.reduce(new Point(x, new double[form.rows])).x();
    double[] hessian = ObjectiveHessian.at(scaled, first);
    boolean linear = hessian.length == 0;
    start(barrier, hessian, first, step);
    Direction predicted = new Direction(form);
    Stagnation stagnation = new Stagnation();
    PrimalDual point = barrier.point;
    double mu = 0;
    double length = 0;
    for (int shortSteps = 0; shortSteps < MOST_SHORT_STEPS; ) {
      String kind = length == 0 ? "start" : "predictor-corrector";
      Assessment assessment =
          run.report(point.x, point.y, BarrierIteration.notes(kind, mu, 0, length));
      if (assessment.isFinal()) {
        return assessment.stop();
      }
      if (shortSteps > 1 && !assessment.isFeasible() && run.confirmsInfeasible(point.x, point.y)) {
        return Stop.infeasible();
      }
      barrier.refresh(1);
      if (stagnation.isStuck(assessment)) {
        break;
      }
      if (factorize(barrier, hessian).negative() > form.rows && !linear) {
        return Stop.stalled("The objective is not convex.");
      }
      mu = direct(barrier, predicted, step);
      length = advance(barrier, step);
      shortSteps = length < 1e-2 ? shortSteps + 1 : 0;
      if (!form.evaluate(point) || !(linear || form.differentiate(point))) {
        break;
      }
    }
    return Stop.stalled("The steps no longer make progress.");
  }

  /** Both shifts fade with the error that they would otherwise keep from vanishing. */
  private static Inertia factorize(BarrierProblem barrier, double[] hessian) {
    // Below the rounding of an equilibrated row, nothing would hold a direction that costs nothing.
    double primal =
        Math.max(Math.ulp(1.0), REGULARIZATION / 100 * Math.min(1, barrier.meanProduct()));
    double residual = Math.min(1, 1e3 * Vectors.normMax(barrier.point.residual));
    double dual = REGULARIZATION * residual / Math.max(1, Vectors.normMax(barrier.point.y));
    return barrier.system.factorizeConvex(hessian, primal, Math.max(1e-18, dual));
  }

  /** Returns the μ that the predictor's progress suggests. */
  private static double direct(BarrierProblem barrier, Direction predicted, Direction step) {
    barrier.direction(0, barrier.point.residual, false, predicted);
    double primal = barrier.longestPrimalStep(predicted, 1);
    double dual = barrier.longestDualStep(predicted, 1);
    double mean = barrier.meanProduct();
    double mu =
        mean > 0
            ? mean * Math.pow(Math.min(1, barrier.meanProduct(predicted, primal, dual) / mean), 3)
            : 0;
    // After a short predictor, its second-order term is far too large.
    barrier.corrected(mu, predicted, Math.min(primal, dual) < 0.1 ? primal * dual : 1, step);
    return mu;
  }

  /** The primal and the dual step have lengths of their own. Returns the shorter. */
  private static double advance(BarrierProblem barrier, Direction step) {
    PrimalDual point = barrier.point;
    double primal = barrier.longestPrimalStep(step, TO_BOUNDARY);
    double dual = barrier.longestDualStep(step, TO_BOUNDARY);
    Vectors.addScaled(primal, step.v(), point.v);
    BarrierProblem.keepInside(barrier.form, point.v);
    Vectors.addScaled(dual, step.y(), point.y);
    Vectors.addScaled(dual, step.z(), point.z);
    return Math.max(Double.MIN_NORMAL, Math.min(primal, dual));
  }

  /**
   * Least-squares solutions of the primal and dual equations, moved well inside the bounds, with
   * all products of distance and multiplier equal.
   */
  private static void start(
      BarrierProblem barrier, double[] hessian, double[] x, Direction scratch) {
    SlackForm form = barrier.form;
    PrimalDual point = barrier.point;
    InteriorStart.place(form, x, InteriorStart.WARM_PUSH, point);
    double[] none = new double[form.sides];
    double[] gradient = new double[point.v.length];
    barrier.system.factorizeConvex(hessian, 1, 1e-8);
    barrier.system.solve(gradient, none, point.residual, none, false, scratch);
    Vectors.addScaled(1, scratch.v(), point.v);
    double primalShift = moveInside(form, point.v);
    form.evaluate(point);
    form.differentiate(point);
    form.lagrangianGradient(1, point.y, gradient);
    barrier.system.solve(gradient, none, new double[form.rows], none, false, scratch);
    Vectors.copy(scratch.y(), point.y);
    form.lagrangianGradient(1, point.y, gradient);
    double dualError = 1e-2;
    for (int k = 0; k < form.sides; k++) {
      dualError = Math.max(dualError, Math.abs(gradient[form.variable[k]]));
    }
    // Too large a start costs an iteration or two, and too small a one dozens.
    double product = 15 * primalShift * dualError;
    Arrays.setAll(point.z, k -> product / form.distance(point.v, k));
  }

  /** Gives every side, where it has the room, half the mean distance or more. Returns that. */
  private static double moveInside(SlackForm form, double[] v) {
    double shift = 1;
    double mean = 0;
    for (int k = 0; k < form.sides; k++) {
      shift = Math.max(shift, -1.5 * form.distance(v, k));
      mean += Math.abs(form.distance(v, k)) / form.sides;
    }
    shift = Math.max(shift, mean / 2);
    for (int k = 0; k < form.sides; k++) {
      double width = form.alone[k] ? Double.POSITIVE_INFINITY : InteriorStart.width(form, k);
      double distance = Math.max(form.distance(v, k), Math.min(shift, width / 2));
      v[form.variable[k]] = form.bound[k] + form.sign[k] * distance;
    }
    BarrierProblem.keepInside(form, v);
    return shift;
  }
}
