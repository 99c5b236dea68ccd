package dev.karush.format.mod;

import dev.karush.format.mod.evaluation.Tuple;
import dev.karush.format.mod.syntax.Budget;
import dev.karush.format.mod.syntax.Typography;
import dev.karush.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Values from Java for the sets and parameters that a model's text declares. They are copied when
 * bound. Binding a name again changes every model built from this data; where the change would
 * reshape one, solving it is refused until it is {@link #rebuild rebuilt}. Not thread-safe.
 *
 * <pre>{@code
 * var data = new Data().set("PLANTS", "coal", "gas").param("cost", 2, 3);
 * var model = ModelText.parse("dispatch", """
 *     set PLANTS;
 *     param cost {PLANTS};
 *     var output {PLANTS} >= 0;
 *     minimize total: sum {p in PLANTS} cost[p] * output[p]^2;
 *     subject to demand: sum {p in PLANTS} output[p] = 10;
 *     """, data).model();
 * solve(model).objective(); // 120
 * data.param("cost", 3, 3);
 * solve(model).objective(); // 150
 * }</pre>
 */
public final class Data {
  final Map<String, Binding> bindings = new LinkedHashMap<>();

  private final OfferedColumns offered = new OfferedColumns();

  private final Map<Model, DataLink> models = new WeakHashMap<>();

  /** Models that the original of this copy built: they can be rebuilt, but are not updated. */
  private final Map<Model, DataLink> inherited = new WeakHashMap<>();

  /** Binds a set to these members: numbers, strings, or lists of them for tuples. */
  public Data set(String name, Object... members) {
    return set(name, Arrays.asList(members));
  }

  /** Binds a set to a collection or a Tablesaw column. Repeated members count once. */
  public Data set(String name, Iterable<?> members) {
    return bind(name, Binding.members(members));
  }

  /** Binds a set to these integers, in this order. */
  public Data set(String name, int[] members) {
    return set(name, Arrays.stream(members).boxed().toList());
  }

  /** Binds a set to these numbers, in this order. */
  public Data set(String name, double[] members) {
    return set(name, Arrays.stream(members).boxed().toList());
  }

  /** Binds a set to a member from each row: a tuple, if several columns are named. */
  public Data set(String name, Table table, String... columns) {
    return bind(name, Binding.rows(Binding.columns(table, columns)));
  }

  /** Binds a scalar parameter, or every element of an indexed one in the order of its index set. */
  public Data param(String name, double... values) {
    return param(name, Arrays.stream(values).boxed().toList());
  }

  /** Binds every element of a parameter to an integer, in the order of its index set. */
  public Data param(String name, int[] values) {
    return param(name, Arrays.stream(values).boxed().toList());
  }

  /** Binds a scalar parameter that is declared {@code symbolic}. */
  public Data param(String name, String value) {
    return param(name, List.of(value));
  }

  /** Binds every element, in the order of the index set, from a collection or a Tablesaw column. */
  public Data param(String name, Iterable<?> values) {
    if (values instanceof Column<?> column) {
      return filled(name, Binding.column(column, null));
    }
    List<Object> all = new ArrayList<>();
    values.forEach(all::add);
    return filled(name, Binding.inOrder(all, 0));
  }

  /** Binds a two-dimensional parameter, with a row for each value of the first subscript. */
  public Data param(String name, double[][] rows) {
    if (Arrays.stream(rows).anyMatch(row -> row.length != rows[0].length)) {
      throw new IllegalArgumentException("The rows of " + name + " differ in length");
    }
    List<Double> all = Arrays.stream(rows).flatMapToDouble(Arrays::stream).boxed().toList();
    return filled(name, Binding.inOrder(all, rows.length == 0 ? 0 : rows[0].length));
  }

  /** Binds elements by their keys, which are subscripts, or lists of them. */
  public Data param(String name, Map<?, ?> values) {
    return filled(name, Binding.keyed(values));
  }

  /**
   * Binds the values in one column at the subscripts in the key columns or, with none, in the order
   * of the index set.
   */
  public Data param(String name, Table table, String valueColumn, String... keyColumns) {
    List<Tuple> keys = keyColumns.length == 0 ? null : Binding.distinctKeys(table, keyColumns);
    return filled(name, Binding.column(Binding.columns(table, valueColumn).get(0), keys));
  }

  /**
   * Binds a set to the key columns, and offers every other column to the parameter of its name.
   * Failing that, a column {@code Unit cost} gives a parameter {@code unit_cost}.
   */
  public Data table(String setName, Table table, String... keyColumns) {
    List<Tuple> keys = Binding.distinctKeys(table, keyColumns);
    set(setName, table, keyColumns);
    for (Column<?> column : table.columns()) {
      if (Arrays.stream(keyColumns).noneMatch(column.name()::equalsIgnoreCase)
          && !Typography.plain(column.name()).equals(Typography.plain(setName))) {
        bindings.remove(Typography.plain(column.name()));
        offer(setName, Typography.plain(column.name()), Binding.column(column, keys));
      }
    }
    return this;
  }

  /** The same values, tied to no model. */
  public Data copy() {
    Data copy = new Data();
    copy.bindings.putAll(bindings);
    copy.offered.addAll(offered);
    copy.inherited.putAll(inherited);
    copy.inherited.putAll(models);
    return copy;
  }

  /**
   * A new model from the text of one built from this data or its original, with the values it has
   * now.
   *
   * @throws IllegalArgumentException if the model was built from other data
   */
  public Model rebuild(Model model) {
    DataLink link = models.getOrDefault(model, inherited.get(model));
    if (link == null) {
      throw new IllegalArgumentException(model.name() + " was not built from this data");
    }
    return ModelText.expand(link.text, this, true, Budget.standard()).model();
  }

  @Override
  public String toString() {
    List<String> names = new ArrayList<>(bindings.keySet());
    offered.names().stream().filter(name -> !bindings.containsKey(name)).forEach(names::add);
    return "Data for " + (names.isEmpty() ? "nothing yet" : String.join(", ", names));
  }

  /** What is bound to a name, or else the column that a parameter of that name would take. */
  @Nullable Binding find(String name, int arity, Predicate<String> isDeclared) {
    Binding bound = bindings.get(name);
    return bound == null ? offered.find(name, arity, isDeclared) : bound;
  }

  void follow(Model model, DataLink link) {
    models.put(model, link);
  }

  private Data filled(String name, Binding binding) {
    try {
      binding.requireFilled();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(e.getMessage() + ", so it cannot be bound to " + name, e);
    }
    return bind(name, binding);
  }

  private void offer(String setName, String name, Binding binding) {
    offered.offer(setName, name, binding);
    models.forEach((model, link) -> link.offer(model, this, binding));
  }

  private Data bind(String name, Binding binding) {
    String plain = Typography.plain(name);
    bindings.put(plain, binding);
    models.forEach((model, link) -> link.update(model, plain, binding));
    return this;
  }
}
