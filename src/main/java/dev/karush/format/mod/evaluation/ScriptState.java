package dev.karush.format.mod.evaluation;

import dev.karush.format.mod.evaluation.NamedProblem.Element;
import dev.karush.format.mod.syntax.Entity;
import dev.karush.format.mod.syntax.Entity.Kind;
import dev.karush.format.mod.syntax.ModelTextError;
import dev.karush.format.mod.syntax.Node;
import dev.karush.format.mod.syntax.Node.Reference;
import dev.karush.format.mod.syntax.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What has been declared so far, the named problems, and their options. */
public final class ScriptState {
  private static final Set<String> HONOURED =
      Set.of(
          "relax_integrality",
          "solution_round",
          "solution_precision",
          "reset_initial_guesses",
          "solver_msg",
          "display_precision",
          "display_round",
          "display_eps",
          "display_1col",
          "omit_zero_rows");

  /** The words by which the usual solvers are told to solve another problem than the model's. */
  private static final Pattern ANOTHER_PROBLEM =
      Pattern.compile(
          "(?i)(?<![\\w=])(relax(?![\\s=]+0)|objno(?![\\s=]+1\\b)|multiobj(?![\\s=]+0)"
              + "|feasopt|feasrelax|maximize|minimize)(?!\\w)");

  public final List<Entity> declared = new ArrayList<>();

  private record Name(String name, Tuple subscripts) {}

  private final EvaluationContext store;
  private final Map<Name, NamedProblem> problems = new HashMap<>();
  private NamedProblem current = new NamedProblem(Map.of());

  ScriptState(EvaluationContext store) {
    this.store = store;
    problems.put(new Name("Initial", Tuple.NONE), current);
  }

  NamedProblem current() {
    return current;
  }

  void declare(Entity declaration) {
    declared.add(declaration);
    current.set(declaration, true);
    store.values.declared(declaration);
  }

  /** As in AMPL, the options outlast it. */
  void reset() {
    declared.clear();
    problems.clear();
    current = new NamedProblem(current.options);
    problems.put(new Name("Initial", Tuple.NONE), current);
  }

  void define(Statement.NewProblem problem, Scope scope) {
    Map<String, String> options = current.options;
    store.loops.expectItems(problem.indexing(), scope);
    store.loops.until(
        problem.indexing(),
        scope,
        (inner, key) -> {
          NamedProblem selection = new NamedProblem(options);
          store.budget.store(4, problem.at());
          Items.forEach(
              problem.items(), inner, store, (item, place) -> include(selection, item, place));
          problems.put(new Name(problem.name(), key), selection);
          current = key.size() == 0 ? selection : current;
          return false;
        });
  }

  private void include(NamedProblem selection, Node item, Scope scope) {
    if (!(item instanceof Reference reference)
        || !reference.suffix().isEmpty()
        || reference.target().kind == Kind.SET
        || reference.target().kind == Kind.PARAMETER) {
      throw new ModelTextError(item, "a problem lists variables, objectives and constraints only");
    }
    if (reference.subscripts().isEmpty()) {
      selection.set(reference.target(), true);
    } else {
      Tuple key = store.numbers().key(reference.subscripts(), scope);
      store.values.scope(reference.target(), key, item.at());
      store.budget.store(1, item.at());
      selection.set(reference.target(), key, true);
    }
  }

  void use(Statement.UseProblem problem, Scope scope) {
    current = find(problem.name(), store.numbers().key(problem.subscripts(), scope), problem.at());
  }

  private NamedProblem find(String name, Tuple subscripts, int at) {
    NamedProblem found = problems.get(new Name(name, subscripts));
    if (found == null) {
      throw new ModelTextError(at, "there is no problem " + subscripts.of(name));
    }
    return found;
  }

  void set(Statement.Setting setting, Scope scope) {
    String name = setting.name();
    String value = Tuple.unquoted(store.numbers().value(setting.value(), scope)).strip();
    String problem = setting.problem();
    NamedProblem owner = problem == null ? current : find(problem, Tuple.NONE, setting.at());
    Matcher directive = ANOTHER_PROBLEM.matcher(value);
    if (name.endsWith("_options") && directive.find()) {
      throw new ModelTextError(
          setting.at(),
          "'%s' in %s is not supported; 'option relax_integrality' and 'objective' are"
              .formatted(directive.group(1), name));
    }
    if (!HONOURED.contains(name)) {
      store.noteOnce("option " + name, setting.at(), "'option " + name + "' is passed over");
    } else if (value.isEmpty()) {
      owner.options.remove(name);
    } else if (Arithmetic.isNumeral(value)) {
      owner.options.put(name, value);
    } else {
      throw new ModelTextError(setting.at(), name + " must be a number, not " + Tuple.show(value));
    }
  }

  /** Every element of one kind, in the order in which AMPL numbers them. */
  List<Element> elements(Kind kind) {
    List<Element> elements = new ArrayList<>();
    for (Entity declaration : declared) {
      if (declaration.kind == kind) {
        SetValue keys = store.loops.members(declaration.indexing, Scope.TOP);
        store.budget.expectItems(elements.size() + keys.size(), declaration.at);
        store.budget.steps(keys.size(), declaration.at);
        keys.list().forEach(key -> elements.add(new Element(declaration, key)));
      }
    }
    return elements;
  }
}
