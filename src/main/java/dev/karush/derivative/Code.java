package dev.karush.derivative;

import static dev.karush.derivative.Instruction.NONE;

import dev.karush.derivative.Instruction.Kind;
import dev.karush.model.Operator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Symbolic arithmetic that writes straight-line code, each distinct instruction once. */
final class Code {
  final List<Instruction> instructions = new ArrayList<>();
  private final Map<Instruction, Instruction> known = new HashMap<>();

  /** True for the powers that are taken by multiplying and one square root. */
  static boolean isSimpleExponent(double exponent) {
    return Math.abs(exponent) <= 16 && 2 * exponent == Math.rint(2 * exponent);
  }

  Value input(int number) {
    return emit(Kind.INPUT, NONE, NONE, number, 0);
  }

  Value datum(int number) {
    return emit(Kind.DATUM, NONE, NONE, number, 0);
  }

  Value plus(Value a, Value b) {
    if (a.isZero() || b.isZero()) {
      return a.isZero() ? b : a;
    }
    if (a.instruction() == b.instruction()) {
      return new Value(a.instruction(), 1).scaled(a.factor() + b.factor());
    }
    if (a.instruction() > b.instruction()) {
      return plus(b, a);
    }
    // Taking out a power of two is exact, and makes a − b and 2b − 2a one instruction.
    double common = Math.copySign(Math.scalb(1.0, Math.getExponent(b.factor())), b.factor());
    if (!Double.isFinite(common) || !Double.isFinite(a.factor() / common)) {
      common = 1;
    }
    double f = b.factor() / common;
    double g = a.factor() / common;
    return emit(a.isNumber() ? Kind.AFFINE : Kind.COMBINE, b.instruction(), a.instruction(), f, g)
        .scaled(common);
  }

  Value minus(Value a, Value b) {
    return plus(a, b.scaled(-1));
  }

  Value times(Value a, Value b) {
    if (a.isNumber() || b.isNumber()) {
      return a.isNumber() ? b.scaled(a.factor()) : a.scaled(b.factor());
    }
    int low = Math.min(a.instruction(), b.instruction());
    int high = Math.max(a.instruction(), b.instruction());
    return emit(Kind.MULTIPLY, low, high, 0, 0).scaled(a.factor() * b.factor());
  }

  Value square(Value a) {
    return times(a, a);
  }

  Value divide(Value a, Value b) {
    return emit(Kind.DIVIDE, plain(a), plain(b), 0, 0);
  }

  Value reciprocal(Value a) {
    return a.isNumber() ? Value.of(1 / a.factor()) : divide(Value.ONE, a);
  }

  /** a b, but zero where a is, even if b is undefined. */
  Value mask(Value a, Value b) {
    if (a.isNumber() || (b.isNumber() && Double.isFinite(b.factor()))) {
      return times(a, b);
    }
    return emit(Kind.MASK, a.instruction(), plain(b), 0, 0).scaled(a.factor());
  }

  Value select(Value condition, Value ifTrue, Value ifFalse) {
    return emit(
        new Instruction(
            Kind.SELECT, Operator.IF, plain(condition), plain(ifTrue), plain(ifFalse), 0, 0));
  }

  /** The exponent must be {@linkplain #isSimpleExponent simple}. */
  Value power(Value base, double exponent) {
    if (exponent <= 0) {
      return exponent == 0 ? Value.ONE : reciprocal(power(base, -exponent));
    }
    if (exponent != Math.rint(exponent)) {
      return times(power(base, exponent - 0.5), apply(Operator.SQRT, base));
    }
    return exponent % 2 == 1
        ? times(power(base, exponent - 1), base)
        : square(power(base, exponent / 2));
  }

  /** The base to the exponent less one, given the power itself. */
  Value lowerPower(Value base, Value exponent, Value power) {
    return emit(
        new Instruction(
            Kind.LOWER_POWER, Operator.POWER, plain(base), plain(exponent), plain(power), 0, 0));
  }

  Value apply(Operator operator, Value a) {
    return apply(operator, a, a);
  }

  Value apply(Operator operator, Value a, Value b) {
    if (a.isNumber() && b.isNumber()) {
      return Value.of(operator.apply(a.factor(), b.factor()));
    }
    return emit(new Instruction(Kind.APPLY, operator, plain(a), plain(b), NONE, 0, 0));
  }

  /** The same with any factor multiplied in that would otherwise change how a product rounds. */
  Value settled(Value a) {
    return a.isNumber() || Math.abs(a.factor()) == 1 ? a : new Value(plain(a), 1);
  }

  /** An instruction whose result is the whole value. */
  int plain(Value a) {
    if (a.isNumber()) {
      return emit(Kind.LITERAL, NONE, NONE, a.factor(), 0).instruction();
    }
    return a.factor() == 1
        ? a.instruction()
        : emit(Kind.AFFINE, a.instruction(), NONE, a.factor(), -0.0).instruction();
  }

  private Value emit(Kind kind, int a, int b, double f, double g) {
    return emit(new Instruction(kind, Operator.CONSTANT, a, b, NONE, f, g));
  }

  private Value emit(Instruction instruction) {
    Instruction earlier = known.putIfAbsent(instruction, instruction);
    if (earlier != null) {
      return new Value(earlier.number, 1);
    }
    instruction.number = instructions.size();
    instructions.add(instruction);
    return new Value(instruction.number, 1);
  }
}
