package dev.karush.format.mod;

import static dev.karush.format.mod.Texts.model;
import static dev.karush.format.mod.Texts.objectiveAtStart;
import static dev.karush.format.mod.Texts.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.format.mod.syntax.Budget;
import dev.karush.model.Model;
import dev.karush.problem.ProblemInfo;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LanguageTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final String SETS =
      """
      set A := 1..5; set B := {4, 5, 6}; set P := {(1,'a'), (1,'b'), (2,'b')};
      set W circular := {'mon', 'tue', 'wed'}; set N{i in A} := 1..i;
      param p := 3; var x := 2;
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          -x^2 @ -4
          2^3^2 @ 512
          2**-1*4 @ 2
          12/p/2 @ 2
          10-p-x @ 5
          7 div 2 + 7 mod 4 + -7 div 2 @ 3
          5 - 1 less 2 + 1 @ 3
          1.0D+3 + .5 + 2.e-1 @ 1000.7
          sum{i in A} i*x + 1 @ 31
          60/sum{i in A} i*2 @ 2
          prod{i in A: i > 3} i + prod{i in {}} x @ 21
          min{i in A} (i-x)^2 + max(x, p, 1) @ 3
          if p > 2 then 1 else 2 + 10 @ 1
          if p > 5 then 1 @ 0
          if x < 1 then 1 else if x < 3 and not p = 4 then 2 else 3 @ 2
          sum{i in A: 2 <= i <= 4} i + sum{i in A: 5 > i >= p} 10*i @ 79
          sum{i in A: i != 3 and 1 < i < 5 or i = 1} i @ 7
          (if 3 <= x <= 9 then 1) + (if 1 <= x < p then 10) + (if not 0 <= x <= 1 then 100) @ 110
          sum{i in 0..2: 1 <= i <= card(N[i])} 1 @ 2
          card(A union B) + card(A inter B) * 10 + card(A diff B) * 100 @ 326
          card(A symdiff B) + card(A cross B) @ 19
          card(A union B inter {6}) @ 6
          card(0..0.3 by 0.1) + last(10..1 by -4) @ 6
          sum{(i,j) in P} i + sum{i in A, (i,j) in P} 10 + card({(i,'b') in P}) @ 36
          card(setof{(i,j) in P} j) + card(union{i in A} N[i]) + card(inter{i in B diff {6}} N[i]) @ 11
          sum{d in W: next(d) = 'mon'} ord(d) + ord(prev('mon', W), W) + ord0(9, A) @ 6
          first(B) + member(2, B) + next(1, A, 2) @ 12
          if (2,'b') in P and 7 not in A and {4} within B then 1 @ 1
          if exists{i in A} i > 4 and i < 6 then 1 @ 1
          if forall{i in A} x > i then 1 else 2 @ 2
          round(2.345, 2) + trunc(-1.9) + precision(1234, 2) + floor(x/3) + ceil(0.1) @ 1202.35
          length('a' & 12) @ 3
          <<1, 3; 10, 20, 30>> x + <<{i in 1..2} -i/i; 1, 0, 5>> (-x) @ 24
          atan2(0, -1) - π + ln(exp(x)) @ 2
          2 × x² − 6 ÷ p + x⁻¹ · 2 @ 7
          ∑{i ∈ A: i ≠ 2 && i ≤ 3} i /* comment */ @ 4
          """)
  void evaluatesWithAmplsPrecedence(String formula, double expected) {
    assertThat(value(SETS, formula)).isCloseTo(expected, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "param a := r1 c1 1  r1 c2 2  r2 c1 3  r2 c2 4;",
        "param a := [r1,*] c1 1, c2 2 [*,c1] r2 3 [r2,c2] 4;",
        "param a: c1 c2 := r1 1 2 r2 3 4;",
        "param a: c1 := r1 1 r2 3 : c2 := r1 2 r2 4;",
        "param a (tr): r1 r2 := c1 1 3 c2 2 4;",
        "param a default 4: 'c1' \"c2\" := r1 1 2.0d0 r2 +3 .;",
        "param: a b := r1 c1 1 0 r1 c2 2 . r2 c1 3 0 r2 c2 4 0;"
      })
  void readsEveryLayoutOfData(String data) {
    String text =
        "set R; set C; param a{R,C}; param b{R,C}; data; set R := r1 r2; set C := c1, c2;";
    assertThat(value(text + data, "sum{r in R, c in C} a[r,c] * 10^(6 - 2*ord(r) - ord(c))"))
        .isEqualTo(1234);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "set S := (1,2) (1,3) (2,3);",
        "set S := 1 2 1 3 2 3;",
        "set S := (1,*) 2 3 (*,3) 2;",
        "set S: 2 3 := 1 + + 2 - +;",
        "set S (tr): 1 2 := 2 + - 3 + +;",
        "param: S: w := 1 2 0  1 3 0  2 3 0;"
      })
  void readsEveryLayoutOfPairs(String data) {
    assertThat(value("set S dimen 2; param w{S}; data;" + data, "sum{(i,j) in S} (10*i + j)"))
        .isEqualTo(48);
  }

  @Test
  void takesKeywordsAsLabelsInData() {
    String text = "reset; set K; param cost{K}; data; param: K: cost :=\nfix 1\nvar 2;";
    assertThat(value(text, "cost['var']")).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "i - w <= j <= i + w",
        "j != i and max(3, i - w) < j < min(30, i + 0.5)",
        "j = i + 1 and j >= -w",
        "i + w >= j and j > i",
        "j >= Infinity",
        "j <= -Infinity",
        "j <= j + 1 and j != w",
        "j < i or j > 35",
        "w > 2 and j <= unset",
        "i > 0 and j <= 40 / i",
        "i > 0 and j >= q[i]"
      })
  void findsTheSameMembersInARangeAsInAList(String condition) {
    String sets =
        """
        param w := 2; param unset; param q{i in 1..40} := i;
        set R := -3..40; set L := R union {};
        """;
    String sum = "sum{i in 0..40, j in %s: " + condition + "} (1000 + i*j)";
    assertThat(value(sets, sum.formatted("R"))).isEqualTo(value(sets, sum.formatted("L")));
  }

  @Test
  void walksOnlyTheWidthOfABand() {
    // Testing every pair would pass the limit on steps.
    String band = "param n := 40000; set B{i in 1..n} := {j in 1..n: i - 1 <= j <= i + 1};";
    assertThat(value(band, "sum{i in 1..n} card(B[i])")).isEqualTo(3 * 40000 - 2);
  }

  @Test
  void passesOverCommandsThatReadTheAnswer() {
    String text =
        """
        param price default 7; var x; floor: x >= 1; minimize f: price;
        solve;
        if solve_result = 'solved' then let price := floor.dual;
        for {k in 1.._ncons} { let price := price + _con[k].slack; }
        """;
    assertThat(objectiveAtStart(model(text))).isEqualTo(7);
  }

  @Test
  void takesIntervalsAsBounds() {
    Model model =
        model(
            """
            param share in [0, 1) := 0.5; param n in integer (0, 9] := 9;
            var x{i in 1..2} in [-i, share] := 0.25; var y in interval [1, Infinity], <= 4;
            var k in integer [2, n];
            """);
    assertThat(model.info().variables().lower()).containsExactly(-1, -2, 1, 2);
    assertThat(model.info().variables().upper()).containsExactly(0.5, 0.5, 4, 9);
    assertThat(model.info().integer()).containsExactly(false, false, false, true);
  }

  @Test
  void declaresBoundsStartsAndLimits() {
    ProblemInfo info =
        model(
                """
                var x{i in 1..2} >= -i, >= -1.5, <= i := i/2; var n integer; var b binary;
                maximize gain: n;
                s.t. range: 5 >= x[1] + n >= 1;
                subject to flipped: 3 >= n;
                both{i in 1..2: i > 1}: x[i] = b;
                absent{if 1 > 2}: n = 0;
                fix n := 2;
                """)
            .info();
    assertThat(info.maximize()).isTrue();
    assertThat(info.variables().lower()).containsExactly(-1, -1.5, 2, 0);
    assertThat(info.variables().upper()).containsExactly(1, 2, 2, 1);
    assertThat(info.start()).containsExactly(0.5, 1, 2, 0);
    assertThat(info.integer()).containsExactly(false, false, true, true);
    assertThat(info.constraints().names()).containsExactly("range", "flipped", "both[2]");
    assertThat(info.constraints().lower()).containsExactly(1, -INFINITY, 0);
    assertThat(info.constraints().upper()).containsExactly(5, 3, 0);
  }

  @Test
  void carriesOutCommandsInOrder() {
    String text =
        """
        param s default 0; param twice := 2*s; param q{1..3} default 1; set S default {};
        for {i in 1..9} { if i = 2 then continue; if i > 4 then break; let s := s + i }
        repeat { let s := s + 1; } until twice >= 20;
        let {i in 2..3} q[i] := q[i-1] + 1;
        if s = 10 then let S := S union {7}; else let S := {8};
        """;
    assertThat(value(text, "100*twice + 10*q[3] + first(S)")).isEqualTo(2027);
  }

  @Test
  void takesTheModelAsItStandsAtTheFirstSolve() {
    ModelText.Parsed parsed =
        ModelText.parse(
            "m",
            """
            param p; var x := 1; minimize f: p*x; maximize g: x; c: x >= 0; d: x <= 9;
            option solver 'a;b'; drop d; let c := 4;
            solve; printf "%g\\n", x > out.txt;
            let x := 7;
            data; param p := 5;
            """);
    assertThat(objectiveAtStart(parsed.model())).isEqualTo(5);
    assertThat(parsed.multipliers()).containsExactly(4);
    assertThat(parsed.notes())
        .hasSize(4)
        .contains("m, line 2: 'option solver' is passed over", "m, line 3: 'solve' is passed over");
  }

  @Test
  void sharesDefinedVariablesAndRecursToAnyDepth() {
    Model model =
        model(
            """
            param n := 30000;
            param up{i in 0..n} := if i = 0 then 0 else up[i-1] + 1;
            param down{i in 0..n} := if i = n then 0 else down[i+1] + 1;
            var x := 1;
            var y{i in 0..n} = if i = 0 then x else (y[i-1] + y[i-1]) / 2;
            minimize f: y[n] + up[n] + down[0];
            """);
    assertThat(objectiveAtStart(model)).isEqualTo(60001);
    assertThat(model.graph().size()).isLessThan(10 * 30000);
  }

  @Test
  void expandsInStepsProportionalToSize() {
    int size = 20_000;
    String text =
        """
        param n := %d; set I := 1..n; set E := setof{i in I diff {n}} (i, i+1);
        var x{i in I} >= 0 := 1/i; minimize f: sum{i in I} (x[i] - 1)^2;
        c{i in I diff {1}}: sum{(j,i) in E} x[j] <= x[i];
        """
            .formatted(size);
    var source = new ModelText.Text("m", List.of("m"), List.of(text));
    Model model =
        ModelText.expand(source, new Data(), true, new Budget(60.0 * size, 30.0 * size)).model();
    assertThat(model.constraintCount()).isEqualTo(size - 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
  void readsFilesHoweverTheyAreSaved(String charset, @TempDir Path folder) throws IOException {
    Path file = folder.resolve("m.mod");
    Path data = folder.resolve("m.dat");
    String text = "# coût\r\nparam µ{{‘é’}};\r\nvar\u00A0x := 2;\r\nminimize f: µ['é'] × x² – 1;";
    Files.writeString(file, text, Charset.forName(charset));
    Files.writeString(data, "\uFEFFparam μ := é −3;");
    assertThat(objectiveAtStart(ModelText.read(file, List.of(data), new Data()).model()))
        .isEqualTo(-13);
  }
}
