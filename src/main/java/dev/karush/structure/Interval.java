package dev.karush.structure;

import dev.karush.model.Operator;

/**
 * A closed interval that holds every value an expression can take where it is defined. Inexact ends
 * are rounded outward, and exact ones stay, so that 1 − x is still nonnegative for x ≤ 1.
 */
public record Interval(double lower, double upper) {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  static final Interval ALL = new Interval(-INFINITY, INFINITY);
  private static final Interval NONNEGATIVE = new Interval(0, INFINITY);

  /** An end that is not a number is open. */
  public Interval {
    lower = Double.isNaN(lower) ? -INFINITY : Math.min(lower, Double.MAX_VALUE);
    upper = Double.isNaN(upper) ? INFINITY : Math.max(upper, -Double.MAX_VALUE);
  }

  /** 1 if no value is negative, −1 if none is positive, and otherwise 0. */
  public int sign() {
    return lower >= 0 ? 1 : upper <= 0 ? -1 : 0;
  }

  Interval negated() {
    return new Interval(-upper, -lower);
  }

  public Interval minus(Interval other) {
    return plus(other.negated());
  }

  public Interval plus(Interval other) {
    return new Interval(sumDown(lower, other.lower), -sumDown(-upper, -other.upper));
  }

  public Interval times(Interval other) {
    return new Interval(leastProduct(other), -negated().leastProduct(other));
  }

  Interval hull(Interval other) {
    return new Interval(Math.min(lower, other.lower), Math.max(upper, other.upper));
  }

  /** The range of an operator on one operand, or on two. */
  Interval apply(Operator operator, Interval second) {
    return switch (operator) {
      case SUM -> plus(second);
      case SUBTRACT -> minus(second);
      case NEGATE -> negated();
      case MULTIPLY -> times(second);
      case DIVIDE -> times(second.reciprocal());
      case POWER -> second.lower == second.upper ? power(second.lower) : power(second);
      case SQRT -> power(0.5);
      case EXP -> rising(operator).within(NONNEGATIVE);
      case LOG, LOG10 -> within(NONNEGATIVE).rising(operator);
      case ACOSH -> within(new Interval(1, INFINITY)).rising(operator).within(NONNEGATIVE);
      case ASIN, ATANH -> within(new Interval(-1, 1)).rising(operator);
      case ATAN, SINH, TANH, ASINH, FLOOR, CEIL, ROUND, TRUNCATE -> rising(operator);
      case COSH -> magnitude().rising(operator);
      case ABS -> magnitude();
      case SIN -> wave(operator, Math.PI / 2);
      case COS -> wave(operator, 0);
      case MIN -> new Interval(Math.min(lower, second.lower), Math.min(upper, second.upper));
      case MAX -> new Interval(Math.max(lower, second.lower), Math.max(upper, second.upper));
      case ACOS -> new Interval(0, Math.nextUp(Math.PI));
      case ATAN2 -> new Interval(-Math.nextUp(Math.PI), Math.nextUp(Math.PI));
      case LESS, LESS_OR_EQUAL, EQUAL, NOT_EQUAL, AND, OR, NOT -> new Interval(0, 1);
      default -> ALL;
    };
  }

  Interval power(double exponent) {
    if (exponent < 0) {
      return power(-exponent).reciprocal();
    }
    boolean whole = exponent == Math.rint(exponent);
    Interval base = !whole ? within(NONNEGATIVE) : exponent % 2 == 0 ? magnitude() : this;
    if (exponent == 2) {
      return base.times(base);
    }
    Interval range = outward(Math.pow(base.lower, exponent), Math.pow(base.upper, exponent));
    return base.lower >= 0 ? range.within(NONNEGATIVE) : range;
  }

  /** A negative base has powers too, where the exponent happens to be whole. */
  private Interval power(Interval exponent) {
    return lower < 0 ? ALL : exponent.times(apply(Operator.LOG, this)).apply(Operator.EXP, this);
  }

  private Interval reciprocal() {
    if (sign() == 0 || (lower == 0 && upper == 0)) {
      return ALL;
    }
    return sign() < 0
        ? negated().reciprocal().negated()
        : outward(1 / upper, 1 / Math.abs(lower)).within(NONNEGATIVE);
  }

  private Interval magnitude() {
    return sign() > 0 ? this : sign() < 0 ? negated() : new Interval(0, Math.max(-lower, upper));
  }

  /** The part within a domain; a point on its edge, if there is none. */
  private Interval within(Interval domain) {
    return new Interval(
        Math.min(Math.max(lower, domain.lower), domain.upper),
        Math.max(Math.min(upper, domain.upper), domain.lower));
  }

  private Interval rising(Operator operator) {
    return outward(operator.apply(lower, lower), operator.apply(upper, upper));
  }

  /** Sine or cosine, which has a crest at the given angle. */
  private Interval wave(Operator operator, double crest) {
    if (!(upper - lower < 2 * Math.PI && Math.abs(lower) < 1e6)) {
      return new Interval(-1, 1);
    }
    double first = operator.apply(lower, lower);
    double last = operator.apply(upper, upper);
    Interval ends = outward(Math.min(first, last), Math.max(first, last));
    return new Interval(passes(crest + Math.PI) ? -1 : ends.lower, passes(crest) ? 1 : ends.upper);
  }

  private boolean passes(double angle) {
    double turn = 2 * Math.PI;
    return Math.ceil((lower - angle) / turn - 1e-9) <= Math.floor((upper - angle) / turn + 1e-9);
  }

  /** Library functions err by a few units in the last place, but keep their sign. */
  static Interval outward(double from, double to) {
    return new Interval(
        from == 0 ? 0 : from - 4 * Math.ulp(from), to == 0 ? 0 : to + 4 * Math.ulp(to));
  }

  private double leastProduct(Interval other) {
    return Math.min(
        Math.min(productDown(lower, other.lower), productDown(lower, other.upper)),
        Math.min(productDown(upper, other.lower), productDown(upper, other.upper)));
  }

  private static double productDown(double a, double b) {
    if (a == 0 || b == 0) {
      return 0;
    }
    double product = a * b;
    boolean exact = Math.abs(a) == 1 || Math.abs(b) == 1 || Double.isInfinite(product);
    return exact || Math.fma(a, b, -product) >= 0 ? product : Math.nextDown(product);
  }

  /** The error of a sum is itself a floating-point number (Knuth's two-sum). */
  private static double sumDown(double a, double b) {
    double sum = a + b;
    double part = sum - a;
    return (a - (sum - part)) + (b - part) < 0 ? Math.nextDown(sum) : sum;
  }
}
