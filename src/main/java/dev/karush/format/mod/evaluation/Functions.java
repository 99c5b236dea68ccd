package dev.karush.format.mod.evaluation;

import dev.karush.format.common.Formulas;
import dev.karush.format.mod.syntax.Dimensions;
import dev.karush.format.mod.syntax.ModelTextError;
import dev.karush.format.mod.syntax.Node;
import dev.karush.format.mod.syntax.Node.Call;
import dev.karush.format.mod.syntax.Signatures;
import dev.karush.model.Expression;
import dev.karush.model.Operator;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;

/** Evaluates calls of the built-in functions. */
final class Functions {
  private static final int MOST_PLACES = 400;

  private final EvaluationContext store;
  private final Splines splines;
  private final Random random = new Random(1);

  Functions(EvaluationContext store) {
    this.store = store;
    splines = new Splines(store);
  }

  Object call(Call call, Scope scope, Evaluator evaluator) {
    String name = call.function();
    List<Node> arguments = call.arguments();
    Operator operator =
        switch (name) {
          case "min" -> Operator.MIN;
          case "max" -> Operator.MAX;
          default -> Signatures.OPERATORS.get(name);
        };
    if (operator != null) {
      Object result = evaluator.value(arguments.get(0), scope);
      for (int k = 1; k < arguments.size(); k++) {
        Object next = evaluator.value(arguments.get(k), scope);
        result = store.arithmetic.apply(operator, result, next, call.at());
      }
      return operator.arity() == 1 ? store.arithmetic.apply(operator, result, call.at()) : result;
    }
    if (name.equals("spline")) {
      Expression x = Arithmetic.expression(evaluator.value(arguments.get(0), scope), call.at());
      return settled(splines.call(call, x), call, evaluator);
    }
    if (name.equals("round") || name.equals("trunc")) {
      return toPlaces(call, scope, evaluator);
    }
    if (!evaluator.isNumeric() && Dimensions.hasVariables(call)) {
      throw new ModelTextError(call, name + " cannot be applied to variables");
    }
    if (Signatures.isRandom(call)) {
      return draw(call, scope);
    }
    return switch (name) {
      case "length" ->
          (double) Tuple.unquoted(store.numbers().value(arguments.get(0), scope)).length();
      case "precision" -> precision(call, scope);
      default ->
          ofSet(call, store.sets.value(arguments.get(Signatures.setPosition(name)), scope), scope);
    };
  }

  /** A formula built from numbers alone, as a number. */
  Object settled(Expression formula, Node node, Evaluator evaluator) {
    if (formula.operator() == Operator.CONSTANT) {
      return formula.constantValue();
    }
    if (evaluator.isNumeric()) {
      throw new ModelTextError(node, "the value of this is undefined");
    }
    return formula;
  }

  private Object toPlaces(Call call, Scope scope, Evaluator evaluator) {
    boolean rounds = call.function().equals("round");
    Operator operator = rounds ? Operator.ROUND : Operator.TRUNCATE;
    Object x = evaluator.value(call.arguments().get(0), scope);
    if (call.arguments().size() == 1) {
      return store.arithmetic.apply(operator, x, call.at());
    }
    int places = whole(call, 1, -MOST_PLACES, MOST_PLACES, scope);
    if (x instanceof Expression formula) {
      return Formulas.toPlaces(
          operator, formula, Arithmetic.expression((double) places, call.at()));
    }
    double number = Arithmetic.number(x, call.at());
    return Double.isInfinite(number)
        ? number
        : BigDecimal.valueOf(number)
            .setScale(places, rounds ? RoundingMode.HALF_UP : RoundingMode.DOWN)
            .doubleValue();
  }

  private double precision(Call call, Scope scope) {
    double x = argument(call, 0, scope);
    MathContext digits = new MathContext(whole(call, 1, 0, MOST_PLACES, scope));
    return Double.isInfinite(x) ? x : BigDecimal.valueOf(x).round(digits).doubleValue();
  }

  private double draw(Call call, Scope scope) {
    store.noteOnce(
        "random",
        call.at(),
        call.function() + " draws from a fixed seed of our own, so its numbers are not AMPL's");
    boolean standard = call.arguments().isEmpty();
    double first = standard ? 0 : argument(call, 0, scope);
    double second = standard ? 1 : argument(call, 1, scope);
    double value =
        call.function().startsWith("Uniform")
            ? first + (second - first) * random.nextDouble()
            : first + Math.sqrt(second) * random.nextGaussian();
    if (!Double.isFinite(value)) {
      throw new ModelTextError(call, call.function() + " is undefined for these arguments");
    }
    return value;
  }

  private Object ofSet(Call call, SetValue set, Scope scope) {
    String name = call.function();
    return switch (name) {
      case "card" -> set.size();
      case "first" -> memberAt(call, set, 0);
      case "last" -> memberAt(call, set, set.size() - 1);
      case "member" -> memberAt(call, set, whole(call, 0, 0, Integer.MAX_VALUE, scope) - 1.0);
      default -> neighbour(call, set, scope);
    };
  }

  private Object neighbour(Call call, SetValue set, Scope scope) {
    String name = call.function();
    Tuple member = store.numbers().key(call.arguments().subList(0, 1), scope);
    double position = (double) set.position(member);
    if (position < 0 && !name.equals("ord0")) {
      throw new ModelTextError(call, member + " is not a member of the set");
    }
    if (name.startsWith("ord")) {
      return position + 1;
    }
    int distance =
        call.arguments().size() < 3
            ? 1
            : whole(call, 2, -Integer.MAX_VALUE, Integer.MAX_VALUE, scope);
    position += name.startsWith("next") ? distance : -distance;
    double wrapped = position - set.size() * Math.floor(position / set.size());
    return memberAt(call, set, name.endsWith("w") ? wrapped : position);
  }

  private static Object memberAt(Call call, SetValue set, double position) {
    if (position < 0 || position >= set.size()) {
      throw new ModelTextError(
          call,
          "%s asks for member %s of a set that has %s"
              .formatted(call.function(), Tuple.show(position + 1), Tuple.show(set.size())));
    }
    return set.get((long) position).get(0);
  }

  private int whole(Call call, int position, int least, int most, Scope scope) {
    double value = argument(call, position, scope);
    if (value != Math.rint(value) || value < least || value > most) {
      throw new ModelTextError(
          call.arguments().get(position),
          "expected an integer from " + least + " to " + most + ", found " + Tuple.show(value));
    }
    return (int) value;
  }

  private double argument(Call call, int position, Scope scope) {
    return store.numbers().number(call.arguments().get(position), scope);
  }
}
