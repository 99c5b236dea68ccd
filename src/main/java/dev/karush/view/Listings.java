package dev.karush.view;

import dev.karush.blackbox.DerivativeComparison;
import dev.karush.catalog.Entry;
import java.util.Comparator;
import java.util.List;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Tables of things that need no solve. Internal; call them through {@code Karush}. */
public final class Listings {
  private Listings() {}

  public static Table catalog(List<Entry> entries) {
    return Table.create(
        "catalog",
        StringColumn.create("name", entries.stream().map(Entry::name)),
        StringColumn.create("family", entries.stream().map(Entry::family)),
        StringColumn.create("tags", entries.stream().map(e -> String.join(", ", e.tags()))),
        DoubleColumn.create("optimum", entries.stream().mapToDouble(Entry::optimum)),
        StringColumn.create("source", entries.stream().map(Entry::source)));
  }

  public static Table derivatives(List<DerivativeComparison> comparisons) {
    List<DerivativeComparison> rows =
        comparisons.stream().sorted(Comparator.comparing(DerivativeComparison::agrees)).toList();
    return Table.create(
        "derivatives",
        StringColumn.create("function", rows.stream().map(DerivativeComparison::function)),
        StringColumn.create("variable", rows.stream().map(DerivativeComparison::variable)),
        DoubleColumn.create("given", rows.stream().mapToDouble(DerivativeComparison::given)),
        DoubleColumn.create(
            "estimated", rows.stream().mapToDouble(DerivativeComparison::estimated)),
        DoubleColumn.create("error", rows.stream().mapToDouble(DerivativeComparison::error)),
        BooleanColumn.create("agrees", rows.stream().map(DerivativeComparison::agrees).toList()));
  }
}
