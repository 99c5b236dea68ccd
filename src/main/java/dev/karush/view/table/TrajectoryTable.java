package dev.karush.view.table;

import dev.karush.analysis.Curves;
import dev.karush.model.time.Role;
import java.util.Arrays;
import tech.tablesaw.api.Table;

/** The functions of time side by side, with a row for each time. */
public final class TrajectoryTable {
  private TrajectoryTable() {}

  /**
   * @param times none for the start and the collocation points
   */
  public static Table of(Curves curves, double... times) {
    double[] fractions =
        times.length == 0
            ? curves.path().fractions()
            : Arrays.stream(times).map(curves::fraction).toArray();
    TableBuilder columns =
        new TableBuilder(curves.outcome().info().name(), fractions.length)
            .number(
                curves.timeName(),
                k -> times.length == 0 ? curves.path().time(fractions[k]) : times[k]);
    for (int j : curves.having(Role::hasCurve)) {
      columns.number(curves.name(j), k -> curves.value(j, fractions[k]));
    }
    if (curves.hasCostates()) {
      for (int j : curves.having(role -> role == Role.STATE)) {
        columns.number("costate " + curves.name(j), k -> curves.path().costate(j, fractions[k]));
      }
    }
    return columns.table();
  }
}
