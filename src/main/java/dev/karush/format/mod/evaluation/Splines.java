package dev.karush.format.mod.evaluation;

import dev.karush.format.mod.syntax.Entity;
import dev.karush.format.mod.syntax.ModelTextError;
import dev.karush.format.mod.syntax.Node.Call;
import dev.karush.format.mod.syntax.Node.Reference;
import dev.karush.model.Expression;
import dev.karush.model.Expressions;
import dev.karush.model.UserFunction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Evaluates {@code spline(x, xs, ys)}, whose last arguments are whole arrays of parameters. */
final class Splines {
  /** With the values, since a command may change them between two uses. */
  private record Points(String name, List<Double> xs, List<Double> ys) {}

  private final EvaluationContext store;
  private final Map<Points, UserFunction> known = new HashMap<>();

  Splines(EvaluationContext store) {
    this.store = store;
  }

  Expression call(Call call, Expression argument) {
    Entity xs = ((Reference) call.arguments().get(1)).target();
    Entity ys = ((Reference) call.arguments().get(2)).target();
    List<Tuple> keys = keys(xs);
    if (keys(ys).size() != keys.size()) {
      throw new ModelTextError(call, xs.name + " and " + ys.name + " must have the same index set");
    }
    Points points = new Points(ys.name, values(xs, keys, call), values(ys, keys, call));
    store.budget.store(1, call.at());
    return known.computeIfAbsent(points, fresh -> spline(fresh, call)).at(argument);
  }

  private List<Tuple> keys(Entity array) {
    List<Tuple> keys = new ArrayList<>();
    store.loops.until(array.indexing, Scope.TOP, (inner, key) -> !keys.add(key));
    return keys;
  }

  private List<Double> values(Entity array, List<Tuple> keys, Call call) {
    return keys.stream()
        .map(key -> Arithmetic.number(store.values.of(array, key, call.at()), call.at()))
        .toList();
  }

  private UserFunction spline(Points points, Call call) {
    store.budget.store(points.xs.size(), call.at());
    // No parameter has a blank in its name.
    String x = "x of " + points.name;
    Table table =
        Table.create(
            DoubleColumn.create(x, points.xs), DoubleColumn.create(points.name, points.ys));
    try {
      return Expressions.spline(table, x, points.name);
    } catch (IllegalArgumentException refused) {
      throw new ModelTextError(call, String.valueOf(refused.getMessage()));
    }
  }
}
