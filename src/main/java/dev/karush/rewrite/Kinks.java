package dev.karush.rewrite;

import dev.karush.model.Expression;
import dev.karush.model.Expressions;
import dev.karush.model.Graph;
import dev.karush.model.Model;
import dev.karush.model.Operator;
import dev.karush.model.Relation;
import dev.karush.model.Variable;
import dev.karush.problem.ProblemInfo;
import dev.karush.rewrite.Polarity.Role;
import dev.karush.structure.Folding;
import dev.karush.structure.Structure;
import dev.karush.structure.Substitution;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a model's kinks as smooth rows and new variables. These are appended, so the way back is
 * to drop them.
 *
 * <pre>
 *   pushed down   max(a, b)  →  t, with t ≥ a and t ≥ b     (abs and min likewise)
 *   pushed down   √(Σ z²)    →  (Σ z²/t + t) / 2, with t ≥ 0
 *   otherwise     max(a, b)  →  a, with a ≥ b               (one piece at a time)
 * </pre>
 */
public final class Kinks {
  private final Model model;
  private final Structure structure;
  private final Folding graph;
  private final Polarity pressure;

  /** The nodes that get a variable, and those that are taken piece by piece. */
  private final int[] lifted;

  private final int[] switched;

  private Kinks(Model model, Structure structure, Polarity pressure) {
    this.model = model;
    this.structure = structure;
    this.pressure = pressure;
    graph = structure.graph();
    lifted = nodes(Role.LIFTED);
    switched = nodes(Role.SWITCHED);
  }

  /** Empty if the model has no kink that a rewriting would remove. */
  public static Optional<Kinks> of(Model model) {
    if (!mayHaveKinks(model.graph())) {
      return Optional.empty();
    }
    ProblemInfo info = model.info();
    Structure structure = Structure.keepingVariables(model, info.variables());
    Kinks kinks = new Kinks(model, structure, Polarity.on(structure, info));
    boolean any = kinks.lifted.length + kinks.switched.length + kinks.nodes(Role.IDLE).length > 0;
    return any ? Optional.of(kinks) : Optional.empty();
  }

  private static boolean mayHaveKinks(Graph graph) {
    for (int node = 0; node < graph.size(); node++) {
      if (graph.hasVariables(node)) {
        Operator operator = graph.operator(node);
        boolean root =
            operator == Operator.SQRT
                || (operator == Operator.POWER
                    && graph.operator(graph.operand(node, 0)) == Operator.SUM
                    && !isTwo(graph, graph.operand(node, 1)));
        if ((root && !hasConstantTerm(graph, graph.operand(node, 0)))
            || Polarity.isCorner(operator)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The root of such a sum is no norm that can reach zero. */
  private static boolean hasConstantTerm(Graph graph, int node) {
    for (int k = 0; graph.operator(node) == Operator.SUM && k < graph.operandCount(node); k++) {
      int term = graph.operand(node, k);
      if (graph.operator(term) == Operator.CONSTANT && graph.constant(term) != 0) {
        return true;
      }
    }
    return false;
  }

  private static boolean isTwo(Graph graph, int node) {
    return graph.operator(node) == Operator.CONSTANT && graph.constant(node) == 2;
  }

  private int[] nodes(Role role) {
    return IntStream.range(0, graph.size()).filter(node -> pressure.role(node) == role).toArray();
  }

  /** How many kinks are not pushed the convex way. */
  public int switchCount() {
    return switched.length;
  }

  /** For each of those, whether its second branch holds at x. */
  public BitSet branchesAt(double[] x) {
    double[] values = values(x);
    BitSet second = new BitSet();
    for (int k = 0; k < switched.length; k++) {
      second.set(k, lead(switched[k], values) < 0);
    }
    return second;
  }

  /** Those of them on which x lies. Taking one too many costs only a solve. */
  public int[] activeAt(double[] x) {
    double[] values = values(x);
    return IntStream.range(0, switched.length)
        .filter(
            k -> {
              double size = Math.max(1, Math.abs(values[switched[k]]));
              return Math.abs(lead(switched[k], values)) <= 1e-6 * size;
            })
        .toArray();
  }

  /** By how much the first branch is ahead. */
  private double lead(int node, double[] values) {
    double first = values[graph.operand(node, 0)];
    if (graph.operator(node) == Operator.ABS) {
      return first;
    }
    double difference = first - values[graph.operand(node, 1)];
    return graph.operator(node) == Operator.MAX ? difference : -difference;
  }

  /**
   * True if a new variable has come away from its kink inside a nonlinear function, where the
   * rewritten model can have optima that the given one has not.
   */
  public boolean hasLooseVariable(double[] x) {
    double[] values = values(x);
    return IntStream.range(0, lifted.length)
        .filter(
            k ->
                pressure.isInsideNonlinear(lifted[k])
                    && Polarity.isCorner(graph.operator(lifted[k])))
        .anyMatch(
            k -> {
              double t = x[model.variableCount() + k];
              return Math.abs(t - values[lifted[k]]) > 1e-3 * Math.max(1, Math.abs(t));
            });
  }

  /** Within the bounds, where alone the user's own code may be called. */
  private double[] values(double[] x) {
    double[] inside = Arrays.copyOf(x, model.variableCount());
    model.info().variables().clamp(inside);
    return model.graph().evaluate(model.parameterValues(), inside);
  }

  /**
   * The smooth model, which starts at x with its new variables on their kinks.
   *
   * @param branches the piece to take; null to leave those kinks as they are written
   */
  public Model rewritten(double[] x, @Nullable BitSet branches) {
    ModelExtension appendix = new ModelExtension(model, x);
    double[] values = values(x);
    List<Variable> variables = appendix.variables("kink", lifted.length);
    List<Relation> rows = new ArrayList<>();
    Substitution substitution = new Substitution(structure);
    substitution.apply(
        appendix.model(),
        node ->
            switch (pressure.role(node)) {
              case LIFTED -> {
                Variable t = variables.get(Arrays.binarySearch(lifted, node));
                t.startAt(Double.isFinite(values[node]) ? values[node] : 0);
                yield Polarity.isCorner(graph.operator(node))
                    ? epigraph(node, t, substitution, rows)
                    : norm(node, t, substitution);
              }
              case SWITCHED ->
                  branches == null
                      ? null
                      : piece(
                          node,
                          branches.get(Arrays.binarySearch(switched, node)),
                          substitution,
                          rows);
              case IDLE -> branch(node, pressure.takesSecondBranch(node), substitution);
              case NONE, MERGED -> null;
            });
    appendix.rows("kink", rows);
    return appendix.model();
  }

  private Expression epigraph(int node, Variable t, Substitution of, List<Relation> rows) {
    boolean above = graph.operator(node) != Operator.MIN;
    double bound = above ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    Deque<Integer> open = new ArrayDeque<>(List.of(node));
    while (!open.isEmpty()) {
      int part = open.pop();
      if (graph.isNumber(part)) {
        bound = above ? Math.max(bound, graph.number(part)) : Math.min(bound, graph.number(part));
      } else if (part != node && pressure.role(part) != Role.MERGED) {
        rows.add(above ? t.atLeast(of.of(part)) : t.atMost(of.of(part)));
      } else if (graph.operator(part) == Operator.ABS) {
        rows.add(t.atLeast(of.of(graph.operand(part, 0))));
        rows.add(t.atLeast(of.of(graph.operand(part, 0)).negated()));
        // The rows imply it, but a function of t must not be evaluated below it.
        bound = pressure.isInsideNonlinear(node) ? Math.max(bound, 0) : bound;
      } else {
        open.push(graph.operand(part, 1));
        open.push(graph.operand(part, 0));
      }
    }
    return above ? t.lowerBound(bound) : t.upperBound(bound);
  }

  /** The least value over t is the norm, and at the apex the bound on t takes up the slope. */
  private Expression norm(int node, Variable t, Substitution of) {
    t.nonnegative().startAt(t.start() > 0 ? t.start() : 1);
    return of.of(graph.operand(node, 0)).dividedBy(t).plus(t).times(0.5);
  }

  private Expression piece(int node, boolean second, Substitution of, List<Relation> rows) {
    Expression taken = branch(node, second, of);
    Expression other =
        graph.operator(node) == Operator.ABS ? Expressions.constant(0) : branch(node, !second, of);
    Expression lead = taken.minus(other);
    rows.add(graph.operator(node) == Operator.MIN ? lead.atMost(0) : lead.atLeast(0));
    return taken;
  }

  private Expression branch(int node, boolean second, Substitution of) {
    if (graph.operator(node) == Operator.ABS) {
      return second ? of.of(graph.operand(node, 0)).negated() : of.of(graph.operand(node, 0));
    }
    return of.of(graph.operand(node, second ? 1 : 0));
  }

  /** Sentences on what is done, each with an example from the model. */
  public List<String> describe() {
    List<String> sentences = new ArrayList<>();
    describe(
        lifted, "pushed the convex way, and made smooth with one new variable each", sentences);
    describe(nodes(Role.IDLE), "out of reach within the bounds, and dropped", sentences);
    return sentences;
  }

  /** The same for the kinks that are taken piece by piece. */
  public List<String> describePieces() {
    List<String> sentences = new ArrayList<>();
    describe(switched, "taken piece by piece, for lack of a convex form", sentences);
    return sentences;
  }

  private void describe(int[] nodes, String what, List<String> sentences) {
    if (nodes.length > 0) {
      String first = model.expression(nodes[0]).toString();
      first = first.length() > 60 ? first.substring(0, 59) + "…" : first;
      sentences.add(
          nodes.length == 1
              ? "The kink in %s is %s.".formatted(first, what.replace(" each", ""))
              : "%d kinks, as in %s, are %s.".formatted(nodes.length, first, what));
    }
  }
}
