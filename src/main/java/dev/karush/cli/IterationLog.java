package dev.karush.cli;

import dev.karush.solve.Iterate;
import dev.karush.solve.Monitor;
import java.io.PrintWriter;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Prints each row of the history as it is made. An r after the iteration marks a rejected trial.
 */
final class IterationLog implements Monitor {
  private static final int ROWS_UNDER_A_HEADING = 30;

  private final PrintWriter out;
  private final Set<String> ownColumns = new LinkedHashSet<>();
  private String method = "";
  private int rows;

  IterationLog(PrintWriter out) {
    this.out = out;
  }

  @Override
  public void observe(Iterate row) {
    Map<String, Object> own = row.notes().asMap();
    boolean newMethod = !row.method().equals(method);
    if (newMethod) {
      method = row.method();
      ownColumns.clear();
    }
    if (ownColumns.addAll(own.keySet()) || newMethod || rows == ROWS_UNDER_A_HEADING) {
      heading();
    }
    rows++;
    StringBuilder line =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "%5d%s %16.9e %9.2e %9.2e %9.2e %9.2e %6d",
                row.iteration(),
                row.accepted() ? " " : "r",
                row.objective(),
                row.residuals().feasibility(),
                row.residuals().stationarity(),
                row.residuals().complementarity(),
                row.step(),
                row.evaluations()));
    ownColumns.forEach(name -> line.append(cell(name, show(own.getOrDefault(name, "")))));
    out.println(line);
  }

  private void heading() {
    StringBuilder line =
        new StringBuilder(
            "%5s  %16s %9s %9s %9s %9s %6s"
                .formatted(
                    "iter", "objective", "feasib.", "station.", "complem.", "step", "evals"));
    ownColumns.forEach(name -> line.append(cell(name, name)));
    out.println(line.append("  (").append(method).append(')'));
    rows = 0;
  }

  private static String cell(String column, String text) {
    return " ".repeat(Math.max(1, 1 + Math.max(9, column.length()) - text.length())) + text;
  }

  private static String show(Object value) {
    if (!(value instanceof Double number)) {
      return value.toString();
    }
    return Math.abs(number) < 1e6 && number == Math.rint(number)
        ? Long.toString(number.longValue())
        : String.format(Locale.ROOT, "%.2e", number);
  }
}
