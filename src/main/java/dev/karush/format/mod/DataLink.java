package dev.karush.format.mod;

import dev.karush.format.mod.evaluation.Tuple;
import dev.karush.format.mod.syntax.Entity;
import dev.karush.model.Model;
import dev.karush.model.Requirement;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Keeps a model in step with the {@link Data} it was built from, or says that it cannot. */
final class DataLink {
  /** Copies of the model inherit it, but are not tied to the data, and so pass. */
  private static final class Outdated implements Requirement {
    final Set<String> names = new TreeSet<>();
    private final transient @Nullable WeakReference<Model> tied;

    Outdated(Model model) {
      tied = new WeakReference<>(model);
    }

    @Override
    public void check(Model model) {
      if (!names.isEmpty() && tied != null && tied.refersTo(model)) {
        throw new IllegalArgumentException(
            ("The data for %s has changed in a way that the model %s cannot follow. Run its cell"
                    + " again, or solve data.rebuild(model).")
                .formatted(String.join(", ", names), model.name()));
      }
    }
  }

  final ModelText.Text text;

  private final Map<String, @Nullable Binding> builtFrom;
  private final Map<String, List<Tuple>> changeable;
  private final Set<String> declared = new HashSet<>();
  private final Map<String, Integer> arities = new HashMap<>();
  private final Outdated outdated;

  /**
   * @param builtFrom for each name that data could give, what it did give
   * @param changeable the keys of each parameter array that the model can follow
   */
  DataLink(
      ModelText.Text text,
      Iterable<Entity> declarations,
      Map<String, @Nullable Binding> builtFrom,
      Map<String, List<Tuple>> changeable,
      Model model) {
    this.text = text;
    for (Entity declaration : declarations) {
      declared.add(declaration.name);
      if (declaration.kind == Entity.Kind.PARAMETER) {
        arities.put(declaration.name, declaration.arity);
      }
    }
    this.builtFrom = builtFrom;
    this.changeable = changeable;
    outdated = new Outdated(model);
    model.require(outdated);
  }

  /** Updates the parameters that take a table's column. */
  void offer(Model model, Data data, Binding column) {
    arities.forEach(
        (name, arity) -> {
          if (column.equals(data.find(name, arity, declared::contains))) {
            update(model, name, column);
          }
        });
  }

  void update(Model model, String name, Binding binding) {
    if (!builtFrom.containsKey(name)) {
      return;
    }
    double[] values = inModelOrder(changeable.get(name), binding);
    if (values != null) {
      model.findParameters(name).set(values);
    }
    if (values != null || (!changeable.containsKey(name) && binding.equals(builtFrom.get(name)))) {
      outdated.names.remove(name);
    } else {
      outdated.names.add(name);
    }
  }

  /** Null unless the binding has a number for just these keys. */
  private static double @Nullable [] inModelOrder(@Nullable List<Tuple> keys, Binding binding) {
    List<Object> values = binding.values();
    if (keys == null
        || values == null
        || values.size() != keys.size()
        || !DataBinder.fitsRows(keys, binding.rowLength())) {
      return null;
    }
    List<Tuple> given = binding.keys() == null ? keys : binding.keys();
    Map<Tuple, Object> byKey = new HashMap<>();
    for (int row = 0; row < values.size(); row++) {
      byKey.put(given.get(row), values.get(row));
    }
    double[] numbers = new double[keys.size()];
    for (int k = 0; k < numbers.length; k++) {
      if (!(byKey.get(keys.get(k)) instanceof Double number)) {
        return null;
      }
      numbers[k] = number;
    }
    return numbers;
  }
}
