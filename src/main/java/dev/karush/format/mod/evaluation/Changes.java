package dev.karush.format.mod.evaluation;

import dev.karush.format.mod.evaluation.NamedProblem.Element;
import dev.karush.format.mod.syntax.Entity;
import dev.karush.format.mod.syntax.Entity.Kind;
import dev.karush.format.mod.syntax.ModelTextError;
import dev.karush.format.mod.syntax.Node;
import dev.karush.format.mod.syntax.Node.Reference;
import dev.karush.format.mod.syntax.Statement.Change;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Carries out {@code let}, {@code fix}, {@code drop} and their like. */
final class Changes {
  private final EvaluationContext store;

  Changes(EvaluationContext store) {
    this.store = store;
  }

  /** Every value is worked out before any is assigned, as in AMPL. */
  void apply(Change change, Scope scope) {
    Reference reference = change.target();
    Entity target = reference.target();
    if (target.kind == Kind.VARIABLE && !target.isDecisionVariable()) {
      store.noteOnce("defined", change.at(), "'let' on a defined variable is passed over");
      return;
    }
    NamedProblem problem = store.session.current();
    boolean includes = !change.verb().equals("fix") && !change.verb().equals("drop");
    boolean isWhole =
        Items.isWhole(reference)
            && change.indexing().factors().isEmpty()
            && change.indexing().condition() == null;
    if (isWhole && !change.verb().equals("fix")) {
      problem.set(target, includes);
      return;
    }
    List<Tuple> keys = new ArrayList<>();
    List<Object> values = new ArrayList<>();
    for (Scope inner : store.loops.scopes(change.indexing(), scope)) {
      for (Tuple key : keys(reference, inner)) {
        keys.add(key);
        if (change.value() != null || change.verb().equals("fix")) {
          values.add(value(change, key, inner));
        }
      }
    }
    for (int k = 0; k < values.size(); k++) {
      store.values.assign(
          target, keys.get(k), new Values.Given(values.get(k), reference.at(), true));
    }
    if (isWhole) {
      problem.set(target, includes);
    } else if (!change.verb().equals("let")) {
      keys.forEach(key -> problem.set(target, key, includes));
    }
    if (change.verb().equals("objective")) {
      keys.forEach(key -> problem.objective = new Element(target, key));
    }
  }

  private List<Tuple> keys(Reference reference, Scope scope) {
    Entity target = reference.target();
    if (reference.subscripts().size() == target.arity) {
      Tuple key = store.numbers().key(reference.subscripts(), scope);
      store.values.scope(target, key, reference.at());
      return List.of(key);
    }
    SetValue all = store.loops.members(target.indexing, Scope.TOP);
    store.budget.expectItems(all.size(), reference.at());
    return all.list();
  }

  private Object value(Change change, Tuple key, Scope scope) {
    Entity target = change.target().target();
    if (change.value() == null) {
      return store.values.of(target, key, change.at());
    }
    Node formula = Objects.requireNonNull(change.value());
    if (target.kind == Kind.SET) {
      SetValue set = store.sets.value(formula, scope);
      if (set.size() > 0 && set.get(0).size() != target.dimension) {
        throw new ModelTextError(formula, target.name + " has dimension " + target.dimension);
      }
      return set;
    }
    boolean fixes =
        change.verb().equals("fix")
            || (target.kind == Kind.VARIABLE && !store.session.current().includes(target, key));
    return target.kind != Kind.PARAMETER && !fixes
        ? store.values.forStart(() -> store.numbers().value(formula, scope))
        : store.numbers().value(formula, scope);
  }
}
