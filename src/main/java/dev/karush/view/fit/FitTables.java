package dev.karush.view.fit;

import dev.karush.analysis.fit.Cells;
import dev.karush.analysis.fit.FitData;
import dev.karush.analysis.fit.Response;
import dev.karush.model.Expression;
import dev.karush.model.Expressions;
import dev.karush.view.table.TableBuilder;
import dev.karush.view.text.Phrases;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** A fit's values at its own rows and at new ones. */
public final class FitTables {
  private FitTables() {}

  public static Table residuals(FitResult fit) {
    Observations observations = fit.observations();
    double[] observed = fit.regression().observed();
    double[] fitted = fit.data().fitted();
    TableBuilder columns = new TableBuilder("residuals", fitted.length);
    if (observations.series.size() > 1) {
      columns.text("response", k -> observations.seriesOf(k).response().name());
    }
    return withInputs(columns, observations, observations::cells)
        .number("observed", k -> observed[k])
        .number("fitted", k -> fitted[k])
        .number("residual", k -> observed[k] - fitted[k])
        .table();
  }

  /** A row with an empty cell gets empty results. */
  public static Table predictions(FitResult fit, Table rows, double level) {
    double quantile = fit.data().quantile(level);
    List<Observations.Series> series = fit.observations().series;
    int count = rows.rowCount();
    List<Expression> expressions = new ArrayList<>();
    boolean[] empty = new boolean[count * series.size()];
    double[] noise = new double[empty.length];
    for (int r = 0; r < series.size(); r++) {
      Response response = series.get(r).response();
      double factor = fit.noise(r);
      for (int row = 0; row < count; row++) {
        var cells = new TableRow(rows, row);
        noise[r * count + row] = factor * deviation(response, cells);
        try {
          expressions.add(response.prediction().apply(cells));
        } catch (TableRow.EmptyCell missing) {
          expressions.add(Expressions.constant(0));
          empty[r * count + row] = true;
        }
      }
    }
    FitData.Propagated result = fit.data().propagate(expressions);
    double[] values = result.values();
    double[] errors = result.errors();
    IntStream.range(0, empty.length)
        .filter(k -> empty[k])
        .forEach(k -> values[k] = errors[k] = Double.NaN);
    TableBuilder columns = new TableBuilder("predictions", values.length);
    if (series.size() > 1) {
      columns.text("response", k -> series.get(k / count).response().name());
    }
    return withInputs(columns, fit.observations(), k -> new TableRow(rows, k % count))
        .number("fitted", k -> values[k])
        .number("standard error", k -> errors[k])
        .number("confidence lower", k -> values[k] - quantile * errors[k])
        .number("confidence upper", k -> values[k] + quantile * errors[k])
        .number("prediction lower", k -> values[k] - quantile * Math.hypot(errors[k], noise[k]))
        .number("prediction upper", k -> values[k] + quantile * Math.hypot(errors[k], noise[k]))
        .table();
  }

  /** The prediction of the only response at a value of the only predictor. */
  public static double prediction(FitResult fit, double value) {
    Observations observations = fit.observations();
    Set<String> inputs = inputs(observations, Observations.Series::predictors);
    Set<String> groups = inputs(observations, Observations.Series::groups);
    if (observations.series.size() > 1 || inputs.size() > 1 || !groups.isEmpty()) {
      inputs.addAll(groups);
      throw new IllegalArgumentException(
          "This fit predicts %s from %s, so predict takes a table."
              .formatted(
                  Phrases.list(observations.responseNames()), Phrases.list(List.copyOf(inputs))));
    }
    Expression prediction =
        observations
            .seriesOf(0)
            .response()
            .prediction()
            .apply(observations.like(0, column -> value));
    return fit.regression().model().evaluate(prediction, fit.data().x());
  }

  /** NaN if the new rows do not say how precise a measurement would be. */
  private static double deviation(Response response, Cells cells) {
    Response.Deviation given = response.deviation();
    try {
      return given == null ? 1 : given.value().applyAsDouble(cells);
    } catch (IllegalArgumentException absent) {
      return Double.NaN;
    }
  }

  private static TableBuilder withInputs(
      TableBuilder columns, Observations observations, Function<Integer, Cells> row) {
    for (String group : inputs(observations, Observations.Series::groups)) {
      columns.text(group, k -> orElse(() -> row.apply(k).label(group), ""));
    }
    for (String predictor : inputs(observations, Observations.Series::predictors)) {
      columns.number(predictor, k -> orElse(() -> row.apply(k).number(predictor), Double.NaN));
    }
    return columns;
  }

  private static <T> T orElse(Supplier<T> cell, T empty) {
    try {
      return cell.get();
    } catch (TableRow.EmptyCell missing) {
      return empty;
    }
  }

  private static Set<String> inputs(
      Observations observations, Function<Observations.Series, Set<String>> kind) {
    Set<String> columns = new LinkedHashSet<>();
    observations.series.forEach(series -> columns.addAll(kind.apply(series)));
    return columns;
  }
}
