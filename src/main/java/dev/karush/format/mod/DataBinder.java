package dev.karush.format.mod;

import dev.karush.format.mod.evaluation.EvaluationContext;
import dev.karush.format.mod.evaluation.Scope;
import dev.karush.format.mod.evaluation.SetValue;
import dev.karush.format.mod.evaluation.Tuple;
import dev.karush.format.mod.evaluation.Values;
import dev.karush.format.mod.syntax.Entity;
import dev.karush.format.mod.syntax.Entity.Kind;
import dev.karush.format.mod.syntax.ModelTextError;
import dev.karush.format.mod.syntax.Spelling;
import dev.karush.format.mod.syntax.SymbolTable;
import dev.karush.format.mod.syntax.Typography;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Gives declarations the values that a {@link Data} holds for them. */
final class DataBinder {
  private final EvaluationContext store;

  DataBinder(EvaluationContext store) {
    this.store = store;
  }

  void bind(SymbolTable names, Data data) {
    Map<String, Binding> bindings = data.bindings;
    List<String> declared = names.declarations().stream().map(d -> d.name).toList();
    for (String name : bindings.keySet()) {
      if (names.find(name) == null) {
        store.notes.add(
            "the data's '" + name + "' is not declared" + Spelling.hint(name, declared));
      }
    }
    for (Entity declaration : names.declarations()) {
      Binding binding = bindings.get(declaration.name);
      if (binding == null && declaration.kind == Kind.PARAMETER && declaration.definition == null) {
        binding = data.find(declaration.name, declaration.arity, declared::contains);
        String column = binding == null ? declaration.name : binding.columns().get(0);
        if (!Typography.plain(column).equals(declaration.name)) {
          store.notes.add(declaration.name + " is taken from the column '" + column + "'");
        }
      }
      if (binding != null) {
        bind(declaration, binding);
      }
    }
  }

  private void bind(Entity target, Binding binding) {
    Values.requireNoFormula(target, target.at);
    List<Object> values = binding.values();
    if ((target.kind == Kind.SET) != (values == null) || target.kind == Kind.OBJECTIVE) {
      String given = values == null ? "members" : "values";
      throw new ModelTextError(
          target.at,
          target.name + " is a " + target.kind.noun() + ", but the data gives it " + given);
    }
    if (target.kind == Kind.SET) {
      target.headings = binding.columns().stream().skip(target.arity).toList();
      bindSet(target, Objects.requireNonNull(binding.keys()));
      return;
    }
    List<Tuple> keys = binding.keys() != null ? binding.keys() : keysInOrder(target, binding);
    for (int row = 0; row < keys.size(); row++) {
      Object value = binding.at(row);
      if (value == Binding.EMPTY) {
        throw new ModelTextError(target.at, binding.place(row) + " is empty");
      }
      if (value instanceof String && !target.flags.contains("symbolic")) {
        int worst = firstWord(binding, row);
        throw new ModelTextError(
            target.at,
            binding.place(worst) + " is " + Tuple.show(binding.at(worst)) + ", not a number");
      }
      store.values.assign(target, keys.get(row), value, target.at);
    }
  }

  /** One word turns a whole column into text, so that is the cell to blame. */
  private static int firstWord(Binding binding, int fallback) {
    List<Object> values = Objects.requireNonNull(binding.values());
    for (int row = 0; row < values.size(); row++) {
      if (values.get(row) instanceof String text
          && !text.matches("[-+]?\\p{Sc}?[-+]?[\\d.,]+([eE][-+]?\\d+)?\\h?[%\\p{Sc}]?")) {
        return row;
      }
    }
    return fallback;
  }

  private void bindSet(Entity set, List<Tuple> keys) {
    for (Tuple key : keys) {
      if (key.size() != set.arity + set.dimension) {
        throw new ModelTextError(
            set.at,
            "%s needs %d components in each member, but the data has %s"
                .formatted(set.name, set.arity + set.dimension, key));
      }
    }
    store.loops.expectItems(set.indexing, Scope.TOP);
    Map<Tuple, List<Tuple>> groups = new LinkedHashMap<>();
    for (Tuple subscripts : store.loops.members(set.indexing, Scope.TOP).list()) {
      groups.put(subscripts, new ArrayList<>());
    }
    for (Tuple key : keys) {
      groups
          .computeIfAbsent(key.part(0, set.arity), unused -> new ArrayList<>())
          .add(key.part(set.arity, key.size()));
    }
    groups.forEach((key, members) -> store.values.assign(set, key, SetValue.of(members), set.at));
  }

  private List<Tuple> keysInOrder(Entity target, Binding binding) {
    SetValue keys = store.loops.members(target.indexing, Scope.TOP);
    int count = Objects.requireNonNull(binding.values()).size();
    if (keys.size() != count) {
      throw new ModelTextError(
          target.at,
          "%s has %s elements, but the data has %d values"
              .formatted(target.name, Tuple.show(keys.size()), count));
    }
    if (!fitsRows(keys.list(), binding.rowLength())) {
      throw new ModelTextError(
          target.at,
          "the data for %s has rows of %d, which is not its shape"
              .formatted(target.name, binding.rowLength()));
    }
    return keys.list();
  }

  /**
   * Whether the first subscript changes just where each row ends, as it would not if transposed.
   */
  static boolean fitsRows(List<Tuple> keys, int rowLength) {
    for (int k = 1; rowLength > 0 && k < keys.size(); k++) {
      if (keys.get(k).get(0).equals(keys.get(k - 1).get(0)) == (k % rowLength == 0)) {
        return false;
      }
    }
    return true;
  }
}
