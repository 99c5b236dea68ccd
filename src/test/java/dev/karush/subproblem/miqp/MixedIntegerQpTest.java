package dev.karush.subproblem.miqp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.linalg.Vectors;
import dev.karush.subproblem.qp.DualActiveSet;
import dev.karush.subproblem.qp.QpStatus;
import dev.karush.subproblem.qp.QuadraticProgram;
import java.util.Random;
import java.util.function.Predicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MixedIntegerQpTest {
  private static final boolean[] INTEGER = {true, true, true, true, false, false};
  private static final int N = INTEGER.length;

  @Property(tries = 150, seed = "7")
  void agreesWithEnumeration(@ForAll long seed, @ForAll boolean restricted) {
    QuadraticProgram program = random(seed);
    Predicate<double[]> allowed = x -> !restricted || (x[0] + x[1] + x[3]) % 2 != 0;
    double[] lower = program.lower.clone();

    MixedIntegerQp.Result result = solve(program, allowed, 100_000);

    assertThat(program.lower).isEqualTo(lower);
    assertThat(result.complete()).isTrue();
    double least = enumerate(program, allowed, 0);
    assertThat(result.x().isPresent()).isEqualTo(Double.isFinite(least));
    result
        .x()
        .ifPresent(
            x -> {
              assertThat(program.objective(x)).isCloseTo(least, within(1e-6));
              assertThat(x[2]).isEqualTo(Math.rint(x[2]));
              assertThat(allowed.test(x)).isTrue();
            });
  }

  @Test
  void keepsTheGuessWhenTheNodesRunOut() {
    QuadraticProgram program = new QuadraticProgram(N, 0);
    for (int j = 0; j < N; j++) {
      program.hessian[j][j] = 1;
      program.gradient[j] = -2.4;
    }

    MixedIntegerQp.Result result = solve(program, x -> true, 1);

    assertThat(result.complete()).isFalse();
    assertThat(result.nodes()).isEqualTo(1);
    assertThat(result.x().orElseThrow()).startsWith(0, 0, 0, 0);
  }

  private static MixedIntegerQp.Result solve(
      QuadraticProgram program, Predicate<double[]> allowed, int nodes) {
    return new MixedIntegerQp(program, factored(program), INTEGER)
        .solve(new double[N], allowed, nodes);
  }

  private static DualActiveSet factored(QuadraticProgram program) {
    DualActiveSet solver = new DualActiveSet(program, () -> {});
    solver.factor();
    return solver;
  }

  private static double enumerate(QuadraticProgram program, Predicate<double[]> allowed, int j) {
    double least = Double.POSITIVE_INFINITY;
    if (!INTEGER[j]) {
      DualActiveSet solver = factored(program);
      return allowed.test(program.lower) && solver.solve() == QpStatus.OPTIMAL
          ? solver.objective()
          : least;
    }
    for (int value = -1; value <= 2; value++) {
      program.lower[j] = value;
      program.upper[j] = value;
      least = Math.min(least, enumerate(program, allowed, j + 1));
    }
    return least;
  }

  private static QuadraticProgram random(long seed) {
    Random random = new Random(seed);
    QuadraticProgram program = new QuadraticProgram(N, 4);
    for (int j = 0; j < N; j++) {
      double[] factor = random.doubles(N, -1, 1).toArray();
      for (int k = 0; k < N; k++) {
        Vectors.addScaled(factor[k], factor, program.hessian[k]);
      }
      program.hessian[j][j] += 0.01;
      program.gradient[j] = 3 * random.nextGaussian();
      program.lower[j] = j == N - 1 ? Double.NEGATIVE_INFINITY : -1.5;
      program.upper[j] = 2.5;
    }
    for (int i = 0; i < 4; i++) {
      for (int j = 0; j < N; j++) {
        program.rows[i][j] = random.nextInt(3) == 0 ? 0 : random.nextInt(7) - 3;
      }
      program.rowLower[i] = (random.nextInt(13) - 6) / 2.0;
      program.rowUpper[i] = program.rowLower[i] + random.nextInt(4);
    }
    return program;
  }
}
