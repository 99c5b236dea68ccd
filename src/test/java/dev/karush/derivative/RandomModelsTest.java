package dev.karush.derivative;

import static dev.karush.model.Expressions.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.model.Expression;
import dev.karush.model.Model;
import dev.karush.model.Operator;
import dev.karush.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class RandomModelsTest {
  @Property(seed = "1", tries = 400, shrinking = ShrinkingMode.OFF)
  void valuesAndDerivativesAreRight(@ForAll long seed) {
    var random = new Random(seed);
    Model model = new Builder(random).build();
    Problem problem = Problems.open(model);
    double[] x = random.doubles(model.variableCount(), -1, 1).toArray();
    double[] values = new double[model.constraintCount()];
    assertThat(problem.evaluate(x, values))
        .isCloseTo(model.evaluate(model.objective().orElseThrow(), x), within(1e-9));
    for (int i = 0; i < values.length; i++) {
      assertThat(values[i])
          .isCloseTo(model.evaluate(model.constraintAt(i).body(), x), within(1e-9));
    }
    assertThat(Differences.worstError(problem, x, random)).isLessThan(1e-5);
    assertThat(problem.explainUndefined(x)).isEmpty();
  }

  /** Draws expressions that are defined everywhere, with shared parts and long sums. */
  private static final class Builder {
    private final Random random;
    private final Model model = new Model("random");
    private final List<Expression> leaves = new ArrayList<>();
    private final List<Expression> made = new ArrayList<>();
    private final double sharing;

    Builder(Random random) {
      this.random = random;
      sharing = random.nextInt(3) * 0.1;
      model.variables("x", 1 + random.nextInt(30)).forEach(leaves::add);
      model.parameters("p", 0, 1, -0.7).forEach(leaves::add);
    }

    Model build() {
      model.minimize(draw(5));
      model.subjectTo("c", 0, random.nextInt(6), i -> draw(random.nextInt(5)).atMost(0));
      return model;
    }

    private Expression draw(int depth) {
      if (!made.isEmpty() && random.nextDouble() < sharing) {
        return made.get(random.nextInt(made.size()));
      }
      if (depth <= 0) {
        return random.nextInt(6) == 0
            ? constant(random.nextGaussian())
            : leaves.get(random.nextInt(leaves.size()));
      }
      Expression result = combine(draw(depth - 1), depth - 1);
      made.add(result);
      return result;
    }

    private Expression combine(Expression a, int depth) {
      return switch (random.nextInt(20)) {
        case 0, 1 -> a.plus(draw(depth));
        case 2 -> a.minus(draw(depth));
        case 3, 4, 5 -> a.times(draw(depth));
        case 6 -> a.dividedBy(positive(draw(depth)));
        case 7 -> positive(a).pow(sin(draw(depth)));
        case 8 -> positive(a).pow(pick(-2.0, -0.5, 0.0, 0.5, 1.0, 1.5, 0.3, 3.0));
        case 9 -> sin(a).pow(pick(2, 3, 4, 17));
        case 10 ->
            sum(0, 2 + random.nextInt(20), i -> draw(depth - 3).times(random.nextDouble()))
                .dividedBy(3);
        case 11 ->
            apply(pick(Operator.SQRT, Operator.LOG, Operator.LOG10, Operator.ACOSH), positive(a));
        case 12 ->
            apply(
                pick(Operator.ASIN, Operator.ACOS, Operator.ATANH, Operator.TAN),
                cos(a).times(0.8));
        case 13 -> apply(pick(Operator.EXP, Operator.SINH, Operator.COSH), atan(a));
        case 14 -> apply(pick(Operator.TANH, Operator.ASINH, Operator.ABS, Operator.NEGATE), a);
        case 15 -> atan2(a, positive(draw(depth)));
        case 16 -> apply(pick(Operator.MIN, Operator.MAX), a, draw(depth).plus(0.123));
        case 17 ->
            ifThenElse(a.greaterThan(0.123), sqrt(a).times(draw(depth)), log(constant(1).minus(a)));
        case 18 ->
            apply(pick(Operator.FLOOR, Operator.CEIL, Operator.ROUND), a.plus(0.123))
                .times(draw(depth));
        default -> apply(Operator.REMAINDER, a.times(3).plus(0.123), positive(draw(depth)));
      };
    }

    private static Expression positive(Expression a) {
      return sin(a).plus(2.1);
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
      return choices[random.nextInt(choices.length)];
    }
  }
}
