package dev.karush.analysis;

import dev.karush.analysis.SensitivityData.Response;
import dev.karush.derivative.ParametricProblem;
import dev.karush.derivative.Problems;
import dev.karush.linalg.Vectors;
import dev.karush.model.Constraint;
import dev.karush.model.Expression;
import dev.karush.model.Expressions;
import dev.karush.model.Model;
import dev.karush.model.Operator;
import dev.karush.model.Parameter;
import dev.karush.model.Variable;
import dev.karush.model.term.JavaFunction;
import dev.karush.problem.Limits;
import dev.karush.solve.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Differentiates the KKT conditions of the active limits in a parameter p (Fiacco's theorem):
 *
 * <pre>
 *   | H   Jᵀ | |  x′ |     | ∂²L/∂x∂p       |
 *   | J   0  | | −y′ | = − | ∂c/∂p − limit′ |
 * </pre>
 *
 * One sparse factorization serves every parameter.
 */
public final class SensitivitySolver {
  private static final double UNSOLVED = 1e-6;

  private final LocalProblem local;
  private final ActiveSet active;
  private final ParametricProblem problem;
  private final int variables;
  private final int rows;

  // Over the variables and then the parameters.
  private final double[] point;
  private final double[] slope;
  private final double[] jacobian;
  private final double[] hessian;

  private SensitivitySolver(Model model, Outcome outcome, List<Parameter> parameters) {
    local = new LocalProblem(model, outcome);
    if (local.isOnKink()) {
      throw new IllegalStateException(
          "The solution lies on a kink, where the model has no derivatives. sweep(model, parameter,"
              + " values) shows how it changes.");
    }
    active = new ActiveSet(local);
    problem = Problems.openWithParameters(model, parameters);
    variables = local.x.length;
    rows = local.y.length;
    point = problem.info().startInBounds();
    Vectors.copy(local.x, point);
    slope = new double[point.length];
    jacobian = new double[problem.jacobianPattern().entries()];
    hessian = new double[problem.hessianPattern().entries()];
    problem.differentiate(point, slope, jacobian);
    Vectors.scale(local.sense, slope);
    problem.jacobianPattern().addTransposeProduct(jacobian, -1, local.y, slope);
    problem.hessian(point, local.sense, LocalProblem.times(-1, local.y), hessian);
    // What is undefined at a bound, as x^1.5 is at 0, must not spoil a product with zero.
    Arrays.setAll(hessian, k -> Double.isFinite(hessian[k]) ? hessian[k] : 0);
  }

  /**
   * @param responses false for the objective's derivatives alone, which need no factorization
   */
  public static SensitivityData of(
      Model model, Outcome outcome, List<Parameter> parameters, boolean responses) {
    SensitivitySolver solver = new SensitivitySolver(model, outcome, parameters);
    return new SensitivityData(
        parameters.stream().map(Parameter::name).toList(),
        parameters.stream().mapToDouble(parameter -> model.find(parameter).value()).toArray(),
        solver.objective(model, parameters),
        responses ? solver.responses(parameters.size()) : List.of(),
        DiagnosisData.of(solver.local, solver.active));
  }

  /** The envelope theorem: ∂L/∂p, and the gradient of the sum of the limits at their prices. */
  private double[] objective(Model model, List<Parameter> parameters) {
    List<Expression> terms = new ArrayList<>();
    boolean opaque = model.graph().hasPrimitive(JavaFunction.class::isInstance);
    for (int i = 0; i < rows; i++) {
      Constraint row = model.constraintAt(i);
      addPriced(terms, local.y[i], local.y[i] < 0 ? row.upper() : row.lower());
    }
    for (int j = 0; j < variables; j++) {
      Variable variable = model.variableAt(j);
      // The solve could not move a fixed variable, to see what it is worth to Java code.
      double price = opaque && problem.info().variables().isEquality(j) ? slope[j] : local.z[j];
      addPriced(terms, isInteger(j) ? 0 : price, price < 0 ? variable.upper() : variable.lower());
    }
    double[] rates = new double[slope.length];
    if (!terms.isEmpty()) {
      Model priced = model.copy().minimize(Expressions.sum(terms));
      Problems.openWithParameters(priced, parameters).gradient(point, rates);
    }
    Vectors.addScaled(1, slope, rates);
    return LocalProblem.times(local.sense, Arrays.copyOfRange(rates, variables, rates.length));
  }

  private static void addPriced(List<Expression> terms, double multiplier, Expression limit) {
    if (multiplier != 0 && limit.operator() != Operator.CONSTANT) {
      terms.add(limit.times(multiplier));
    }
  }

  /** Of the limit that is active; of two that coincide, the one that carries the multiplier. */
  private double rate(Limits rates, int index, int position) {
    if (!active.isActive(position) || (position >= rows && isInteger(index))) {
      return 0;
    }
    double multiplier = position < rows ? local.y[index] : local.z[index];
    boolean upper = active.binds(position) ? active.isAtUpper(position) : multiplier < 0;
    return upper ? rates.upper()[index] : rates.lower()[index];
  }

  private boolean isInteger(int variable) {
    return local.outcome.info().integer()[variable];
  }

  private List<Response> responses(int count) {
    ActiveSystem system =
        new ActiveSystem(local.hessianPattern, local.jacobianPattern, active::isFirm);
    system.factorize(local.hessian, local.jacobian, new double[variables], 0);
    List<Response> responses = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      ActiveSystem.checkpoint();
      responses.add(response(system, k));
    }
    return responses;
  }

  private Response response(ActiveSystem system, int parameter) {
    Limits limits = problem.limitRates(parameter);
    Limits bounds = problem.boundRates(parameter);
    double[] move = new double[slope.length];
    move[variables + parameter] = 1;
    for (int j = 0; j < variables; j++) {
      move[j] = system.isFree(j) ? 0 : rate(bounds, j, rows + j);
    }
    double[] pull = new double[move.length];
    double[] rowMove = new double[rows];
    problem.hessianPattern().multiplySymmetric(hessian, move, pull);
    problem.jacobianPattern().multiply(jacobian, move, rowMove);
    double[] vector = new double[variables + rows];
    Arrays.setAll(
        vector,
        k ->
            k < variables
                ? -pull[k]
                : rate(limits, k - variables, k - variables) - rowMove[k - variables]);
    if (!(system.solve(vector) <= UNSOLVED)) {
      double[] none = Vectors.filled(variables, Double.NaN);
      return new Response(none, Vectors.filled(rows, Double.NaN), none, null, null);
    }
    Arrays.setAll(move, j -> j < variables ? move[j] + vector[j] : move[j]);
    double[] y = LocalProblem.times(-1, Arrays.copyOfRange(vector, variables, vector.length));
    problem.hessianPattern().multiplySymmetric(hessian, move, pull);
    problem.jacobianPattern().addTransposeProduct(jacobian, -1, y, pull);
    problem.jacobianPattern().multiply(jacobian, move, rowMove);
    double[] z = new double[variables];
    Arrays.setAll(z, j -> system.isFree(j) ? 0 : pull[j]);

    Ranging ranging = new Ranging(local, active);
    for (int i = 0; i < rows; i++) {
      ranging.consider(i, limits, rowMove[i], y[i]);
    }
    for (int j = 0; j < variables; j++) {
      ranging.consider(rows + j, bounds, move[j], z[j]);
    }
    return new Response(
        Arrays.copyOf(move, variables),
        LocalProblem.times(local.sense, y),
        LocalProblem.times(local.sense, z),
        ranging.below,
        ranging.above);
  }
}
