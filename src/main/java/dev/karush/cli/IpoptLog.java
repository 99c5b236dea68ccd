package dev.karush.cli;

import dev.karush.format.nl.NlFile;
import dev.karush.solve.Iterate;
import dev.karush.solve.Monitor;
import dev.karush.solve.Notes;
import dev.karush.solve.Outcome;
import dev.karush.solve.Residuals;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The log in Ipopt's layout. Pyomo and IDAES parse it, so nothing but rows may stand between the
 * heading and the count of iterations, and no other line may begin with a digit.
 */
final class IpoptLog implements Monitor {
  private static final int SUMMARY = 3;
  private static final int ITERATIONS = 5;
  private static final String HEADING =
      "iter    objective    inf_pr   inf_du lg(mu)  ||d||  lg(rg) alpha_du alpha_pr  ls";

  private final long began = System.nanoTime();
  private final LogOutput out;
  private final @Nullable Monitor ownRows;
  private String method = "";
  private long evaluations;
  private int rows;

  /**
   * @param ownRows shows the iterates in place of Ipopt's table
   */
  IpoptLog(LogOutput out, @Nullable Monitor ownRows) {
    this.out = out;
    this.ownRows = ownRows;
  }

  double seconds() {
    return (System.nanoTime() - began) * 1e-9;
  }

  int iterations() {
    return Math.max(0, rows - 1);
  }

  void begin(NlFile input) {
    // Pyomo asks by these words whether linear_solver is accepted.
    print(
        ITERATIONS,
        "This is %s, running with linear solver LDL, its own.\n",
        Main.nameAndVersion());
    print(
        ITERATIONS,
        "Total number of variables............................: %8d",
        input.variables());
    print(
        ITERATIONS,
        "Total number of constraints..........................: %8d\n",
        input.constraints());
    if (ownRows == null) {
      print(ITERATIONS, HEADING);
    }
  }

  @Override
  public void observe(Iterate row) {
    if (ownRows != null) {
      ownRows.observe(row);
    } else if (row.accepted() && out.shows(ITERATIONS)) {
      if (rows > 0 && rows % 10 == 0) {
        print(ITERATIONS, HEADING);
      }
      print(row);
    }
    rows += row.accepted() ? 1 : 0;
  }

  private void print(Iterate row) {
    Notes own = row.notes();
    print(
        ITERATIONS,
        "%4d%s %13s %8s %8s %5s %8s %5s %8s %8s %3d%s",
        rows,
        own.asMap().containsValue("restoration") ? "r" : " ",
        cell("%.7e", row.objective()),
        cell("%.2e", row.residuals().violation()),
        cell("%.2e", row.residuals().stationarity()),
        cell("%.1f", Math.log10(own.number("μ"))),
        cell("%.2e", row.step()),
        cell("%.1f", Math.log10(own.number("Hessian shift"))),
        "-",
        cell("%.2e", own.number("step length")),
        Math.max(0, row.evaluations() - evaluations),
        row.method().equals(method) ? "" : " " + row.method());
    method = row.method();
    evaluations = row.evaluations();
  }

  private static String cell(String format, double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, format, value) : "-";
  }

  void end(IpoptAnswer answer) {
    Outcome outcome = answer.result().outcome();
    print(SUMMARY, "\nNumber of Iterations....: %d\n", iterations());
    if (outcome != null && out.shows(SUMMARY)) {
      Residuals relative = outcome.answer().residuals();
      AbsoluteErrors absolute = AbsoluteErrors.of(answer.input().model(), outcome);
      print(SUMMARY, "%43s %26s", "(scaled)", "(unscaled)");
      pair("Objective...............", outcome.answer().objective(), outcome.answer().objective());
      pair("Dual infeasibility......", relative.stationarity(), absolute.stationarity());
      pair("Constraint violation....", relative.feasibility(), absolute.violation());
      pair("Complementarity.........", relative.complementarity(), absolute.complementarity());
      pair("Overall NLP error.......", relative.error(), absolute.largest());
      print(SUMMARY, "");
      count("Number of objective function evaluations", outcome.effort().evaluations());
      count("Number of objective gradient evaluations", outcome.effort().gradients());
      count("Number of Lagrangian Hessian evaluations", outcome.effort().hessians());
    }
    print(SUMMARY, "%-52s = %.3f\n", "Total seconds in IPOPT", seconds());
    print(SUMMARY, "EXIT: %s", answer.exitPhrase());
  }

  private void pair(String label, double scaled, double unscaled) {
    print(SUMMARY, "%s: %24.16e  %24.16e", label, scaled, unscaled);
  }

  private void count(String label, long count) {
    print(SUMMARY, "%-52s = %d", label, count);
  }

  private void print(int level, String format, Object... values) {
    out.println(level, String.format(Locale.ROOT, format, values));
  }
}
