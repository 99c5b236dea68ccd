package dev.karush.format.mod;

import static dev.karush.format.mod.Texts.model;
import static dev.karush.format.mod.Texts.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.karush.format.common.FormatException;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MistakesTest {
  @Test
  void pointsAtThePlace() {
    assertThatThrownBy(() -> model("var speed;\nminimize f: 2*spede;"))
        .hasMessage(
            """
            m, line 2, column 15: unknown name 'spede'; the nearest known is 'speed'
              minimize f: 2*spede;
                            ^""");
    assertThatThrownBy(() -> model("var x >= 0  # comment\nminimize f: x;"))
        .hasMessageStartingWith("m, line 1, column 11: a semicolon is missing here");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          minimize f: x[4]; @ x[4] does not exist: 4 is outside the index set of x
          minimize f: x; @ x takes 1 subscript
          param p; minimize f: p*x[1]; @ the parameter p has no value
          c: x[1] < 1; @ a strict '<' is not allowed
          var y > 0; @ a strict '>' is not allowed
          c: x[1]; @ has no <=, >= or =
          c: x[1] <= x[2] <= 3; @ outer parts of a double inequality
          c: 1 <= x[2] >= 3; @ two <= or two >=
          c: 2 <= x[2] <= 1; @ No value
          var y >= x[1]; @ a bound cannot hold variables
          var x; @ x is already declared
          minimise f: x[1]; @ nearest known is 'minimize'
          minimize f: sine(x[1]); @ nearest known is 'sin'
          minimize f: 2x[1]; @ expected an operator
          minimize f: x[1]/0; @ division by zero
          minimize f: log(-1); @ log(-1) is undefined
          minimize f: x[x[1]]; @ cannot depend on variables
          minimize f: sum{i in 1..3: x[i] > 0} x[i]; @ cannot depend on variables
          param p := x[1]; minimize f: p; @ cannot depend on variables
          param p > 0; data; param p := -1; @ p is -1, but must be > 0
          param p integer := 1/2; c: x[1] = p; @ must be an integer
          param p := 1; check p > 1; @ this check fails
          param p := 1; data; param p := 2; @ has a formula
          param p{1..2}; data; param p := 1 5 1 6; @ p[1] already has a value
          param p{1..2}; data; param p := 3 5; @ p[3] does not exist
          param p{1..2}; data; param p := 1 5 2; @ expected a value for p[2]
          param p; data; param p := one; @ must be a number
          set S within 1..2; data; set S := 3; @ S holds 3
          param p := p + 1; c: x[1] = p; @ in terms of itself
          shell 'ls'; @ 'shell' is not supported
          include other.mod; @ can open no file
          data other.dat; @ can open no file
          function f; @ 'function' is not supported
          c: net_in = 1; @ 'net_in' can stand only in a node
          c: x[1] >= 1; var y coeff c 2; @ 'coeff' needs a constraint with to_come
          node n{1..2}; arc a from n[3]; @ n[3] does not exist
          minimize f; var y obj f x[1]; @ a coefficient cannot hold variables
          var y in [0, 1); @ an open end is not allowed
          var y in (0, 1]; @ an open end is not allowed
          param p in [0, 1) := 1; c: x[1] = p; @ p is 1, but must be < 1
          check 1 <= 2 >= 0; @ cannot be chained
          check 1 <= 2 <= 3 <= 4; @ cannot be chained
          check 0 <= (1 <= 2 <= 3) <= 4; @ cannot stand inside another
          c: x[1] = _nvars; solve; @ unknown name '_nvars'
          var y in {0} union interval [1, 2]; @ 'interval' is not supported
          var y in 2..1; @ this set is empty
          c: x[1] >= 0 or x[2] >= 0; @ 'or' is not supported
          minimize f: x[1].dual; @ the suffix .dual
          /* open @ no closing */
          var y{1..1e12}; @ past the maximum
          minimize f: sum{i in 1..1e6, j in 1..1e6} x[1]; @ past the maximum
          c{i in 1..1e5}: sum{j in 1..1e5} x[1] = 0; @ past the maximum
          minimize f: sum{i in 1..1e6} sum{j in 1..1e6} i; @ more than the maximum
          minimize f: card({i in 1..1e300: i < 0}); @ more than the maximum
          """)
  void namesTheCause(String text, String cause) {
    assertThatThrownBy(() -> model("var x{1..3}; " + text))
        .isInstanceOf(FormatException.class)
        .hasMessageStartingWith("m, line 1, column ")
        .hasMessageContaining(cause);
  }

  @Test
  void allowsDeepNestingUpToItsLimit() {
    int depth = 2000;
    assertThat(value("var x := 1;", "x+(".repeat(depth) + "x" + ")".repeat(depth))).isEqualTo(2001);
    assertThat(value("var x := 1;", "x" + "+x".repeat(50_000))).isEqualTo(50_001);
    for (String opener : new String[] {"(", "-", "{", "2^", "if 1 then ", "sin("}) {
      assertThatThrownBy(() -> value("", opener.repeat(100_000)))
          .hasMessageContaining("nested more than 5000 levels");
    }
  }

  @Test
  void stopsWhenInterrupted() {
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> model("var x; repeat { let x := x + 1; }"))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }
}
