package dev.karush.format.mod.evaluation;

import dev.karush.format.mod.syntax.Budget;
import dev.karush.format.mod.syntax.Entity;
import dev.karush.format.mod.syntax.ModelTextError;
import dev.karush.format.mod.syntax.Node;
import dev.karush.format.mod.syntax.Sources;
import dev.karush.model.Expression;
import dev.karush.model.Model;
import dev.karush.model.Relation;

/** Evaluates a formula that stands outside a model's text, in the names of a Java model. */
public final class LooseFormula {
  private final Model model;
  private final Relations relations;

  public LooseFormula(Sources sources, Model model) {
    this.model = model;
    var store = new EvaluationContext(sources, Budget.standard());
    store.model = model;
    store.values.beginBuilding("variables or parameters; put the number into the text");
    relations = new Relations(new Evaluator(store, this::member));
  }

  public Expression expression(Node formula) {
    return relations.formula(formula, Scope.TOP);
  }

  public Relation relation(Entity constraint) {
    return relations.relation(constraint, Scope.TOP);
  }

  private Object member(Node.Reference reference, Tuple subscripts) {
    try {
      return model.declared(reference.target().name).orElseThrow().get(subscripts.toKey());
    } catch (IndexOutOfBoundsException outside) {
      throw new ModelTextError(reference, String.valueOf(outside.getMessage()));
    }
  }
}
