package dev.karush.derivative;

import dev.karush.linalg.Vectors;
import dev.karush.model.Graph;
import dev.karush.model.Model;
import dev.karush.model.Operator;
import dev.karush.model.term.JavaFunction;
import dev.karush.problem.Problem;
import dev.karush.structure.Folding;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds the innermost operation that leaves a function or a derivative undefined at a point. */
final class Undefined {
  private final Problem problem;
  private final Model model;
  private final int[] roots;
  private final double[] x;
  private final Graph plain;
  private final Folding graph;
  private final double[] values;
  private final BitSet visited = new BitSet();

  Undefined(Problem problem, Model model, ModelSnapshot source, double[] x) {
    this.problem = problem;
    this.model = model;
    this.x = x;
    roots = source.roots();
    plain = source.graph();
    graph = source.folded();
    double[] parameters = source.parameters().clone();
    for (int k = 0; k < parameters.length; k++) {
      int column = source.parameterColumns()[k];
      parameters[k] = column < 0 ? parameters[k] : x[column];
    }
    values = source.graph().evaluate(parameters, x);
  }

  Optional<String> explain() {
    for (int j = 0; j < problem.info().variableCount(); j++) {
      if (!Double.isFinite(x[j])) {
        return Optional.of("variable " + problem.info().variables().names().get(j) + " is " + x[j]);
      }
    }
    int m = roots.length - 1;
    double[] results = new double[m + 1];
    results[m] = problem.evaluate(x, results);
    Optional<String> found = firstUndefined(results, 0);
    if (found.isPresent()) {
      return found;
    }
    double[] ones = new double[Math.max(m, x.length)];
    Arrays.fill(ones, 1);
    double[] vector = new double[x.length];
    problem.jacobianProduct(x, ones, results);
    problem.gradient(x, vector);
    results[m] = Arrays.stream(vector).sum();
    found = firstUndefined(results, 1);
    if (found.isPresent()) {
      return found;
    }
    problem.hessianProduct(x, 1, ones, ones, vector);
    return Arrays.stream(vector).allMatch(Double::isFinite) ? Optional.empty() : explainCurvature();
  }

  private Optional<String> firstUndefined(double[] results, int order) {
    for (int i = 0; i < results.length; i++) {
      if (!Double.isFinite(results[i])) {
        return Optional.of(describe(i, order, culprit(roots[i], order)));
      }
    }
    return Optional.empty();
  }

  private Optional<String> explainCurvature() {
    for (int i = 0; i < roots.length; i++) {
      int node = culprit(roots[i], 2);
      if (node >= 0) {
        return Optional.of(describe(i, 2, node));
      }
    }
    return Optional.of("a second derivative overflows");
  }

  /** The first node that counts towards a root and is at fault, or -1. */
  private int culprit(int root, int order) {
    int culprit = -1;
    var pending = new Ints();
    pending.add(root);
    while (root >= 0 && pending.size > 0) {
      int node = pending.pop();
      if (visited.get(node) || (graph.isNumber(node) && Double.isFinite(graph.number(node)))) {
        continue;
      }
      visited.set(node);
      if ((!Double.isFinite(values[node]) || isSingular(node, order))
          && (culprit < 0 || node < culprit)) {
        culprit = node;
      }
      for (int k = 0; k < graph.operandCount(node); k++) {
        if (counts(node, k)) {
          pending.add(graph.operand(node, k));
        }
      }
    }
    return culprit;
  }

  /** False for the branch that is not taken. */
  private boolean counts(int node, int position) {
    return position == 0
        || switch (graph.operator(node)) {
          case IF -> (operand(node, 0) != 0) == (position == 1);
          case AND -> operand(node, 0) != 0;
          case OR -> operand(node, 0) == 0;
          default -> true;
        };
  }

  /** True if the operation has a value but no finite derivative of this order. */
  private boolean isSingular(int node, int order) {
    return order > 0
        && switch (graph.operator(node)) {
          case SQRT -> operand(node, 0) == 0;
          case ASIN, ACOS, ACOSH -> Math.abs(operand(node, 0)) == 1;
          case ATAN2 -> operand(node, 0) == 0 && operand(node, 1) == 0;
          case POWER ->
              (operand(node, 0) == 0 && operand(node, 1) < order)
                  || (operand(node, 0) < 0 && !graph.isNumber(graph.operand(node, 1)));
          case CALL ->
              plain.primitive(node) instanceof JavaFunction code
                  && !hasDerivative(code, node, order);
          default -> false;
        };
  }

  /** One that is taken by differences counts as missing, since some derivative is. */
  private boolean hasDerivative(JavaFunction code, int node, int order) {
    double[] arguments = plain.arguments(node, values);
    return order == 1
        ? code.hasGradient() && Vectors.allFinite(code.gradient(arguments))
        : code.hasHessian() && Vectors.allFinite(code.hessian(arguments));
  }

  private double operand(int node, int position) {
    return values[graph.operand(node, position)];
  }

  private String describe(int function, int order, int node) {
    String owner =
        function == roots.length - 1
            ? "the objective"
            : "constraint " + problem.info().constraints().names().get(function);
    String subject =
        (order == 0 ? "" : order == 1 ? "a derivative of " : "a second derivative of ") + owner;
    if (node < 0) {
      return subject + " overflows";
    }
    if (plain.operator(node) == Operator.CALL
        && plain.primitive(node) instanceof JavaFunction code) {
      return subject
          + " is undefined: "
          + describe(code, node, Double.isFinite(values[node]) ? order : 0);
    }
    String formula = model.expression(node).toString();
    return subject
        + " is undefined: "
        + (formula.length() > 80 ? formula.substring(0, 80) + "…" : formula)
        + " is "
        + withValues(node)
        + (Double.isFinite(values[node])
            ? ", which has no finite derivative"
            : ", which gives " + values[node]);
  }

  private String describe(JavaFunction code, int node, int order) {
    double[] arguments = plain.arguments(node, values);
    String shown =
        Arrays.stream(arguments)
            .limit(8)
            .mapToObj(Double::toString)
            .collect(Collectors.joining(", "));
    String call = code.name() + "(" + shown + (arguments.length > 8 ? ", …)" : ")");
    String what = order == 0 ? call : (order == 1 ? "the gradient of " : "the Hessian of ") + call;
    return what
        + " "
        + code.trouble(arguments, order)
            .orElse(order == 0 ? "is " + values[node] : "is not finite");
  }

  private String withValues(int node) {
    Operator operator = graph.operator(node);
    if (operator.arity() < 1 || operator.arity() > 2) {
      return "a " + (operator.hasPrimitive() ? plain.primitive(node).name() : operator.label());
    }
    double a = operand(node, 0);
    double b = operand(node, operator.arity() - 1);
    return switch (operator) {
      case DIVIDE -> a + " / " + b;
      case MULTIPLY -> a + " * " + b;
      case POWER -> (a < 0 ? "(" + a + ")" : a) + "^" + b;
      default -> operator.label() + "(" + a + (operator.arity() == 2 ? ", " + b : "") + ")";
    };
  }
}
