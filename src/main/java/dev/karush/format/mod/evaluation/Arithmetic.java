package dev.karush.format.mod.evaluation;

import dev.karush.format.mod.syntax.Budget;
import dev.karush.format.mod.syntax.ModelTextError;
import dev.karush.model.Expression;
import dev.karush.model.Expressions;
import dev.karush.model.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Operations on values. A value is a Double, a String, or an Expression of the model being built; a
 * condition is 1 or 0.
 */
public final class Arithmetic {
  static final Double TRUE = 1.0;
  static final Double FALSE = 0.0;

  private static final Pattern NUMERAL =
      Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");

  private final EvaluationContext store;
  private final Budget budget;

  Arithmetic(EvaluationContext store) {
    this.store = store;
    this.budget = store.budget;
  }

  static boolean isNumeral(String text) {
    return NUMERAL.matcher(text).matches();
  }

  /** As in MathProg, a string of digits serves as its number. */
  static double number(Object value, int at) {
    if (value instanceof Double number) {
      return number;
    }
    if (value instanceof String text && isNumeral(text)) {
      return Double.parseDouble(text);
    }
    throw new ModelTextError(at, "expected a number, found " + Tuple.show(value));
  }

  static Expression expression(Object value, int at) {
    return value instanceof Expression formula ? formula : Expressions.constant(number(value, at));
  }

  public static Double truth(boolean holds) {
    return holds ? TRUE : FALSE;
  }

  Object apply(Operator operator, Object a, int at) {
    if (a instanceof Expression formula) {
      budget.store(1, at);
      return Expressions.apply(operator, formula);
    }
    double x = number(a, at);
    double result = operator.apply(x, x);
    if (Double.isNaN(result) || (Double.isInfinite(result) && Double.isFinite(x))) {
      String what = Double.isNaN(result) ? " is undefined" : " is infinite";
      throw new ModelTextError(at, operator.label() + "(" + Tuple.show(a) + ")" + what);
    }
    return result;
  }

  Object apply(Operator operator, Object a, Object b, int at) {
    if (a instanceof Expression || b instanceof Expression) {
      return formula(operator, a, b, at);
    }
    double x = number(a, at);
    double y = number(b, at);
    double result = operator.apply(x, y);
    if (y == 0 && (operator == Operator.DIVIDE || operator == Operator.REMAINDER)) {
      throw new ModelTextError(at, "division by zero");
    }
    if (Double.isNaN(result) || (operator == Operator.POWER && x == 0 && y < 0)) {
      throw new ModelTextError(
          at,
          "%s of %s and %s is undefined".formatted(operator.label(), Tuple.show(a), Tuple.show(b)));
    }
    return result;
  }

  /** A term with a coefficient of zero is dropped, as in AMPL: sparsity depends on it. */
  private Object formula(Operator operator, Object a, Object b, int at) {
    Expression left = expression(a, at);
    Expression right = expression(b, at);
    if (operator == Operator.DIVIDE && is(b, 0)) {
      throw new ModelTextError(at, "division by zero");
    }
    if (operator == Operator.MULTIPLY && (is(a, 0) || is(b, 0))) {
      return 0.0;
    }
    if (operator == Operator.POWER && is(b, 0)) {
      return 1.0;
    }
    if (operator == Operator.MULTIPLY && is(a, 1)) {
      return b;
    }
    boolean scales =
        operator == Operator.MULTIPLY || operator == Operator.DIVIDE || operator == Operator.POWER;
    if ((scales && is(b, 1)) || (operator == Operator.SUBTRACT && is(b, 0))) {
      return a;
    }
    budget.store(1, at);
    return Expressions.apply(operator, left, right);
  }

  private static boolean is(Object value, double constant) {
    return value instanceof Double number && number == constant;
  }

  Object infix(String operator, Object a, Object b, int at) {
    return switch (operator) {
      case "-" -> apply(Operator.SUBTRACT, a, b, at);
      case "*" -> apply(Operator.MULTIPLY, a, b, at);
      case "/" -> apply(Operator.DIVIDE, a, b, at);
      case "^" -> apply(Operator.POWER, a, b, at);
      case "mod" -> remainder(a, b, at);
      case "div" -> apply(Operator.TRUNCATE, apply(Operator.DIVIDE, a, b, at), at);
      case "less" -> apply(Operator.MAX, apply(Operator.SUBTRACT, a, b, at), 0.0, at);
      case "and" -> apply(Operator.AND, a, b, at);
      case "or" -> apply(Operator.OR, a, b, at);
      case "&" -> kept(Tuple.unquoted(a) + Tuple.unquoted(b), at);
      case "=" -> compare(Operator.EQUAL, a, b, at);
      case "!=" -> compare(Operator.NOT_EQUAL, a, b, at);
      case "<" -> compare(Operator.LESS, a, b, at);
      case "<=" -> compare(Operator.LESS_OR_EQUAL, a, b, at);
      case ">" -> compare(Operator.LESS, b, a, at);
      case ">=" -> compare(Operator.LESS_OR_EQUAL, b, a, at);
      default -> throw new IllegalStateException("no operator " + operator);
    };
  }

  /** It has the sign of its left side in AMPL, and of its right side in MathProg. */
  private Object remainder(Object a, Object b, int at) {
    Object remainder = apply(Operator.REMAINDER, a, b, at);
    if (remainder instanceof Double r) {
      if (r * number(b, at) >= 0 || r == 0) {
        return r;
      }
      store.noteOnce(
          "mod",
          at,
          store.isMathProg
              ? "'mod' takes the sign of its right side, as in MathProg; AMPL's differs here"
              : "'mod' takes the sign of its left side, as in AMPL; MathProg's differs here");
      return store.isMathProg ? r + number(b, at) : r;
    }
    if (!store.isMathProg) {
      return remainder;
    }
    Object quotient = apply(Operator.FLOOR, apply(Operator.DIVIDE, a, b, at), at);
    return apply(Operator.SUBTRACT, a, apply(Operator.MULTIPLY, b, quotient, at), at);
  }

  private Object compare(Operator operator, Object a, Object b, int at) {
    if (a instanceof String x && b instanceof String y) {
      return operator.apply(x.compareTo(y), 0);
    }
    boolean equality = operator == Operator.EQUAL || operator == Operator.NOT_EQUAL;
    if (equality && (a instanceof String || b instanceof String)) {
      return truth(operator == Operator.NOT_EQUAL);
    }
    return apply(operator, a, b, at);
  }

  /** A string that has been made, once there is room for it. */
  String kept(String text, int at) {
    if (text.length() > Budget.STRING_LENGTH) {
      throw new ModelTextError(
          at, "a string can have " + Budget.STRING_LENGTH + " characters at most");
    }
    budget.store(text.length() / 64.0, at);
    return text;
  }

  /** A running sum that stays one flat node, however many terms it has. */
  final class Sum {
    private final List<Expression> terms = new ArrayList<>();
    private double constant;
    private int constantAt = -1;

    void add(Object value, int at) {
      if (value instanceof Expression term) {
        budget.store(1, at);
        terms.add(term);
        return;
      }
      constant += number(value, at);
      constantAt = constantAt < 0 ? terms.size() : constantAt;
      if (Double.isNaN(constant)) {
        throw new ModelTextError(at, "Infinity - Infinity is undefined");
      }
    }

    Object total() {
      if (terms.isEmpty()) {
        return constant;
      }
      if (constant != 0) {
        terms.add(constantAt, Expressions.constant(constant));
      }
      return Expressions.sum(terms);
    }
  }
}
