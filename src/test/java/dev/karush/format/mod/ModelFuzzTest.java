package dev.karush.format.mod;

import static org.assertj.core.api.Assertions.assertThat;

import dev.karush.format.common.FormatException;
import dev.karush.format.mod.evaluation.ScriptHost;
import dev.karush.format.mod.syntax.Budget;
import dev.karush.method.Methods;
import dev.karush.model.Model;
import dev.karush.solve.Outcome;
import dev.karush.solve.Solver;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every text gives a model or a message. Set karush.fuzz for a longer run. */
class ModelFuzzTest {
  private static final List<String> SEEDS =
      List.of(
          """
          set A ordered ; set P within A cross A ; param n integer > 0 default 3 ; param w { P } >= 0 ;
          param t { A , 1 .. 2 } ; var x { a in A } >= - n , <= 9 := ord ( a ) ;
          minimize f : sum { ( a , b ) in P } w [ a , b ] * ( x [ a ] - x [ b ] ) ^ 2 ;
          s.t. c { a in A : a != first ( A ) } : 0 <= sum { ( a , b ) in P } x [ prev ( a ) ] <= t [ a , 1 ] ;
          data ; set A := u v ; param : P : w := u v 1 v u 2 ; param t (tr) : u v := 1 3 4 2 5 . ;
          var x := [ * ] u 1 ;
          """,
          """
          param g { i in 0 .. 5 } := if i = 0 then 1 else g [ i - 1 ] * 2 ; param s default 0 ;
          set S { i in 1 .. 2 } := setof { j in 1 .. 3 diff { i } } j union { 3 } ; var x { 1 .. 3 } integer ;
          var y = max ( x [ 1 ] , 2 ) + << 1 ; 2 , s >> x [ 2 ] ; check { i in 1 .. 2 } : g [ i ] > s - 99 ;
          maximize f : if y > 1 and exists { i in S [ 1 ] } x [ i ] < 2 then log ( y ) else round ( y , 1 ) ;
          c : prod { i in S [ 2 ] } x [ i ] = g [ 5 ] mod 3 ; for { i in 1 .. 3 } { let x [ i ] := x [ i ] .lb less i ; }
          repeat while s < 3 { let s := s + 1 ; if s in { 2 } then break ; } fix x [ 3 ] ; drop c ; solve ;
          """,
          """
          set N := { 3 , 1 , 2 } ordered by reversed Reals ; param q { N } within 1 .. 9 default 2 ; minimize cost ;
          node at { i in N } : net_in = i - 2 ; cap 'room' { i in N } : to_come , <= card { N } ;
          arc go { i in N , j in N } >= 0 , from at [ i ] , to at [ j ] 0.5 , obj cost q [ i ] coeff { k in N } cap [ k ] k ;
          var z in { 1 , 2.5 } cover cap [ 1 ] ; c : << 0 ; 1 , 2 >> ( z , 1 ) >= atan ( 1 , 2 ) ; solve ;
          param r := z * c .slack + at [ 1 ] ; for { i in N } : { printf "%5.2f|%s\\n" , r , substr ( 'ab' , i ) ; }
          table t { i in N } OUT "CSV" "o.csv" : i ~ a ; display { i in N } go [ i , 1 ] , q , N , cap .body ; end ;
          """,
          """
          reset ; model base.mod ; data "base.dat" ; option solver x , display_1col 1 , display_precision 3 ;
          set K dimen 1 ; param w { K } ; table t IN "CSV" "t.csv" : K <- [ k ] , w ~ v ; read n < n.txt ;
          problem P { i in 1 .. 2 } : x [ i ] , f , { j in 1 .. 2 } ( c [ j ] , y ) ; problem Q : x , f ; option Q.relax_integrality 1 ;
          for outer { i in 1 .. 2 } { solve P [ i ] ; repeat { include step.run ; if solve_result = 'solved' then continue outer ; } }
          update data n ; data ( "base" & ".dat" ) ; solve f ; display _varname , _var .rc , _con [ 1 ] .lb , y , w > out ;
          display y , { i in 1 .. 2 } ( x [ i ] .urc , c [ i ] .ub ) ; print { i in K } : sprintf ( "%*d" , 3 , i ) , x ; reset data n ; quit ;
          """);
  private static final Map<String, String> FILES =
      Map.of(
          "base.mod",
          "param n; var x{1..2} integer >= 0; var y{1..2, 1..2}; minimize f: x[1]; c{i in 1..2}: x[i] >= n + 1;",
          "base.dat",
          "param n := 2;",
          "step.run",
          "let n := n + i;",
          "t.csv",
          "k,v\n1,2\n\"3\",4\n",
          "n.txt",
          "5");
  private static final List<String> EXTRAS =
      List.of(
          "Infinity",
          "1e308",
          "0",
          "'s'",
          "{}",
          "&",
          "/",
          "²",
          "/*",
          "\"",
          "\0",
          "by",
          "binary",
          "symbolic",
          "dimen 2",
          "\n",
          "cross",
          "not",
          "{if 0}",
          "objective f;",
          "card(",
          "'%999999999d'",
          "'%'",
          "-1",
          "t.csv",
          "m.run");

  /** Gives every solve the same answer, since it is the reader that is on trial. */
  private static final class Idle implements ScriptHost {
    private final Outcome some = Solver.solve(Texts.model("var x;"), Methods.byId("auto"));
    private int solves;

    @Override
    public Outcome solve(Model model, double[] multipliers, double seconds) {
      if (++solves > 20) {
        throw new FormatException("m: a loop of solves, which only a time limit ends soon");
      }
      return some;
    }

    @Override
    public void print(String line) {
      assertThat(line).doesNotContain("\n");
    }

    @Override
    public void note(String note) {
      assertThat(note).doesNotContain("Exception");
    }
  }

  @TempDir Path folder;
  private final Idle host = new Idle();

  @Test
  void mutatedModelsGiveAModelOrAMessage() {
    FILES.forEach(new Scripts(folder)::with);
    for (int k = 0; k < SEEDS.size(); k++) {
      assertThat(isAccepted(SEEDS.get(k), k, false)).as(SEEDS.get(k)).isTrue();
    }
    Random random = new Random(6);
    List<String> vocabulary = new ArrayList<>(EXTRAS);
    SEEDS.forEach(seed -> vocabulary.addAll(List.of(seed.split("\\s+", -1))));
    int rounds = Integer.getInteger("karush.fuzz", 3000);
    int accepted = 0;
    for (int round = 0; round < rounds; round++) {
      int seed = round % SEEDS.size();
      List<String> words = new ArrayList<>(List.of(SEEDS.get(seed).split("\\s+", -1)));
      for (int edits = random.nextInt(3); edits >= 0; edits--) {
        mutate(words, vocabulary, random);
      }
      accepted += isAccepted(String.join(" ", words), seed, random.nextBoolean()) ? 1 : 0;
    }
    assertThat(accepted).isBetween(rounds / 100, rounds / 2);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrderElementsOf(FILES.keySet());
  }

  private static void mutate(List<String> words, List<String> vocabulary, Random random) {
    int at = random.nextInt(words.size());
    String other = vocabulary.get(random.nextInt(vocabulary.size()));
    switch (random.nextInt(5)) {
      case 0 -> words.remove(at);
      case 1 -> words.add(at, other);
      case 2 -> words.subList(at, Math.min(words.size(), at + random.nextInt(6))).clear();
      default -> words.set(at, other);
    }
  }

  /** The first two seeds are only read, and the last is a script. */
  private boolean isAccepted(String text, int seed, boolean changeable) {
    host.solves = 0;
    try {
      Path file = folder.resolve(seed == SEEDS.size() - 1 ? "m.run" : "m.mod");
      var source = new ModelText.Text("m", List.of("m"), List.of(text), file);
      ModelText.interpret(
          source, new Data(), changeable, new Budget(1e5, 1e4), seed < 2 ? null : host);
      return true;
    } catch (FormatException e) {
      assertThat(e.getMessage())
          .as(text)
          .doesNotContain("memory ran out")
          .matches("(?s)[^\\s,]+(, line \\d+, column \\d+: .*\\^|: [^\n]*)");
      return false;
    } catch (RuntimeException e) {
      throw new AssertionError(text, e);
    }
  }
}
