package dev.karush.derivative;

import dev.karush.model.Model;
import dev.karush.model.Parameter;
import dev.karush.problem.Formulation;
import dev.karush.problem.Limits;
import dev.karush.problem.Problem;
import dev.karush.problem.ProblemInfo;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;

/** Opens problems. What happens to a model afterwards does not change a problem opened from it. */
public final class Problems {
  private Problems() {}

  /** A new problem; a model is compiled with its parameters' current values. */
  public static Problem open(Formulation formulation) {
    return open(formulation, () -> {});
  }

  /** The same, with a checkpoint for a derivative that takes long, as of Java code. */
  public static Problem open(Formulation formulation, Runnable checkpoint) {
    if (formulation instanceof Model model) {
      return compile(model, checkpoint);
    }
    if (formulation instanceof Formulation.Direct direct) {
      return direct.open();
    }
    throw new IllegalArgumentException(
        formulation.name() + " is neither a Model nor a Formulation.Direct");
  }

  /** Reviews the splines and the Java code of a model at a point, with these multipliers. */
  public static CallReview review(
      Model model, double[] x, double[] multipliers, double tolerance, Runnable checkpoint) {
    return compile(model, checkpoint).review(x, multipliers, tolerance);
  }

  private static CompiledProblem compile(Model model, Runnable checkpoint) {
    ProblemInfo info = model.info();
    Model safe = SafeForms.of(model, info);
    return new CompiledProblem(safe, source(safe, List.of(), checkpoint), info);
  }

  /** The model with the chosen parameters appended, in order, as fixed variables. */
  public static ParametricProblem openWithParameters(Model model, List<Parameter> parameters) {
    List<Parameter> own = parameters.stream().map(model::find).toList();
    ModelSnapshot source = source(model, own, () -> {});
    ProblemInfo plain = model.info();
    double[] lower = append(plain.variables().lower(), own);
    double[] upper = append(plain.variables().upper(), own);
    var names = new Joined(plain.variables().names(), own.stream().map(Parameter::name).toList());
    var info =
        new ProblemInfo(
            plain.name(),
            plain.maximize(),
            new Limits(lower, upper, names),
            plain.constraints(),
            append(plain.start(), own),
            Arrays.copyOf(plain.integer(), lower.length));
    return new ParametricProblem(model, source, info);
  }

  private static ModelSnapshot source(Model model, List<Parameter> chosen, Runnable checkpoint) {
    int[] columns = new int[model.parameterCount()];
    Arrays.fill(columns, -1);
    int variables = model.variableCount();
    for (Parameter parameter : chosen) {
      if (columns[parameter.position()] >= 0) {
        throw new IllegalArgumentException("Parameter " + parameter.name() + " is chosen twice");
      }
      columns[parameter.position()] = variables++;
    }
    return new ModelSnapshot(
        model.graph(),
        model.roots(),
        model.parameterValues(),
        columns,
        variables,
        new ArgumentRanges(model, !chosen.isEmpty()),
        checkpoint);
  }

  private static double[] append(double[] values, List<Parameter> parameters) {
    double[] all = Arrays.copyOf(values, values.length + parameters.size());
    for (int k = 0; k < parameters.size(); k++) {
      all[values.length + k] = parameters.get(k).value();
    }
    return all;
  }

  /** Leaves the first list's names to be made on demand. */
  private static final class Joined extends AbstractList<String> implements Serializable {
    private final List<String> first;
    private final List<String> second;

    Joined(List<String> first, List<String> second) {
      this.first = first;
      this.second = second;
    }

    @Override
    public String get(int index) {
      return index < first.size() ? first.get(index) : second.get(index - first.size());
    }

    @Override
    public int size() {
      return first.size() + second.size();
    }
  }
}
