package dev.karush.view.study;

import dev.karush.analysis.DiagnosisData;
import dev.karush.analysis.Discretized;
import dev.karush.analysis.SensitivityData;
import dev.karush.analysis.SensitivityData.Breakpoint;
import dev.karush.analysis.SensitivityData.Response;
import dev.karush.analysis.SensitivitySolver;
import dev.karush.dynamics.Switches;
import dev.karush.linalg.Vectors;
import dev.karush.model.Constraint;
import dev.karush.model.Model;
import dev.karush.model.Parameter;
import dev.karush.model.Variable;
import dev.karush.problem.Formulation;
import dev.karush.solve.Outcome;
import dev.karush.view.card.Card;
import dev.karush.view.card.DiagnosticChecks;
import dev.karush.view.render.Html;
import dev.karush.view.table.TableBuilder;
import dev.karush.view.text.NameSearch;
import dev.karush.view.text.Numbers;
import dev.karush.view.text.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** The derivatives of a solution's objective, variables and multipliers in its parameters. */
public final class Sensitivity extends ShownAsCard {
  /** Unless parameters are named, responses are worked out only if they fit in so many numbers. */
  private static final long MOST_NUMBERS = 2_000_000;

  private static final int MOST_SHOWN = 12;

  private final Outcome outcome;
  private final SensitivityData data;
  private final DiagnosticChecks checks;
  private final boolean collocated;
  private final List<String> switchTimes;

  /** Internal: call {@code sensitivity} on a solution. */
  public Sensitivity(Formulation problem, Outcome outcome, List<Parameter> named) {
    this(problem, Discretized.of(problem, outcome), named);
  }

  private Sensitivity(Formulation given, Discretized solved, List<Parameter> named) {
    Formulation problem = solved.problem();
    outcome = solved.outcome();
    if (!(problem instanceof Model model) || model.parameterCount() == 0) {
      throw new IllegalStateException(
          outcome.info().name()
              + " has no parameters. The multipliers in constraints() are the objective's"
              + " derivatives in the right-hand sides; for more, declare a parameter.");
    }
    if (!DiagnosisData.hasMultipliers(outcome)) {
      throw new IllegalStateException(
          "Sensitivity needs a solution with multipliers, and this solve ended as: %s. See explain()."
              .formatted(outcome.status().label()));
    }
    List<Parameter> parameters =
        named.isEmpty()
            ? IntStream.range(0, model.parameterCount()).mapToObj(model::parameterAt).toList()
            : named.stream()
                .map(p -> model.parameterAt(((Model) given).find(p).position()))
                .toList();
    switchTimes = Switches.movedBy(parameters, (Model) given);
    collocated = ((Model) given).isDynamic();
    long numbers = (2L * model.variableCount() + model.constraintCount()) * parameters.size();
    data =
        SensitivitySolver.of(
            model, outcome, parameters, !named.isEmpty() || numbers <= MOST_NUMBERS);
    checks = new DiagnosticChecks(data.diagnosis(), outcome, model);
  }

  /** The derivative of the optimal objective. */
  public double ofObjective(Parameter parameter) {
    return data.objective()[
        NameSearch.position(
            data.parameters(), parameter.name(), parameter.position(), "parameter")];
  }

  /** The derivative of a variable's optimal value in a parameter. */
  public double of(Variable variable, Parameter parameter) {
    List<String> names = outcome.info().variables().names();
    int j = NameSearch.position(names, nameAtEnd(variable), variable.position(), "variable");
    return response(parameter).x()[j];
  }

  /** The derivative of a constraint's multiplier in a parameter. */
  public double ofMultiplier(Constraint constraint, Parameter parameter) {
    List<String> names = outcome.info().constraints().names();
    int i = NameSearch.position(names, constraint.name(), constraint.position(), "constraint");
    return response(parameter).multipliers()[i];
  }

  /**
   * A row for each parameter: its value, the objective's derivative, and the range over which the
   * active set stays the same, to first order, with what changes at each end.
   */
  public Table table() {
    TableBuilder columns =
        new TableBuilder("sensitivity", data.parameters().size())
            .text("parameter", data.parameters()::get)
            .number("value", k -> data.values()[k])
            .number("d objective", k -> data.objective()[k]);
    // On a mesh, the active set changes whenever an arc grows by one point.
    if (!data.responses().isEmpty() && !collocated) {
      List<Response> all = data.responses();
      columns
          .number("holds from", k -> end(k, all.get(k).below(), Double.NEGATIVE_INFINITY))
          .number("holds to", k -> end(k, all.get(k).above(), Double.POSITIVE_INFINITY))
          .text("below that", k -> change(all.get(k).below()))
          .text("above that", k -> change(all.get(k).above()));
    }
    return columns.table();
  }

  /** A row for each variable, with its derivative in each parameter. */
  public Table variables() {
    return derivatives(outcome.info().variables().names(), outcome.answer().x(), Response::x);
  }

  /** A row for each constraint, with its multiplier's derivative in each parameter. */
  public Table multipliers() {
    return derivatives(
        outcome.info().constraints().names(),
        outcome.answer().multipliers(),
        Response::multipliers);
  }

  /** A row for each variable, with the derivative of its bound's multiplier in each parameter. */
  public Table boundMultipliers() {
    return derivatives(
        outcome.info().variables().names(),
        outcome.answer().boundMultipliers(),
        Response::boundMultipliers);
  }

  /** Where the assumptions fail, so that the derivatives may be wrong; empty if they hold. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(checks.irregularities());
    List<String> unsolved =
        IntStream.range(0, data.responses().size())
            .filter(k -> !Vectors.allFinite(data.responses().get(k).x()))
            .mapToObj(data.parameters()::get)
            .toList();
    if (!unsolved.isEmpty()) {
      warnings.add("The solution has no derivative in " + Phrases.list(unsolved) + ".");
    }
    if (!switchTimes.isEmpty()) {
      warnings.add(
          "The derivatives in %s leave out that a switch in time moves; use sweep."
              .formatted(Phrases.list(switchTimes)));
    }
    if (!collocated && !outcome.rewritings().isEmpty() && outcome.info().integerCount() == 0) {
      warnings.add(
          "A range may end sooner, where the solution meets a kink or a complementarity switches.");
    }
    if (outcome.info().integerCount() > 0) {
      warnings.add("The integer variables are held fixed; a change may make other values better.");
    }
    return warnings;
  }

  /** A function of time stands for its final value, which is the last of its collocation. */
  private String nameAtEnd(Variable variable) {
    String own = variable.name();
    return outcome.info().variables().names().stream()
        .filter(name -> collocated && name.startsWith(own + "["))
        .reduce(own, (earlier, later) -> later);
  }

  private Table derivatives(
      List<String> names, double[] values, Function<Response, double[]> part) {
    TableBuilder columns =
        new TableBuilder("derivatives", values.length)
            .text("name", names::get)
            .number("value", k -> values[k]);
    for (int p = 0; p < data.parameters().size(); p++) {
      double[] rates = part.apply(responses().get(p));
      columns.number("d/d " + data.parameters().get(p), k -> rates[k] + 0.0);
    }
    return columns.table();
  }

  private List<Response> responses() {
    if (data.responses().isEmpty()) {
      throw new IllegalStateException(tooMany());
    }
    return data.responses();
  }

  private String tooMany() {
    return "With %s, only the objective's derivatives were worked out. For the rest, name those you want: sensitivity(p, q)."
        .formatted(Numbers.count(data.parameters().size(), "parameter"));
  }

  private Response response(Parameter parameter) {
    return responses().get(NameSearch.position(data.parameters(), parameter.name(), "parameter"));
  }

  private double end(int parameter, @Nullable Breakpoint point, double none) {
    if (!Vectors.allFinite(data.responses().get(parameter).x())) {
      return Double.NaN;
    }
    return point == null ? none : data.values()[parameter] + point.change();
  }

  private static String change(@Nullable Breakpoint point) {
    return point == null
        ? ""
        : Phrases.relation(point.limit())
            + (point.enters() ? " becomes active" : " becomes inactive");
  }

  @Override
  Card card() {
    List<String> warnings = warnings();
    String colour = warnings.isEmpty() ? Html.GOOD : Html.DOUBTFUL;
    Card card = new Card(colour, "Sensitivity", outcome.info().name());
    card.table(table());
    if (data.responses().isEmpty()) {
      card.remark(tooMany());
    } else if (!collocated) {
      card.remark("The range is a linear estimate of where the active set stays the same.");
      if (data.parameters().size() <= MOST_SHOWN / 2 && outcome.answer().x().length <= MOST_SHOWN) {
        card.section("How the variables move").table(variables());
      }
    }
    return card.list("The derivatives may not hold", warnings);
  }
}
