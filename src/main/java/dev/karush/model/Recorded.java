package dev.karush.model;

import dev.karush.model.term.Primitive;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A node of a model's {@link Graph}, seen as an expression. */
sealed class Recorded extends Expression permits Variable, Parameter {
  final Model model;
  final int node;

  Recorded(Model model, int node) {
    this.model = model;
    this.node = node;
  }

  static Expression of(Model model, int node) {
    return switch (model.graph().operator(node)) {
      case CONSTANT -> new Constant(model.graph().constant(node));
      case VARIABLE -> new Variable(model, node);
      case PARAMETER -> new Parameter(model, node);
      default -> new Recorded(model, node);
    };
  }

  @Override
  public Operator operator() {
    return model.graph().operator(node);
  }

  @Override
  public Primitive primitive() {
    return operator().hasPrimitive() ? model.graph().primitive(node) : super.primitive();
  }

  @Override
  public int operandCount() {
    return model.graph().operandCount(node);
  }

  @Override
  public Expression operand(int position) {
    return of(model, model.graph().operand(node, Objects.checkIndex(position, operandCount())));
  }

  @Override
  public boolean hasVariables() {
    return model.graph().hasVariables(node);
  }

  @Override
  @Nullable Model owner() {
    return hasVariables() ? model : null;
  }

  @Override
  public final boolean equals(Object other) {
    return other instanceof Recorded that && model == that.model && node == that.node;
  }

  @Override
  public final int hashCode() {
    return node;
  }
}
