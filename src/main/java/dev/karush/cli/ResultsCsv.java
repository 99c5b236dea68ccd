package dev.karush.cli;

import dev.karush.format.common.AtomicFiles;
import dev.karush.solve.Effort;
import dev.karush.solve.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** results.csv, a row at a time, so that a run that is cut short keeps what it has done. */
final class ResultsCsv {
  private static final String HEADER =
      "problem,method,status,objective,iterations,f_evals,grad_evals,hess_evals,seconds,"
          + "violation,kkt_error,variables,constraints,message,global\n";
  private static final int FIGURES = 10;

  private final Path file;
  private final Map<String, String> rows = new HashMap<>();

  ResultsCsv(Path folder) throws IOException {
    file = folder.resolve("results.csv");
    Files.createDirectories(folder);
    Files.writeString(file, HEADER);
  }

  void add(String problem, String method, Result result) throws IOException {
    List<String> cells = new ArrayList<>(List.of(text(problem), method, result.status()));
    Outcome outcome = result.outcome();
    cells.addAll(
        outcome == null ? Collections.nCopies(FIGURES, "") : figures(outcome, result.seconds()));
    cells.add(text(result.message().lines().findFirst().orElse("")));
    cells.add(String.valueOf(outcome != null && outcome.global()));
    String row = String.join(",", cells) + "\n";
    Files.writeString(file, row, StandardOpenOption.APPEND);
    rows.put(problem, row);
  }

  /** Puts the rows in the order of these problems, after a run in which they ended in another. */
  void sort(List<String> problems) {
    StringBuilder text = new StringBuilder(HEADER);
    problems.forEach(problem -> text.append(rows.getOrDefault(problem, "")));
    AtomicFiles.write(file, text.toString());
  }

  private static List<String> figures(Outcome outcome, double seconds) {
    Effort effort = outcome.effort();
    return Stream.<Object>of(
            outcome.answer().objective(),
            effort.iterations(),
            effort.evaluations(),
            effort.gradients(),
            effort.hessians(),
            String.format(Locale.ROOT, "%.6f", seconds),
            outcome.answer().residuals().violation(),
            outcome.answer().residuals().error(),
            outcome.info().variableCount(),
            outcome.info().constraintCount())
        .map(String::valueOf)
        .toList();
  }

  /** An apostrophe keeps a spreadsheet from running a name as a formula. */
  static String text(String value) {
    String safe = value.matches("(?s)\\s*[-=+@].*") ? "'" + value : value;
    return safe.matches("[A-Za-z][\\w.-]*") ? safe : '"' + safe.replace("\"", "\"\"") + '"';
  }
}
