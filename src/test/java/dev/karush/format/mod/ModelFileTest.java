package dev.karush.format.mod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models as courses and MathProg write them, from the file to the optimum. */
class ModelFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          var y; minimize g: y; least 'smallest batch': y >= 4; @ 4
          var y; minimize g 'cost': y; least "each" {i in 1..3}: y, >= i; @ 3
          set W := 2..6; var y >= card{W}; minimize g: y; @ 5
          var y >= 1; minimize g: y; solve; for {k in 1..2}: { printf "%d", k; } end; @ 1
          param q; var y >= q; minimize g: y; data; param q := 7 @ 7
          var y; minimize g: y; c: y >= 6 @ 6
          var y >= 4; minimize g: y; solve; param half := y / 2; display half; end; @ 4
          set K := {'u', 'v'}; param k within K; var y >= ord(k, K); minimize g: y; data; param k := v; @ 2
          var y >= 5; minimize g: <<0; -1, 2>> (y, 2); @ 6
          var y integer >= 0; maximize g: y; c: 4*y <= 7; option relax_integrality 1; solve; @ 1.75
          var y integer, in 2..8; minimize g: (y - 4.4)^2; @ 0.16
          var y in 2..8; maximize g: y; c: 2*y <= 9; @ 4
          var y{1..2} in {0, 2.5, 7}; maximize g: y[1] + y[2]; c: y[1] + y[2] <= 12; @ 9.5
          var y integer, = 3; var z >= 0; minimize g: y + z; @ 3
          var n integer; var y; minimize g: y; c: y >= 2*n; fix n := 4; @ 8
          var y >= 1; minimize g: y; solve; display y; } @ 1
          set A := {3, 1, 2} ordered by reversed Reals; var y >= last(A); minimize g: y; @ 1
          var y >= max({i in 1..3} 2*i, 5) + atan(0, 1); minimize g: y; @ 6
          var y >= (-1) mod 5; minimize g: y; @ -1
          var y >= (-1) mod 5 + round(-2.5); minimize g: y; end; @ 2
          var y >= 2, suffix stage 1; minimize g: y; let y.priority := 3; @ 2
          minimize toll; node a: net_out = 5; node b: net_in = 5; arc road >= 0, from a, to b, obj toll 4; @ 20
          minimize toll; node a: net_out <= 9; node b: net_in = 4; arc leak >= 0 from a to b 0.5 obj toll 1; @ 8
          maximize gain: to_come - 1; cap{1..2}: to_come <= 6; var y >= 0 obj gain 2 coeff {i in 1..2} cap[i] i; @ 5
          var z >= 1; minimize g: z; need: to_come + z >= 3; var y >= 0 cover need, obj g 0.5; @ 2
          var y >= 1; minimize g: y; reset; var y >= 2; minimize g: y; @ 2
          """)
  void reachesTheOptimum(String text, double optimum) {
    assertThat(new Scripts(folder).follow("m.mod", text).objectives).containsExactly(optimum);
  }

  @Test
  void solvesAnIndexedNetwork() {
    String text =
        """
        set PLACES; set PIPES within PLACES cross PLACES; param width{PIPES};
        maximize through;
        node joint{PLACES};
        arc enter >= 0, to joint['s'];
        arc leave >= 0, from joint['t'], obj through 1;
        arc flow{(a,b) in PIPES} >= 0, <= width[a,b], from joint[a], to joint[b];
        data; set PLACES := s u v t; param: PIPES: width := s u 4  s v 2  u v 1  u t 2  v t 9;
        """;
    assertThat(new Scripts(folder).follow("m.mod", text).objectives).containsExactly(5.0);
  }

  @Test
  void staysOnTheNearSideOfAPole() {
    // By symmetry each road takes 60, for a delay of 2 * 60 / (1 - 60/100).
    String text =
        """
        var cars{1..2} >= 0;
        minimize delay: sum{r in 1..2} cars[r] / (1 - cars[r] / 100);
        subject to all: sum{r in 1..2} cars[r] = 120;
        """;
    assertThat(new Scripts(folder).follow("m.mod", text).objectives).containsExactly(300.0);
  }

  @Test
  void theAnswerIsThatOfTheFirstSolve() {
    String text = "var y; minimize g: y; c: y >= 2; solve; d: y >= 8; solve;";
    Scripts run = new Scripts(folder).follow("m.mod", text);
    assertThat(run.objectives).containsExactly(2.0);
    assertThat(run.notes.get(0)).contains("d is declared after the first 'solve'");
    assertThat(Texts.model(text).constraintCount()).isEqualTo(1);
  }

  @Test
  void printsMathProgsReportWithTheDataLast() {
    Scripts run =
        new Scripts(folder)
            .follow(
                "m.mod",
                """
                set I; param need{I};
                printf "%d items\\n", card(I);
                var y{I}; minimize g: sum{i in I} y[i]; c{i in I}: 2*y[i] + 1 >= need[i];
                solve;
                param share{i in I} := y[i] / g;
                for {i in I}: printf "%s %.2f %.1f %.1f\\n", i, share[i], c[i], c[i].dual;
                for {i in I} { param wrong; printf "never"; }
                table t {i in I} OUT "CSV" "out.csv": i ~ item, y[i];
                check g < 0;
                data; set I := a b; param need := a 3 b 7;
                end;
                Anything may follow.
                """);
    assertThat(run.output()).isEqualTo("2 items\na 0.25 2.0 0.5\nb 0.75 6.0 0.5\n");
    assertThat(run.notes).hasSize(3).last().asString().endsWith("this check fails");
    assertThat(folder.toFile().list()).containsExactly("m.mod");
  }

  @Test
  void aDataFileReplacesAMathProgModelsOwnData() {
    String text = "param q; var y >= q; minimize g: y; data; param q := 1; end;";
    Scripts run = new Scripts(folder).with("m.dat", "param q := 2;").follow("m.mod", text, "m.dat");
    assertThat(run.objectives).containsExactly(2.0);
    assertThat(run.notes).singleElement().asString().contains("own data is passed over");
  }

  @Test
  void readsATable() {
    String text =
        """
        set S dimen 2; param q{S}; param who{S} symbolic;
        table t IN "CSV" "q.csv": S <- [town, year], q ~ amount, who;
        var y >= q['Le Mans, FR', 2020] + card(S); minimize g: y; print who['7', 2021];
        """;
    Scripts run = new Scripts(folder);
    run.with(
        "q.csv",
        "town,year,who,amount\r\n\"Le Mans, FR\",2020,NA,1.5\r\n\"7\",2021,\"a \"\"b\"\"\",2\r\n");
    assertThat(run.follow("m.mod", text).objectives).containsExactly(3.5);
    assertThat(run.output()).isEqualTo("a \"b\"\n");
    run.with("q.csv", "town,year,who,amount\nParis,2020,me,1,5\n");
    assertThatThrownBy(() -> run.follow("m.mod", text)).hasMessageContaining("line 2 has 5 cells");
  }

  @Test
  void refusesASparseSumOverTooManyPairsAtOnce() {
    assertThatThrownBy(
            () -> Texts.model("var y; minimize g: sum{a in 1..29000, b in 1..29000: a*b = 6} y^2;"))
        .hasMessageContaining("more than the maximum");
  }
}
