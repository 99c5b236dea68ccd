package dev.karush.format.nl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.karush.method.auto.Auto;
import dev.karush.problem.Limits;
import dev.karush.solve.Solver;
import dev.karush.solve.Status;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NlBoundsTest {
  /** One variable and one constraint on it. */
  static NlFile read(String objective, String row, String bounds) {
    String text =
        "g3 1 1 0|1 1 1 0 0|0 1|0 0|0 1 0|0 0 0 1|0 0 0 0 0|1 0|0 0|0 0 0 0 0|"
            + "C0|n0|O0 0|%s|r|%s|b|%s|J0 1|0 1|".formatted(objective, row, bounds);
    byte[] bytes = text.replace('|', '\n').getBytes(UTF_8);
    return NlReader.read(Path.of("one.nl"), bytes, NlReader.Infinity.DEFAULT);
  }

  @ParameterizedTest
  @CsvSource({
    "0 -1e20 1e30, -Infinity, Infinity, no bound",
    "0 -9e19 1e20, -9e19, Infinity, no bound",
    "0 0.30000000000000004 0.3, 0.3, 0.3, rounding",
    "0 5.6e-17 0, 0, 0, rounding",
    "0 3 2.9999999999999996, 3, 3, rounding"
  })
  void settlesBoundsWithANote(String given, double lower, double upper, String note) {
    NlFile variable = read("v0", "3", given);
    NlFile row = read("v0", given, "3");
    for (Limits limits :
        List.of(variable.model().info().variables(), row.model().info().constraints())) {
      assertThat(limits.lower()).containsExactly(lower);
      assertThat(limits.upper()).containsExactly(upper);
    }
    assertThat(variable.notes()).singleElement().asString().contains(note);
    assertThat(row.notes()).singleElement().asString().contains(note);
  }

  @ParameterizedTest
  @CsvSource({"0 2 1", "0 2e-17 1e-17", "0 1700000000001 1700000000000", "1 -inf", "4 inf"})
  void crossedBoundsMakeAnInfeasibleModel(String given) {
    for (NlFile file : List.of(read("v0", "3", given), read("v0", given, "3"))) {
      assertThat(file.contradiction()).startsWith("No value of ");
      assertThat(Solver.solve(file.model(), new Auto()).status()).isEqualTo(Status.INFEASIBLE);
    }
  }
}
