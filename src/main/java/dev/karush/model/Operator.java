package dev.karush.model;

import java.util.Locale;

/** What a node of an expression does. Comparisons and logic give 1 for true and 0 for false. */
public enum Operator {
  CONSTANT(0),
  VARIABLE(0),
  PARAMETER(0),
  /** Takes any number of operands. */
  SUM(-1),
  SUBTRACT(2),
  MULTIPLY(2),
  DIVIDE(2),
  POWER(2),
  NEGATE(1),
  SQRT(1),
  EXP(1),
  LOG(1),
  LOG10(1),
  SIN(1),
  COS(1),
  TAN(1),
  ASIN(1),
  ACOS(1),
  ATAN(1),
  /** The angle of the point (second operand, first operand). */
  ATAN2(2),
  SINH(1),
  COSH(1),
  TANH(1),
  ASINH(1),
  ACOSH(1),
  ATANH(1),
  ABS(1),
  MIN(2),
  MAX(2),
  /** Has the sign of the dividend, as Java's {@code %} has. */
  REMAINDER(2),
  FLOOR(1),
  CEIL(1),
  /** Rounds halves away from zero. */
  ROUND(1),
  TRUNCATE(1),
  LESS(2),
  LESS_OR_EQUAL(2),
  EQUAL(2),
  NOT_EQUAL(2),
  AND(2),
  OR(2),
  NOT(1),
  /** The second operand if the first is not zero, else the third. */
  IF(3),
  /** A sum whose coefficients are the node's primitive: one row of a matrix times a vector. */
  DOT(-1),
  /** The node's primitive, applied to the operands: a quadratic form, a spline or Java code. */
  CALL(-1);

  private final int arity;

  Operator(int arity) {
    this.arity = arity;
  }

  /** The number of operands, or -1 for any number. */
  public int arity() {
    return arity;
  }

  /** True if a node needs its primitive too, to say what it computes. */
  public boolean hasPrimitive() {
    return this == DOT || this == CALL;
  }

  /** True for the operators whose value can jump. */
  public boolean jumps() {
    return switch (this) {
      case FLOOR,
          CEIL,
          ROUND,
          TRUNCATE,
          REMAINDER,
          LESS,
          LESS_OR_EQUAL,
          EQUAL,
          NOT_EQUAL,
          AND,
          OR,
          NOT ->
          true;
      default -> false;
    };
  }

  /**
   * True if the result is a logarithm, or a sum or a multiple of one. Zero times that is zero.
   *
   * @param scaled whether a factor or the divisor is a number
   */
  public boolean keepsLogarithmic(boolean someOperandIs, boolean scaled) {
    return switch (this) {
      case LOG, LOG10 -> true;
      case SUM, SUBTRACT, NEGATE -> someOperandIs;
      case MULTIPLY, DIVIDE -> someOperandIs && scaled;
      default -> false;
    };
  }

  /** The name in lower case, as in {@code sin} or {@code atan2}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The value for one operand (the second is then ignored) or two. */
  public double apply(double a, double b) {
    return switch (this) {
      case SUM -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POWER -> b == 2 ? a * a : Math.pow(a, b);
      case NEGATE -> -a;
      case SQRT -> Math.sqrt(a);
      case EXP -> Math.exp(a);
      case LOG -> Math.log(a);
      case LOG10 -> Math.log10(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case ASIN -> Math.asin(a);
      case ACOS -> Math.acos(a);
      case ATAN -> Math.atan(a);
      case ATAN2 -> Math.atan2(a, b);
      case SINH -> Math.sinh(a);
      case COSH -> Math.cosh(a);
      case TANH -> Math.tanh(a);
      case ASINH -> Math.copySign(asinh(Math.abs(a)), a);
      case ACOSH -> a < 1 ? Double.NaN : asinh(Math.sqrt(a - 1) * Math.sqrt(a + 1));
      case ATANH -> 0.5 * (Math.log1p(a) - Math.log1p(-a));
      case ABS -> Math.abs(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case REMAINDER -> a % b;
      case FLOOR -> Math.floor(a);
      case CEIL -> Math.ceil(a);
      case ROUND -> Math.abs(a % 1) == 0.5 ? a + Math.copySign(0.5, a) : Math.rint(a);
      case TRUNCATE -> a < 0 ? Math.ceil(a) : Math.floor(a);
      case LESS -> truth(a < b, a, b);
      case LESS_OR_EQUAL -> truth(a <= b, a, b);
      case EQUAL -> truth(a == b, a, b);
      case NOT_EQUAL -> truth(a != b, a, b);
      case AND -> a == 0 ? 0 : truth(b != 0, a, b);
      case OR -> Math.abs(a) > 0 ? 1 : truth(b != 0, a, b);
      case NOT -> truth(a == 0, a, a);
      case CONSTANT, VARIABLE, PARAMETER, IF, DOT, CALL ->
          throw new IllegalStateException(this + " is no function of one or two numbers");
    };
  }

  /** The value of {@link #IF}: undefined if the condition is. */
  public static double choose(double condition, double ifTrue, double ifFalse) {
    return Double.isNaN(condition) ? condition : condition != 0 ? ifTrue : ifFalse;
  }

  /** The value for the first {@code count} numbers of an array. */
  double apply(double[] operands, int count) {
    if (this == SUM) {
      double sum = 0;
      for (int k = 0; k < count; k++) {
        sum += operands[k];
      }
      return sum;
    }
    return this == IF
        ? choose(operands[0], operands[1], operands[2])
        : apply(operands[0], operands[count - 1]);
  }

  /** A comparison with an undefined number is undefined, not false. */
  private static double truth(boolean holds, double a, double b) {
    return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : holds ? 1 : 0;
  }

  /** For a ≥ 0, without cancellation near 0 or overflow far from it. */
  private static double asinh(double a) {
    return a > 1e8 ? Math.log(a) + Math.log(2) : Math.log1p(a + a * a / (1 + Math.sqrt(1 + a * a)));
  }
}
