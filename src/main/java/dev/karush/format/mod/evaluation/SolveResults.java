package dev.karush.format.mod.evaluation;

import dev.karush.format.mod.evaluation.NamedProblem.Element;
import dev.karush.format.mod.syntax.Entity;
import dev.karush.format.mod.syntax.Entity.Kind;
import dev.karush.format.mod.syntax.ModelTextError;
import dev.karush.format.mod.syntax.Node;
import dev.karush.format.mod.syntax.Node.Reference;
import dev.karush.format.mod.syntax.Suffixes;
import dev.karush.solve.Answer;
import dev.karush.solve.Outcome;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes a solve's answer in, and gives the suffixes and built-in names that speak of it. */
public final class SolveResults {
  private static final List<String> WORDS =
      List.of("solved", "solved?", "infeasible", "unbounded", "limit", "failure");

  private final EvaluationContext store;
  private final Map<Element, Double> reducedCosts = new HashMap<>();
  private final Map<Kind, List<Element>> numbered = new EnumMap<>(Kind.class);
  private @Nullable Outcome last;
  private double totalSeconds;

  SolveResults(EvaluationContext store) {
    this.store = store;
  }

  /** To be called when a value changes. */
  void forget() {
    numbered.clear();
  }

  void reset() {
    reducedCosts.clear();
    last = null;
  }

  /** Makes the answer the current values, from which a later solve starts. */
  public void accept(Outcome outcome, Builder built, int at) {
    last = outcome;
    totalSeconds += outcome.effort().seconds();
    Answer answer = outcome.answer();
    store.values.forgetResults();
    for (int j = 0; j < built.columns.size(); j++) {
      assign(built.columns.get(j), rounded(finite(answer.x(), j)), at);
      reducedCosts.put(built.columns.get(j), finite(answer.boundMultipliers(), j));
    }
    for (int i = 0; i < built.rows.size(); i++) {
      assign(built.rows.get(i), finite(answer.multipliers(), i), at);
    }
  }

  /** A solve that fails may leave no number, and the language has no NaN. */
  private static double finite(double[] values, int position) {
    return position < values.length && Double.isFinite(values[position]) ? values[position] : 0;
  }

  private void assign(Element element, double value, int at) {
    store.values.assign(element.declaration(), element.key(), new Values.Given(value, at, true));
  }

  private double rounded(double value) {
    NamedProblem problem = store.session.current();
    double places = problem.option("solution_round", Double.NaN);
    double digits = problem.option("solution_precision", 0);
    if (Math.abs(places) <= Functions.MOST_PLACES) {
      return new BigDecimal(value).setScale((int) places, RoundingMode.HALF_UP).doubleValue();
    }
    return digits >= 1
        ? new BigDecimal(value).round(new MathContext((int) digits)).doubleValue()
        : value;
  }

  public String message() {
    return last == null
        ? ""
        : "Karush: %s; objective %s"
            .formatted(last.status().label(), Printf.general(last.answer().objective(), 10));
  }

  Object suffix(Entity target, Tuple key, String suffix, int at) {
    Scope scope = store.values.scope(target, key, at);
    if (suffix.equals("astatus")) {
      boolean counts = store.session.current().includes(target, key);
      return counts ? "in" : target.kind == Kind.VARIABLE ? "fix" : "drop";
    }
    if (target.kind == Kind.CONSTRAINT) {
      double dual = Arithmetic.number(store.values.of(target, key, at), at);
      return suffix.equals("dual")
          ? dual
          : part(suffix, new Activities(store).of(target, scope), dual, at);
    }
    if (suffix.equals("lb") || suffix.equals("ub")) {
      return store.values.bound(target, suffix.equals("lb"), scope, store.numbers());
    }
    Object value = store.values.of(target, key, at);
    if (suffix.equals("val")) {
      return value;
    }
    var activity =
        new Activities.Activity(
            Arithmetic.number(store.values.bound(target, true, scope, store.numbers()), at),
            Arithmetic.number(value, at),
            Arithmetic.number(store.values.bound(target, false, scope, store.numbers()), at));
    return part(suffix, activity, reducedCosts.getOrDefault(new Element(target, key), 0.0), at);
  }

  private static double part(String suffix, Activities.Activity row, double multiplier, int at) {
    double above = row.value() - row.lower();
    double below = row.upper() - row.value();
    double part =
        switch (suffix) {
          case "lb" -> row.lower();
          case "ub" -> row.upper();
          case "body", "val" -> row.value();
          case "lslack" -> above;
          case "uslack" -> below;
          case "slack" -> Math.min(above, below);
          case "lrc", "ldual" -> above <= below ? multiplier : 0;
          case "urc", "udual" -> above <= below ? 0 : multiplier;
          default -> multiplier;
        };
    if (Double.isNaN(part)) {
      throw new ModelTextError(at, "Infinity - Infinity is undefined");
    }
    return part;
  }

  Object builtin(Node.Builtin node, Scope scope) {
    String name = node.name();
    if (Suffixes.isGeneric(name)) {
      if (node.subscripts().isEmpty()) {
        throw new ModelTextError(node, name + " takes 1 subscript in [ ]");
      }
      return generic(node, store.numbers().number(node.subscripts().get(0), scope));
    }
    return switch (name) {
      case "solve_result" -> last == null ? "?" : WORDS.get(last.code() / 100);
      case "solve_result_num" -> last == null ? -1.0 : (double) last.code();
      case "solve_exitcode" -> last == null ? -1.0 : 0.0;
      case "solve_message" -> message();
      case "_nvars", "_ncons", "_nobjs" -> (double) count(name);
      default -> seconds(name);
    };
  }

  private double seconds(String name) {
    if (name.startsWith("_solve")) {
      return last == null ? 0 : last.effort().seconds();
    }
    return name.startsWith("_total") ? totalSeconds : store.budget.secondsUsed() - totalSeconds;
  }

  /** How many elements a name such as {@code _var} or {@code _conname} has. */
  int count(String name) {
    return elements(name).size();
  }

  Object generic(Node.Builtin node, double position) {
    List<Element> elements = elements(node.name());
    if (position != Math.rint(position) || position < 1 || position > elements.size()) {
      throw new ModelTextError(node, new Tuple(position).of(node.name()) + " does not exist");
    }
    Element element = elements.get((int) position - 1);
    Entity target = element.declaration();
    if (node.name().endsWith("name")) {
      return element.name();
    }
    if (!node.suffix().isEmpty() && !Suffixes.isKnown(target, node.suffix())) {
      throw Suffixes.unsupported(node.at(), target, node.suffix());
    }
    return store.values.of(
        new Reference(node.at(), target, List.of(), node.suffix()), element.key());
  }

  private List<Element> elements(String name) {
    Kind kind =
        name.contains("var")
            ? Kind.VARIABLE
            : name.contains("con") ? Kind.CONSTRAINT : Kind.OBJECTIVE;
    List<Element> elements = numbered.get(kind);
    if (elements == null) {
      elements = store.session.elements(kind);
      numbered.put(kind, elements);
    }
    return elements;
  }
}
