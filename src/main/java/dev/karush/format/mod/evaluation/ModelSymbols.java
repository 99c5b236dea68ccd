package dev.karush.format.mod.evaluation;

import dev.karush.format.mod.syntax.Dimensions;
import dev.karush.format.mod.syntax.Entity;
import dev.karush.format.mod.syntax.Entity.Kind;
import dev.karush.format.mod.syntax.Node;
import dev.karush.format.mod.syntax.Node.Reference;
import dev.karush.format.mod.syntax.Signatures;
import dev.karush.model.Indexed;
import dev.karush.model.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What names stand for in the model being built. A parameter with a value of its own becomes a
 * parameter of the model. A computed one, like a defined variable, becomes a formula that all its
 * uses share, so that a change in the former reaches it.
 */
public final class ModelSymbols implements Evaluator.Meaning {
  /** Past this, the elements that merely have a default are numbers, and take no room. */
  private static final double LARGEST_DEFAULTED = 1e6;

  private record Array(SetValue keys, Indexed<?> members) {}

  final Evaluator evaluator;

  private final EvaluationContext store;
  private final Model model;
  private final boolean changeable;
  private final Map<Entity, Array> arrays = new HashMap<>();
  private final Map<Entity, Map<Tuple, Object>> known = new HashMap<>();
  private final Map<Entity, Boolean> numeric = new HashMap<>();

  /**
   * @param changeable false to write every parameter into the model as a number
   */
  public ModelSymbols(EvaluationContext store, Model model, boolean changeable) {
    this.store = store;
    this.model = model;
    this.changeable = changeable;
    evaluator = new Evaluator(store, this);
  }

  void define(Entity variable, SetValue keys, Indexed<?> members) {
    arrays.put(variable, new Array(keys, members));
  }

  @Override
  public Object of(Reference reference, Tuple key) {
    Entity target = reference.target();
    if (target.kind == Kind.CONSTRAINT
        || !reference.suffix().isEmpty()
        || numeric.computeIfAbsent(target, this::staysNumeric)) {
      return store.values.of(reference, key);
    }
    if (target.isDecisionVariable() && !store.session.current().knows(target)) {
      return store.values.of(target, key, reference.at());
    }
    if (target.isDecisionVariable()) {
      Object variable = member(arrays.get(target), key);
      if (variable == null) {
        throw Values.outside(target, key, reference.at());
      }
      return variable;
    }
    Map<Tuple, Object> formulas = known.computeIfAbsent(target, unused -> new HashMap<>());
    Object value = formulas.get(key);
    return value != null
        ? value
        : store.recursion.compute(
            target, key, formulas, () -> compute(target, key, reference.at()));
  }

  private boolean staysNumeric(Entity target) {
    Node formula = formula(target);
    return target.kind == Kind.PARAMETER
        && (!changeable
            || target.flags.contains("symbolic")
            || (formula != null && Dimensions.contains(formula, ModelSymbols::hasNoFormula)));
  }

  /** A draw, or what a parameter takes from an earlier solve, is a number for good. */
  private static boolean hasNoFormula(Node node) {
    return Signatures.isRandom(node) || Dimensions.isVariable(node);
  }

  private Object compute(Entity target, Tuple key, int at) {
    if (target.kind == Kind.PARAMETER) {
      Object number = store.values.aside(() -> store.values.of(target, key, at));
      Object parameter = member(parameters(target), key);
      if (parameter != null) {
        return parameter;
      }
      if (store.values.given(target, key) != null) {
        return number;
      }
    }
    Scope scope = store.values.scope(target, key, at);
    Object value = evaluator.value(Objects.requireNonNull(formula(target)), scope);
    return value instanceof String ? (Object) Arithmetic.number(value, target.at) : value;
  }

  /** Declares a scalar even if it only shapes the model, so that changing it is refused clearly. */
  void declareIfScalar(Entity target) {
    if (target.kind == Kind.PARAMETER
        && target.arity == 0
        && !staysNumeric(target)
        && !store.values.used(target).isEmpty()) {
      parameters(target);
    }
  }

  /** The keys of a declaration's parameters in the model, in their order there. */
  public List<Tuple> parameterKeys(Entity target) {
    Array array = arrays.get(target);
    return array == null || target.kind != Kind.PARAMETER ? List.of() : array.keys.list();
  }

  private @Nullable Array parameters(Entity target) {
    if (!arrays.containsKey(target)) {
      arrays.put(target, declare(target));
    }
    return arrays.get(target);
  }

  private @Nullable Array declare(Entity target) {
    Node formula = formula(target);
    boolean allHaveOwn =
        store.values.hasDataDefault(target)
            || (formula != null
                && !Dimensions.contains(
                    formula, n -> n instanceof Reference || n instanceof Node.Dummy));
    Map<Tuple, Values.Given> given = store.values.given(target);
    if (!allHaveOwn && given.isEmpty()) {
      return null;
    }
    SetValue keys = SetValue.of(given.keySet());
    if (store.loops.certainPasses(target.indexing, Scope.TOP)
        <= Math.max(LARGEST_DEFAULTED, given.size())) {
      keys = store.loops.members(target.indexing, Scope.TOP);
      if (!allHaveOwn && keys.size() != given.size()) {
        store.budget.expectItems(keys.size(), target.at);
        keys = SetValue.of(keys.list().stream().filter(given::containsKey).toList());
      }
    }
    store.budget.store(keys.size(), target.at);
    List<Double> values = new ArrayList<>();
    for (Tuple key : keys.list()) {
      values.add((Double) store.values.aside(() -> store.values.of(target, key, target.at)));
    }
    double[] numbers = values.stream().mapToDouble(value -> value).toArray();
    return numbers.length == 0
        ? null
        : new Array(keys, model.parameters(target.name, target.index(keys.toIndex()), numbers));
  }

  private static @Nullable Object member(@Nullable Array array, Tuple key) {
    long position = array == null ? -1 : array.keys.position(key);
    return array == null || position < 0 ? null : array.members.at((int) position);
  }

  private static @Nullable Node formula(Entity target) {
    return target.definition != null ? target.definition : target.fallback;
  }
}
