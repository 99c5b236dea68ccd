package dev.karush.format.mod.evaluation;

import static dev.karush.format.mod.evaluation.Arithmetic.expression;

import dev.karush.format.mod.evaluation.NamedProblem.Element;
import dev.karush.format.mod.syntax.Entity;
import dev.karush.format.mod.syntax.Entity.Kind;
import dev.karush.format.mod.syntax.ModelTextError;
import dev.karush.format.mod.syntax.Node;
import dev.karush.model.Expression;
import dev.karush.model.Model;
import dev.karush.model.Variable;
import dev.karush.model.Variables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** Expands the declarations, once all data is in, into the variables and functions of a model. */
public final class Builder {
  /** The elements behind the model's variables and constraints, in its order. */
  final List<Element> columns = new ArrayList<>();

  final List<Element> rows = new ArrayList<>();

  private final EvaluationContext store;
  private final NamedProblem problem;
  private final Domains domains;
  private final Model model;
  private final ModelSymbols symbols;
  private final Relations relations;
  private final List<Double> multipliers = new ArrayList<>();

  public Builder(EvaluationContext store, Model model, ModelSymbols symbols) {
    this.store = store;
    problem = store.session.current();
    domains = new Domains(store);
    this.model = model;
    this.symbols = symbols;
    store.model = model;
    relations = new Relations(symbols.evaluator);
  }

  /** Returns the starting multipliers. */
  public double[] build(Collection<Entity> declarations) {
    store.values.beginBuilding("variables");
    List<Element> objectives = new ArrayList<>();
    for (Entity declaration : inOrder(declarations)) {
      try {
        if (declaration.isDecisionVariable()) {
          variables(declaration);
        } else if (declaration.kind == Kind.CONSTRAINT) {
          constraints(declaration);
        } else if (declaration.kind == Kind.OBJECTIVE) {
          kept(declaration).list().forEach(key -> objectives.add(new Element(declaration, key)));
        }
      } catch (IllegalArgumentException refusedByModel) {
        throw new ModelTextError(declaration.at, String.valueOf(refusedByModel.getMessage()));
      }
    }
    objective(objectives);
    try {
      domains.finish(model);
    } catch (IllegalArgumentException nameTaken) {
      throw new ModelTextError(0, String.valueOf(nameTaken.getMessage()));
    }
    declarations.forEach(symbols::declareIfScalar);
    store.values.endBuilding();
    double[] starts = multipliers.stream().mapToDouble(value -> value).toArray();
    return Arrays.copyOf(starts, model.constraintCount());
  }

  /** Those of the current problem. A row that variables enter by column waits for them. */
  private List<Entity> inOrder(Collection<Entity> declarations) {
    boolean waits = declarations.stream().anyMatch(row -> !row.columns.isEmpty());
    return declarations.stream()
        .filter(
            each -> each.kind == Kind.VARIABLE ? problem.knows(each) : problem.includesAny(each))
        .sorted(Comparator.comparing(each -> waits && each.kind != Kind.VARIABLE))
        .toList();
  }

  private SetValue members(Entity declaration) {
    store.loops.expectItems(declaration.indexing, Scope.TOP);
    SetValue keys = store.loops.members(declaration.indexing, Scope.TOP);
    store.budget.store(2 * keys.size(), declaration.at);
    return keys;
  }

  private SetValue kept(Entity declaration) {
    SetValue keys = members(declaration);
    return problem.includesAll(declaration)
        ? keys
        : SetValue.of(
            keys.list().stream().filter(key -> problem.includes(declaration, key)).toList());
  }

  private void variables(Entity declaration) {
    SetValue keys = members(declaration);
    if (keys.size() == 0 && declaration.arity == 0) {
      return;
    }
    if (declaration.role.equals("time")) {
      symbols.define(
          declaration, keys, TimeDeclarations.axis(declaration, model, relations, store.numbers()));
      return;
    }
    Variables array =
        TimeDeclarations.declare(declaration, model, declaration.index(keys.toIndex()));
    symbols.define(declaration, keys, array);
    for (int k = 0; k < array.size(); k++) {
      Tuple key = keys.get(k);
      Variable variable = array.at(k);
      columns.add(new Element(declaration, key));
      if (declaration.isInteger() && !relaxes()) {
        variable.integer();
      }
      if (!problem.includes(declaration, key)) {
        variable.fix(start(declaration, key));
      } else {
        bound(variable.startAt(guess(declaration, key)), declaration, key);
      }
      if (!declaration.phrases.isEmpty()) {
        Scope scope = store.values.scope(declaration, key, declaration.at);
        TimeDeclarations.addConditions(declaration, variable, model, relations, scope);
        declaration.phrases.keySet().forEach(condition -> multipliers.add(0.0));
      }
    }
  }

  private boolean relaxes() {
    return problem.option("relax_integrality", 0) != 0;
  }

  private double guess(Entity declaration, Tuple key) {
    if (problem.option("reset_initial_guesses", 0) == 0) {
      double start = start(declaration, key);
      // Scripts set a variable to Infinity to stand for a bound that is not known yet.
      return Double.isInfinite(start) && store.values.given(declaration, key) != null ? 0 : start;
    }
    Node first = declaration.fallback;
    Scope scope = store.values.scope(declaration, key, declaration.at);
    return first == null ? 0 : store.values.forStart(() -> store.numbers().number(first, scope));
  }

  private double start(Entity declaration, Tuple key) {
    if (declaration.fallback == null && store.values.given(declaration, key) == null) {
      return 0;
    }
    Object start = store.values.forStart(() -> store.values.of(declaration, key, declaration.at));
    return Arithmetic.number(start, declaration.at);
  }

  private void bound(Variable variable, Entity declaration, Tuple key) {
    int at = declaration.at;
    Scope scope = store.values.scope(declaration, key, at);
    Object lower = store.values.bound(declaration, true, scope, symbols.evaluator);
    Object upper = store.values.bound(declaration, false, scope, symbols.evaluator);
    if (lower instanceof Double from && upper instanceof Double to) {
      variable.between(from, to);
    } else {
      variable.between(expression(lower, at), expression(upper, at));
    }
    if (!relaxes()) {
      domains.restrict(variable, declaration, scope);
    }
  }

  private void constraints(Entity declaration) {
    SetValue keys = kept(declaration);
    if (keys.size() == 0) {
      return;
    }
    int[] position = {0};
    model.subjectTo(
        declaration.name,
        declaration.index(keys.toIndex()),
        unused -> {
          Tuple key = keys.get(position[0]++);
          rows.add(new Element(declaration, key));
          multipliers.add(start(declaration, key));
          Scope scope = store.values.scope(declaration, key, declaration.at);
          return relations.relation(declaration, scope.repeated(keys.size()));
        });
  }

  private void objective(List<Element> candidates) {
    if (candidates.isEmpty()) {
      return;
    }
    Element named = candidates.contains(problem.objective) ? problem.objective : null;
    Element chosen = named != null ? named : candidates.get(0);
    Entity declaration = chosen.declaration();
    String name = chosen.key().of(declaration.name);
    Expression body =
        relations.formula(
            Objects.requireNonNull(declaration.definition),
            store.values.scope(declaration, chosen.key(), declaration.at));
    if (declaration.flags.contains("maximize")) {
      model.maximize(name, body);
    } else {
      model.minimize(name, body);
    }
    if (candidates.size() > 1 && named == null) {
      store.noteOnce(
          "objective",
          declaration.at,
          "%s is the first of %d objectives, and is used; 'objective NAME;' picks another"
              .formatted(name, candidates.size()));
    }
  }
}
