package dev.karush.format;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.karush.Karush;
import dev.karush.format.common.FormatException;
import dev.karush.model.Model;
import dev.karush.solve.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables of cases, ~ ends a line. */
class MpsTest {
  static final String FIXED =
      """
      * A comment
      NAME          TWO WORDS
      OBJSENSE
          MAX
      ROWS
       L  OAK LOGS
       N  PROFIT
       G  ORDERS    $ a remark
       N  WEIGHT
      COLUMNS
          M 1       'MARKER'                 'INTORG'
          BIG DESK  PROFIT             5.0   OAK LOGS           3.0           00000010
                    ORDERS             1.0   WEIGHT             9.0
          M 2       'MARKER'                 'INTEND'
          SHELF     PROFIT           1.D+0   OAK LOGS           1.0
      RHS
                    OAK LOGS          10.5   PROFIT            -4.0
      BOUNDS
       UP MY SET    BIG DESK             8
      ENDATA
      """;

  private static final String START = "NAME~ROWS~ N f~ L r~COLUMNS~ x f 1 r 1~ y f 2~";

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  private Model read(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("a.mps"), text.replace('~', '\n'));
    return ModelFiles.read(file, List.of(), notes::add);
  }

  private Model readWith(String sections) throws IOException {
    return read(START + sections + "~ENDATA");
  }

  @Test
  void readsFixedFormatWithSpacesInNames() throws IOException {
    Model model = read(FIXED);
    var solution = Karush.solve(model);
    assertThat(solution.objective()).isCloseTo(15 + 1.5 + 4, within(1e-6));
    assertThat(solution.value(model.findVariable("BIG DESK"))).isEqualTo(3);
    assertThat(notes).singleElement().asString().contains("is left out: WEIGHT");
  }

  @Test
  void readsAGzippedFileAndConvertsIt() throws IOException {
    Path file = folder.resolve("desks.QPS.gz");
    try (var packed = new GZIPOutputStream(Files.newOutputStream(file))) {
      packed.write(FIXED.replace("\n", "\r\n").getBytes(UTF_8));
    }
    Model model = Karush.readFolder(folder.toString()).get(0);
    assertThat(model.name()).isEqualTo("desks");
    ModelFiles.write(model, folder.resolve("desks.nl"));
    Model copy = ModelFiles.read(folder.resolve("desks.nl"));
    assertThat(copy.findVariable("BIG DESK").isInteger()).isTrue();
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 60));
    assertThatThrownBy(() -> ModelFiles.read(file)).hasMessageContaining("damaged or cut short");
  }

  @ParameterizedTest
  @CsvSource({
    "L, 3, 2, 5", "L, -3, 2, 5", "G, 3, 5, 8", "G, -3, 5, 8",
    "E, 3, 5, 8", "E, -3, 2, 5", "E, 0, 5, 5", "G, 1e30, 5, Infinity"
  })
  void readsRanges(String type, String range, double lower, double upper) throws IOException {
    String text = "ROWS~ N f~ %s r~COLUMNS~ x r 1~RANGES~ R r %s~RHS~ r 5~ENDATA";
    var limits = read(text.formatted(type, range)).info().constraints();
    assertThat(limits.lower()).containsExactly(lower);
    assertThat(limits.upper()).containsExactly(upper);
  }

  @ParameterizedTest
  @CsvSource({
    "UP B x 4, 0, 4, false",
    "UP x 0, 0, 0, false",
    "UP B x -4, -Infinity, -4, false",
    "UP B x -4~ LO B x -9, -9, -4, false",
    "LO B x -1e30~ UP B x Inf, -Infinity, Infinity, false",
    "FX B x -2, -2, -2, false",
    "FR x, -Infinity, Infinity, false",
    "MI B x, -Infinity, Infinity, false",
    "MI B x~ UP B x 3, -Infinity, 3, false",
    "PL B x, 0, Infinity, false",
    "BV x 1, 0, 1, true",
    "LI B x 2, 2, Infinity, true",
    "ui B x 7, 0, 7, true",
    "UP B x 4~ UP OTHER x 1, 0, 4, false"
  })
  void readsBounds(String lines, double lower, double upper, boolean integer) throws IOException {
    var x = readWith("BOUNDS~ " + lines).findVariable("x");
    assertThat(x.lower().constantValue()).isEqualTo(lower);
    assertThat(x.upper().constantValue()).isEqualTo(upper);
    assertThat(x.isInteger()).isEqualTo(integer);
  }

  @Test
  void anIntegerColumnWithoutBoundsIsBinary() throws IOException {
    Model model =
        readWith(
            " M 'MARKER' 'INTORG'~ i f 1~ j f 1~ k f 1~ M 'MARKER' 'INTEND'~ z f 1~BOUNDS~"
                + " LO B j 0~ UP B k -1");
    var bounds = model.info().variables();
    assertThat(bounds.upper()).endsWith(1, POSITIVE_INFINITY, -1, POSITIVE_INFINITY);
    assertThat(bounds.lower()).endsWith(0, 0, NEGATIVE_INFINITY, 0);
    assertThat(model.integerCount()).isEqualTo(3);
    assertThat(notes).hasSize(2).first().asString().contains("is binary").endsWith(": i");
  }

  @ParameterizedTest
  @CsvSource({
    "OBJSENSE MAXIMIZE~, true, 1",
    "OBJSENSE~MAX~, true, 1",
    "*SENSE:Maximize~, true, 1",
    "*SENSE:Maximize~OBJSENSE~ MIN~, false, 1",
    "OBJNAME~ g~, false, 2"
  })
  void readsTheObjective(String head, boolean maximize, double slope) throws IOException {
    Model model = read(head + "ROWS~N f~N g~COLUMNS~RHS\tf\t1\tg\t2~ENDATA");
    assertThat(model.isMaximized()).isEqualTo(maximize);
    assertThat(model.evaluate(model.objective().orElseThrow(), 1)).isEqualTo(slope);
  }

  @ParameterizedTest
  @CsvSource({
    "QUADOBJ~ x x 2~ y x 3, 56, 3",
    "QSECTION f~ x x 2 y 3, 56, 3",
    "QMATRIX~ x x 2~ x y 3~ y x 3, 56, 3",
    "ENDATA~NAME~QUADOBJ~ x x 2~ x y 3, 56, 3",
    "QSECTION r~ x x 2~ y x 3, 11, 48",
    "QCMATRIX r~ x x 1~ x x 1~ x y 3~ y x 3, 11, 93"
  })
  void readsQuadraticTerms(String section, double objective, double row) throws IOException {
    Model model = readWith(section);
    // At x = 3 and y = 4, half of the form is 9 + 36.
    assertThat(model.evaluate(model.objective().orElseThrow(), 3, 4)).isEqualTo(objective);
    assertThat(model.evaluate(model.findConstraint("r").body(), 3, 4)).isEqualTo(row);
  }

  @ParameterizedTest
  @CsvSource({
    "RHS~ r 1~BOUNDS~ LO B x 2~ SC B x 5, 0",
    "RHS~ r 4.5~BOUNDS~ LO B x 2~ SC B x 5, 4.5",
    "RHS~ r 4.5~BOUNDS~ LO B x 2~ SI B x 5, 4",
    "RHS~ r 4.5~BOUNDS~ LO B x 2~ SC B x 1e30, 4.5",
    "RHS~ r 5~BOUNDS~ UP B y 2~SOS~ S1 SOS s 1~  s x:1~  s y:2, 5",
    " z f 4~RHS~ r 5~BOUNDS~ UP B y 2~ UP B z 2~SOS~ S2 s~  z 3~  x 1~  y 2, 12"
  })
  void solvesSemicontinuousColumnsAndOrderedSets(String sections, double best) throws IOException {
    Model model = read("OBJSENSE MAX~" + START.replace("NAME~", "") + sections + "~BOUNDS~ENDATA");
    if (sections.contains("UP B y")) {
      assertThat(model.integerCount()).isPositive();
    } else {
      model.findVariable("y").fix(0);
    }
    assertThat(Karush.solve(model).objective()).isCloseTo(best, within(1e-6));
  }

  @Test
  void crossedBoundsAreInfeasible() throws IOException {
    Model model = readWith("BOUNDS~ LO B y 3~ UP B y 2");
    assertThat(Karush.solve(model).status()).isEqualTo(Status.INFEASIBLE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          INDICATORS~ IF r x 1 @ line 8: the section INDICATORS is not supported
          CSECTION k 0 QUAD @ the section CSECTION is not supported
          BRANCH @ the section 'BRANCH' is not known
          S 'MARKER' 'SOSORG' @ the marker SOSORG is not supported
          z s 1 @ line 8: the row 's' is not declared
          x r 2 @ a second coefficient
          z r 1,5 @ '1,5' is not a number
          z r 1e999 @ is infinite
          ROWS~ N g 2 1 0 0 @ several objectives
          ROWS~ E r @ the row 'r' is declared twice
          RHS~ B r 1~ B r 2 @ a second value in RHS
          BOUNDS~ XX B x 1 @ the bound type 'XX' is not known
          BOUNDS~ UP B w 1 @ the column 'w' is not declared
          BOUNDS~ LO B x 1e30 @ infinite bound
          QUADOBJ~ x y 1~ y x 1 @ line 9: the entry of QUADOBJ for 'x' and 'y' is mirrored
          QMATRIX~ x y 1 @ has no mirror image
          ENDATA~BOUNDS @ comes after ENDATA
          """)
  void namesWhatItRefuses(String sections, String message) {
    assertThatThrownBy(() -> readWith(sections))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining(message);
  }

  @Test
  void blamesTheRightLineOfAFixedFileAndSeesACutOne() {
    assertThatThrownBy(() -> read(FIXED.replace("10.5", "ten.")))
        .hasMessageContaining("line 17: 'ten.' is not a number");
    assertThatThrownBy(() -> read(START)).hasMessageContaining("ends without ENDATA");
  }

  @Test
  void stopsWhenInterrupted() throws IOException {
    Path file = Files.writeString(folder.resolve("a.mps"), FIXED);
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> ModelFiles.read(file)).isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
