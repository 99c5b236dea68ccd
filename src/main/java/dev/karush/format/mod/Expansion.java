package dev.karush.format.mod;

import dev.karush.format.common.FormatException;
import dev.karush.format.mod.evaluation.Builder;
import dev.karush.format.mod.evaluation.Checks;
import dev.karush.format.mod.evaluation.Commands;
import dev.karush.format.mod.evaluation.EvaluationContext;
import dev.karush.format.mod.evaluation.ModelSymbols;
import dev.karush.format.mod.evaluation.ParameterGuard;
import dev.karush.format.mod.evaluation.Scope;
import dev.karush.format.mod.evaluation.Tuple;
import dev.karush.format.mod.syntax.Entity;
import dev.karush.format.mod.syntax.Entity.Kind;
import dev.karush.format.mod.syntax.ModelTextError;
import dev.karush.model.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The model that a text's declarations and data stand for, at one place among its commands. */
final class Expansion {
  final Model model;
  final Builder builder;
  final double[] multipliers;

  private final ModelText.Text text;
  private final Data data;
  private final EvaluationContext store;
  private final Commands commands;
  private final Checks checks;
  private final List<Entity> declarations;

  Expansion(
      ModelText.Text text,
      Data data,
      EvaluationContext store,
      Commands commands,
      boolean changeable) {
    this.text = text;
    this.data = data;
    this.store = store;
    this.commands = commands;
    checks = new Checks(store);
    declarations = List.copyOf(store.session.declared);
    store.values.aside(this::verifyData);
    model = new Model(text.name());
    ModelSymbols symbols = new ModelSymbols(store, model, changeable);
    builder = new Builder(store, model, symbols);
    multipliers = builder.build(declarations);
    store.values.aside(() -> declarations.forEach(checks::verifyUsed));
    requireSolvable(model);
    if (changeable) {
      link(model, symbols, guard(model, symbols));
    }
  }

  ModelText.Parsed parsed() {
    return new ModelText.Parsed(model, List.copyOf(store.notes), multipliers);
  }

  private void verifyData() {
    List<Entity> parts =
        declarations.stream()
            .filter(each -> each.kind != Kind.SET && each.kind != Kind.PARAMETER)
            .toList();
    Set<Entity> needed = Entity.closure(parts, each -> each.uses);
    for (Entity declaration : declarations) {
      try {
        checks.verifyGiven(declaration);
      } catch (ModelTextError fault) {
        // MathProg looks at data only when it is used.
        if (!store.isMathProg || needed.contains(declaration)) {
          throw fault;
        }
        commands.passOver(
            "a fault in " + declaration.name + ", which the model does not use,", fault);
      }
    }
    commands.checks.forEach(check -> commands.verify(check, Scope.TOP));
  }

  private void requireSolvable(Model model) {
    if (model.variableCount() == 0) {
      throw new FormatException(text.labels().get(0) + ": the model has no variables");
    }
    try {
      model.info();
    } catch (IllegalArgumentException crossedLimits) {
      throw new FormatException(
          text.labels().get(0) + ": " + crossedLimits.getMessage(), crossedLimits);
    }
  }

  private ParameterGuard guard(Model model, ModelSymbols symbols) {
    ParameterGuard guard = new ParameterGuard();
    for (Entity declaration : declarations) {
      if (declaration.kind == Kind.PARAMETER) {
        checks.guard(declaration, symbols, guard);
      }
    }
    commands.checks.forEach(check -> checks.guard(check, symbols, guard));
    guard.seal(model, store.values.shaping());
    model.require(guard);
    return guard;
  }

  private void link(Model model, ModelSymbols symbols, ParameterGuard guard) {
    Map<String, @Nullable Binding> builtFrom = new HashMap<>();
    Map<String, List<Tuple>> changeable = new HashMap<>();
    Set<String> names = declarations.stream().map(each -> each.name).collect(Collectors.toSet());
    for (Entity declaration : declarations) {
      if (declaration.kind == Kind.SET || declaration.kind == Kind.PARAMETER) {
        builtFrom.put(
            declaration.name, data.find(declaration.name, declaration.arity, names::contains));
      }
      List<Tuple> keys = symbols.parameterKeys(declaration);
      if (!keys.isEmpty() && !guard.shapes(declaration.name)) {
        changeable.put(declaration.name, keys);
      }
    }
    data.follow(model, new DataLink(text, declarations, builtFrom, changeable, model));
  }
}
