package dev.karush.structure;

import static dev.karush.model.Expressions.abs;
import static dev.karush.model.Expressions.apply;
import static dev.karush.model.Expressions.constant;
import static dev.karush.model.Expressions.dot;
import static dev.karush.model.Expressions.exp;
import static dev.karush.model.Expressions.huber;
import static dev.karush.model.Expressions.ifThenElse;
import static dev.karush.model.Expressions.log;
import static dev.karush.model.Expressions.max;
import static dev.karush.model.Expressions.min;
import static dev.karush.model.Expressions.product;
import static dev.karush.model.Expressions.quadraticForm;
import static dev.karush.model.Expressions.spline;
import static dev.karush.model.Expressions.sqrt;
import static dev.karush.model.Expressions.sum;

import dev.karush.model.Expression;
import dev.karush.model.Model;
import dev.karush.model.Operator;
import dev.karush.problem.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A random objective over a random box, rich in the shapes that have rules and in near misses. */
final class RandomExpressions {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final List<Operator> OPERATORS =
      Arrays.stream(Operator.values())
          .filter(operator -> operator.arity() != 0 && !operator.hasPrimitive())
          .toList();

  final Model model = new Model("random");
  final Limits box;
  private final SplittableRandom random;
  private final List<Expression> made = new ArrayList<>();

  RandomExpressions(long seed) {
    random = new SplittableRandom(seed);
    boolean positive = random.nextInt(3) == 0;
    for (int j = 0, count = 1 + random.nextInt(3); j < count; j++) {
      double lower = positive ? pick(0, 0, 0.1, 1, 2) : pick(-INFINITY, -7, -3, -1, -0.5, 0, 0.5);
      double from = Double.isFinite(lower) ? lower : pick(-2, -1, 0);
      double width = random.nextInt(25) == 0 ? 0 : pick(0.5, 1, 1.5, 3, 6, 10, INFINITY);
      model.variable("x" + j).between(lower, from + width);
    }
    model.minimize(expression(1 + random.nextInt(3)));
    box = model.info().variables();
  }

  /** A point of the box, with some of its coordinates on a bound. */
  double[] point() {
    double[] x = new double[box.size()];
    for (int j = 0; j < x.length; j++) {
      double reach = pick(3, 8, 30);
      double lower = Math.max(box.lower()[j], -reach);
      double upper = Math.min(box.upper()[j], reach);
      double share = random.nextInt(8) == 0 ? pick(0, 1) : random.nextDouble();
      x[j] = box.clamp(j, lower + share * (upper - lower));
    }
    return x;
  }

  private double pick(double... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private double number() {
    return pick(-3, -2, -1, -0.5, 0.25, 0.5, 1, 1, 1.5, 2, 3);
  }

  private double exponent() {
    return pick(-3, -2, -1.5, -1, -0.5, 1.0 / 3, 0.5, 0.5, 0.75, 1, 1.5, 2, 2, 2.5, 3, 4, 6);
  }

  /** Mostly the value that a rule needs, and otherwise one beside it. */
  private double nearly(double value) {
    return random.nextInt(5) > 0 ? value : value * pick(-1, 0.5, 0.9, 1.1, 2);
  }

  private Expression variable() {
    return model.variableAt(random.nextInt(model.variableCount()));
  }

  private Expression affine() {
    return switch (random.nextInt(7)) {
      case 0 -> variable().times(number());
      case 1 -> variable().plus(number());
      case 2 -> variable().times(number()).plus(variable()).minus(number());
      case 3 -> constant(number()).minus(variable());
      default -> variable();
    };
  }

  private Expression expression(int depth) {
    if (depth <= 0) {
      return affine();
    }
    if (!made.isEmpty() && random.nextInt(12) == 0) {
      return made.get(random.nextInt(made.size()));
    }
    Expression result = random.nextBoolean() ? composition(depth - 1) : shape(depth - 1);
    made.add(result);
    return result;
  }

  private Expression part(int depth) {
    return expression(random.nextInt(depth + 1));
  }

  private Expression composition(int depth) {
    Expression inner = expression(depth);
    return switch (random.nextInt(12)) {
      case 0, 1 -> inner.pow(exponent());
      case 2 -> inner.times(number()).plus(number());
      case 3 -> constant(pick(0.5, 2, -2)).pow(inner);
      case 4 -> random.nextBoolean() ? max(inner, part(depth)) : min(inner, part(depth));
      case 5 -> sqrt(inner.plus(number())).pow(exponent());
      case 6 -> primitive(inner);
      default -> {
        Operator operator = OPERATORS.get(random.nextInt(OPERATORS.size()));
        var operands = new Expression[operator.arity() < 0 ? 3 : operator.arity()];
        Arrays.setAll(operands, k -> random.nextInt(4) == 0 ? constant(number()) : part(depth));
        operands[random.nextInt(operands.length)] = inner;
        yield apply(operator, operands);
      }
    };
  }

  private Expression primitive(Expression inner) {
    return switch (random.nextInt(4)) {
      case 0 -> {
        double[][] row = {IntStream.range(0, 9).mapToDouble(k -> number()).toArray()};
        var terms = IntStream.range(0, 9).mapToObj(k -> k == 0 ? inner : affine()).toList();
        yield dot(row, terms).get(0);
      }
      case 1 -> {
        double[][] matrix = {{pick(0, 1, 4, -4), number()}, {number(), pick(0, 1, 4, -4)}};
        Expression form =
            quadraticForm(matrix, List.of(random.nextBoolean() ? inner : affine(), affine()));
        yield random.nextBoolean() ? form : sqrt(form.plus(variable().squared().times(pick(0, 3))));
      }
      default -> {
        double[] xs = {-3, -1, -0.5, 1, 1.5, 4};
        double bend = pick(-1, 0, 0.1, 1);
        double slope = number();
        double noise = pick(0, 0, 0.1, 3);
        double[] ys =
            Arrays.stream(xs)
                .map(x -> (bend * x + slope) * x + noise * random.nextDouble())
                .toArray();
        yield spline(xs, ys).at(inner);
      }
    };
  }

  private Expression shape(int depth) {
    int count = 1 + random.nextInt(3);
    Expression u = part(depth);
    Expression v = part(depth);
    return switch (random.nextInt(13)) {
      case 0 -> powers(count, 2, depth).pow(nearly(0.5));
      case 1 -> {
        double order = pick(0.5, 1, 1.5, 3, 4);
        yield powers(count, order, depth).pow(nearly(1 / order));
      }
      case 2 -> log(sum(0, count, k -> exp(part(depth)).times(nearly(1))).plus(pick(0, 1, -0.5)));
      case 3 -> u.times(log(u.pow(nearly(1)).times(nearly(2))).plus(pick(0, -1)));
      case 4 -> u.times(log(u.pow(pick(1, 1, 2, -1)).dividedBy(v.pow(nearly(1)))));
      case 5 -> u.times(log(u).times(nearly(1)).minus(log(v).times(nearly(1))));
      case 6 -> powers(count, nearly(2), depth).dividedBy(v.pow(nearly(1)));
      case 7 -> product(0, count, k -> part(depth)).pow(nearly(1.0 / count));
      case 8 -> product(0, count + 1, k -> (k == 0 ? u : part(depth)).pow(exponent()));
      case 9 -> quadratic();
      case 10 -> sqrt(quadratic().plus(variable().times(pick(0, 0, 1))).plus(pick(0, 1, 4, -1)));
      case 11 -> u.times(number()).plus(number()).dividedBy(u.times(number()).plus(number()));
      default -> {
        Expression flank = abs(u).times(nearly(4)).minus(nearly(4));
        Expression middle = (random.nextInt(5) == 0 ? v : u).pow(nearly(2));
        yield switch (random.nextInt(3)) {
          case 0 -> huber(u, pick(0.5, 2));
          case 1 -> ifThenElse(abs(u).lessThan(nearly(2)), middle, flank);
          default -> ifThenElse(abs(u).greaterThan(nearly(2)), flank, middle);
        };
      }
    };
  }

  private Expression powers(int count, double order, int depth) {
    Expression terms =
        sum(
            0,
            count,
            k -> {
              Expression base = random.nextInt(3) == 0 ? abs(part(depth)) : part(depth);
              return base.pow(nearly(order)).times(nearly(1));
            });
    return terms.plus(pick(0, 0, 0, 1, -1));
  }

  private Expression quadratic() {
    Expression squares = sum(0, model.variableCount(), j -> model.variableAt(j).squared());
    Expression products = sum(0, 1 + random.nextInt(3), k -> affine().times(affine()));
    return squares.times(pick(-2, 0.5, 1, 2, 4)).plus(products.times(number()));
  }
}
