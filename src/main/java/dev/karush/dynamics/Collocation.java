package dev.karush.dynamics;

import static dev.karush.dynamics.Radau.STAGES;
import static dev.karush.model.Expressions.constant;
import static dev.karush.model.Expressions.sum;

import dev.karush.dynamics.DynamicModel.Definition;
import dev.karush.model.Expression;
import dev.karush.model.Index;
import dev.karush.model.Model;
import dev.karush.model.Operator;
import dev.karush.model.Parameter;
import dev.karush.model.Parameters;
import dev.karush.model.Relation;
import dev.karush.model.Variable;
import dev.karush.model.Variables;
import dev.karush.model.time.Role;
import dev.karush.problem.Limits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Rewrites a model with a time axis as a plain one, by Radau collocation on a mesh: Biegler,
 * Nonlinear Programming (2010), chapter 10. Each state has, at each collocation point, the row
 *
 * <pre>slope of its polynomial in the interval's own coordinate − interval's length · rate = 0,
 * </pre>
 *
 * whose multiplier is the costate times the point's Radau weight.
 */
public final class Collocation {
  /** The keys under which an outcome's state keeps the answer in the plain model's terms. */
  public static final String POINT = "collocation.point";

  public static final String LINEAR = "collocation.linear";
  public static final String ROWS = "collocation.rows";
  public static final String MULTIPLIERS = "collocation.multipliers";
  public static final String BOUND_MULTIPLIERS = "collocation.boundMultipliers";

  /** Where one of the user's variables or rows went: to consecutive positions, one for a point. */
  record Span(int position, int firstPoint, int count) {
    static final Span NONE = new Span(0, 0, 0);

    int at(int point) {
      return position + point - firstPoint;
    }

    double[] of(double[] all) {
      return Arrays.copyOfRange(all, position, position + count);
    }
  }

  final DynamicModel system;
  final Mesh mesh;
  final BitSet linear;
  final Span[] variables;
  final Span[] rows;

  /** For each state, its collocation rows. */
  final Span[] defects;

  /** By the rate's variable: the equations der(x) = f whose f takes the rate's place. */
  final Map<Integer, Definition> explicit = new HashMap<>();

  private final Model plain;
  private final Trajectory guess;
  private final Runnable checkpoint;
  private final Translation translation;
  private final List<Object> times;
  private final int[] limitNodes;
  private final double[] pinned;
  private final Map<Integer, Expression> functionals = new HashMap<>();
  private final Expression from;
  private final Expression duration;

  /**
   * @param linear the controls that are linear in each interval, with a variable for either end
   * @param guess the start, on any mesh
   */
  public Collocation(
      DynamicModel system, Mesh mesh, BitSet linear, Trajectory guess, Runnable checkpoint) {
    this.linear = linear;
    this.system = system;
    this.mesh = mesh;
    this.guess = guess;
    this.checkpoint = checkpoint;
    Model given = system.model;
    plain = new Model(given.name());
    for (Parameters array : given.parameterArrays()) {
      plain.parameters(array.name(), array.index(), array.values());
    }
    translation = new Translation(system, node -> plain.parameterAt(system.graph.index(node)));
    times = timeLabels();
    limitNodes = given.limitRoots();
    pinned = system.conditions(Role.INITIAL, system.info.start(), true);
    variables = new Span[system.roles.length];
    defects = new Span[system.roles.length];
    rows = new Span[given.constraintCount()];
    Arrays.fill(rows, Span.NONE);
    findExplicitRates();
    Arrays.setAll(variables, this::declare);
    from = fixed(system.line.from);
    duration = fixed(system.line.to).minus(from);
    for (int j : system.having(Role::isFunctional)) {
      if (system.used.get(j)) {
        functionals.put(j, system.roles[j] == Role.INTEGRAL ? integral(j) : sample(j));
      }
    }
    addRows();
    keepTimeForward();
    int objective = system.roots[rows.length];
    if (objective >= 0 && given.isMaximized()) {
      plain.maximize(given.objectiveName(), fixed(objective));
    } else if (objective >= 0) {
      plain.minimize(given.objectiveName(), fixed(objective));
    }
  }

  /** The plain model, whose subscripts are times. */
  public Model model() {
    return plain;
  }

  /** Where a plain variable went, or a state's value at the start. */
  public int firstPosition(int variable) {
    return variables[variable].position();
  }

  /** An expression of the given model, at a time on its fixed axis, in the plain model's terms. */
  public Expression at(Expression expression, double time) {
    double fraction = (time - guess.from()) / (guess.to() - guess.from());
    return expression.withLeaves(
        leaf -> {
          if (leaf instanceof Parameter parameter) {
            return plain.parameterAt(system.model.find(parameter).position());
          }
          if (!(leaf instanceof Variable variable)) {
            return leaf;
          }
          int j = system.model.find(variable).position();
          if (explicit.containsKey(j) || (system.roles[j].isFunctional() && !system.used.get(j))) {
            throw new IllegalArgumentException(
                "A prediction cannot use %s. Write it out, or give it a name in the model."
                    .formatted(variable));
          }
          return j == system.line.time
              ? constant(time)
              : polynomial(j, fraction, constant(fraction));
        });
  }

  /** A rate needs no variables of its own if der(x) = f is all that mentions it. */
  private void findExplicitRates() {
    int[] mentions = new int[system.roles.length];
    for (int root : system.pathRoots()) {
      Arrays.stream(system.variablesIn(root)).forEach(j -> mentions[j]++);
    }
    for (int j : system.having(role -> role.isFunctional() && role != Role.INTEGRAL)) {
      mentions[system.line.entry(j).subject()] += system.used.get(j) ? 1 : 0;
    }
    for (Definition equation : system.definitions(Role.RATE)) {
      int rate = equation.variable();
      if (mentions[rate] == 1
          && Arrays.stream(system.variablesIn(equation.right())).noneMatch(j -> j == rate)) {
        explicit.put(rate, equation);
      }
    }
  }

  private Span declare(int j) {
    Role role = system.roles[j];
    if (role == Role.TIME || role.isFunctional() || explicit.containsKey(j)) {
      return Span.NONE;
    }
    checkpoint.run();
    Limits bounds = system.info.variables();
    int first = role == Role.STATE || role == Role.STATIC ? 0 : 1;
    Variables array =
        role == Role.STATIC
            ? plain.variable(system.name(j)).array()
            : plain.variables(system.name(j), linear.get(j) ? endsOfIntervals() : timesFrom(first));
    Expression lower = limit(j, 0, bounds.lower()[j], false);
    Expression upper = limit(j, 1, bounds.upper()[j], false);
    for (int k = 0; k < array.size(); k++) {
      Variable variable = array.at(k);
      int point = linear.get(j) ? endPoint(k) : first + k;
      double start = bounds.clamp(j, guess.value(j, mesh.fraction(point), bounds));
      variable.startAt(Double.isFinite(start) ? start : 0);
      // A bound that repeats an initial condition would make the two multipliers ambiguous.
      if (!(role == Role.STATE && k == 0 && isWithin(bounds, j, pinned[j]))) {
        variable.between(lower, upper);
      }
      if (system.info.integer()[j]) {
        variable.integer();
      }
    }
    return new Span(array.offset(), first, array.size());
  }

  private static boolean isWithin(Limits limits, int index, double value) {
    return value >= limits.lower()[index] && value <= limits.upper()[index];
  }

  /** A bound of a variable or a limit of a row, in the parameters that it has. */
  private Expression limit(int index, int side, double value, boolean ofRow) {
    int node = limitNodes[2 * ((ofRow ? system.roles.length : 0) + index) + side];
    return node < 0 ? constant(value) : fixed(node);
  }

  private Relation relation(int row, Expression body) {
    Limits limits = system.info.constraints();
    return body.within(
        limit(row, 0, limits.lower()[row], true), limit(row, 1, limits.upper()[row], true));
  }

  private Expression fixed(int node) {
    return translation.of(node, j -> valueAt(j, 0));
  }

  private Expression valueAt(int j, int point) {
    if (system.roles[j] == Role.TIME) {
      return from.plus(duration.times(mesh.fraction(point))).minus(system.lag);
    }
    if (system.roles[j].isFunctional()) {
      return Objects.requireNonNull(functionals.get(j));
    }
    if (linear.get(j)) {
      int interval = Mesh.intervalOf(point);
      double share = Radau.POINTS[point - interval * STAGES];
      Expression left = plain.variableAt(variables[j].position() + 2 * interval);
      Expression right = plain.variableAt(variables[j].position() + 2 * interval + 1);
      return share == 1 ? right : left.times(1 - share).plus(right.times(share));
    }
    return plain.variableAt(variables[j].at(system.roles[j].varies() ? point : 0));
  }

  private Expression integral(int j) {
    int[] root = {system.line.entry(j).node()};
    int[] nodes = system.nodesUnder(root);
    Expression[] terms = new Expression[mesh.points() - 1];
    Arrays.setAll(terms, k -> translate(root, nodes, k + 1)[0].times(mesh.weight(k + 1)));
    return duration.times(sum(terms));
  }

  private Expression[] translate(int[] roots, int[] nodes, int point) {
    checkpoint.run();
    return translation.of(roots, nodes, j -> valueAt(j, point));
  }

  /** The polynomial at a time, whose weights are formulas if the time depends on parameters. */
  private Expression sample(int j) {
    int subject = system.line.entry(j).subject();
    double fraction = system.fractionOf(j);
    Expression exact =
        system.roles[j] == Role.SAMPLE
            ? fixed(system.line.entry(j).node()).minus(from).dividedBy(duration)
            : constant(fraction);
    return polynomial(subject, fraction, exact);
  }

  private Expression polynomial(int subject, double fraction, Expression exact) {
    if (!system.roles[subject].varies()) {
      return valueAt(subject, 0);
    }
    int interval = mesh.locate(fraction);
    Expression s = exact.minus(mesh.nodes()[interval]).dividedBy(mesh.width(interval));
    int first = variables[subject].firstPoint();
    List<Expression> terms = new ArrayList<>();
    for (int k = first; k <= STAGES; k++) {
      Expression weight = constant(1);
      for (int other = first; other <= STAGES; other++) {
        double gap = Radau.POINTS[k] - Radau.POINTS[other];
        weight = other == k ? weight : weight.times(s.minus(Radau.POINTS[other]).dividedBy(gap));
      }
      Expression value = valueAt(subject, interval * STAGES + k);
      if (!isNumber(weight, 0)) {
        terms.add(isNumber(weight, 1) ? value : value.times(weight));
      }
    }
    return sum(terms);
  }

  private static boolean isNumber(Expression expression, double number) {
    return expression.operator() == Operator.CONSTANT && expression.constantValue() == number;
  }

  private void addRows() {
    Map<Integer, Definition> byRow = new HashMap<>();
    explicit.values().forEach(equation -> byRow.put(equation.row(), equation));
    int[] timed =
        IntStream.range(0, rows.length).filter(i -> system.varies(root(i, byRow))).toArray();
    int[] roots = Arrays.stream(timed).map(i -> root(i, byRow)).toArray();
    int[] nodes = system.nodesUnder(roots);
    Expression[][] bodies = new Expression[mesh.points()][];
    Arrays.setAll(bodies, point -> point == 0 ? new Expression[0] : translate(roots, nodes, point));
    for (int i = 0; i < rows.length; i++) {
      int row = i;
      int place = Arrays.binarySearch(timed, i);
      int root = root(i, byRow);
      String name = system.info.constraints().names().get(i);
      Definition equation = byRow.get(i);
      if (equation != null) {
        Expression steady = place >= 0 ? constant(0) : root >= 0 ? fixed(root) : rightSide(i);
        addDefects(name, equation.variable(), p -> place >= 0 ? bodies[p][place] : steady);
      } else if (place < 0) {
        rows[i] = new Span(plain.subjectTo(name, relation(i, fixed(root))).position(), 0, 1);
      } else {
        int[] alone = {root};
        IntFunction<Expression> body =
            p -> p > 0 ? bodies[p][place] : translate(alone, system.nodesUnder(root), 0)[0];
        rows[i] = addAtPoints(name, holdsAtStart(i) ? 0 : 1, p -> relation(row, body.apply(p)));
      }
    }
    for (int rate : system.having(role -> role == Role.RATE)) {
      if (!explicit.containsKey(rate) && system.used.get(rate)) {
        addDefects("collocation of " + system.name(rate), rate, p -> valueAt(rate, p));
      }
    }
  }

  private int root(int row, Map<Integer, Definition> byRow) {
    Definition equation = byRow.get(row);
    return equation == null ? system.roots[row] : equation.right();
  }

  private Expression rightSide(int row) {
    return limit(row, 0, system.info.constraints().lower()[row], true);
  }

  /** Only states have values at the start, and initial conditions that meet a row make it idle. */
  private boolean holdsAtStart(int row) {
    double[] x = system.info.startInBounds();
    x[system.line.time] = system.evaluate(system.line.from, x);
    boolean settled = true;
    for (int j : system.variablesIn(system.roots[row])) {
      Role role = system.roles[j];
      if (role.varies() && role != Role.STATE && role != Role.TIME) {
        return false;
      }
      settled &= role == Role.TIME || !Double.isNaN(pinned[j]);
      x[j] = role == Role.STATE ? pinned[j] : x[j];
    }
    if (!settled) {
      return true;
    }
    double value = system.evaluate(system.roots[row], x);
    return Double.isFinite(value) && !isWithin(system.info.constraints(), row, value);
  }

  private void addDefects(String name, int rate, IntFunction<Expression> rateAt) {
    int state = system.line.entry(rate).subject();
    defects[state] =
        addAtPoints(
            name,
            1,
            point -> {
              int interval = Mesh.intervalOf(point);
              int left = interval * STAGES;
              Expression[] terms = new Expression[STAGES + 2];
              for (int k = 0; k <= STAGES; k++) {
                terms[k] = valueAt(state, left + k).times(Radau.SLOPES[point - left][k]);
              }
              terms[STAGES + 1] = duration.times(rateAt.apply(point)).times(-mesh.width(interval));
              return sum(terms).equalTo(0);
            });
  }

  private Span addAtPoints(String name, int first, IntFunction<Relation> relation) {
    checkpoint.run();
    Span span = new Span(plain.constraintCount(), first, mesh.points() - first);
    int[] point = {first};
    plain.subjectTo(name, timesFrom(first), unused -> relation.apply(point[0]++));
    return span;
  }

  private void keepTimeForward() {
    if (!system.hasFreeEnd()) {
      return;
    }
    if (fixed(system.line.to) instanceof Variable end && !from.hasVariables()) {
      int j = system.graph.index(system.line.to);
      double start = system.constants[system.line.from];
      if (system.info.variables().lower()[j] >= start) {
        return;
      }
      if (system.info.variables().upper()[j] >= start) {
        end.lowerBound(from);
        return;
      }
    }
    plain.subjectTo("time runs forward", duration.atLeast(0));
  }

  /** The first and the last collocation point of each interval name its two ends. */
  private static int endPoint(int end) {
    return end / 2 * STAGES + (end % 2 == 0 ? 1 : STAGES);
  }

  private Index endsOfIntervals() {
    return Index.of(
        IntStream.range(0, 2 * mesh.intervals()).mapToObj(k -> times.get(endPoint(k))).toList());
  }

  private Index timesFrom(int point) {
    return Index.of(times.subList(point, times.size()));
  }

  /** The guess's times, to as few digits as tell them apart; failing that, the points' numbers. */
  private List<Object> timeLabels() {
    for (int digits = 4; digits <= 16; digits += 3) {
      MathContext context = new MathContext(digits);
      List<Object> labels =
          IntStream.range(0, mesh.points())
              .mapToDouble(point -> guess.time(mesh.fraction(point)))
              .filter(Double::isFinite)
              .<Object>mapToObj(time -> BigDecimal.valueOf(time).round(context).doubleValue())
              .distinct()
              .toList();
      if (labels.size() == mesh.points()) {
        return labels;
      }
    }
    return IntStream.range(0, mesh.points()).<Object>mapToObj(point -> point).toList();
  }
}
