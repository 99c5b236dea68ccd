package dev.karush.model;

import dev.karush.model.term.JavaFunction;
import dev.karush.model.term.Spline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrix;
import tech.tablesaw.api.Table;

/** The functions from which expressions are made; meant to be imported statically. */
public final class Expressions {
  // The functions of plain numbers take a Number or end in varargs. Java tries such overloads last,
  // so a call stays unambiguous, and stays Math's, where java.lang.Math.* is imported too.

  private Expressions() {}

  /**
   * A number as an expression, to begin a formula with: {@code constant(1).minus(x)}.
   *
   * @throws IllegalArgumentException if it is NaN
   */
  public static Expression constant(double value) {
    if (Double.isNaN(value)) {
      throw new IllegalArgumentException("A number in an expression or a bound is NaN");
    }
    return new Constant(value);
  }

  /**
   * An operator on its operands, for programs that translate formulas. To rebuild a node of any
   * kind, use {@link Expression#withOperands}.
   */
  public static Expression apply(Operator operator, Expression... operands) {
    if (operator == Operator.SUM) {
      return sum(operands);
    }
    if (operator.hasPrimitive()) {
      throw new IllegalArgumentException(
          "A matrix form, a spline or a Java function is rebuilt by Expression.withOperands");
    }
    if (operator.arity() == 0 || operator.arity() != operands.length) {
      throw new IllegalArgumentException(
          operator.label() + " cannot be applied to " + operands.length + " operands");
    }
    return Operation.of(operator, operands.clone());
  }

  /** The sum of the terms; zero if there are none. */
  public static Expression sum(Expression... terms) {
    return sumOf(Arrays.copyOf(terms, terms.length, Expression[].class));
  }

  /** The sum of a list of terms, or of an array of variables or parameters; zero if it is empty. */
  public static Expression sum(Iterable<? extends Expression> terms) {
    return sumOf(collect(terms, term -> term));
  }

  /** The sum over from ≤ i &lt; to. */
  public static Expression sum(int from, int to, IntFunction<? extends Expression> term) {
    return sumOf(collect(from, to, term));
  }

  /** The sum over the items of a collection, or the keys of an {@link Index}. */
  public static <T> Expression sum(
      Iterable<T> items, Function<? super T, ? extends Expression> term) {
    return sumOf(collect(items, term));
  }

  /** Σ term²; zero if there are no terms. */
  public static Expression sumOfSquares(Expression... terms) {
    return sumOfSquares(Arrays.asList(terms));
  }

  /** Σ term² over a list, or an array of variables or parameters. */
  public static Expression sumOfSquares(Iterable<? extends Expression> terms) {
    return sum(terms, Expression::squared);
  }

  /** The sum of squares over from ≤ i &lt; to. */
  public static Expression sumOfSquares(int from, int to, IntFunction<? extends Expression> term) {
    return sum(from, to, i -> term.apply(i).squared());
  }

  /**
   * The sum of each coefficient times its term.
   *
   * @throws IllegalArgumentException if their numbers differ
   */
  public static Expression dot(double[] coefficients, Iterable<? extends Expression> terms) {
    Expression[] all = collect(terms, term -> term);
    if (all.length != coefficients.length) {
      throw new IllegalArgumentException(
          "dot has " + coefficients.length + " coefficients for " + all.length + " terms");
    }
    return sum(0, all.length, i -> constant(coefficients[i]).times(all[i]));
  }

  /**
   * The product A·x of a matrix and a vector: one expression for each row. The matrix is copied.
   *
   * <pre>{@code
   * var fitted = dot(a, x);
   * model.minimize(sumOfSquares(0, b.length, i -> fitted.get(i).minus(b[i])));
   * }</pre>
   *
   * @throws IllegalArgumentException unless every row has one finite number for each term
   */
  public static List<Expression> dot(double[][] matrix, Iterable<? extends Expression> terms) {
    return Matrices.product(MatrixRows.of(matrix), collect(terms, term -> term));
  }

  /** The product A·x for a dense or sparse matrix of EJML. */
  public static List<Expression> dot(DMatrix matrix, Iterable<? extends Expression> terms) {
    return Matrices.product(MatrixRows.of(matrix), collect(terms, term -> term));
  }

  /**
   * The product A·x for a table: one expression for each row. Columns that are named after the
   * variables, or after their subscripts, are matched to them. Otherwise the numeric columns are
   * taken in order.
   *
   * @throws IllegalArgumentException if a value is missing, or the columns do not fit the terms
   */
  public static List<Expression> dot(Table matrix, Iterable<? extends Expression> terms) {
    Expression[] all = collect(terms, term -> term);
    return Matrices.product(new TableMatrix(matrix, all).rectangular(), all);
  }

  /**
   * The quadratic form xᵀQx, with no factor ½. The matrix is copied, and need not be symmetric.
   *
   * <pre>{@code
   * model.minimize(quadraticForm(covariance, weights));
   * }</pre>
   *
   * @throws IllegalArgumentException unless it is finite, with a row and a column for each term
   */
  public static Expression quadraticForm(double[][] matrix, Iterable<? extends Expression> terms) {
    return Matrices.quadraticForm(MatrixRows.of(matrix), collect(terms, term -> term));
  }

  /** The quadratic form xᵀQx for a dense or sparse matrix of EJML. */
  public static Expression quadraticForm(DMatrix matrix, Iterable<? extends Expression> terms) {
    return Matrices.quadraticForm(MatrixRows.of(matrix), collect(terms, term -> term));
  }

  /**
   * The quadratic form xᵀQx for a table, whose columns are matched as in {@link #dot(Table,
   * Iterable) dot}. Its rows are matched by a column of names, or else are in the columns' order.
   */
  public static Expression quadraticForm(Table matrix, Iterable<? extends Expression> terms) {
    Expression[] all = collect(terms, term -> term);
    return Matrices.quadraticForm(new TableMatrix(matrix, all).square(), all);
  }

  /** The product of the factors; one if there are none. */
  public static Expression product(Expression... factors) {
    return factors.length == 0 ? constant(1) : chain(Operator.MULTIPLY, factors);
  }

  /** The product of a list of factors, or of an array of variables; one if it is empty. */
  public static Expression product(Iterable<? extends Expression> factors) {
    return product(collect(factors, factor -> factor));
  }

  /** The product over from ≤ i &lt; to. */
  public static Expression product(int from, int to, IntFunction<? extends Expression> factor) {
    return product(collect(from, to, factor));
  }

  /** The smallest of one term or more. It is nonsmooth where two of them tie. */
  public static Expression min(Expression... terms) {
    return chain(Operator.MIN, terms);
  }

  /** The smallest of a list or an array, which must not be empty. */
  public static Expression min(Iterable<? extends Expression> terms) {
    return min(collect(terms, term -> term));
  }

  /** The expression capped at a number; nonsmooth where they are equal. */
  public static Expression min(Expression a, double b) {
    return min(a, constant(b));
  }

  /** The smaller of a number and an expression. */
  public static Expression min(double a, Expression b) {
    return min(constant(a), b);
  }

  /** The smallest of some numbers. */
  public static double min(double first, double... more) {
    return Arrays.stream(more).reduce(first, Math::min);
  }

  /** The largest of one term or more. It is nonsmooth where two of them tie. */
  public static Expression max(Expression... terms) {
    return chain(Operator.MAX, terms);
  }

  /** The largest of a list or an array, which must not be empty. */
  public static Expression max(Iterable<? extends Expression> terms) {
    return max(collect(terms, term -> term));
  }

  /** The larger of an expression and a number: {@code max(x, 0)} is the positive part of x. */
  public static Expression max(Expression a, double b) {
    return max(a, constant(b));
  }

  /** The larger of a number and an expression. */
  public static Expression max(double a, Expression b) {
    return max(constant(a), b);
  }

  /** The largest of some numbers. */
  public static double max(double first, double... more) {
    return Arrays.stream(more).reduce(first, Math::max);
  }

  /** One of two expressions, by a condition. The branch that is not taken may be undefined. */
  public static Expression ifThenElse(Condition condition, Expression ifTrue, Expression ifFalse) {
    return Operation.of(Operator.IF, condition.indicator(), ifTrue, ifFalse);
  }

  /** The angle of the point (x, y), in radians from −π to π. */
  public static Expression atan2(Expression y, Expression x) {
    return Operation.of(Operator.ATAN2, y, x);
  }

  /**
   * The angle of a point that is given by numbers.
   *
   * @param none left out in a call
   */
  public static double atan2(double y, double x, Void... none) {
    return Math.atan2(y, x);
  }

  /** A fixed power, as {@code base.pow(exponent)}. */
  public static Expression pow(Expression base, double exponent) {
    return base.pow(exponent);
  }

  /** A power. Keep the base positive if the exponent holds variables. */
  public static Expression pow(Expression base, Expression exponent) {
    return base.pow(exponent);
  }

  /** A positive number to a power. */
  public static Expression pow(double base, Expression exponent) {
    return constant(base).pow(exponent);
  }

  /**
   * A number to the power of a number.
   *
   * @param none left out in a call
   */
  public static double pow(double base, double exponent, Void... none) {
    return Math.pow(base, exponent);
  }

  /** The square root, for x ≥ 0. Its derivative is infinite at zero. */
  public static Expression sqrt(Expression x) {
    return Operation.of(Operator.SQRT, x);
  }

  /** The square root of a number. */
  public static double sqrt(Number x) {
    return Math.sqrt(x.doubleValue());
  }

  /** The exponential eˣ, which overflows above x ≈ 709. */
  public static Expression exp(Expression x) {
    return Operation.of(Operator.EXP, x);
  }

  /** The exponential of a number. */
  public static double exp(Number x) {
    return Math.exp(x.doubleValue());
  }

  /** The natural logarithm, for positive x. A lower bound on x keeps a solve within that domain. */
  public static Expression log(Expression x) {
    return Operation.of(Operator.LOG, x);
  }

  /** The natural logarithm of a number. */
  public static double log(Number x) {
    return Math.log(x.doubleValue());
  }

  /** The logarithm to base 10, for positive x. */
  public static Expression log10(Expression x) {
    return Operation.of(Operator.LOG10, x);
  }

  /** The logarithm to base 10 of a number. */
  public static double log10(Number x) {
    return Math.log10(x.doubleValue());
  }

  /** The sine of an angle in radians. */
  public static Expression sin(Expression x) {
    return Operation.of(Operator.SIN, x);
  }

  /** The sine of a number. */
  public static double sin(Number x) {
    return Math.sin(x.doubleValue());
  }

  /** The cosine of an angle in radians. */
  public static Expression cos(Expression x) {
    return Operation.of(Operator.COS, x);
  }

  /** The cosine of a number. */
  public static double cos(Number x) {
    return Math.cos(x.doubleValue());
  }

  /** The tangent of an angle in radians, with poles at the odd multiples of π/2. */
  public static Expression tan(Expression x) {
    return Operation.of(Operator.TAN, x);
  }

  /** The tangent of a number. */
  public static double tan(Number x) {
    return Math.tan(x.doubleValue());
  }

  /** The inverse sine of −1 ≤ x ≤ 1, in radians from −π/2 to π/2. */
  public static Expression asin(Expression x) {
    return Operation.of(Operator.ASIN, x);
  }

  /** The inverse sine of a number. */
  public static double asin(Number x) {
    return Math.asin(x.doubleValue());
  }

  /** The inverse cosine of −1 ≤ x ≤ 1, in radians from 0 to π. */
  public static Expression acos(Expression x) {
    return Operation.of(Operator.ACOS, x);
  }

  /** The inverse cosine of a number. */
  public static double acos(Number x) {
    return Math.acos(x.doubleValue());
  }

  /** The inverse tangent, in radians between −π/2 and π/2. */
  public static Expression atan(Expression x) {
    return Operation.of(Operator.ATAN, x);
  }

  /** The inverse tangent of a number. */
  public static double atan(Number x) {
    return Math.atan(x.doubleValue());
  }

  /** The hyperbolic sine, (eˣ − e⁻ˣ)/2. */
  public static Expression sinh(Expression x) {
    return Operation.of(Operator.SINH, x);
  }

  /** The hyperbolic sine of a number. */
  public static double sinh(Number x) {
    return Math.sinh(x.doubleValue());
  }

  /** The hyperbolic cosine, (eˣ + e⁻ˣ)/2. */
  public static Expression cosh(Expression x) {
    return Operation.of(Operator.COSH, x);
  }

  /** The hyperbolic cosine of a number. */
  public static double cosh(Number x) {
    return Math.cosh(x.doubleValue());
  }

  /** The hyperbolic tangent, a smooth step from −1 to 1. */
  public static Expression tanh(Expression x) {
    return Operation.of(Operator.TANH, x);
  }

  /** The hyperbolic tangent of a number. */
  public static double tanh(Number x) {
    return Math.tanh(x.doubleValue());
  }

  /** The inverse hyperbolic sine, defined for every x. */
  public static Expression asinh(Expression x) {
    return Operation.of(Operator.ASINH, x);
  }

  /** The inverse hyperbolic sine of a number. */
  public static double asinh(Number x) {
    return Operator.ASINH.apply(x.doubleValue(), 0);
  }

  /** The inverse hyperbolic cosine, for x ≥ 1. */
  public static Expression acosh(Expression x) {
    return Operation.of(Operator.ACOSH, x);
  }

  /** The inverse hyperbolic cosine of a number. */
  public static double acosh(Number x) {
    return Operator.ACOSH.apply(x.doubleValue(), 0);
  }

  /** The inverse hyperbolic tangent, for x strictly between −1 and 1. */
  public static Expression atanh(Expression x) {
    return Operation.of(Operator.ATANH, x);
  }

  /** The inverse hyperbolic tangent of a number. */
  public static double atanh(Number x) {
    return Operator.ATANH.apply(x.doubleValue(), 0);
  }

  /** The absolute value, which is nonsmooth at zero. */
  public static Expression abs(Expression x) {
    return Operation.of(Operator.ABS, x);
  }

  /**
   * The absolute value of a number.
   *
   * @param none left out in a call
   */
  public static double abs(double x, Void... none) {
    return Math.abs(x);
  }

  /**
   * The largest integer not above x. Its derivative is taken as zero, so it cannot stand in for an
   * integer variable.
   */
  public static Expression floor(Expression x) {
    return Operation.of(Operator.FLOOR, x);
  }

  /** The floor of a number. */
  public static double floor(Number x) {
    return Math.floor(x.doubleValue());
  }

  /** The smallest integer not below x. Its derivative is taken as zero. */
  public static Expression ceil(Expression x) {
    return Operation.of(Operator.CEIL, x);
  }

  /** The ceiling of a number. */
  public static double ceil(Number x) {
    return Math.ceil(x.doubleValue());
  }

  /** The Euclidean norm, √(Σ term²). */
  public static Expression norm(Expression... terms) {
    return norm(Arrays.asList(terms));
  }

  /** The Euclidean norm of a list or an array; nonsmooth where every term is zero. */
  public static Expression norm(Iterable<? extends Expression> terms) {
    return sqrt(sumOfSquares(terms));
  }

  /** The smooth maximum log(Σ exp term), which does not overflow. */
  public static Expression logSumExp(Expression... terms) {
    return logSumExp(Arrays.asList(terms));
  }

  /** The smooth maximum log(Σ exp term) of a list or an array, which must not be empty. */
  public static Expression logSumExp(Iterable<? extends Expression> terms) {
    if (!terms.iterator().hasNext()) {
      throw new IllegalArgumentException("logSumExp needs at least one operand");
    }
    return log(sum(terms, Expressions::exp));
  }

  /** −Σ p log p, in which a p of zero adds nothing. */
  public static Expression entropy(Expression... terms) {
    return entropy(Arrays.asList(terms));
  }

  /** −Σ p log p over a list or an array of nonnegative terms. */
  public static Expression entropy(Iterable<? extends Expression> terms) {
    return sum(terms, p -> p.equals(Constant.ZERO) ? p : p.times(log(p))).negated();
  }

  /** Huber's loss: x²/2 where |x| ≤ width, and width · (|x| − width/2) beyond. */
  public static Expression huber(Expression x, double width) {
    if (!(width > 0 && Double.isFinite(width))) {
      throw new IllegalArgumentException("The width of huber must be positive, not " + width);
    }
    Expression size = abs(x);
    return ifThenElse(
        size.atMost(width), x.squared().times(0.5), size.minus(width / 2).times(width));
  }

  /** The broken line through the points (xs[i], ys[i]), whose outer pieces go on without end. */
  public static Expression piecewiseLinear(Expression x, double[] xs, double[] ys) {
    if (xs.length != ys.length || xs.length < 2) {
      throw new IllegalArgumentException(
          "piecewiseLinear needs two points or more, but has %d xs and %d ys"
              .formatted(xs.length, ys.length));
    }
    List<Expression> terms = new ArrayList<>(List.of(constant(ys[0])));
    double before = 0;
    for (int k = 0; k + 1 < xs.length; k++) {
      double slope = (ys[k + 1] - ys[k]) / (xs[k + 1] - xs[k]);
      if (!(xs[k] < xs[k + 1] && Double.isFinite(slope + xs[k] + xs[k + 1]))) {
        throw new IllegalArgumentException(
            "The points of piecewiseLinear must be finite, with rising xs, but (%s, %s) follows (%s, %s)"
                .formatted(xs[k + 1], ys[k + 1], xs[k], ys[k]));
      }
      // Points on one line make no kink, though their slopes may differ by rounding.
      if (k == 0 || Math.abs(slope - before) > 1e-12 * Math.abs(slope)) {
        terms.add((k == 0 ? x.minus(xs[0]) : max(x.minus(xs[k]), 0)).times(slope - before));
        before = slope;
      }
    }
    return sum(terms);
  }

  /**
   * A smooth curve through the points (xs[i], ys[i]), which may come in any order. It is monotone
   * wherever the data are, and goes on along its tangents beyond them.
   *
   * <pre>{@code
   * var efficiency = spline(new double[] {0, 1, 2, 3}, new double[] {0, 0.7, 0.9, 0.8});
   * model.maximize(efficiency.at(load));
   * }</pre>
   *
   * @throws IllegalArgumentException unless there are two finite points or more, with one y for
   *     each x
   */
  public static UserFunction spline(double[] xs, double[] ys) {
    return new UserFunction(Spline.through("spline", xs, ys));
  }

  /** The {@linkplain #spline(double[], double[]) spline} of column y over x, under y's name. */
  public static UserFunction spline(Table table, String x, String y) {
    return new UserFunction(
        Spline.through(y, TableMatrix.values(table, x), TableMatrix.values(table, y)));
  }

  /**
   * Java code as a function in a model. It gets its arguments as an array, and where it is
   * undefined it may return NaN or throw. Its derivatives are taken by differences in those
   * arguments alone, and the rest of the model stays exact.
   *
   * <pre>{@code
   * var distance = function("distance", v -> Math.hypot(v[0], v[1]));
   * model.subjectTo(distance.at(x, y.minus(1)).atMost(2));
   * }</pre>
   */
  public static UserFunction function(String name, ToDoubleFunction<double[]> value) {
    return new UserFunction(new JavaFunction(name, Objects.requireNonNull(value), null, null));
  }

  /** Java code with its gradient, which has one entry for each argument. */
  public static UserFunction function(
      String name, ToDoubleFunction<double[]> value, Function<double[], double[]> gradient) {
    return new UserFunction(
        new JavaFunction(
            name, Objects.requireNonNull(value), Objects.requireNonNull(gradient), null));
  }

  /** Java code with its gradient and its Hessian, of which the lower triangle is read. */
  public static UserFunction function(
      String name,
      ToDoubleFunction<double[]> value,
      Function<double[], double[]> gradient,
      Function<double[], double[][]> hessian) {
    return new UserFunction(
        new JavaFunction(
            name,
            Objects.requireNonNull(value),
            Objects.requireNonNull(gradient),
            Objects.requireNonNull(hessian)));
  }

  private static Expression sumOf(Expression[] terms) {
    return switch (terms.length) {
      case 0 -> constant(0);
      case 1 -> Objects.requireNonNull(terms[0], "The term of a sum is null");
      default -> Operation.of(Operator.SUM, terms);
    };
  }

  private static Expression chain(Operator operator, Expression[] operands) {
    if (operands.length == 0) {
      throw new IllegalArgumentException(operator.label() + " needs at least one operand");
    }
    Expression result = operands[0];
    for (int k = 1; k < operands.length; k++) {
      result = Operation.of(operator, result, operands[k]);
    }
    return result;
  }

  private static Expression[] collect(int from, int to, IntFunction<? extends Expression> term) {
    var terms = new Expression[to > from ? to - from : 0];
    Arrays.setAll(terms, k -> term.apply(from + k));
    return terms;
  }

  static <T> Expression[] collect(
      Iterable<T> items, Function<? super T, ? extends Expression> term) {
    List<Expression> terms = new ArrayList<>();
    items.forEach(item -> terms.add(term.apply(item)));
    return terms.toArray(new Expression[0]);
  }
}
