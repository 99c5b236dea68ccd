package dev.karush.format.table;

import dev.karush.analysis.study.BenchmarkEntry;
import dev.karush.format.common.FormatException;
import dev.karush.format.common.TextFiles;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Reads a results.csv, ours or another solver's, as the entries of a benchmark. */
public final class SolverResults {
  private static final Set<String> SOLVED =
      Set.of(
          "optimal",
          "nearly optimal",
          "best found",
          "solved",
          "success",
          "converged",
          "locally solved",
          "solve succeeded",
          "solved to acceptable level");

  /** Any other column of numbers is a count of the solver's own. */
  private static final Set<String> COMMON =
      Set.of(
          "problem",
          "method",
          "status",
          "message",
          "objective",
          "violation",
          "iterations",
          "f evals",
          "evaluations",
          "grad evals",
          "gradients",
          "hess evals",
          "hessians",
          "seconds");

  private final String file;
  private final Table table;
  private final Map<String, Column<?>> columns = new HashMap<>();

  private SolverResults(String file, Table table) {
    this.file = file;
    this.table = table;
    table.columns().forEach(column -> columns.put(plain(column.name()), column));
  }

  /** The row of a run that crashed often ends after its status. */
  private static String padded(String text) {
    String header =
        text.lines()
            .filter(line -> line.toLowerCase(Locale.ROOT).contains("objective"))
            .findFirst()
            .orElse("");
    String separators = header.replaceAll("[^,;\t]", "");
    if (separators.length() < 2) {
      return text;
    }
    String shortRow =
        "(?m)^([^,;\\t\\n]+%1$s[\\p{Alpha}_ \"]+)%1$s*$".formatted(separators.charAt(0));
    return text.replaceAll(shortRow, "$1" + separators.substring(1));
  }

  /**
   * @param solver the name for the rows, unless the file names several methods itself
   */
  public static List<BenchmarkEntry> read(Path file, String solver) {
    Origin origin = new Origin(file.toString(), "line", note -> {});
    List<Row> rows = Delimited.read(padded(TextFiles.read(file)), origin).rows();
    // Programs write these files, so a doubtful point is a decimal point, whatever the separator.
    Table table = TableReader.table(new Grid(origin, rows, true), null);
    return new SolverResults(file.toString(), table).entries(solver);
  }

  public static List<BenchmarkEntry> of(Table table, String solver) {
    return new SolverResults("The results of " + solver, table).entries(solver);
  }

  private List<BenchmarkEntry> entries(String solver) {
    for (String needed : List.of("problem", "status")) {
      if (!has(needed)) {
        throw new FormatException(
            "%s: there is no column \"%s\" among %s".formatted(file, needed, table.columnNames()));
      }
    }
    boolean several = has("method") && column("method").countUnique() > 1;
    Set<List<String>> seen = new HashSet<>();
    List<BenchmarkEntry> entries = new ArrayList<>();
    for (int row = 0; row < table.rowCount(); row++) {
      BenchmarkEntry entry =
          entry(row, several ? (solver + " " + text("method", row)).strip() : solver);
      if (entry.problem().isEmpty()) {
        throw new FormatException(
            file + ": row " + (row + 1) + " below the header names no problem");
      }
      if (!seen.add(List.of(entry.problem(), entry.solver()))) {
        throw new FormatException(file + ": the problem " + entry.problem() + " has two rows");
      }
      entries.add(entry);
    }
    return entries;
  }

  private BenchmarkEntry entry(int row, String solver) {
    String status = text("status", row);
    double objective = number("objective", row);
    Map<String, Double> counts = new LinkedHashMap<>();
    for (NumericColumn<?> column : table.numericColumns()) {
      if (!COMMON.contains(plain(column.name())) && !column.isMissing(row)) {
        counts.put(column.name(), column.getDouble(row));
      }
    }
    return new BenchmarkEntry(
        text("problem", row),
        solver,
        status,
        SOLVED.contains(plain(status)) && !(has("objective") && Double.isNaN(objective)),
        false,
        objective,
        number("violation", row),
        new BenchmarkEntry.Cost(
            number("iterations", row),
            number(has("f_evals") ? "f_evals" : "evaluations", row),
            number(has("grad_evals") ? "grad_evals" : "gradients", row),
            number(has("hess_evals") ? "hess_evals" : "hessians", row),
            number("seconds", row)),
        text("message", row),
        counts);
  }

  private boolean has(String column) {
    return columns.containsKey(plain(column));
  }

  private Column<?> column(String name) {
    return Objects.requireNonNull(columns.get(plain(name)));
  }

  /** In lower case, with single spaces for whatever parts the words. */
  private static String plain(String words) {
    return Normalizer.normalize(words, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}]+", " ")
        .strip();
  }

  /** Drops the apostrophe that keeps a spreadsheet from running a name. */
  private String text(String column, int row) {
    return has(column)
        ? Normalizer.normalize(column(column).getString(row), Normalizer.Form.NFC)
            .replaceFirst("^'(?=[-=+@])", "")
        : "";
  }

  /** One "inf" or "nan", as C prints them, makes a column of numbers one of text. */
  private double number(String column, int row) {
    if (has(column) && column(column) instanceof NumericColumn<?> numbers) {
      return numbers.getDouble(row);
    }
    String cell = text(column, row).toLowerCase(Locale.ROOT);
    if (Numerals.isMissing(cell) || cell.matches("[-+]?nan")) {
      return Double.NaN;
    }
    try {
      return Double.parseDouble(cell.replaceFirst("inf(inity)?$", "Infinity"));
    } catch (NumberFormatException notANumber) {
      throw new FormatException(
          "%s: %s of %s is \"%s\", which is not a number"
              .formatted(file, column, text("problem", row), text(column, row)));
    }
  }
}
