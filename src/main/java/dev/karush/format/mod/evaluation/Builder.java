package dev.karush.format.mod.evaluation;

import static dev.karush.format.mod.evaluation.Arithmetic.expression;

import dev.karush.format.mod.evaluation.Commands.Element;
import dev.karush.format.mod.syntax.Entity;
import dev.karush.format.mod.syntax.Entity.Kind;
import dev.karush.format.mod.syntax.ModelTextError;
import dev.karush.model.Expression;
import dev.karush.model.Model;
import dev.karush.model.Variable;
import dev.karush.model.Variables;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Expands the declarations, once all data is in, into the variables and functions of a model. */
public final class Builder {
  private final EvaluationContext store;
  private final Commands commands;
  private final Model model;
  private final ModelSymbols symbols;
  private final Relations relations;
  private final List<Double> multipliers = new ArrayList<>();

  public Builder(EvaluationContext store, Commands commands, Model model, ModelSymbols symbols) {
    this.store = store;
    this.commands = commands;
    this.model = model;
    this.symbols = symbols;
    store.model = model;
    relations = new Relations(symbols.evaluator);
  }

  /** Returns the starting multipliers. */
  public double[] build(Collection<Entity> declarations) {
    store.values.beginBuilding("variables");
    List<Element> objectives = new ArrayList<>();
    for (Entity declaration : declarations) {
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
    declarations.forEach(symbols::declareIfScalar);
    return multipliers.stream().mapToDouble(value -> value).toArray();
  }

  private SetValue members(Entity declaration) {
    store.loops.expectItems(declaration.indexing, Scope.TOP);
    SetValue keys = store.loops.members(declaration.indexing, Scope.TOP);
    store.budget.store(2 * keys.size(), declaration.at);
    return keys;
  }

  private SetValue kept(Entity declaration) {
    SetValue keys = members(declaration);
    Set<Tuple> dropped = commands.marked(declaration);
    return dropped.isEmpty()
        ? keys
        : SetValue.of(keys.list().stream().filter(key -> !dropped.contains(key)).toList());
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
      if (declaration.isInteger()) {
        variable.integer();
      }
      if (commands.marked(declaration).contains(key)) {
        variable.fix(start(declaration, key));
      } else {
        bound(variable.startAt(start(declaration, key)), declaration, key);
      }
      if (!declaration.phrases.isEmpty()) {
        Scope scope = store.values.scope(declaration, key, declaration.at);
        TimeDeclarations.addConditions(declaration, variable, model, relations, scope);
        declaration.phrases.keySet().forEach(condition -> multipliers.add(0.0));
      }
    }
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
          multipliers.add(start(declaration, key));
          Scope scope = store.values.scope(declaration, key, declaration.at);
          return relations.relation(declaration, scope.repeated(keys.size()));
        });
  }

  private void objective(List<Element> candidates) {
    if (candidates.isEmpty()) {
      return;
    }
    Element chosen = commands.objective != null ? commands.objective : candidates.get(0);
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
    if (candidates.size() > 1 && commands.objective == null) {
      store.noteOnce(
          "objective",
          declaration.at,
          "%s is the first of %d objectives, and is used; 'objective NAME;' picks another"
              .formatted(name, candidates.size()));
    }
  }
}
