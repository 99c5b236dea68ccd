package dev.karush.format.mod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.karush.format.ModelFiles;
import dev.karush.format.common.FormatException;
import dev.karush.model.Model;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands of a .run file, on a bakery whose optimum is 4 loaves and 3 cakes, for 23. */
class ScriptTest {
  private static final String LOAD = "model bakery.mod; data bakery.dat;\n";

  @TempDir Path folder;
  private Scripts scripts;

  @BeforeEach
  void writeTheBakery() {
    scripts =
        new Scripts(folder)
            .with(
                "bakery.mod",
                """
                set GOODS; param price{GOODS}; param most{GOODS}; param oven;
                var bake{g in GOODS} >= 0, <= most[g];
                maximize income: sum{g in GOODS} price[g] * bake[g];
                minimize effort: sum{g in GOODS} bake[g];
                subject to hours: 1 + sum{g in GOODS} bake[g] <= oven + 1;
                """)
            .with(
                "bakery.dat",
                "param: GOODS: price most := loaf 2 9 cake 5 3; param oven := 7; end;");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          solve; @ 23
          display oven; @ 23
          solve; let oven := 8; solve; @ 23 25
          for {h in 4..6} { let oven := h; solve; } @ 17 19 21
          fix bake['cake'] := 1; solve; unfix bake; solve; @ 17 23
          solve; fix bake; let oven := 9; solve; @ 23 23
          drop hours; solve; restore hours; solve; @ 33 23
          objective effort; solve; solve income; @ 0 23
          solve; subject to few: bake['loaf'] <= 1; solve; @ 23 17
          solve; if hours.dual > 1 then let oven := 8; else let oven := 1; solve; @ 23 25
          repeat { solve; let oven := oven + 3; } until hours.slack > 3.5; @ 23 29 33
          for rows {i in 1..3} for {j in 1..3} { if i = 2 then break rows; if j = 2 then continue rows; solve; } @ 23
          solve; if solve_result = 'solved' then quit; solve; @ 23
          solve; reset data oven; data; param oven := 3; solve; @ 23 15
          update data price; data; param price := loaf 6; solve; @ 42
          solve; reset; var y >= 4; minimize oven: y; solve; @ 23 4
          solve; param was{g in GOODS} := bake[g].val; let oven := was['loaf']; solve; @ 23 17
          var n integer; s.t. half: 2*n = bake['cake']; option relax_integrality 1; solve; option relax_integrality 0; solve; @ 23 20
          problem free: bake, income; problem idle: effort, bake, hours; solve free; solve idle; solve Initial; @ 33 0 23
          problem one{g in GOODS}: bake[g], income; for {g in GOODS} solve one[g]; @ 18 33
          """)
  void followsCommandsInOrder(String commands, String objectives) {
    assertThat(scripts.follow("go.run", LOAD + commands).objectives)
        .containsExactlyElementsOf(
            List.of(objectives.split(" ")).stream().map(Double::valueOf).toList());
  }

  @Test
  void displaysValuesAndSuffixes() {
    String report =
        """
        option solution_round 6; solve;
        display income, bake, bake.rc, GOODS;
        display hours, hours.body, hours.ub;
        display {g in GOODS: bake[g] > 3} price[g] * bake[g];
        display _varname, _var;
        print {g in GOODS}: g, bake[g].uslack;
        """;
    assertThat(scripts.follow("go.run", LOAD + "option display_eps 1e-6;" + report).output())
        .isEqualTo(
            """
            income = 23
            :     bake  bake.rc  :=
            loaf     4        0
            cake     3        3
            ;
            set GOODS := loaf cake;

            hours = 2
            hours.body = 7
            hours.ub = 7

            price[g] * bake[g] [*] :=
            loaf  8
            ;

            :        _varname  _var  :=
            1  "bake['loaf']"     4
            2  "bake['cake']"     3
            ;

            loaf 5
            cake 0
            """);
  }

  @Test
  void displaysATableThatReadsBackAsData() {
    String declarations = "param t{i in 1..3, j in 1..30} default 0; var x;";
    String shown =
        scripts
            .follow(
                "go.run",
                declarations + "let {i in 1..3, j in 1..30} t[i,j] := 100*i + j; display t;")
            .output();
    assertThat(shown).startsWith("t [*,*] (tr)\n");
    assertThat(Texts.value(declarations + "data; param " + shown, "t[2,17]")).isEqualTo(217);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          "[%5.2f|%-6s|%3d|%i]", 2.675, 'ab', 2.9999999, -4 @ [ 2.67|ab    |  3|-4]
          "%g %g %g %.3g %G", 100000, 1e6, 1e-5, 1234.5, 2e-10 @ 100000 1e+06 1e-05 1.23e+03 2E-10
          "%e %+.0f %07.2f %05d 9%%", 12345.678, 2.5, -1.5, 42 @ 1.234568e+04 +2 -001.50 00042 9%
          "%*s|%.2s|%s|%q|%q", 4, 'a', 'xyz', 0.1, 'a b', 'c' @ `   a|xy|0.1|'a b'|c`
          "<%d>", {i in 1..3} i^2 @ <1><4><9>
          {i in 1..2}: "%s;", sprintf('%02d', i) & substr('abc', i, 1) @ 01a;02b;
          "%f", Infinity @ Infinity
          """)
  void formatsAsC(String arguments, String expected) {
    assertThat(scripts.follow("go.run", "var x; printf " + arguments + ";").output())
        .isEqualTo(expected + "\n");
  }

  @Test
  void findsFilesAsStudentsNameThem() {
    scripts.with("cases/1.dat", "param oven := 3;").with("cases/2.dat", "param oven := 4;");
    scripts.with("step.txt", "printf '%d ', k; solve;");
    scripts.follow(
        "go.run",
        """
        reset;
        model C:\\Users\\me\\My Models\\Bakery.mod;
        data "bakery.dat"
        option solver "./cplex", cplex_options 'mipgap=0 ' 'time=5'; option solver_msg 0;
        for {k in 1..2} { reset data oven; data ("cases/" & k & ".dat"); include step.txt; }
        """);
    assertThat(scripts.objectives).containsExactly(15.0, 17.0);
    assertThat(scripts.output()).isEqualTo("1 \n2 \n");
    assertThat(scripts.notes.get(0)).contains("so bakery.mod is read in its place");
  }

  @Test
  void readsNumbersFromAFile() {
    scripts.with("n.txt", "2\n 5, 6\n8");
    String commands =
        "param n; param a{1..n}; read n, {i in 1..n} a[i] < n.txt; read oven < n.txt; print a[2];";
    assertThat(scripts.follow("go.run", LOAD + commands).objectives).containsExactly(25.0);
    assertThat(scripts.output()).isEqualTo("6\n");
  }

  @Test
  void includesRowsWithinADataStatement() {
    scripts.with("rows.txt", "loaf 2 9\ninclude 5 3\n");
    String text = "model bakery.mod; data; param: GOODS: price most :=\ninclude rows.txt;\n";
    assertThat(scripts.follow("go.run", text + "param oven := 7;").objectives)
        .containsExactly(23.0);
  }

  @Test
  void writesNoFile() {
    String target = "'" + folder.resolve("out.txt") + "'";
    scripts.follow(
        "go.run",
        LOAD
            + "solve; display bake > %1$s; printf 'a' >> (%1$s); write %1$s; close %1$s;"
                .formatted(target));
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("bakery.mod", "bakery.dat", "go.run");
    assertThat(scripts.output()).isEmpty();
    assertThat(scripts.notes)
        .filteredOn(note -> note.endsWith("no command may write a file"))
        .hasSize(3);
  }

  @Test
  void aFaultyReportDoesNotCostTheAnswer() {
    scripts.follow("go.run", LOAD + "solve; display bake.sstatus; display 1/0; print 'done';");
    assertThat(scripts.output()).isEqualTo("done\n");
    assertThat(scripts.notes)
        .contains(
            "go.run, line 2: 'display' is passed over: the suffix .sstatus of a variable is not supported",
            "go.run, line 2: 'display' is passed over: division by zero");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          solve; shell 'echo'; @ 'shell' is not supported
          remove bakery.dat; @ 'remove' is not supported
          include go.run; @ would include itself
          data missing.dat; @ there is no file 'missing.dat'
          include .; @ there is no file '.'
          print 1 > bakery.dat; data bakery.dat; @ was to be written by an earlier command
          option cplex_options 'timing=1 relax'; @ 'relax' in cplex_options is not supported
          option relax_integrality yes; @ must be a number
          let bake['loaf'].relax := 1; @ setting the suffix .relax is not supported
          solve; let oven := hours.up; solve; @ the suffix .up of a constraint is not supported
          for {1..2} { reset; } @ 'reset' cannot stand inside a loop
          delete hours; @ 'delete' is not supported
          read oven < -; @ from the keyboard
          solve other; @ unknown problem 'other'
          table t IN 'ODBC' 'a.xls': [g], price; @ CSV files only
          """)
  void refusesByName(String commands, String cause) {
    assertThatThrownBy(() -> scripts.follow("go.run", LOAD + commands))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining("go.run, line 2")
        .hasMessageContaining(cause);
  }

  @Test
  void aCommandWithoutItsSemicolonSwallowsNoOther() {
    assertThatThrownBy(() -> scripts.follow("go.run", LOAD + "option solver cplex\nlet oven := 1;"))
        .hasMessageContaining("a semicolon is missing");
    assertThatThrownBy(() -> scripts.follow("go.run", LOAD + "display oven\ndrop hours;"))
        .hasMessageContaining("a semicolon is missing");
  }

  @Test
  void readGivesTheModelOfTheLastSolve() {
    scripts.with("go.run", LOAD + "solve; let oven := income; solve; printf 'done';");
    List<String> lines = new ArrayList<>();
    Model model = ModelFiles.read(folder.resolve("go.run"), List.of(), lines::add);
    assertThat(lines).endsWith("done");
    assertThat(model.findParameter("oven").value()).isBetween(22.9999, 23.0001);
  }

  @Test
  void theTimeLimitAndTheStopButtonCoverReading() {
    Path slow = folder.resolve("slow.mod");
    scripts.with("slow.mod", "var x; minimize f: sum{i in 1..9000, j in 1..9000: i*j = 5} x^2;");
    assertThatThrownBy(() -> ModelText.follow(slow, List.of(), 0.05, scripts))
        .hasMessageContaining("the time limit of 0.05 s was reached");
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> ModelText.follow(slow, List.of(), 60, scripts))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void aScriptThatRunsOutOfTimeHasNoAnswer() {
    scripts.with(
        "go.run", LOAD + "solve; for {i in 1..9000} for {j in 1..9000} let oven := j; solve;");
    assertThatThrownBy(() -> ModelText.follow(folder.resolve("go.run"), List.of(), 0.3, scripts))
        .hasMessageContaining("the time limit of 0.3 s was reached");
  }
}
