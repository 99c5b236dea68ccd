package dev.karush.method.classical;

import static dev.karush.model.Expressions.product;
import static dev.karush.model.Expressions.sum;
import static dev.karush.model.Expressions.sumOfSquares;

import dev.karush.model.Model;
import dev.karush.model.Variable;
import dev.karush.model.Variables;
import dev.karush.solve.Iterate;
import dev.karush.solve.Outcome;
import java.util.List;

/** Problems with known answers, most from the methods' sources. */
final class Examples {
  private Examples() {}

  /** The notes' first example: x(μ) = 2 − 1 / (2μ). */
  static Model halfLine() {
    Model model = new Model("half-line");
    Variable x = model.variable("x");
    model.minimize(x).subjectTo("floor", x.atLeast(2));
    return model;
  }

  /** The notes' second example: both xⱼ(μ) = μ / (1 + 2μ), and the multiplier is 1. */
  static Model nearestOnLine() {
    Model model = new Model("nearest");
    Variables x = model.variables("x", 2);
    model.minimize(sumOfSquares(x)).subjectTo("line", sum(x).equalTo(1));
    return model;
  }

  /** Example 10.3.2 of the textbook. */
  static Model textbook() {
    Model model = new Model("textbook");
    Variable a = model.variable("a").nonnegative();
    Variable b = model.variable("b").nonnegative().startAt(1);
    model.minimize(
        sumOfSquares(a, b).times(2).minus(a.times(b).times(2)).minus(a.times(4)).minus(b.times(6)));
    model.subjectTo("parabola", a.squared().times(2).minus(b).atMost(0));
    model.subjectTo("line", a.plus(b.times(5)).atMost(5));
    return model;
  }

  static Model hs71() {
    Model model = new Model("hs71");
    Variables x = model.variables("x", 4).between(1, 5).startAt(1, 5, 5, 1);
    model.minimize(
        x.get(0).times(x.get(3)).times(sum(x.get(0), x.get(1), x.get(2))).plus(x.get(2)));
    model.subjectTo("volume", product(x).atLeast(25));
    model.subjectTo("sphere", sumOfSquares(x).equalTo(40));
    return model;
  }

  /** From an infeasible start to (1, 1, 1), where the multipliers are ½ and 1. */
  static Model disc() {
    Model model = new Model("disc");
    Variables x = model.variables("x", 3).between(-4, 4).startAt(3, -2, 0);
    model.maximize(x.get(0).times(2).plus(x.get(1)).minus(x.get(2)));
    model.subjectTo("ring", sumOfSquares(x.get(0), x.get(1)).within(-1, 2));
    model.subjectTo("tie", x.get(0).minus(x.get(2)).equalTo(0));
    return model;
  }

  /** The accepted rows after the start. */
  static List<Iterate> steps(Outcome outcome) {
    return outcome.history().stream().filter(Iterate::accepted).skip(1).toList();
  }
}
