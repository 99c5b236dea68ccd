package dev.karush.analysis.fit;

import dev.karush.model.Expression;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A measured quantity, and what a model predicts for it.
 *
 * @param deviation its standard deviation; null if all rows are equally precise
 */
public record Response(
    String name,
    ToDoubleFunction<Cells> observed,
    @Nullable Deviation deviation,
    Function<Cells, Expression> prediction) {

  /**
   * @param name a column, or a formula in columns
   */
  public record Deviation(String name, ToDoubleFunction<Cells> value) {}

  public static Response ofColumns(
      String observed, @Nullable String deviations, Function<Cells, Expression> prediction) {
    return new Response(
        observed,
        row -> row.number(observed),
        deviations == null ? null : new Deviation(deviations, row -> row.number(deviations)),
        prediction);
  }
}
