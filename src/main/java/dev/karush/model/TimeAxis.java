package dev.karush.model;

import dev.karush.model.time.Role;
import dev.karush.model.time.Timeline;
import dev.karush.model.time.Timeline.Entry;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The time axis of a model with differential equations. It declares functions of time, which are
 * variables of the model: their bounds, and the constraints that use them, hold at all times.
 *
 * <pre>{@code
 * var model = new Model("car");
 * var end = model.variable("end");
 * var t = model.time("t", 0, end);
 * var x = t.state("x", 0);
 * var v = t.state("v", 0);
 * t.rate(x, v);
 * t.rate(v, t.control("u").between(-1, 1));
 * model.subjectTo("arrives", t.atEnd(x).equalTo(1));
 * model.subjectTo("stops", t.atEnd(v).equalTo(0));
 * solve(model.minimize(end)).objective(); // 2
 * }</pre>
 */
public final class TimeAxis implements Serializable {
  private static final int MOST_INTERVALS = 5_000;

  private final Model model;
  private final Timeline line;

  TimeAxis(Model model, Timeline line) {
    this.model = model;
    this.line = line;
  }

  static TimeAxis declare(Model model, String name, Expression from, Expression to) {
    Timeline earlier = model.timeline;
    if (earlier != null && !model.variableAt(earlier.time).name().equals(name)) {
      throw new IllegalArgumentException(
          model.name() + " already has the time axis " + model.variableAt(earlier.time));
    }
    for (Expression end : List.of(from, to)) {
      if (end instanceof Constant && !Double.isFinite(end.constantValue())) {
        throw new IllegalArgumentException("The ends of " + name + " must be finite, not " + end);
      }
    }
    if (from instanceof Constant
        && to instanceof Constant
        && !(from.constantValue() < to.constantValue())) {
      throw new IllegalArgumentException(
          "%s must end after it starts, not run from %s to %s".formatted(name, from, to));
    }
    Timeline line = earlier == null ? new Timeline() : earlier;
    int fromNode = model.record(from);
    int toNode = model.record(to);
    line.time = model.variable(name).position();
    line.from = fromNode;
    line.to = toNode;
    line.put(line.time, new Entry(Role.TIME, -1, -1));
    model.timeline = line;
    return new TimeAxis(model, line);
  }

  /** The time itself, for rates, constraints and integrands that depend on it. */
  public Expression now() {
    return model.variableAt(line.time);
  }

  /** Declares a state: a continuous function of time with a rate. Its initial value is free. */
  public Variable state(String name) {
    return declare(Role.STATE, name, Index.SCALAR).at(0);
  }

  /** Declares a state with an initial condition, which is the constraint {@code initial(name)}. */
  public Variable state(String name, double initial) {
    return state(name, Expressions.constant(initial));
  }

  /** Declares a state whose initial value is a formula in parameters and plain variables. */
  public Variable state(String name, Expression initial) {
    Variable state = state(name);
    model.subjectTo("initial(" + name + ")", atStart(state).equalTo(initial));
    return state;
  }

  /** Declares an array of states with subscripts from 0, whose initial values are free. */
  public Variables states(String name, int size) {
    return declare(Role.STATE, name, Model.counted(name, size));
  }

  /** Declares a control: a function of time that the solve chooses, and that may jump. */
  public Variable control(String name) {
    return declare(Role.CONTROL, name, Index.SCALAR).at(0);
  }

  /** Declares an array of controls with subscripts from 0. */
  public Variables controls(String name, int size) {
    return declare(Role.CONTROL, name, Model.counted(name, size));
  }

  /** Declares an algebraic variable: a function of time that an equation determines. */
  public Variable algebraic(String name) {
    return declare(Role.ALGEBRAIC, name, Index.SCALAR).at(0);
  }

  /** Internal. */
  public Variables declare(Role role, String name, Index index) {
    Variables array = model.variables(name, index);
    array.forEach(member -> line.put(member.position(), new Entry(role, -1, -1)));
    return array;
  }

  /** The derivative of a state, for implicit equations, limits on a rate, and integrands. */
  public Expression rate(Variable state) {
    Variable own = model.find(state);
    if (line.role(own.position()) != Role.STATE) {
      throw new IllegalArgumentException(
          "Only a state has a rate, and " + own + " was not declared as one");
    }
    return standIn("der(" + own.name() + ")", Role.RATE, own.position(), -1);
  }

  /** Adds the differential equation of a state, as the constraint {@code der(name)}. */
  public Constraint rate(Variable state, Expression rate) {
    Expression derivative = rate(state);
    return model.subjectTo("der(" + state.name() + ")", derivative.equalTo(rate));
  }

  /** Adds the differential equation of a state, from a formula such as {@code "-k * x + u"}. */
  public Constraint rate(Variable state, String formula) {
    String label = "der(" + state.name() + ")";
    return rate(state, Model.service(Model.FormulaReader.class).expression(model, label, formula));
  }

  /** An expression's value at the start, {@code initial(…)} in the model language. */
  public Expression atStart(Expression expression) {
    return valueAt(expression, model.expression(line.from), Role.INITIAL);
  }

  /** An expression's value at the end, {@code final(…)} in the model language. */
  public Expression atEnd(Expression expression) {
    return valueAt(expression, model.expression(line.to), Role.FINAL);
  }

  /** An expression's value at a time on an axis with fixed ends. */
  public Expression at(Expression expression, double time) {
    return at(expression, Expressions.constant(time));
  }

  /** An expression's value at a time that is a formula in parameters. */
  public Expression at(Expression expression, Expression time) {
    if (time.hasVariables()
        || model.graph().hasVariables(line.from)
        || model.graph().hasVariables(line.to)) {
      throw new IllegalArgumentException(
          ("The value of %s at %s needs a fixed time on an axis with fixed ends; the values at the"
                  + " start and at the end do not")
              .formatted(expression, time));
    }
    return valueAt(expression, time, Role.SAMPLE);
  }

  /** The integral of an expression over the whole axis. */
  public Expression integral(Expression integrand) {
    return standIn("integral(" + integrand + ")", Role.INTEGRAL, -1, model.record(integrand));
  }

  /**
   * Sets the error at which the refinement of the mesh ends, relative to the range of each state.
   * The default is 10⁻⁶.
   */
  public TimeAxis tolerance(double tolerance) {
    if (!(tolerance >= 1e-10 && tolerance < 1)) {
      throw new IllegalArgumentException(
          "The tolerance of a time axis must be at least 1e-10 and below 1, not " + tolerance);
    }
    line.tolerance = tolerance;
    return this;
  }

  /** Sets the number of equal intervals that the first mesh is made from. The default is 20. */
  public TimeAxis intervals(int count) {
    if (count < 1 || count > MOST_INTERVALS) {
      throw new IllegalArgumentException(
          "A first mesh has from 1 to " + MOST_INTERVALS + " intervals, not " + count);
    }
    line.intervals = count;
    return this;
  }

  @Override
  public String toString() {
    return now() + " from " + model.expression(line.from) + " to " + model.expression(line.to);
  }

  private Expression valueAt(Expression expression, Expression time, Role role) {
    int node = role == Role.SAMPLE ? model.record(time) : -1;
    return expression.withLeaves(
        leaf -> {
          if (!(leaf instanceof Variable variable)
              || !line.role(model.find(variable).position()).varies()) {
            return leaf;
          }
          String name =
              role == Role.SAMPLE
                  ? "at(" + variable.name() + ", " + time + ")"
                  : (role == Role.INITIAL ? "initial(" : "final(") + variable.name() + ")";
          return variable.position() == line.time
              ? time
              : standIn(name, role, variable.position(), node);
        });
  }

  /** The variable that stands for a rate, a value or an integral; one for each formula. */
  private Variable standIn(String name, Role role, int subject, int node) {
    String free = name;
    // A long formula is cut short in its name, so one name may be that of several.
    for (int copy = 2; model.declared(free).isPresent(); copy++) {
      if (model.declared(free).get() instanceof Variables known) {
        Entry entry = line.entry(known.offset());
        if (entry.role() == role && entry.subject() == subject && isSame(entry.node(), node)) {
          return known.at(0);
        }
      }
      free = name + " #" + copy;
    }
    Variable variable = model.variable(free);
    line.put(variable.position(), new Entry(role, subject, node));
    return variable;
  }

  /** Compares two recorded formulas, each pair of shared nodes once. */
  private boolean isSame(int first, int second) {
    Graph graph = model.graph();
    Set<List<Integer>> seen = new HashSet<>();
    Deque<List<Integer>> open = new ArrayDeque<>(List.of(List.of(first, second)));
    while (!open.isEmpty()) {
      List<Integer> pair = open.pop();
      int one = pair.get(0);
      int other = pair.get(1);
      if (one == other || !seen.add(pair)) {
        continue;
      }
      int count = graph.operandCount(one);
      if (graph.operator(one) != graph.operator(other)
          || count != graph.operandCount(other)
          || (graph.operator(one).hasPrimitive()
              && !graph.primitive(one).equals(graph.primitive(other)))
          || (count == 0
              && (graph.operator(one) != Operator.CONSTANT
                  || graph.constant(one) != graph.constant(other)))) {
        return false;
      }
      for (int k = 0; k < count; k++) {
        open.push(List.of(graph.operand(one, k), graph.operand(other, k)));
      }
    }
    return true;
  }
}
