package dev.karush.model;

import dev.karush.model.time.Timeline;
import dev.karush.problem.Formulation;
import dev.karush.problem.ProblemInfo;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * Variables, parameters, an objective and constraints. Any number of threads may solve or copy a
 * model while none changes it; to change one in parallel, give each thread a {@link #copy()}.
 *
 * <pre>{@code
 * var model = new Model("can");
 * var volume = model.parameter("volume", 330);
 * var r = model.variable("r").lowerBound(0.1).startAt(3);
 * var h = model.variable("h").lowerBound(0.1).startAt(10);
 * model.minimize(r.times(r.plus(h)).times(2 * Math.PI));
 * model.subjectTo("holds", r.squared().times(h).times(Math.PI).atLeast(volume));
 * solve(model).value(r); // 3.745
 * }</pre>
 *
 * <p>A name that is blank or already taken, or an expression in the variables of an unrelated
 * model, throws {@link IllegalArgumentException}. So does looking up a name that was not declared.
 * In a notebook, what an earlier run of a cell declared may be declared again, and is replaced.
 */
public final class Model implements Formulation {
  private final String name;
  private final Graph graph;
  final Ranges bounds;
  final ConstraintStore constraints;
  final Declarations parameterNames;
  final BitSet integers;
  final UnusedRelations unused;
  double[] starts = {};
  double[] values = {};
  @Nullable Timeline timeline;
  private int objective = -1;
  private String objectiveName = "objective";
  private boolean maximize;
  private List<Requirement> requirements = List.of();
  private transient @Nullable Recorder recorder;
  private transient @Nullable ConstraintNames unnamed;

  /** An empty model, with the name that its results will carry. */
  public Model(String name) {
    this.name = name;
    graph = new Graph();
    bounds = new Ranges(new Declarations("variable"));
    constraints = new ConstraintStore();
    parameterNames = new Declarations("parameter");
    integers = new BitSet();
    unused = new UnusedRelations();
  }

  private Model(String name, Model original) {
    this.name = name;
    graph = new Graph(original.graph);
    bounds = original.bounds.copy();
    constraints = original.constraints.copy();
    parameterNames = original.parameterNames.copy();
    integers = new BitSet();
    integers.or(original.integers);
    unused = original.unused;
    starts = original.starts.clone();
    values = original.values.clone();
    objective = original.objective;
    objectiveName = original.objectiveName;
    maximize = original.maximize;
    requirements = original.requirements;
    timeline = original.timeline == null ? null : original.timeline.copy();
  }

  /** The name that cards and result tables show. */
  @Override
  public String name() {
    return name;
  }

  /**
   * An independent model that shares this one's expressions. The variables and parameters of this
   * model may be used in the copy's new expressions; to change one there, get it with {@code find}.
   */
  public Model copy() {
    return copy(name);
  }

  /** A {@linkplain #copy() copy} under another name. */
  public Model copy(String newName) {
    return new Model(newName, this);
  }

  /** The continuous relaxation: a copy in which no variable is integer. The bounds stay. */
  public Model relaxed() {
    Model copy = copy();
    copy.integers.clear();
    return copy;
  }

  /** Declares a scalar variable, which is free, continuous and starts at zero. */
  public Variable variable(String name) {
    return variables(name, Index.SCALAR).at(0);
  }

  /** Declares an array with subscripts from 0 to size − 1. */
  public Variables variables(String name, int size) {
    return variables(name, counted(name, size));
  }

  /** Declares a two-dimensional array with subscripts from 0, ordered row by row. */
  public Variables variables(String name, int rows, int columns) {
    return variables(name, counted(name, rows).by(counted(name, columns)));
  }

  /** Declares an array with a variable for each key of the index. */
  public Variables variables(String name, Index index) {
    if (bounds.names.isRenewable(name)) {
      return Renewals.reset(new Variables(this, bounds.names.renewWithSameKeys(name, index)));
    }
    requireUnused(name);
    bounds.reserve(index.size());
    Declaration declaration = declare(bounds.names, Operator.VARIABLE, name, index);
    starts = withRoom(starts, variableCount());
    return new Variables(this, declaration);
  }

  /**
   * Declares a number that can be {@linkplain Parameter#set changed} between solves, swept, and
   * used in sensitivity analysis.
   */
  public Parameter parameter(String name, double value) {
    return parameters(name, Index.SCALAR, value).at(0);
  }

  /** Declares an array of parameters with subscripts from 0. */
  public Parameters parameters(String name, double... values) {
    return parameters(name, Index.range(0, values.length), values);
  }

  /** Declares a two-dimensional array of parameters with subscripts from 0. */
  public Parameters parameters(String name, double[][] rows) {
    Index columns = Index.range(0, rows.length == 0 ? 0 : rows[0].length);
    return parameters(
        name, Index.range(0, rows.length).by(columns), Parameters.flatten(name, rows));
  }

  /** Declares an array of parameters, with one value for all or one for each. */
  public Parameters parameters(String name, Index index, double... values) {
    double[] checked = new Parameters(this, new Declaration(name, index, 0, 0)).checked(values);
    if (parameterNames.isRenewable(name)) {
      var renewed = new Parameters(this, parameterNames.renewWithSameKeys(name, index));
      return Renewals.reset(renewed, checked);
    }
    requireUnused(name);
    Declaration declaration = declare(parameterNames, Operator.PARAMETER, name, index);
    this.values = withRoom(this.values, parameterCount());
    return new Parameters(this, declaration).set(checked);
  }

  /** Declares the time axis, on which states, controls and differential equations are declared. */
  public TimeAxis time(String name, double from, double to) {
    return time(name, from, Expressions.constant(to));
  }

  /** Declares a time axis whose end is a parameter, or is free: a variable or a formula in some. */
  public TimeAxis time(String name, double from, Expression to) {
    return time(name, Expressions.constant(from), to);
  }

  /** Declares a time axis either of whose ends may be a parameter or free. */
  public TimeAxis time(String name, Expression from, Expression to) {
    return TimeAxis.declare(this, name, from, to);
  }

  /** The time axis that was declared, in Java or in the model's text. */
  public TimeAxis time() {
    return new TimeAxis(this, timeline());
  }

  /** True if the model has a time axis. Internal. */
  public boolean isDynamic() {
    return timeline != null;
  }

  /** Guards what would take the functions of time for numbers. Internal. */
  public void requireNoTimeAxis(String task) {
    if (timeline != null) {
      throw new IllegalArgumentException(
          name + " has a time axis, and " + task + " is only for models without one.");
    }
  }

  /** Internal. */
  public Timeline timeline() {
    if (timeline == null) {
      throw new IllegalArgumentException(name + " has no time axis; declare one first");
    }
    return timeline;
  }

  /** Sets the objective, in place of any earlier one. */
  public Model minimize(Expression objective) {
    return minimize("objective", objective);
  }

  /** Sets the objective, in place of any earlier one, under a name of its own. */
  public Model minimize(String name, Expression objective) {
    return optimize(name, objective, false);
  }

  /**
   * Sets the objective from a formula in the model language, such as {@code "(x-1)^2 + y^2"}. Its
   * names are those of this model's variables and parameters.
   *
   * @throws IllegalArgumentException with the column and the cause of a mistake in the text
   */
  public Model minimize(String formula) {
    return minimize("objective", formula);
  }

  /** Sets the objective from {@linkplain #minimize(String) a formula}, under a name of its own. */
  public Model minimize(String name, String formula) {
    return minimize(name, service(FormulaReader.class).expression(this, name, formula));
  }

  /** Sets the objective from {@linkplain #minimize(String) a formula} in the model language. */
  public Model maximize(String formula) {
    return maximize("objective", formula);
  }

  /** Sets the objective from {@linkplain #minimize(String) a formula}, under a name of its own. */
  public Model maximize(String name, String formula) {
    return maximize(name, service(FormulaReader.class).expression(this, name, formula));
  }

  /** Sets the objective, in place of any earlier one. */
  public Model maximize(Expression objective) {
    return maximize("objective", objective);
  }

  /** Sets the objective, in place of any earlier one, under a name of its own. */
  public Model maximize(String name, Expression objective) {
    return optimize(name, objective, true);
  }

  /**
   * Adds a constraint, such as {@code x.plus(y).atMost(1)}. Its multiplier is the change in the
   * optimal objective per unit increase of its right-hand side.
   */
  public Constraint subjectTo(String name, Relation relation) {
    return constraints.add(this, name, Index.SCALAR, k -> relation).at(0);
  }

  /** Adds a constraint under the next free name of c1, c2, and so on. */
  public Constraint subjectTo(Relation relation) {
    if (unnamed == null) {
      unnamed = new ConstraintNames();
    }
    return subjectTo(unnamed.next(constraints.limits.names), relation);
  }

  /**
   * Adds a constraint that is written in the model language, such as {@code "x^2 + y^2 <= 1"}.
   *
   * @throws IllegalArgumentException with the column and the cause of a mistake in the text
   */
  public Constraint subjectTo(String name, String formula) {
    return subjectTo(name, service(FormulaReader.class).relation(this, name, formula));
  }

  /** Adds a constraint in the model language, under the next free name of c1, c2, and so on. */
  public Constraint subjectTo(String formula) {
    return subjectTo(service(FormulaReader.class).relation(this, "constraint", formula));
  }

  /** One constraint for each from ≤ i &lt; to. */
  public Constraints subjectTo(String name, int from, int to, IntFunction<Relation> relation) {
    return constraints.add(this, name, Index.range(from, to), k -> relation.apply(from + k));
  }

  /** One constraint for each key, in order. */
  public Constraints subjectTo(String name, Index index, Function<Key, Relation> relation) {
    return constraints.add(this, name, index, k -> relation.apply(index.key(k)));
  }

  /** One constraint for each pair of integers in a two-dimensional index. */
  public Constraints subjectTo(
      String name, Index index, BiFunction<Integer, Integer, Relation> relation) {
    if (index.dimension() != 2) {
      throw new IllegalArgumentException("The index of " + name + " does not have two subscripts");
    }
    return subjectTo(name, index, key -> relation.apply(key.integer(0), key.integer(1)));
  }

  /** The number of scalar variables, counting each member of an array and the fixed ones. */
  public int variableCount() {
    return bounds.names.size();
  }

  public int parameterCount() {
    return parameterNames.size();
  }

  /** How many of the variables are integer or binary. */
  public int integerCount() {
    return info().integerCount();
  }

  /** The number of scalar constraints. A range counts once, and bounds on variables not at all. */
  public int constraintCount() {
    return constraints.limits.names.size();
  }

  /** The variable at a position, counted from zero in the order of declaration. */
  public Variable variableAt(int position) {
    return new Variable(this, bounds.names.node(position));
  }

  public Parameter parameterAt(int position) {
    return new Parameter(this, parameterNames.node(position));
  }

  /** The constraint at a position, counted from zero in the order of declaration. */
  public Constraint constraintAt(int position) {
    return new Constraint(this, Objects.checkIndex(position, constraintCount()));
  }

  /** The declarations in order; a scalar is an array of dimension zero. */
  public List<Parameters> parameterArrays() {
    return parameterNames.map(declaration -> new Parameters(this, declaration));
  }

  public List<Variables> variableArrays() {
    return bounds.names.map(declaration -> new Variables(this, declaration));
  }

  public List<Constraints> constraintArrays() {
    return constraints.limits.names.map(declaration -> new Constraints(this, declaration));
  }

  /** The variable of this name: a scalar, or a member such as {@code x[3]}. */
  public Variable findVariable(String name) {
    return variableAt(bounds.names.position(name));
  }

  /** This model's own counterpart of a variable from a copy or an original of it. */
  public Variable find(Variable variable) {
    return new Variable(this, own(variable));
  }

  /** This model's own counterpart of a parameter from a copy or an original of it. */
  public Parameter find(Parameter parameter) {
    return new Parameter(this, own(parameter));
  }

  /** The array of variables that was declared under this name. */
  public Variables findVariables(String name) {
    return new Variables(this, bounds.names.named(name));
  }

  /** The parameter of this name: a scalar, or a member such as {@code demand[3]}. */
  public Parameter findParameter(String name) {
    return parameterAt(parameterNames.position(name));
  }

  /** The array of parameters that was declared under this name. */
  public Parameters findParameters(String name) {
    return new Parameters(this, parameterNames.named(name));
  }

  /** The constraint of this name: a scalar, or a member such as {@code balance[3]}. */
  public Constraint findConstraint(String name) {
    return constraintAt(constraints.limits.names.position(name));
  }

  /** The array of constraints that was declared under this name. */
  public Constraints findConstraints(String name) {
    return new Constraints(this, constraints.limits.names.named(name));
  }

  /**
   * The objective as it was given, whatever its sense; empty if the model only asks for a feasible
   * point.
   */
  public Optional<Expression> objective() {
    return objective < 0 ? Optional.empty() : Optional.of(Recorded.of(this, objective));
  }

  public String objectiveName() {
    return objectiveName;
  }

  /** True if the objective was last set by {@code maximize}. */
  public boolean isMaximized() {
    return maximize;
  }

  /**
   * The value of an expression at a point, with this model's current parameters.
   *
   * @param x the variables' values, in the order of declaration
   */
  public double evaluate(Expression expression, double... x) {
    return Interpreter.evaluate(this, expression, x);
  }

  /**
   * A row for the objective and for each constraint: its curvature, the curvature that a convex
   * model needs of it, its range, and the subexpression at which a proof fails.
   */
  public Table convexity() {
    return service(ConvexityReport.class).of(this);
  }

  /** Makes that table. The analysis comes after this package, so it is a service. Internal. */
  public interface ConvexityReport {
    Table of(Model model);
  }

  /** Reads formulas. The language comes after this package, so it is a service too. Internal. */
  public interface FormulaReader {
    Expression expression(Model model, String label, String text);

    Relation relation(Model model, String label, String text);
  }

  static <T> T service(Class<T> type) {
    return ServiceLoader.load(type, Model.class.getClassLoader()).findFirst().orElseThrow();
  }

  /** The variables or parameters that were declared under this name, if any were. */
  public Optional<Indexed<? extends Expression>> declared(String name) {
    if (bounds.names.declares(name)) {
      return Optional.of(findVariables(name));
    }
    return parameterNames.declares(name) ? Optional.of(findParameters(name)) : Optional.empty();
  }

  /** The text of a few relations in these variables that were built, and never added or used. */
  public List<String> unusedRelations() {
    return unused.describe(this);
  }

  /** Replaces a constraint's body or, one past the last, the objective. For reformulations. */
  public void replaceFunction(int position, Expression function) {
    if (position == constraintCount()) {
      objective = record(function);
    } else {
      constraints.bodies[Objects.checkIndex(position, constraintCount())] = record(function);
    }
  }

  /** Adds a check that runs before each solve of this model and of its later copies. */
  public Model require(Requirement requirement) {
    requirements = Stream.concat(requirements.stream(), Stream.of(requirement)).toList();
    return this;
  }

  /** The bounds, right-hand sides and start as numbers, at the parameters' current values. */
  public ProblemInfo info() {
    requirements.forEach(requirement -> requirement.check(this));
    Supplier<double[]> nodeValues = () -> graph.evaluate(values, new double[0]);
    boolean[] integer = new boolean[variableCount()];
    for (int j = integers.nextSetBit(0); j >= 0; j = integers.nextSetBit(j + 1)) {
      integer[j] = true;
    }
    return new ProblemInfo(
        name,
        maximize,
        bounds.evaluate(nodeValues),
        constraints.limits.evaluate(nodeValues),
        Arrays.copyOf(starts, integer.length),
        integer);
  }

  /** All expressions in flat arrays, for compilers and writers. */
  public Graph graph() {
    return graph;
  }

  /** The nodes in {@link #graph()} of each constraint's body and, last, of the objective, or -1. */
  public int[] roots() {
    int[] roots = Arrays.copyOf(constraints.bodies, constraintCount() + 1);
    roots[constraintCount()] = objective;
    return roots;
  }

  /**
   * The nodes of the variables' lower and upper bounds, then of the constraints'; -1 for a number.
   */
  public int[] limitRoots() {
    return Stream.of(bounds, constraints.limits).flatMapToInt(Ranges::nodes).toArray();
  }

  /** A node of {@link #graph()} as an expression. */
  public Expression expression(int node) {
    return Recorded.of(this, Objects.checkIndex(node, graph.size()));
  }

  /** A new array with the current value of every parameter. */
  public double[] parameterValues() {
    return Arrays.copyOf(values, parameterCount());
  }

  @Override
  public String toString() {
    var text =
        new StringBuilder(
            name
                + ": "
                + Printer.count(variableCount(), "variable")
                + ", "
                + Printer.count(constraintCount(), "constraint"));
    objective()
        .ifPresent(goal -> text.append(maximize ? "\nmaximize " : "\nminimize ").append(goal));
    for (int i = 0; i < Math.min(constraintCount(), 20); i++) {
      text.append('\n').append(constraintAt(i));
    }
    return text.append(constraintCount() > 20 ? "\n…" : "").toString();
  }

  int record(Expression expression) {
    if (recorder == null) {
      recorder = new Recorder(this);
    }
    return recorder.record(expression);
  }

  int own(Recorded recorded) {
    if (!graph.shares(recorded.model.graph, recorded.node)) {
      throw new IllegalArgumentException(
          recorded
              + " belongs to another model ("
              + recorded.model.name
              + "), not to this one ("
              + name
              + ")");
    }
    return recorded.node;
  }

  private Model optimize(String name, Expression expression, boolean maximize) {
    objective = record(expression);
    objectiveName = name;
    this.maximize = maximize;
    return this;
  }

  private void requireUnused(String name) {
    bounds.names.requireUnused(name);
    parameterNames.requireUnused(name);
  }

  private Declaration declare(Declarations names, Operator kind, String name, Index index) {
    Declaration declaration = names.declare(name, index, graph.size());
    for (int k = 0; k < index.size(); k++) {
      graph.addLeaf(kind, declaration.first() + k);
    }
    return declaration;
  }

  static Index counted(String name, int size) {
    if (size < 0) {
      throw new IllegalArgumentException("The size of " + name + " is negative: " + size);
    }
    return Index.range(0, size);
  }

  private static double[] withRoom(double[] array, int size) {
    return size <= array.length
        ? array
        : Arrays.copyOf(array, Math.max(size, Graph.grown(array.length)));
  }
}
