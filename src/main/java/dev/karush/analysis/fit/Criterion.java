package dev.karush.analysis.fit;

import dev.karush.method.auto.Auto;
import dev.karush.model.Expression;
import dev.karush.model.Model;
import dev.karush.problem.Limits;
import dev.karush.solve.Monitor;
import dev.karush.solve.Options;
import dev.karush.solve.Outcome;
import dev.karush.solve.Solver;
import java.util.List;
import java.util.stream.IntStream;

/** What a fit minimizes, once its loss and its deviations are settled, and how to go downhill. */
public final class Criterion {
  /** Each iteration of Levenberg-Marquardt is dense in the unknowns. */
  static final int MOST_SEARCHED = 200;

  final Regression regression;
  final Limits bounds;
  final boolean[] linear;
  final Predictions predictions;
  final Misfit misfit;
  private final double[] deviations;
  private final Options options;

  Criterion(Regression regression, boolean[] linear, Options options) {
    this(
        regression,
        linear,
        options,
        new Predictions(regression.model(), regression.predictions()),
        regression.deviations(),
        Loss.SQUARES);
  }

  private Criterion(
      Regression regression,
      boolean[] linear,
      Options options,
      Predictions predictions,
      double[] deviations,
      Loss loss) {
    this.regression = regression;
    this.linear = linear;
    this.options = options;
    this.predictions = predictions;
    this.deviations = deviations;
    bounds = regression.model().info().variables();
    misfit = new Misfit(predictions, regression.observed(), deviations, loss);
  }

  Criterion with(double[] newDeviations, Loss newLoss) {
    return new Criterion(regression, linear, options, predictions, newDeviations, newLoss);
  }

  public Loss loss() {
    return misfit.loss;
  }

  /** What each residual is divided by. */
  public double[] deviations() {
    return deviations;
  }

  /** The user's model with the total loss as its objective. */
  public Model model(double[] start) {
    List<Expression> rows = predictions.differentiableAt(start).expressions;
    List<Expression> residuals =
        IntStream.range(0, rows.size()).mapToObj(i -> residual(rows.get(i), i)).toList();
    String name = loss().isRobust() ? loss().id() + " loss" : "sum of squares";
    Model model = regression.model().copy().minimize(name, loss().total(residuals));
    for (int j = 0; j < start.length; j++) {
      model.variableAt(j).startAt(start[j]);
    }
    return model;
  }

  private Expression residual(Expression prediction, int row) {
    Expression gap = prediction.negated().plus(regression.observed()[row]);
    return deviations[row] == 1 ? gap : gap.dividedBy(deviations[row]);
  }

  static boolean isSearchable(Regression regression) {
    return !regression.hasStates() && regression.unknowns().length <= MOST_SEARCHED;
  }

  Misfit misfitOf(RowSample sample) {
    return new Misfit(
        sample.rows.length == regression.size()
            ? predictions
            : new Predictions(regression.model(), sample.predictions),
        sample.select(regression.observed()),
        sample.select(deviations),
        loss());
  }

  LevenbergMarquardt descent(Deadline deadline) {
    return new LevenbergMarquardt(misfit, bounds, linear, deadline);
  }

  /** The nearest minimum within the bounds and constraints. */
  Minimum descend(double[] start, Deadline deadline) {
    return needsSolver() ? solve(model(start), deadline) : descent(deadline).polish(start, 500);
  }

  /** The same with one variable held at its value in the start. */
  Minimum descendHolding(int held, double[] start, Deadline deadline) {
    if (needsSolver()) {
      Model model = model(start);
      model.variableAt(held).fix(start[held]);
      return solve(model, deadline);
    }
    Limits box = bounds.with(bounds.lower().clone(), bounds.upper().clone());
    box.lower()[held] = start[held];
    box.upper()[held] = start[held];
    boolean[] others = linear.clone();
    others[held] = false;
    return new LevenbergMarquardt(misfit, box, others, deadline).minimize(start, 300, 1e-13);
  }

  /** Reweighting only creeps towards the kinks at which an L1 fit ends. */
  private boolean needsSolver() {
    return regression.isConstrained() || !isSearchable(regression) || loss().kind() == Loss.Kind.L1;
  }

  /** The cost is infinite if no feasible point was reached. */
  private Minimum solve(Model model, Deadline deadline) {
    Options brief = deadline.limit(options).withMaxIterations(1000);
    Outcome outcome = Solver.solve(model, new Auto(), brief, Monitor.NONE);
    boolean solved = outcome.status().isSolved();
    boolean feasible = solved || outcome.answer().residuals().feasibility() <= 1e-8;
    double[] x = outcome.answer().x();
    return new Minimum(x, feasible ? misfit.cost(x) : Double.POSITIVE_INFINITY, solved);
  }

  /** True if a point within the bounds needs no solve to be allowed. */
  boolean allows(double[] x) {
    Model model = regression.model();
    if (!regression.isConstrained()) {
      return true;
    }
    return model.integerCount() == 0
        && model.info().constraints().violation(predictions.constraints(x)) == 0;
  }
}
