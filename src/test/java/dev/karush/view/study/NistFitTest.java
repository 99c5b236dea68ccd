package dev.karush.view.study;

import static dev.karush.Karush.fit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** NIST's 27 nonlinear regressions, from the folder of .dat files that the property nist names. */
@EnabledIfSystemProperty(named = "nist", matches = ".+")
class NistFitTest {
  private static final Pattern FORMULA =
      Pattern.compile("(?s)Model:.*?\n +((?:log\\[y]|y) +=.*?)\\+ +e *\n");
  private static final int HEADER_LINE = 59;

  @Test
  void reachesTheCertifiedValues() throws IOException {
    try (Stream<Path> folder = Files.list(Path.of(System.getProperty("nist")))) {
      List<Path> files = folder.filter(file -> file.toString().endsWith(".dat")).sorted().toList();
      assertThat(files).hasSize(27);
      for (Path file : files) {
        check(file.getFileName().toString(), Files.readAllLines(file));
      }
    }
  }

  private static void check(String name, List<String> lines) {
    Matcher model = FORMULA.matcher(String.join("\n", lines));
    assertThat(model.find()).isTrue();
    String formula =
        model
            .group(1)
            .replace('[', '(')
            .replace(']', ')')
            .replace("=", "~")
            .replace("arctan", "atan");
    // Each has two starts, the estimate and its standard error.
    List<double[]> certified =
        lines.stream()
            .filter(line -> line.matches(" +b\\d+ =.*"))
            .map(line -> after('=', line))
            .toList();
    double squares =
        after(
            ':',
            lines.stream()
                .filter(line -> line.startsWith("Residual Sum"))
                .findFirst()
                .orElseThrow())[0];
    Table data = table(lines);
    // The residuals of Lanczos1 are rounding errors, so double precision has three digits of them.
    boolean rounded = name.startsWith("Lanczos1");
    for (int start : new int[] {0, 1}) {
      Stream<String> starts =
          IntStream.range(0, certified.size())
              .mapToObj(j -> "b" + (j + 1) + " := " + certified.get(j)[start]);
      Fit fit = fit(data, formula, String.join(";", starts.toList()));
      assertThat(fit.warnings()).as(name).isEmpty();
      for (int j = 0; j < certified.size(); j++) {
        String unknown = "b" + (j + 1);
        assertThat(fit.estimate(unknown))
            .as(name)
            .isCloseTo(certified.get(j)[2], withinPercentage(1e-6));
        assertThat(fit.standardError(unknown))
            .as(name)
            .isCloseTo(certified.get(j)[3], withinPercentage(rounded ? 1 : 1e-6));
      }
    }
    assertThat(fit(data, formula).sumOfSquares())
        .as(name)
        .isCloseTo(squares, withinPercentage(rounded ? 1 : 1e-6));
  }

  private static Table table(List<String> lines) {
    List<double[]> rows =
        lines.stream()
            .skip(HEADER_LINE + 1)
            .filter(line -> !line.isBlank())
            .map(line -> after(':', line))
            .toList();
    Table table = Table.create();
    for (String column :
        lines.get(HEADER_LINE).substring("Data:".length()).strip().split(" +", -1)) {
      int position = table.columnCount();
      table.addColumns(
          DoubleColumn.create(column, rows.stream().mapToDouble(row -> row[position])));
    }
    return table;
  }

  private static double[] after(char mark, String line) {
    return Arrays.stream(line.substring(line.indexOf(mark) + 1).strip().split(" +"))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
