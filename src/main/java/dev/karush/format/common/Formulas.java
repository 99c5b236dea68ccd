package dev.karush.format.common;

import static dev.karush.model.Expressions.apply;
import static dev.karush.model.Expressions.constant;
import static dev.karush.model.Expressions.max;

import dev.karush.model.Expression;
import dev.karush.model.Expressions;
import dev.karush.model.Operator;
import java.util.ArrayList;
import java.util.List;

/** The functions of AMPL, in its language and its .nl files, that are made of several of ours. */
public final class Formulas {
  private Formulas() {}

  public static Expression less(Expression a, Expression b) {
    return max(a.minus(b), 0);
  }

  public static Expression quotient(Expression a, Expression b) {
    return apply(Operator.TRUNCATE, a.dividedBy(b));
  }

  /** Rounds or truncates to a number of decimal places. */
  public static Expression toPlaces(Operator rounding, Expression x, Expression places) {
    Expression scale = constant(10).pow(places);
    return apply(rounding, x.times(scale)).dividedBy(scale);
  }

  /** The piecewise-linear function that is zero at zero. It has one more slope than breakpoints. */
  public static Expression piecewise(
      List<Expression> breakpoints, List<Expression> slopes, Expression x) {
    List<Expression> terms = new ArrayList<>(List.of(slopes.get(0).times(x)));
    for (int k = 0; k < breakpoints.size(); k++) {
      Expression kink = less(x, breakpoints.get(k)).minus(max(breakpoints.get(k).negated(), 0));
      terms.add(slopes.get(k + 1).minus(slopes.get(k)).times(kink));
    }
    return Expressions.sum(terms);
  }
}
