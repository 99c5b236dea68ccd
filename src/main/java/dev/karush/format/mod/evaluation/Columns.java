package dev.karush.format.mod.evaluation;

import dev.karush.format.mod.syntax.Entity;
import dev.karush.format.mod.syntax.Node;
import dev.karush.format.mod.syntax.Node.Reference;
import dev.karush.model.Operator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gathers, by row, the terms that variables and arcs give by column. */
final class Columns {
  /** The name under which a scope holds the subscripts of a row. No index can have it. */
  static final String ROW = "#row";

  private record Term(Entity.Column column, Tuple variable, Scope scope) {}

  private final EvaluationContext store;
  private final Map<Entity, Map<Tuple, List<Term>>> rows = new HashMap<>();

  Columns(EvaluationContext store) {
    this.store = store;
  }

  /** To be called when a value changes. */
  void forget() {
    rows.clear();
  }

  Object sum(Node.ToCome node, Scope scope, Evaluator evaluator) {
    Tuple row = (Tuple) scope.valueOf(new Node.Dummy(node.at(), ROW));
    Map<Tuple, List<Term>> terms = rows.get(node.owner());
    if (terms == null) {
      terms = gather(node.owner());
      rows.put(node.owner(), terms);
    }
    Arithmetic.Sum sum = store.arithmetic.new Sum();
    for (Term term : terms.getOrDefault(row, List.of())) {
      Node coefficient = term.column.coefficient();
      int at = coefficient.at();
      Object variable =
          evaluator.meaning.of(
              new Reference(at, term.column.variable(), List.of(), ""), term.variable);
      Object factor = evaluator.value(coefficient, term.scope);
      sum.add(store.arithmetic.apply(Operator.MULTIPLY, factor, variable, at), at);
    }
    return sum.total();
  }

  private Map<Tuple, List<Term>> gather(Entity owner) {
    Map<Tuple, List<Term>> terms = new HashMap<>();
    int[] count = {0};
    for (Entity.Column column : owner.columns) {
      if (!store.session.declared.contains(column.variable())) {
        continue;
      }
      int at = column.coefficient().at();
      store.loops.until(
          column.variable().indexing,
          Scope.TOP,
          (outer, variable) -> {
            store.loops.forEach(
                column.indexing(),
                outer,
                inner -> {
                  Tuple row = store.numbers().key(column.row(), inner);
                  store.values.scope(owner, row, at);
                  store.budget.expectItems(2.0 * ++count[0], at);
                  terms
                      .computeIfAbsent(row, unused -> new ArrayList<>())
                      .add(new Term(column, variable, inner.uncertain()));
                });
            return false;
          });
    }
    return terms;
  }
}
