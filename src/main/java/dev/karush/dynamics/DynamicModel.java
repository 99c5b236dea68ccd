package dev.karush.dynamics;

import dev.karush.linalg.Vectors;
import dev.karush.model.Expression;
import dev.karush.model.Graph;
import dev.karush.model.Model;
import dev.karush.model.Operator;
import dev.karush.model.time.Role;
import dev.karush.model.time.Timeline;
import dev.karush.problem.ProblemInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A model with a time axis, sorted into its parts and checked for mistakes. */
public final class DynamicModel {
  final Model model;
  final Timeline line;
  final ProblemInfo info;
  final Graph graph;
  final int[] roots;
  final Role[] roles;

  /** For a state, the variable that stands for its rate. */
  final int[] rateOf;

  /** The rows that hold at all times. */
  final int[] pathRows;

  /** The variables that the objective, a constraint or an end depends on. */
  final BitSet used = new BitSet();

  /** The value of each node that holds no variable. */
  final double[] constants;

  /**
   * How far before its time each formula is evaluated: a few roundings, so that an interval which
   * ends at a switch such as t &lt; 3 lies wholly on one side of it.
   */
  final double lag;

  private final BitSet varying = new BitSet();

  /**
   * @throws IllegalArgumentException if the model does not make sense, saying why
   */
  public DynamicModel(Model model) {
    this.model = model;
    line = model.timeline();
    info = model.info();
    graph = model.graph();
    roots = model.roots();
    constants = graph.evaluate(model.parameterValues(), new double[0]);
    roles = new Role[model.variableCount()];
    Arrays.setAll(roles, line::role);
    varying.or(nodesWith(j -> roles[j].varies()));
    pathRows = IntStream.range(0, model.constraintCount()).filter(i -> varies(roots[i])).toArray();
    markUsed();
    rateOf = new int[roles.length];
    Arrays.fill(rateOf, -1);
    for (int j : having(role -> role == Role.RATE)) {
      rateOf[line.entry(j).subject()] = j;
    }
    Mistakes.refuse(this);
    boolean jumps = Arrays.stream(nodesUnder(pathRoots())).anyMatch(n -> graph.operator(n).jumps());
    double largest = Math.max(Math.abs(constants[line.from]), Math.abs(constants[line.to]));
    lag = jumps && !hasFreeEnd() ? 64 * Math.ulp(largest) : 0;
  }

  public double tolerance() {
    return line.tolerance;
  }

  int[] having(Predicate<Role> test) {
    return IntStream.range(0, roles.length).filter(j -> test.test(roles[j])).toArray();
  }

  String name(int variable) {
    return info.variables().names().get(variable);
  }

  boolean varies(int node) {
    return node >= 0 && varying.get(node);
  }

  boolean hasFreeEnd() {
    return graph.hasVariables(line.from) || graph.hasVariables(line.to);
  }

  /** The nodes that depend on any variable that passes a test. */
  BitSet nodesWith(IntPredicate variable) {
    BitSet marked = new BitSet();
    for (int node = 0; node < graph.size(); node++) {
      boolean found = graph.operator(node) == Operator.VARIABLE && variable.test(graph.index(node));
      for (int k = 0; !found && k < graph.operandCount(node); k++) {
        found = marked.get(graph.operand(node, k));
      }
      marked.set(node, found);
    }
    return marked;
  }

  /** The nodes that these are made of, operands first. Negative roots are passed over. */
  int[] nodesUnder(int... tops) {
    BitSet marked = new BitSet();
    Arrays.stream(tops).filter(top -> top >= 0).forEach(marked::set);
    for (int node = marked.length() - 1; node >= 0; node = marked.previousSetBit(node - 1)) {
      for (int k = 0; k < graph.operandCount(node); k++) {
        marked.set(graph.operand(node, k));
      }
    }
    return marked.stream().toArray();
  }

  int[] variablesIn(int... tops) {
    return Arrays.stream(nodesUnder(tops))
        .filter(node -> graph.operator(node) == Operator.VARIABLE)
        .map(graph::index)
        .toArray();
  }

  /** The integrals that matter to the solve. */
  int[] integrals() {
    return Arrays.stream(having(role -> role == Role.INTEGRAL)).filter(used::get).toArray();
  }

  /** The nodes of all that is evaluated along the axis: path rows, then integrands. */
  int[] pathRoots() {
    return IntStream.concat(
            Arrays.stream(pathRows).map(i -> roots[i]),
            Arrays.stream(integrals()).map(j -> line.entry(j).node()))
        .toArray();
  }

  /**
   * An equation with a lone variable on its left.
   *
   * @param right the node of the other side, or -1 if that is the row's limit
   */
  record Definition(int row, int variable, int right) {}

  /** The equations that give a variable of this role outright, such as der(x) = f. */
  List<Definition> definitions(Role role) {
    List<Definition> found = new ArrayList<>();
    for (int i = 0; i < model.constraintCount(); i++) {
      int body = roots[i];
      if (!info.constraints().isEquality(i)) {
        continue;
      }
      if (isVariable(body, role)) {
        found.add(new Definition(i, graph.index(body), -1));
      } else if (graph.operator(body) == Operator.SUBTRACT
          && isVariable(graph.operand(body, 0), role)
          && isZero(model.constraintAt(i).lower())) {
        found.add(new Definition(i, graph.index(graph.operand(body, 0)), graph.operand(body, 1)));
      }
    }
    return found;
  }

  /** Each state's value at the start or the end, where a condition gives it; elsewhere NaN. */
  double[] conditions(Role end, double[] x, boolean onlyNumbers) {
    double[] values = Vectors.filled(roles.length, Double.NaN);
    for (Definition condition : definitions(end)) {
      int subject = line.entry(condition.variable).subject();
      if (condition.right < 0) {
        values[subject] = info.constraints().lower()[condition.row];
      } else if (!onlyNumbers) {
        values[subject] = evaluate(condition.right, x);
      }
    }
    return values;
  }

  private static boolean isZero(Expression limit) {
    return limit.operator() == Operator.CONSTANT && limit.constantValue() == 0;
  }

  private boolean isVariable(int node, Role role) {
    return graph.operator(node) == Operator.VARIABLE && roles[graph.index(node)] == role;
  }

  double evaluate(int node, double[] x) {
    return graph.hasVariables(node) ? evaluate(node, nodesUnder(node), x) : constants[node];
  }

  /**
   * @param nodes all that the root is made of, operands first
   */
  double evaluate(int root, int[] nodes, double[] x) {
    double[] values = constants.clone();
    for (int node : nodes) {
      if (graph.hasVariables(node)) {
        values[node] = graph.evaluate(node, values, constants, x);
      }
    }
    return values[root];
  }

  /** Where a value is taken, as a fraction of the horizon. */
  double fractionOf(int functional) {
    if (roles[functional] != Role.SAMPLE) {
      return roles[functional] == Role.INITIAL ? 0 : 1;
    }
    double from = constants[line.from];
    return (constants[line.entry(functional).node()] - from) / (constants[line.to] - from);
  }

  /** An integrand uses only what was made before its integral, so one pass backward will do. */
  private void markUsed() {
    Arrays.stream(variablesIn(roots)).forEach(used::set);
    Arrays.stream(variablesIn(line.from, line.to)).forEach(used::set);
    for (int j = used.length() - 1; j >= 0; j = used.previousSetBit(j - 1)) {
      Timeline.Entry entry = line.entry(j);
      if (entry.role() == Role.INTEGRAL) {
        Arrays.stream(variablesIn(entry.node())).forEach(used::set);
      } else if (entry.subject() >= 0) {
        used.set(entry.subject());
      }
    }
  }
}
