package dev.karush.format.nl;

import static dev.karush.model.Expressions.apply;
import static java.util.Map.entry;

import dev.karush.format.common.Formulas;
import dev.karush.model.Expression;
import dev.karush.model.Expressions;
import dev.karush.model.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The numbered operators of the format (Gay, "Writing .nl Files", Tables 4 to 10). */
final class Opcodes {
  static final int PLUS = 0;
  static final int SUM_LIST = 54;
  static final int PIECEWISE = 64;

  /** The arity of an operator whose number of operands is on the next line. */
  static final int COUNTED = -1;

  record Opcode(int arity, Function<Expression[], Expression> build) {}

  private static final @Nullable Opcode[] BY_CODE = new Opcode[81];
  private static final Map<Operator, Integer> CODES = new EnumMap<>(Operator.class);
  private static final Map<Integer, String> UNSUPPORTED =
      Map.ofEntries(
          entry(56, "precision"),
          entry(60, "numberof"),
          entry(61, "symbolic numberof"),
          entry(62, "atleast"),
          entry(63, "atmost"),
          entry(65, "symbolic if"),
          entry(66, "exactly"),
          entry(67, "not atleast"),
          entry(68, "not atmost"),
          entry(69, "not exactly"),
          entry(74, "alldiff"),
          entry(75, "not alldiff"));

  static {
    direct(1, Operator.SUBTRACT, Operator.MULTIPLY, Operator.DIVIDE, Operator.REMAINDER);
    direct(5, Operator.POWER);
    direct(13, Operator.FLOOR, Operator.CEIL, Operator.ABS, Operator.NEGATE);
    direct(20, Operator.OR, Operator.AND, Operator.LESS, Operator.LESS_OR_EQUAL, Operator.EQUAL);
    direct(30, Operator.NOT_EQUAL);
    direct(34, Operator.NOT, Operator.IF);
    direct(37, Operator.TANH, Operator.TAN, Operator.SQRT, Operator.SINH, Operator.SIN);
    direct(42, Operator.LOG10, Operator.LOG, Operator.EXP, Operator.COSH, Operator.COS);
    direct(47, Operator.ATANH, Operator.ATAN2, Operator.ATAN, Operator.ASINH, Operator.ASIN);
    direct(52, Operator.ACOSH, Operator.ACOS);
    CODES.putAll(
        Map.of(Operator.MIN, 11, Operator.MAX, 12, Operator.ROUND, 57, Operator.TRUNCATE, 58));
    define(PLUS, 2, x -> x[0].plus(x[1]));
    define(6, 2, x -> Formulas.less(x[0], x[1]));
    define(11, COUNTED, Expressions::min);
    define(12, COUNTED, Expressions::max);
    define(28, 2, x -> apply(Operator.LESS_OR_EQUAL, x[1], x[0]));
    define(29, 2, x -> apply(Operator.LESS, x[1], x[0]));
    define(SUM_LIST, COUNTED, Expressions::sum);
    define(55, 2, x -> Formulas.quotient(x[0], x[1]));
    define(57, 2, x -> Formulas.toPlaces(Operator.ROUND, x[0], x[1]));
    define(58, 2, x -> Formulas.toPlaces(Operator.TRUNCATE, x[0], x[1]));
    define(59, COUNTED, Expressions::sum);
    define(PIECEWISE, COUNTED, Opcodes::piecewise);
    define(70, COUNTED, x -> fold(Operator.AND, x));
    define(71, COUNTED, x -> fold(Operator.OR, x));
    define(72, 3, x -> apply(Operator.IF, x));
    define(73, 2, x -> apply(Operator.EQUAL, x));
    define(79, 1, x -> logistic(x[0]));
    define(80, 2, x -> signedPower(x[0], x[1]));
  }

  private Opcodes() {}

  static Opcode read(int code, Tokens in) {
    Opcode opcode = code >= 0 && code < BY_CODE.length ? BY_CODE[code] : null;
    if (opcode == null) {
      String name = UNSUPPORTED.get(code);
      throw in.error(
          name == null
              ? "there is no operator o" + code
              : "the operator o" + code + " (" + name + ") is not supported");
    }
    return opcode;
  }

  static int code(Operator operator) {
    Integer code = CODES.get(operator);
    if (code == null) {
      throw new IllegalArgumentException("The .nl format has no operator " + operator.label());
    }
    return code;
  }

  /** Operators that are ours too, with consecutive codes. */
  private static void direct(int firstCode, Operator... operators) {
    for (int k = 0; k < operators.length; k++) {
      Operator operator = operators[k];
      CODES.put(operator, firstCode + k);
      define(firstCode + k, operator.arity(), x -> apply(operator, x));
    }
  }

  private static void define(int code, int arity, Function<Expression[], Expression> build) {
    BY_CODE[code] = new Opcode(arity, build);
  }

  private static Expression fold(Operator operator, Expression[] operands) {
    return Arrays.stream(operands).reduce((a, b) -> apply(operator, a, b)).orElseThrow();
  }

  /** 1 / (1 + exp(−x)), through a logarithm that is evaluated without overflow in either tail. */
  private static Expression logistic(Expression x) {
    return Expressions.exp(Expressions.log(Expressions.exp(x.negated()).plus(1)).negated());
  }

  /** sign(x) |x|^y. As x |x|^(y − 1), its slope at zero would be undefined for y below 2. */
  private static Expression signedPower(Expression x, Expression y) {
    Expression isNegative = apply(Operator.LESS, x, Expressions.constant(0));
    return apply(Operator.IF, isNegative, x.negated().pow(y).negated(), x.pow(y));
  }

  /** Slopes and breakpoints alternate, and the argument comes last. */
  private static Expression piecewise(Expression[] operands) {
    List<Expression> slopes = new ArrayList<>();
    List<Expression> breakpoints = new ArrayList<>();
    for (int k = 0; k < operands.length - 1; k++) {
      (k % 2 == 0 ? slopes : breakpoints).add(operands[k]);
    }
    return Formulas.piecewise(breakpoints, slopes, operands[operands.length - 1]);
  }
}
