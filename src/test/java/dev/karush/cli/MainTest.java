package dev.karush.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MainTest {
  /** The optimum is 2√p, so the multiplier of the limit p = 4 is 1/2. */
  private static final String MODEL =
      "param p default 4; var x := 1; maximize f: 2*x; s.t. c: x^2 <= p;";

  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int run(Object... arguments) {
    String[] words = List.of(arguments).stream().map(String::valueOf).toArray(String[]::new);
    return Main.run(new PrintWriter(out, true), new PrintWriter(err, true), words);
  }

  private Path file(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private List<String> lines(String name) throws IOException {
    return Files.readAllLines(folder.resolve(name));
  }

  private void assertAnswer(String solFile, double multiplier, double x) throws IOException {
    List<String> lines = lines(solFile);
    List<String> end = lines.subList(12, 15);
    assertThat(Double.parseDouble(end.get(0))).isCloseTo(multiplier, within(1e-6));
    assertThat(Double.parseDouble(end.get(1))).isCloseTo(x, within(1e-6));
    assertThat(end.get(2)).isEqualTo("objno 0 0");
  }

  @Test
  void solvesEveryFileThatItCan() throws IOException {
    Path broken = file("=broken,.nl", "g3 1 1 0\n 1");
    Path unfit = file("whole.mod", "var n integer; minimize f: n^2;");
    Path first = file("a/m.mod", MODEL);
    Path second = file("b/m.mod", MODEL);
    Path data = file("nine.dat", "param p := 9;");
    int code =
        run(
            "solve",
            broken,
            unfit,
            first,
            second,
            data,
            "--method",
            "ipm",
            "--repeat",
            2,
            "--out",
            folder);
    assertThat(code).isEqualTo(1);
    assertThat(lines("results.csv"))
        .satisfiesExactly(
            row -> assertThat(row).startsWith("problem,method,status,objective,iterations,f_evals"),
            row -> assertThat(row).startsWith("\"'=broken,\",ipm,unreadable,,"),
            row -> assertThat(row).startsWith("whole,ipm,refused,,"),
            row -> assertThat(row).startsWith("m,ipm,optimal,"),
            row -> assertThat(row).startsWith("m-2,ipm,optimal,"));
    assertAnswer("m.sol", 0.5, 2);
    assertAnswer("m-2.sol", 1.0 / 3, 3);
    assertThat(lines("whole.sol")).last().isEqualTo("objno 0 520");
    assertThat(err.toString()).contains("line 2", "integer variables", "reported as m-2");
  }

  @Test
  void printsEachIterateUpToTheLimit() throws IOException {
    Path model = file("m.mod", MODEL);
    assertThat(run("solve", model, "--method=pdb", "--verbose", "--max-iterations=2")).isZero();
    assertThat(out.toString()).contains("iter", "(pdb)", "limit").containsPattern("\n +2 ");
  }

  @Test
  void answersTheAmplProtocolForAConvertedModel() throws IOException {
    assertThat(run("convert", file("m.mod", MODEL), folder.resolve("stub.nl"))).isZero();
    assertThat(run(folder.resolve("stub"), "-AMPL", "method=ipm")).isZero();
    assertAnswer("stub.sol", 0.5, 2);
    assertThat(run("-s", folder.resolve("stub.nl"), "-AMPL", "method=ipm", "max_iterations=0"))
        .isZero();
    assertThat(lines("stub.sol")).contains("objno 0 400");
    assertThat(run(folder.resolve("stub"), "wantsol=1")).isZero();
    assertAnswer("stub.sol", 0.5, 2);
  }

  @Test
  void solvesAndConvertsAQpsFile() throws IOException {
    String text = "ROWS\n N f\n G r\nCOLUMNS\n x r 1\nRHS\n B r 2\nQUADOBJ\n x x 3\nENDATA\n";
    assertThat(run("convert", file("a.qps", text), folder.resolve("b.nl"))).isZero();
    assertThat(run("solve", folder.resolve("a.qps"), folder.resolve("b.nl"), "--out", folder))
        .isZero();
    assertAnswer("a.sol", 6, 2);
    assertAnswer("b.sol", 6, 2);
  }

  @Test
  void refusesBadOptionsBeforeReadingAnything() {
    for (String option :
        List.of("--method=none", "--tolerance=2", "--repeat=0", "--derivatives=x")) {
      assertThat(run("solve", "absent.nl", "--out", folder, option)).as(option).isEqualTo(2);
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void showsItsVersionAndHelp() {
    assertThat(run("-v") + run("--help") + run("solve", "-h")).isZero();
    assertThat(out.toString()).containsPattern("^Karush \\d+\\.\\d+").contains("--time-limit");
    assertThat(run("--version")).isZero();
    assertThat(out.toString()).contains("\nIpopt 3.14.0 interface of Karush ");
  }
}
