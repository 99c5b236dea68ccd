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
import dev.karush.format.mod.syntax.Budget;
import dev.karush.format.mod.syntax.Entity;
import dev.karush.format.mod.syntax.Entity.Kind;
import dev.karush.format.mod.syntax.ModelTextError;
import dev.karush.format.mod.syntax.Sources;
import dev.karush.format.mod.syntax.Statement;
import dev.karush.format.mod.syntax.StatementParser;
import dev.karush.format.mod.syntax.SymbolTable;
import dev.karush.model.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The steps from a text to a model. */
final class Expansion {
  private final ModelText.Text text;
  private final Data data;
  private final Sources sources = new Sources();
  private final SymbolTable names = new SymbolTable();
  private final EvaluationContext store;
  private final Commands commands;
  private final Checks checks;

  Expansion(ModelText.Text text, Data data, Budget budget) {
    this.text = text;
    this.data = data;
    store = new EvaluationContext(sources, budget);
    commands = new Commands(store, names);
    checks = new Checks(store);
  }

  ModelText.Parsed run(boolean changeable) {
    try {
      commands.run(parse(), () -> new DataBinder(store).bind(names, data));
      store.values.aside(this::verifyData);
      Model model = new Model(text.name());
      ModelSymbols symbols = new ModelSymbols(store, model, changeable);
      double[] multipliers =
          new Builder(store, commands, model, symbols).build(names.declarations());
      store.values.aside(() -> names.declarations().forEach(checks::verifyUsed));
      requireSolvable(model);
      if (changeable) {
        link(model, symbols, guard(model, symbols));
      }
      return new ModelText.Parsed(model, List.copyOf(store.notes), multipliers);
    } catch (ModelTextError mistake) {
      throw sources.explain(mistake);
    }
  }

  private List<Statement> parse() {
    List<Statement> statements = new ArrayList<>();
    for (int k = 0; k < text.parts().size(); k++) {
      Sources.Part part = sources.add(text.labels().get(k), text.parts().get(k));
      statements.addAll(StatementParser.parse(part, names, k > 0));
    }
    return statements;
  }

  private void verifyData() {
    names.declarations().forEach(checks::verifyGiven);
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
    for (Entity declaration : names.declarations()) {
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
    for (Entity declaration : names.declarations()) {
      if (declaration.kind == Kind.SET || declaration.kind == Kind.PARAMETER) {
        builtFrom.put(
            declaration.name,
            data.find(declaration.name, declaration.arity, name -> names.find(name) != null));
      }
      List<Tuple> keys = symbols.parameterKeys(declaration);
      if (!keys.isEmpty() && !guard.shapes(declaration.name)) {
        changeable.put(declaration.name, keys);
      }
    }
    data.follow(model, new DataLink(text, names.declarations(), builtFrom, changeable, model));
  }
}
