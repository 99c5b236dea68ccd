package dev.karush.method.sqp;

import static dev.karush.model.Expressions.product;
import static dev.karush.model.Expressions.sum;
import static dev.karush.model.Expressions.sumOfSquares;

import dev.karush.model.Model;
import dev.karush.solve.Iterate;
import dev.karush.solve.Outcome;
import java.util.List;

/** Small problems that several tests use. */
final class Examples {
  private Examples() {}

  static Model hs71(double volume) {
    var m = new Model("hs71");
    var x = m.variables("x", 4).between(1, 5).startAt(1, 5, 5, 1);
    m.minimize(x.get(0).times(x.get(3)).times(sum(x.get(0), x.get(1), x.get(2))).plus(x.get(2)));
    m.subjectTo("volume", product(x).atLeast(volume));
    m.subjectTo("sphere", sumOfSquares(x).equalTo(40));
    return m;
  }

  /**
   * Powell's example: the Hessian at (1, 0) is the identity, yet the Newton step raises f and h.
   */
  static Model maratos() {
    var m = new Model("Maratos");
    var x = m.variables("x", 2).startAt(Math.cos(0.1), Math.sin(0.1));
    m.minimize(sumOfSquares(x).minus(1).times(2).minus(x.get(0)));
    m.subjectTo("circle", sumOfSquares(x).equalTo(1));
    return m;
  }

  /** At the origin the constraint has no gradient, and its linearization no solution. */
  static Model circleFrom(double start) {
    var m = new Model("circle");
    var x = m.variables("x", 2).startAt(start, start);
    m.minimize(sumOfSquares(x.get(0).minus(3), x.get(1).minus(4)));
    m.subjectTo("circle", sumOfSquares(x).equalTo(100));
    return m;
  }

  /** The "step" note of each row after the start, with a minus sign on rejected trials. */
  static List<String> steps(Outcome outcome) {
    return outcome.history().stream().skip(1).map(Examples::step).toList();
  }

  private static String step(Iterate row) {
    return (row.accepted() ? "" : "-") + row.notes().text("step");
  }
}
