package dev.karush.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.format.ModelFiles;
import dev.karush.format.mod.ModelText;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What real Pyomo makes of the answers is tested in kernel/test_pyomo.py. */
class AmplProtocolTest {
  /** At (1, 2, 2) the multipliers are 2 and −6 on the bounds, and 1/3 on c. */
  private static final String MODEL =
      "var x >= 1, <= 5 := 2; var y <= 2; var z := 3; minimize f: x^2 + (y-5)^2 + z^2;"
          + " c: z^3 + 1e-30 * x * y >= 8;";

  @TempDir Path folder;
  private StringWriter log = new StringWriter();

  private void write(String model, UnaryOperator<String> edit) throws IOException {
    Path file = folder.resolve("m.nl");
    ModelFiles.write(ModelText.parse("m", model).model(), file);
    Files.writeString(file, edit.apply(Files.readString(file)));
  }

  private int run(String... options) {
    log = new StringWriter();
    PrintWriter out = new PrintWriter(log, true);
    List<String> arguments = new ArrayList<>(List.of("m"));
    arguments.addAll(List.of(options));
    return new AmplProtocol(out, out, Map.of(), folder, () -> 10).run(arguments);
  }

  private List<String> answer(String... options) throws IOException {
    assertThat(run("-AMPL", String.join(" ", options))).as(log::toString).isZero();
    return Files.readAllLines(folder.resolve("m.sol"));
  }

  private int iterations(String... options) throws IOException {
    assertThat(answer(options)).contains("objno 0 0");
    return Integer.parseInt(log.toString().replaceAll("(?s).*Iterations\\.*: (\\d+).*", "$1"));
  }

  private static double suffix(List<String> sol, String name, int entry) {
    return Double.parseDouble(sol.get(sol.indexOf(name) + 1 + entry).split(" ", -1)[1]);
  }

  @Test
  void boundMultipliersAreRatesOfChangeInEitherSense() throws IOException {
    String mirrored = MODEL.replace("minimize f:", "maximize f: -(").replace("z^2;", "z^2);");
    for (int sign : new int[] {1, -1}) {
      write(sign == 1 ? MODEL : mirrored, nl -> nl);
      List<String> sol = answer();
      assertThat(sol.get(1)).startsWith("Optimal Solution Found");
      assertThat(Double.parseDouble(sol.get(12))).isCloseTo(sign / 3.0, within(1e-7));
      assertThat(suffix(sol, "ipopt_zL_out", 0)).isCloseTo(2 * sign, within(1e-7));
      assertThat(suffix(sol, "ipopt_zU_out", 0)).isZero();
      assertThat(suffix(sol, "ipopt_zU_out", 1)).isCloseTo(-6 * sign, within(1e-7));
      assertThat(suffix(sol, "rc", 1)).isCloseTo(-6 * sign, within(1e-7));
    }
  }

  @Test
  void boundMultipliersAloneMakeAWarmStart() throws IOException {
    String solved =
        MODEL.replace(":= 2; var y <= 2", ":= 1; var y <= 2 := 2").replace(":= 3", ":= 2");
    write(solved, nl -> nl + "S4 1 ipopt_zL_in\n0 2\nS4 1 ipopt_zU_in\n1 -6\n");
    assertThat(iterations("method=ipm")).isGreaterThan(3);
    assertThat(iterations("method=ipm warm_start_init_point=yes")).isLessThanOrEqualTo(1);
  }

  @Test
  void userScalingChangesThePathButNotTheAnswer() throws IOException {
    write(MODEL, nl -> nl + "S4 1 scaling_factor\n1 0.001\nS5 1 scaling_factor\n0 0.01\n");
    answer("method=ipm");
    String plain = log.toString().lines().filter(row -> row.startsWith("   1")).findAny().get();
    List<String> sol = answer("method=ipm nlp_scaling_method=user-scaling");
    assertThat(log.toString()).doesNotContain(plain);
    assertThat(Double.parseDouble(sol.get(12))).isCloseTo(1 / 3.0, within(1e-6));
    assertThat(suffix(sol, "rc", 1)).isCloseTo(-6, within(1e-6));

    write(MODEL, nl -> nl + "S4 1 scaling_factor\n1 -1\n");
    assertThat(answer("nlp_scaling_method=user-scaling")).contains("objno 0 520");
    assertThat(log.toString()).contains("scaling_factor of y must be positive");
  }

  @Test
  void aToleranceOutOfReachEndsAtTheAcceptableOne() throws IOException {
    write(MODEL, nl -> nl);
    List<String> sol = answer("method=barrier tol=1e-30");
    assertThat(sol).contains("objno 0 1");
    assertThat(sol.get(1)).startsWith("Solved To Acceptable Level");
    assertThat(suffix(sol, "rc", 0)).isCloseTo(2, within(1e-6));
    assertThat(answer("method=barrier tolerance=1e-30")).doesNotContain("objno 0 1");
  }

  @Test
  void crossedBoundsAreInfeasibleHoweverSlightly() throws IOException {
    for (String bounds : List.of("0 1 0", "0 1.000000001 1", "2 Infinity")) {
      write(MODEL, nl -> nl.replaceFirst("\n0 1(\\.0)? 5(\\.0)?\n", "\n" + bounds + "\n"));
      assertThat(answer()).contains("objno 0 200");
      assertThat(log.toString()).contains("No value of x lies between");
    }
  }

  @Test
  void aSlowStartCountsTowardsTheTimeLimit() throws IOException {
    write(MODEL, nl -> nl);
    assertThat(answer("max_wall_time=9"))
        .contains("Maximum Wallclock Time Exceeded. The time limit of 9.0 s was reached.");
    assertThat(answer("max_cpu_time=900")).contains("objno 0 0");
  }

  @Test
  void printsAndWritesWhatIsAskedFor() throws IOException {
    write(MODEL, nl -> nl);
    assertThat(run("wantsol=14", "outlev=0")).isZero();
    assertThat(log.toString()).containsPattern("^\\s*variable +value\\Rx +1.0").contains("dual");
    assertThat(folder.resolve("m.sol")).doesNotExist();
    run("wantsol=1", "print_level=3", "output_file=log", "file_print_level=5");
    assertThat(log.toString()).contains("EXIT: Optimal Solution Found.").doesNotContain("inf_pr");
    assertThat(folder.resolve("log")).content().contains("inf_pr", "EXIT");
    assertThat(folder.resolve("m.sol")).exists();
  }

  @Test
  void anOptionFileReplacesALogButNoOtherFile() throws IOException {
    write(MODEL, nl -> nl);
    Files.writeString(folder.resolve("ipopt.opt"), "output_file log");
    assertThat(run() + run()).isZero();
    Files.writeString(folder.resolve("log"), "a thesis");
    assertThat(run()).isEqualTo(1);
    assertThat(folder.resolve("log")).hasContent("a thesis");
  }
}
