package dev.karush.view;

import dev.karush.analysis.ActiveSet;
import dev.karush.analysis.Curves;
import dev.karush.analysis.Discretized;
import dev.karush.dynamics.Afterwards;
import dev.karush.model.Constraint;
import dev.karush.model.Constraints;
import dev.karush.model.Expression;
import dev.karush.model.Model;
import dev.karush.model.Parameter;
import dev.karush.model.Variable;
import dev.karush.model.Variables;
import dev.karush.model.time.Role;
import dev.karush.problem.Formulation;
import dev.karush.solve.Effort;
import dev.karush.solve.Outcome;
import dev.karush.solve.Residuals;
import dev.karush.solve.Status;
import dev.karush.view.card.DiagnosticChecks;
import dev.karush.view.card.SolutionCard;
import dev.karush.view.chart.ConstraintPlots;
import dev.karush.view.chart.ConvergencePlots;
import dev.karush.view.chart.LinePlots;
import dev.karush.view.chart.PathPlot;
import dev.karush.view.chart.SparsityPlot;
import dev.karush.view.chart.TimePlots;
import dev.karush.view.chart.TrajectoryPlot;
import dev.karush.view.render.Bundle;
import dev.karush.view.render.Displayable;
import dev.karush.view.saving.SavedSolution;
import dev.karush.view.study.Conflict;
import dev.karush.view.study.Diagnosis;
import dev.karush.view.study.Explanation;
import dev.karush.view.study.Replay;
import dev.karush.view.study.Sensitivity;
import dev.karush.view.table.HistoryTable;
import dev.karush.view.table.IterateTable;
import dev.karush.view.table.TrajectoryTable;
import dev.karush.view.table.ValueTable;
import dev.karush.view.table.WideTable;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * The result of a solve, whatever its status. It does not change when its model does, and each
 * table or chart is made anew, so it is yours to alter.
 *
 * <p>A multiplier (shadow price, reduced cost) is the change in the optimal objective per unit
 * increase of its right-hand side or bound.
 *
 * <pre>{@code
 * var model = new Model("ramp");
 * var x = model.variable("x");
 * model.minimize(x.squared());
 * model.subjectTo("floor", x.atLeast(2));
 * Solution solution = solve(model);
 * solution.isSolved();          // true; look at this first
 * solution.value(x);            // 2
 * solution.multiplier("floor"); // 4
 * solution.explain();
 * }</pre>
 */
public final class Solution implements Displayable, Serializable {
  private final Outcome outcome;
  private final @Nullable Formulation formulation;
  private final Lookup lookup;
  private final List<String> unusedRelations;
  private transient volatile @Nullable ActiveSet active;

  /**
   * Internal: solutions come from {@code solve}, {@code load} and the studies.
   *
   * @param formulation what was solved, if that is known; a model is copied
   */
  public Solution(Outcome outcome, @Nullable Formulation formulation) {
    this.outcome = outcome;
    this.formulation = copy(formulation);
    lookup = new Lookup(outcome, this.formulation instanceof Model model ? model : null);
    unusedRelations = formulation instanceof Model model ? model.unusedRelations() : List.of();
  }

  /** The verdict on the point, from a check that is the same for every method. */
  public Status status() {
    return outcome.status();
  }

  /** True if the point is an answer: optimal, nearly so, or the best found among integers. */
  public boolean isSolved() {
    return status().isSolved();
  }

  /**
   * True if the verdict is proved for the whole model: a global optimum, an integer optimum, or
   * infeasibility. False says only that no proof was found.
   */
  public boolean isGlobal() {
    return outcome.global();
  }

  /** The objective at the point, which is the best one found even if the model is not solved. */
  public double objective() {
    return outcome.answer().objective();
  }

  /** The values of all variables, in the order of their declaration. */
  public double[] x() {
    return outcome.answer().x().clone();
  }

  /** How far the point is from feasibility and from the KKT conditions. */
  public Residuals residuals() {
    return outcome.answer().residuals();
  }

  /** The iterations, evaluations and seconds that the solve took. */
  public Effort effort() {
    return outcome.effort();
  }

  /**
   * The value of a variable, or of any expression in the model's variables and parameters. That of
   * a function of time is its final one.
   */
  public double value(Expression expression) {
    if (formulation instanceof Model model && model.isDynamic()) {
      return Afterwards.value(expression, model, Curves.of(outcome).path(), 1);
    }
    return expression instanceof Variable variable
        ? outcome.answer().x()[lookup.position(variable)]
        : lookup.model().evaluate(expression, outcome.answer().x());
  }

  /** The value of a constraint's body. */
  public double value(Constraint constraint) {
    return outcome.answer().constraints()[lookup.position(constraint)];
  }

  /** The value of a variable such as {@code "x[3]"} or, failing that, of a constraint's body. */
  public double value(String name) {
    return lookup.value(name);
  }

  /**
   * The value at a time of a state, a control, or any expression in the functions of time.
   *
   * @throws IllegalArgumentException if the time lies outside the axis
   */
  public double value(Expression expression, double time) {
    Curves curves = Curves.of(outcome);
    return formulation == null && expression instanceof Variable variable
        ? curves.value(lookup.position(variable), curves.fraction(time))
        : Afterwards.value(expression, lookup.model(), curves.path(), curves.fraction(time));
  }

  /** The value at a time of the state, control or algebraic variable with this name. */
  public double value(String name, double time) {
    Curves curves = Curves.of(outcome);
    return curves.value(
        curves.single(name, Role::varies, "function of time"), curves.fraction(time));
  }

  /** A costate (adjoint): the objective's change per unit that is added to the state at a time. */
  public double costate(Variable state, double time) {
    return costate(state.name(), time);
  }

  /** The costate at a time of the state with this name. */
  public double costate(String state, double time) {
    return Curves.of(outcome).costate(state, time);
  }

  /**
   * The states, controls, algebraic variables and costates, with a row for each of these times or,
   * with none, for the start and each collocation point.
   */
  public Table trajectories(double... times) {
    return TrajectoryTable.of(Curves.of(outcome), times);
  }

  /** The costates of the named states or, with no names, of all, against time. */
  public XYChart plotCostates(String... states) {
    return new TimePlots(Curves.of(outcome)).costates(List.of(states));
  }

  /** The values of an array of variables, in the order of its index. */
  public double[] values(Variables variables) {
    return lookup.positions(variables).mapToDouble(j -> outcome.answer().x()[j]).toArray();
  }

  /** The values of the array of variables with this name. */
  public double[] values(String name) {
    return values(lookup.model().findVariables(name));
  }

  /**
   * A constraint's shadow price: the objective's change per unit increase of the right-hand side.
   */
  public double multiplier(Constraint constraint) {
    return outcome.answer().multipliers()[lookup.position(constraint)];
  }

  /** A variable's reduced cost: the multiplier of the bound at which it lies. */
  public double multiplier(Variable variable) {
    return outcome.answer().boundMultipliers()[lookup.position(variable)];
  }

  /** The multiplier of a constraint or, failing that, of a variable's bound. */
  public double multiplier(String name) {
    return lookup.multiplier(name);
  }

  /** The shadow prices of an array of constraints, in the order of its index. */
  public double[] multipliers(Constraints constraints) {
    double[] all = outcome.answer().multipliers();
    return lookup.positions(constraints).mapToDouble(i -> all[i]).toArray();
  }

  /** A row for each iterate: the common columns, and the method's own. */
  public Table history() {
    return HistoryTable.of(outcome);
  }

  /** A row for each variable: name, value, lower, upper, multiplier, active. */
  public Table variables() {
    return ValueTable.variables(outcome.info(), active()).all();
  }

  /** One array, with a column for each subscript in place of the name, ready to join. */
  public Table variables(Variables array, String... indexColumns) {
    return ValueTable.variables(outcome.info(), active())
        .indexed(array, lookup.positions(array), indexColumns);
  }

  /**
   * The table of the array of variables with this name, with a column for each subscript. If the
   * further names are those of variables too, it has the rows of them all, by name.
   */
  public Table variables(String name, String... indexColumns) {
    Variables array = lookup.model().findVariables(name);
    return lookup.namesVariables(array, indexColumns)
        ? ValueTable.variables(outcome.info(), active()).of(lookup.positions(name, indexColumns))
        : variables(array, indexColumns);
  }

  /**
   * The values of arrays of variables or parameters side by side, with a row for each subscript.
   * Where an array lacks one, its cell is empty.
   *
   * <pre>{@code
   * var model = new Model("walk");
   * var x = model.variables("x", 4);
   * var v = model.variables("v", 3);
   * model.subjectTo("step", 0, 3, i -> x.get(i + 1).equalTo(x.get(i).plus(v.get(i))));
   * model.minimize("x[0]^2 + (x[3] - 1)^2 + sum{i in 0..2} v[i]^2");
   * solve(model).table("x", "v");
   * }</pre>
   *
   * @throws IllegalArgumentException if they differ in their number of subscripts
   */
  public Table table(String array, String... more) {
    return WideTable.of(outcome.info().name(), lookup.arrays(array, more), this::value);
  }

  /** The values of these arrays side by side, as {@link #table(String, String...)} gives them. */
  public Table table(Variables array, Variables... more) {
    return table(array.name(), Arrays.stream(more).map(Variables::name).toArray(String[]::new));
  }

  /** A row for each constraint: name, value, lower, upper, slack, multiplier, active. */
  public Table constraints() {
    return ValueTable.constraints(outcome.info(), active()).all();
  }

  /** One array, with a column for each subscript in place of the name, ready to join. */
  public Table constraints(Constraints array, String... indexColumns) {
    return ValueTable.constraints(outcome.info(), active())
        .indexed(array, lookup.positions(array), indexColumns);
  }

  /** The table of the array of constraints with this name, with a column for each subscript. */
  public Table constraints(String name, String... indexColumns) {
    return constraints(lookup.model().findConstraints(name), indexColumns);
  }

  /** The three relative residuals by iteration; with integers, the incumbent and any bound. */
  public XYChart plotConvergence() {
    return ConvergencePlots.convergence(outcome);
  }

  /** The objective by iteration. */
  public XYChart plotObjective() {
    return ConvergencePlots.objective(outcome);
  }

  /** The largest multipliers by iteration. */
  public XYChart plotMultipliers() {
    return ConstraintPlots.multipliers(outcome);
  }

  /** The violation of the most violated constraints by iteration, in their own units. */
  public XYChart plotViolation() {
    return ConstraintPlots.violation(outcome);
  }

  /** In plain words: what was found, the shadow prices of what is active, and what to try next. */
  public Explanation explain() {
    return Discretized.isPossible(outcome)
        ? analysed(Explanation::new)
        : new Explanation(null, outcome);
  }

  /** Checks LICQ, strict complementarity, the second-order conditions, scaling and convergence. */
  public Diagnosis diagnose() {
    return analysed(Diagnosis::new);
  }

  /**
   * For an infeasible model: constraints and bounds that cannot hold together (an IIS), and the
   * point of least violation.
   */
  public Conflict conflict() {
    Discretized solved = Discretized.of(problem(), outcome);
    return new Conflict(solved.problem(), solved.outcome());
  }

  /** The derivatives of the solution in these parameters or, with none, in all. */
  public Sensitivity sensitivity(Parameter... parameters) {
    return new Sensitivity(problem(), outcome, List.of(parameters));
  }

  /** The derivatives of the solution in the named parameters; an array stands for its members. */
  public Sensitivity sensitivity(String parameter, String... more) {
    return new Sensitivity(problem(), outcome, lookup.parameters(parameter, more));
  }

  /** The iterates on the objective's contours, over the two variables that moved most. */
  public XYChart plotPath() {
    return PathPlot.of(problem(), outcome);
  }

  /** The iterates on the objective's contours, over two variables that are not fixed. */
  public XYChart plotPath(Variable across, Variable up) {
    return plotPath(across.name(), up.name());
  }

  /** The iterates on the objective's contours, over the two variables with these names. */
  public XYChart plotPath(String across, String up) {
    return PathPlot.of(problem(), outcome, across, up);
  }

  /** Steps or plays through the iterations, over the two variables that moved most. */
  public Replay replay() {
    return new Replay(copy(formulation), List.of(outcome.method()), List.of(outcome));
  }

  /** Steps or plays through the iterations, over the two variables with these names. */
  public Replay replay(String across, String up) {
    return new Replay(problem(), List.of(outcome.method()), List.of(outcome), across, up);
  }

  /**
   * A row for each accepted iterate, with a column for each of these variables or arrays or, with
   * no names, for all. A long run of a large model keeps only evenly spaced iterates.
   */
  public Table iterates(String... variables) {
    return IterateTable.of(outcome, List.of(variables));
  }

  /** The penalty function for each μ, along a line through the solution. */
  public XYChart plotPenalty(double... mu) {
    return LinePlots.penalty(problem(), outcome, mu);
  }

  /** The logarithmic barrier function for each μ, along a line through the solution. */
  public XYChart plotBarrier(double... mu) {
    return LinePlots.barrier(problem(), outcome, mu);
  }

  /** Where the KKT matrix has entries. */
  public XYChart plotSparsity() {
    return SparsityPlot.of(Discretized.of(problem(), outcome).problem());
  }

  /**
   * The named functions of time against time or, without a time axis, the named arrays of variables
   * against their subscripts. With no names, all of them.
   */
  public XYChart plotTrajectories(String... arrays) {
    return TrajectoryPlot.of(outcome, List.of(arrays));
  }

  /**
   * Writes a JSON file that {@code load} reads. It holds the results and history, not the model.
   */
  public void save(String path) {
    SavedSolution.write(path, outcome, formulation);
  }

  /** Everything that the solve gave back, as plain data whose arrays must not be changed. */
  public Outcome outcome() {
    return outcome;
  }

  @Override
  public Bundle display() {
    return Bundle.html(new SolutionCard(outcome, formulation, unusedRelations).html(), toString());
  }

  /** The words and figures of the card that a notebook shows. */
  @Override
  public String toString() {
    return new SolutionCard(outcome, formulation, unusedRelations).text();
  }

  private <T> T analysed(BiFunction<@Nullable Formulation, Outcome, T> analysis) {
    if (formulation == null) {
      return analysis.apply(null, outcome);
    }
    Discretized solved = Discretized.of(problem(), outcome);
    return analysis.apply(solved.problem(), solved.outcome());
  }

  private ActiveSet active() {
    ActiveSet known = active;
    if (known == null) {
      known = ActiveSet.withoutUserCode(copy(formulation), outcome);
      active = known;
    }
    return known;
  }

  private Formulation problem() {
    Formulation problem = copy(formulation);
    if (problem == null) {
      throw new IllegalStateException(DiagnosticChecks.NO_MODEL);
    }
    return problem;
  }

  private static @Nullable Formulation copy(@Nullable Formulation formulation) {
    return formulation instanceof Model model ? model.copy() : formulation;
  }
}
