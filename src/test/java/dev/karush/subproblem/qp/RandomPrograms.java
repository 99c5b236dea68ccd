package dev.karush.subproblem.qp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.karush.linalg.Vectors;
import java.util.Random;

/** Feasible programs with dependent rows and degenerate vertices, and the test of an answer. */
final class RandomPrograms {
  private RandomPrograms() {}

  static QuadraticProgram of(Random random, boolean convex) {
    int n = 1 + random.nextInt(12);
    QuadraticProgram program = new QuadraticProgram(n, random.nextInt(20));
    for (int k = convex ? n : random.nextInt(n + 1); k > 0; k--) {
      double[] v = random.doubles(n, -1, 1).toArray();
      double sign = convex || random.nextBoolean() ? 1 : -1;
      for (int j = 0; j < n; j++) {
        Vectors.addScaled(sign * v[j], v, program.hessian[j]);
      }
    }
    for (int j = 0; j < n; j++) {
      program.hessian[j][j] += convex ? 1e-4 : 0;
      program.gradient[j] = random.nextInt(5) == 0 ? 0 : 5 * random.nextGaussian();
    }
    for (int i = 0; i < program.rowCount(); i++) {
      if (i > 1 && random.nextInt(3) == 0) {
        Vectors.step(program.rows[i - 1], -2, program.rows[random.nextInt(i)], program.rows[i]);
      } else {
        for (int j = 0; j < n; j++) {
          program.rows[i][j] = random.nextInt(3) == 0 ? 0 : random.nextInt(7) - 3;
        }
      }
    }
    drawLimits(program, random, !convex);
    return program;
  }

  /** Limits that a random point satisfies, many of them exactly. */
  static void drawLimits(QuadraticProgram program, Random random, boolean boxed) {
    double[] point = random.doubles(program.variableCount(), -2, 2).toArray();
    for (int i = 0; i < program.rowCount(); i++) {
      program.rowLower[i] = Vectors.dot(program.rows[i], point) - room(random, false);
      program.rowUpper[i] = Vectors.dot(program.rows[i], point) + room(random, false);
    }
    for (int j = 0; j < point.length; j++) {
      program.lower[j] = point[j] - room(random, boxed);
      program.upper[j] = point[j] + room(random, boxed);
    }
  }

  private static double room(Random random, boolean finite) {
    return switch (random.nextInt(4)) {
      case 0 -> 0;
      case 1 -> finite ? 10 : Double.POSITIVE_INFINITY;
      default -> 3 * random.nextDouble();
    };
  }

  static void assertKkt(QuadraticProgram program, double[] x, double[] y, double[] z) {
    double[] residual = program.gradient.clone();
    for (int j = 0; j < x.length; j++) {
      residual[j] += Vectors.dot(program.hessian[j], x) - z[j];
    }
    for (int i = 0; i < y.length; i++) {
      Vectors.addScaled(-y[i], program.rows[i], residual);
    }
    double tolerance = 1e-8 * (1 + Vectors.normMax(x));
    assertThat(Vectors.normMax(residual)).isLessThan(tolerance * (1 + Vectors.normMax(y)));
    for (int index = 0; index < x.length + y.length; index++) {
      double value = index < y.length ? Vectors.dot(program.rows[index], x) : x[index - y.length];
      double multiplier = index < y.length ? y[index] : z[index - y.length];
      assertThat(value)
          .isBetween(program.lowerOf(index) - tolerance, program.upperOf(index) + tolerance);
      if (Math.abs(multiplier) > 1e-9) {
        double limit = program.limitOf(index, multiplier > 0 ? 1 : -1);
        assertThat(Math.abs(value - limit)).isLessThan(tolerance);
      }
    }
  }
}
