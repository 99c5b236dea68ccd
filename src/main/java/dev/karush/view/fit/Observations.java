package dev.karush.view.fit;

import dev.karush.analysis.fit.Cells;
import dev.karush.analysis.fit.Regression;
import dev.karush.analysis.fit.Response;
import dev.karush.model.Expression;
import dev.karush.model.Model;
import dev.karush.view.text.NameSearch;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import tech.tablesaw.api.Table;

/** The data of a fit, checked, with the model's prediction for each row of each response. */
public final class Observations {
  /**
   * A response with the columns that its prediction reads.
   *
   * @param groups those that choose among unknowns
   */
  record Series(Response response, Set<String> predictors, Set<String> groups) {}

  private record Observation(
      int series, int row, double value, double deviation, Expression prediction) {}

  final Table table;
  final List<Series> series = new ArrayList<>();

  /** The rows that some response had to do without. */
  final Set<Integer> leftOut = new TreeSet<>();

  private final List<Observation> all = new ArrayList<>();

  public Observations(Table data, List<Response> responses, boolean skipsMissing) {
    if (data.isEmpty()) {
      throw new IllegalArgumentException("There is nothing to fit: the table has no rows.");
    }
    table = data.copy();
    for (Response response : responses) {
      series.add(new Series(response, new LinkedHashSet<>(), new LinkedHashSet<>()));
      int before = all.size();
      for (int row = 0; row < table.rowCount(); row++) {
        if (row % 4096 == 4095 && Thread.currentThread().isInterrupted()) {
          throw new CancellationException("The fit was interrupted while it read its table.");
        }
        try {
          all.add(read(series.size() - 1, row));
        } catch (TableRow.EmptyCell empty) {
          if (!skipsMissing) {
            throw new IllegalArgumentException(
                empty.getMessage()
                    + " To leave out such rows, use workbench().withMissingRowsLeftOut().fit(…).",
                empty);
          }
          leftOut.add(row);
        }
      }
      if (all.size() == before) {
        throw new IllegalArgumentException(
            "There is nothing to fit: each row for " + response.name() + " has an empty cell.");
      }
    }
  }

  private Observation read(int position, int row) {
    Series own = series.get(position);
    Response response = own.response;
    double value = response.observed().applyAsDouble(new TableRow(table, row));
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(
          "In row %d (counted from 0), %s is not finite.".formatted(row, response.name()));
    }
    var cells = new TableRow(table, row);
    Expression prediction = response.prediction().apply(cells);
    Response.Deviation given = response.deviation();
    double deviation = given == null ? 1 : given.value().applyAsDouble(new TableRow(table, row));
    if (given != null && !(deviation > 0 && Double.isFinite(deviation))) {
      throw new IllegalArgumentException(
          "In row %d (counted from 0), %s is a standard deviation, and must be positive."
              .formatted(row, given.name()));
    }
    own.predictors.addAll(cells.numbers);
    own.groups.addAll(cells.labels);
    return new Observation(position, row, value, deviation, prediction);
  }

  /**
   * @param unknowns the positions of the variables that are estimated; the rest follow from them
   */
  public Regression regression(Model model, int[] unknowns) {
    return new Regression(
        model,
        unknowns,
        all.stream().map(Observation::prediction).toList(),
        all.stream().mapToDouble(Observation::value).toArray(),
        all.stream().mapToDouble(Observation::deviation).toArray(),
        all.stream().mapToInt(Observation::series).toArray(),
        series.size() > 1 && series.stream().anyMatch(one -> one.response.deviation() == null),
        (first, second, share) ->
            seriesOf(first).response.prediction().apply(between(first, second, share)));
  }

  /** True if some prediction reads a column. */
  public boolean hasPredictors() {
    return series.stream().anyMatch(one -> !one.predictors.isEmpty() || !one.groups.isEmpty());
  }

  public List<String> responseNames() {
    return series.stream().map(one -> one.response.name()).toList();
  }

  public int response(String name) {
    return NameSearch.position(responseNames(), name, "response");
  }

  Series seriesOf(int observation) {
    return series.get(all.get(observation).series);
  }

  int rowOf(int observation) {
    return all.get(observation).row;
  }

  Cells cells(int observation) {
    return new TableRow(table, rowOf(observation));
  }

  Cells between(int first, int second, double share) {
    return like(
        first,
        column -> {
          double from = cells(first).number(column);
          return from + share * (cells(second).number(column) - from);
        });
  }

  /** A row in the groups of an observation, with other numbers. */
  Cells like(int observation, ToDoubleFunction<String> numbers) {
    return new Cells() {
      @Override
      public double number(String column) {
        return numbers.applyAsDouble(column);
      }

      @Override
      public String label(String column) {
        return cells(observation).label(column);
      }
    };
  }
}
