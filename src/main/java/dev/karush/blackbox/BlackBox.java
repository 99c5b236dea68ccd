package dev.karush.blackbox;

import dev.karush.problem.Formulation;
import dev.karush.problem.Limits;
import dev.karush.problem.Problem;
import dev.karush.problem.ProblemInfo;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem given as Java code. Each function receives all the variables in one array, in the order
 * of their declaration. One that throws or returns NaN at a trial point shortens the step.
 *
 * <pre>{@code
 * var box = new BlackBox("disc");
 * box.variables("x", 2).between(-5, 5);
 * box.minimize(x -> x[0] + x[1]);
 * box.subjectTo("disc", x -> x[0] * x[0] + x[1] * x[1]).atMost(2);
 * solve(box).x(); // (-1, -1)
 * }</pre>
 */
public final class BlackBox implements Formulation.Direct {
  private static final String OBJECTIVE = "objective";

  private final String name;
  private final List<Inputs> inputs = new ArrayList<>();
  private final List<Output> outputs = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
  private int variableCount;
  private FunctionSource objective =
      new FunctionSource(
          OBJECTIVE,
          (ToDoubleFunction<double[]> & Serializable) x -> 0,
          (UnaryOperator<double[]> & Serializable) x -> new double[x.length]);
  private boolean maximize;
  private double precision = Math.ulp(1.0);
  private boolean integerGradients;
  private transient @Nullable Simulation simulation;
  private transient @Nullable Function<double[], double[][]> simulatedGradients;
  private transient @Nullable Executor executor;

  /** An empty problem, with the name that its results will carry. */
  public BlackBox(String name) {
    this.name = Objects.requireNonNull(name, "A black box needs a name.");
  }

  /** The name that cards and result tables show. */
  @Override
  public String name() {
    return name;
  }

  /**
   * Declares a scalar variable, which is free, continuous and starts at zero.
   *
   * @throws IllegalArgumentException if the name is blank or taken
   */
  public Inputs variable(String variableName) {
    return declare(new Inputs(variableName, 1, true, variableCount));
  }

  /** Declares the variables {@code name[0]} to {@code name[size - 1]}. */
  public Inputs variables(String arrayName, int size) {
    if (size < 1) {
      throw new IllegalArgumentException(arrayName + " needs a size of 1 or more, not " + size);
    }
    return declare(new Inputs(arrayName, size, false, variableCount));
  }

  /**
   * Sets the objective, in place of any earlier one. Its gradient is taken by finite differences.
   */
  public BlackBox minimize(ToDoubleFunction<double[]> function) {
    return aim(false, source(OBJECTIVE, function, null), null);
  }

  /** Sets the objective with its gradient, which has an entry for every variable. */
  public BlackBox minimize(ToDoubleFunction<double[]> function, UnaryOperator<double[]> gradient) {
    return aim(false, source(OBJECTIVE, function, gradient), null);
  }

  /**
   * Sets an objective to maximize, in place of any earlier one. Its gradient is taken by finite
   * differences.
   */
  public BlackBox maximize(ToDoubleFunction<double[]> function) {
    return aim(true, source(OBJECTIVE, function, null), null);
  }

  /**
   * Sets an objective to maximize with its own gradient, not negated, which has an entry for every
   * variable.
   */
  public BlackBox maximize(ToDoubleFunction<double[]> function, UnaryOperator<double[]> gradient) {
    return aim(true, source(OBJECTIVE, function, gradient), null);
  }

  /** Minimizes the simulation's first value. The others belong to each {@link #constraint}. */
  public BlackBox minimizeSimulation(Simulation code) {
    return aim(
        false,
        new FunctionSource(OBJECTIVE, null, null),
        Objects.requireNonNull(code, "simulation"));
  }

  /** Maximizes the simulation's first value. The others belong to each {@link #constraint}. */
  public BlackBox maximizeSimulation(Simulation code) {
    return aim(
        true,
        new FunctionSource(OBJECTIVE, null, null),
        Objects.requireNonNull(code, "simulation"));
  }

  /** Gives the gradients of the simulation's values, a row for each, in the same order. */
  public BlackBox simulationGradients(Function<double[], double[][]> gradients) {
    simulatedGradients = gradients;
    return this;
  }

  /**
   * Declares a constraint on a function's value. Give the result a right-hand side, as by {@link
   * Output#atMost}.
   */
  public Output subjectTo(String constraintName, ToDoubleFunction<double[]> function) {
    return declare(source(constraintName, function, null));
  }

  /**
   * Declares a constraint with its gradient, which has an entry for every variable. Give the result
   * a right-hand side.
   */
  public Output subjectTo(
      String constraintName,
      ToDoubleFunction<double[]> function,
      UnaryOperator<double[]> gradient) {
    return declare(source(constraintName, function, gradient));
  }

  /** Declares a constraint whose value the simulation gives. */
  public Output constraint(String constraintName) {
    return declare(new FunctionSource(constraintName, null, null));
  }

  /** Evaluates the points of a gradient side by side, so the functions must be safe for that. */
  public BlackBox executor(Executor workers) {
    executor = workers;
    return this;
  }

  /**
   * States the relative error of the values, from which finite differences take their step. The
   * default is machine precision.
   *
   * @throws IllegalArgumentException unless it is positive and at most 0.01
   */
  public BlackBox precision(double relativeError) {
    if (!(relativeError > 0 && relativeError <= 0.01)) {
      throw new IllegalArgumentException(
          "The precision must be positive and at most 0.01, not " + relativeError);
    }
    precision = Math.max(relativeError, Math.ulp(1.0));
    return this;
  }

  /** The relative error of the values: as stated, and never below machine precision. */
  public double precision() {
    return precision;
  }

  /** Says that the gradients' entries for integer variables are meant, and may be used. */
  public BlackBox gradientsCoverIntegers() {
    integerGradients = true;
    return this;
  }

  /** The variables and the constraints' bounds as they now stand. It needs no function. */
  public ProblemInfo info() {
    if (variableCount == 0) {
      throw new IllegalArgumentException(name + " has no variables.");
    }
    for (Output output : outputs) {
      if (!output.limited) {
        throw new IllegalArgumentException(
            output.source.name()
                + " has no right-hand side. Add atLeast, atMost, equalTo or between.");
      }
    }
    boolean[] integer = new boolean[variableCount];
    List<String> variableNames = new ArrayList<>();
    for (Inputs group : inputs) {
      Arrays.fill(integer, group.position(), group.position() + group.start.length, group.integer);
      IntStream.range(0, group.start.length).mapToObj(group::nameOf).forEach(variableNames::add);
    }
    Limits bounds =
        new Limits(gather(g -> g.lower), gather(g -> g.upper), List.copyOf(variableNames));
    Limits limits =
        new Limits(
            outputs.stream().mapToDouble(output -> output.lower).toArray(),
            outputs.stream().mapToDouble(output -> output.upper).toArray(),
            outputs.stream().map(output -> output.source.name()).toList());
    return new ProblemInfo(name, maximize, bounds, limits, gather(g -> g.start), integer);
  }

  @Override
  public Problem open() {
    return open(code());
  }

  /** Compares the given gradients with differences, at a point or, if none is given, the start. */
  public List<DerivativeComparison> compareDerivatives(double... point) {
    UserCode code = code();
    BoxProblem problem = open(code);
    double[] x = point.length == 0 ? problem.info().startInBounds() : point.clone();
    if (x.length != variableCount || problem.info().variables().violation(x) != 0) {
      throw new IllegalArgumentException(
          "The point must have %d values, within the bounds of %s: %s"
              .formatted(variableCount, name, Arrays.toString(x)));
    }
    if (IntStream.range(0, code.sources().size()).noneMatch(code::hasGradient)) {
      throw new IllegalArgumentException(name + " has no gradient to check.");
    }
    String trouble = problem.explainUndefined(x).orElse(null);
    if (trouble != null) {
      throw new IllegalArgumentException("At " + Arrays.toString(x) + ": " + trouble);
    }
    return DerivativeComparison.at(x, problem, code);
  }

  @Override
  public String toString() {
    return "%s: a black box with %d variables and %d constraints"
        .formatted(name, variableCount, outputs.size());
  }

  private BoxProblem open(UserCode code) {
    return new BoxProblem(info(), code, executor, precision, integerGradients);
  }

  private UserCode code() {
    List<FunctionSource> sources = new ArrayList<>(List.of(objective));
    outputs.forEach(output -> sources.add(output.source));
    for (FunctionSource source : sources) {
      if (source.value == null && simulation == null) {
        throw new IllegalArgumentException(
            source.name()
                + " has no function. Give one, or call minimizeSimulation; a saved black box keeps"
                + " no code.");
      }
    }
    return new UserCode(
        List.copyOf(sources), simulation, simulation == null ? null : simulatedGradients);
  }

  private static FunctionSource source(
      String name,
      ToDoubleFunction<double[]> function,
      @Nullable UnaryOperator<double[]> gradient) {
    return new FunctionSource(
        name, Objects.requireNonNull(function, name + " needs a function."), gradient);
  }

  private BlackBox aim(boolean upward, FunctionSource source, @Nullable Simulation code) {
    maximize = upward;
    objective = source;
    simulation = code;
    return this;
  }

  private Inputs declare(Inputs group) {
    claim(group.name);
    inputs.add(group);
    variableCount += group.start.length;
    return group;
  }

  private Output declare(FunctionSource source) {
    claim(source.name());
    Output output = new Output(source);
    outputs.add(output);
    return output;
  }

  private void claim(String wanted) {
    if (wanted.isBlank()) {
      throw new IllegalArgumentException("A name in " + name + " is empty.");
    }
    if (!names.add(wanted)) {
      throw new IllegalArgumentException(name + " already has something named " + wanted + ".");
    }
  }

  private double[] gather(Function<Inputs, double[]> field) {
    return inputs.stream().map(field).flatMapToDouble(Arrays::stream).toArray();
  }
}
