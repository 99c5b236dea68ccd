package dev.karush.format.mod.evaluation;

import dev.karush.format.mod.syntax.Entity;
import dev.karush.format.mod.syntax.Entity.Kind;
import dev.karush.format.mod.syntax.ModelTextError;
import dev.karush.format.mod.syntax.Node;
import dev.karush.format.mod.syntax.Node.Reference;
import dev.karush.format.mod.syntax.Node.Unary;
import dev.karush.format.mod.syntax.Statement;
import dev.karush.model.Expression;
import dev.karush.model.Operator;
import java.util.ArrayList;
import java.util.List;

/** Holds values to the restrictions in their declarations, now and after later changes. */
public final class Checks {
  private final EvaluationContext store;

  public Checks(EvaluationContext store) {
    this.store = store;
  }

  /** Checks the values from data and commands, subscripts included. */
  public void verifyGiven(Entity declaration) {
    store.values.prune(declaration);
    store.values.given(declaration).forEach((key, given) -> verify(declaration, key, given.at()));
  }

  /** Checks the values that were computed along the way. */
  public void verifyUsed(Entity declaration) {
    if (!declaration.restrictions.isEmpty() || declaration.isInteger()) {
      store.values.used(declaration).forEach(key -> verify(declaration, key, declaration.at));
    }
  }

  private void verify(Entity declaration, Tuple key, int at) {
    Scope scope = store.values.scope(declaration, key, at);
    Object value = store.values.of(declaration, key, at);
    String name = key.of(declaration.name);
    if (value instanceof SetValue set) {
      for (Unary within : declaration.restrictions) {
        Tuple stray = store.sets.firstOutside(set, within.operand(), scope);
        if (stray != null) {
          throw new ModelTextError(
              at, name + " holds " + stray + ", which is not in the set it lies within");
        }
      }
    } else if (declaration.kind == Kind.PARAMETER) {
      for (Demand demand : demands(declaration, value, scope, store.numbers())) {
        if (Arithmetic.FALSE.equals(demand.met)) {
          throw new ModelTextError(
              at, name + " is " + Tuple.show(value) + ", but must be " + demand.text);
        }
      }
    }
  }

  /**
   * @param met 1 or 0, or a formula in the model's parameters that is
   */
  private record Demand(Object met, String text) {}

  private List<Demand> demands(Entity parameter, Object value, Scope scope, Evaluator limits) {
    Arithmetic arithmetic = store.arithmetic;
    int at = parameter.at;
    List<Demand> demands = new ArrayList<>();
    if (parameter.flags.contains("binary")) {
      Object square = arithmetic.apply(Operator.POWER, value, 2.0, at);
      Object finite = arithmetic.infix("<=", value, 1.0, at);
      Object met = arithmetic.infix("and", arithmetic.infix("=", value, square, at), finite, at);
      demands.add(new Demand(met, "0 or 1"));
    } else if (parameter.isInteger()) {
      Object floor = arithmetic.apply(Operator.FLOOR, value, at);
      demands.add(new Demand(arithmetic.infix("=", value, floor, at), "an integer"));
    }
    for (Unary restriction : parameter.restrictions) {
      Node operand = restriction.operand();
      if (!restriction.operator().equals("in")) {
        Object limit = limits.value(operand, scope);
        Object met = arithmetic.infix(restriction.operator(), value, limit, restriction.at());
        String shown = limit instanceof Expression ? limit.toString() : Tuple.show(limit);
        demands.add(new Demand(met, restriction.operator() + " " + shown));
      } else if (!(value instanceof Expression)) {
        boolean met = store.sets.contains(operand, new Tuple(value), scope);
        demands.add(new Demand(Arithmetic.truth(met), "in its declared set"));
      }
    }
    return demands;
  }

  /** Hands a parameter's restrictions to the guard, as formulas that follow later changes. */
  public void guard(Entity parameter, ModelSymbols symbols, ParameterGuard guard) {
    if (parameter.restrictions.isEmpty() && !parameter.isInteger()) {
      return;
    }
    Reference reference = new Reference(parameter.at, parameter, List.of(), "");
    for (Tuple key : store.values.used(parameter)) {
      if (parameter.restrictions.stream().anyMatch(demand -> demand.operator().equals("in"))) {
        // Reading it as a number bars any change, since membership has no formula.
        store.values.of(reference, key);
      }
      Scope scope = store.values.scope(parameter, key, parameter.at);
      for (Demand demand :
          demands(parameter, symbols.of(reference, key), scope, symbols.evaluator)) {
        if (demand.met instanceof Expression formula) {
          guard.demand(formula, key.of(parameter.name) + " must be " + demand.text);
        }
      }
    }
  }

  public void guard(Statement.Check check, ModelSymbols symbols, ParameterGuard guard) {
    store.loops.forEach(
        check.indexing(),
        Scope.TOP,
        scope -> {
          if (symbols.evaluator.value(check.condition(), scope) instanceof Expression formula
              && !formula.hasVariables()) {
            guard.demand(formula, "the check " + formula + " must hold");
          }
        });
  }
}
