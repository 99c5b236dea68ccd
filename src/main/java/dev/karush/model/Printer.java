package dev.karush.model;

import dev.karush.model.term.LinearCombination;
import java.util.ArrayDeque;

/** Writes an expression as plain text, up to a length that a person would read. */
final class Printer implements Traversal.Visitor {
  private static final int LIMIT = 400;
  private static final int ATOM = 9;

  private final StringBuilder text = new StringBuilder();
  private final ArrayDeque<Boolean> bracketed = new ArrayDeque<>();

  /** The least precedence that the next node needs to go without brackets. */
  private int needed;

  /** Whether the next node is a negation whose sign has been written in place of a plus. */
  private boolean subtracted;

  static String print(Expression expression) {
    var printer = new Printer();
    Traversal.walk(expression, printer);
    return printer.text.length() > LIMIT
        ? printer.text.substring(0, LIMIT) + "…"
        : printer.text.toString();
  }

  static String count(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Whole numbers have no decimal point. */
  static String number(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  @Override
  public boolean enter(Expression node) {
    boolean brackets = precedence(node) < needed;
    text.append(brackets ? "(" : "");
    bracketed.push(brackets || (node.operandCount() > 0 && precedence(node) == ATOM));
    switch (node.operator()) {
      case CONSTANT -> text.append(number(node.constantValue()));
      case VARIABLE -> text.append(((Variable) node).name());
      case PARAMETER -> text.append(((Parameter) node).name());
      case NEGATE -> text.append(subtracted ? "" : "-");
      case IF -> text.append("if ");
      case CALL -> text.append(node.primitive().name()).append('(');
      default -> text.append(precedence(node) == ATOM ? node.operator().label() + "(" : "");
    }
    subtracted = false;
    return true;
  }

  @Override
  public boolean beforeOperand(Expression node, int position) {
    if (node.operator() == Operator.DOT) {
      double coefficient = ((LinearCombination) node.primitive()).coefficient(position);
      text.append(position == 0 ? "" : coefficient < 0 ? " - " : " + ");
      text.append(number(position == 0 ? coefficient : Math.abs(coefficient))).append('*');
      needed = 6;
      return text.length() <= LIMIT;
    }
    int own = precedence(node);
    boolean tighter =
        position > 0
            ? node.operator() != Operator.SUM
            : own >= 6 || node.operator() == Operator.NEGATE;
    needed = own == ATOM ? 0 : tighter ? own + 1 : own;
    if (position > 0 && node.operator() == Operator.SUM) {
      subtracted = node.operand(position).operator() == Operator.NEGATE;
      text.append(subtracted ? " - " : " + ");
    } else if (position > 0) {
      text.append(separator(node.operator(), position));
    }
    return text.length() <= LIMIT;
  }

  @Override
  public void leave(Expression node) {
    text.append(bracketed.pop() ? ")" : "");
  }

  private static int precedence(Expression node) {
    return switch (node.operator()) {
      case IF -> 0;
      case OR -> 1;
      case AND -> 2;
      case LESS, LESS_OR_EQUAL, EQUAL, NOT_EQUAL -> 3;
      case SUM, DOT, SUBTRACT, NEGATE -> 4;
      case MULTIPLY, DIVIDE -> 5;
      case POWER -> 6;
      case CONSTANT -> node.constantValue() < 0 ? 4 : ATOM;
      default -> ATOM;
    };
  }

  private static String separator(Operator operator, int position) {
    return switch (operator) {
      case IF -> position == 1 ? " then " : " else ";
      case OR -> " or ";
      case AND -> " and ";
      case LESS -> " < ";
      case LESS_OR_EQUAL -> " <= ";
      case EQUAL -> " = ";
      case NOT_EQUAL -> " != ";
      case SUBTRACT -> " - ";
      case MULTIPLY -> "*";
      case DIVIDE -> "/";
      case POWER -> "^";
      default -> ", ";
    };
  }
}
