package dev.karush.model;

import dev.karush.model.term.LinearCombination;
import dev.karush.model.term.Primitive;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An operator on its operands, as the user builds it. Models keep only a flat record of it. */
final class Operation extends Expression {
  private final Operator operator;
  private final Expression[] operands;
  private final @Nullable Primitive primitive;
  private final @Nullable Model owner;

  /** Where this was last recorded, so that a second use shares the node. Races only lose that. */
  transient Graph.@Nullable Place place;

  private Operation(
      Operator operator,
      @Nullable Primitive primitive,
      Expression[] operands,
      @Nullable Model owner) {
    this.primitive = primitive;
    this.operator = operator;
    this.operands = operands;
    this.owner = owner;
  }

  /** Keeps the array. Arithmetic on numbers is done at once, unless it is undefined. */
  static Expression of(Operator operator, Expression... operands) {
    return of(operator, null, operands);
  }

  static Expression of(Primitive primitive, Expression[] operands) {
    return of(
        primitive instanceof LinearCombination ? Operator.DOT : Operator.CALL, primitive, operands);
  }

  private static Expression of(
      Operator operator, @Nullable Primitive primitive, Expression[] operands) {
    Model owner = null;
    boolean allNumbers = true;
    for (Expression operand : operands) {
      if (operand == null) {
        String name = primitive == null ? operator.label() : primitive.name();
        throw new NullPointerException("An operand of " + name + " is null");
      }
      owner = owner == null ? operand.owner() : owner;
      allNumbers &= operand instanceof Constant;
    }
    if (allNumbers) {
      double[] numbers = new double[operands.length];
      Arrays.setAll(numbers, k -> operands[k].constantValue());
      double value =
          primitive == null ? operator.apply(numbers, numbers.length) : primitive.value(numbers);
      if (Double.isFinite(value) || (operator == Operator.NEGATE)) {
        return new Constant(value);
      }
    }
    return new Operation(operator, primitive, operands, owner);
  }

  @Override
  public Operator operator() {
    return operator;
  }

  @Override
  public Primitive primitive() {
    return primitive == null ? super.primitive() : primitive;
  }

  @Override
  public int operandCount() {
    return operands.length;
  }

  @Override
  public Expression operand(int position) {
    return operands[position];
  }

  @Override
  public boolean hasVariables() {
    return owner != null;
  }

  @Override
  @Nullable Model owner() {
    return owner;
  }

  /** Java's own serialization would recurse on the depth. */
  private Object writeReplace() {
    List<Expression> nodes = Traversal.postOrder(List.of(this), node -> node instanceof Operation);
    Map<Expression, Integer> positions = new HashMap<>();
    var steps = new Serializable[nodes.size()];
    for (int i = 0; i < steps.length; i++) {
      Expression node = nodes.get(i);
      positions.put(node, i);
      steps[i] =
          node instanceof Operation operation
              ? new Step(
                  operation.operator,
                  operation.primitive,
                  Arrays.stream(operation.operands)
                      .mapToInt(operand -> positions.getOrDefault(operand, -1))
                      .toArray())
              : node;
    }
    return new Flat(steps);
  }

  private record Step(Operator operator, @Nullable Primitive primitive, int[] operands)
      implements Serializable {}

  private record Flat(Serializable[] steps) implements Serializable {
    private Object readResolve() {
      var nodes = new Expression[steps.length];
      for (int i = 0; i < nodes.length; i++) {
        nodes[i] =
            steps[i] instanceof Step step
                ? of(
                    step.operator,
                    step.primitive,
                    Arrays.stream(step.operands).mapToObj(k -> nodes[k]).toArray(Expression[]::new))
                : (Expression) steps[i];
      }
      return nodes[nodes.length - 1];
    }
  }
}
