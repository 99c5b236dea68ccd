package dev.karush.format.nl;

import dev.karush.format.nl.Opcodes.Opcode;
import dev.karush.model.Expression;
import dev.karush.model.Expressions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads expressions in prefix notation, with a stack of its own so that any depth will do. */
final class ExpressionReader {
  /** An operator that waits for the operands from {@code first} on. */
  private record Pending(Opcode opcode, int first, int count) {}

  private final Tokens in;

  /** The variables, then the defined variables. Every use of one is the same object. */
  private final @Nullable Expression[] leaves;

  private final Map<Integer, String> functionNames = new HashMap<>();
  private final Deque<Pending> pending = new ArrayDeque<>();
  private final List<Expression> operands = new ArrayList<>();

  ExpressionReader(Tokens in, int leafCount) {
    this.in = in;
    leaves = new Expression[leafCount];
  }

  void define(int index, Expression value) {
    if (leaves[index] != null) {
      throw in.error("v" + index + " is defined twice");
    }
    leaves[index] = value;
  }

  void nameFunction(int index, String name) {
    functionNames.put(index, name);
  }

  Expression read() {
    while (true) {
      int key = in.key();
      if (key == 'o') {
        open(in.integer());
      } else {
        operands.add(leaf(key));
      }
      while (!pending.isEmpty() && operands.size() - pending.peek().first == pending.peek().count) {
        close(pending.pop());
      }
      if (pending.isEmpty()) {
        return operands.remove(0);
      }
    }
  }

  /** Reads lines of a variable and its coefficient, and gives the terms that are not zero. */
  List<Expression> linearTerms(int count, int variableCount) {
    List<Expression> terms = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      in.nextRecord();
      Expression variable = variable(variableCount);
      double coefficient = in.real();
      if (coefficient != 0) {
        terms.add(coefficient == 1 ? variable : Expressions.constant(coefficient).times(variable));
      }
    }
    return terms;
  }

  private void open(int code) {
    Opcode opcode = Opcodes.read(code, in);
    int count = opcode.arity();
    if (count == Opcodes.COUNTED) {
      in.nextRecord();
      count = in.count();
      if (count == 0 && code != Opcodes.SUM_LIST) {
        throw in.error("the operator o" + code + " needs at least one operand");
      }
    }
    pending.push(
        new Pending(opcode, operands.size(), code == Opcodes.PIECEWISE ? 2 * count : count));
  }

  private void close(Pending operator) {
    Expression[] own = new Expression[operator.count];
    for (int k = own.length - 1; k >= 0; k--) {
      own[k] = operands.remove(operands.size() - 1);
    }
    operands.add(operator.opcode.build().apply(own));
  }

  private Expression leaf(int key) {
    return switch (key) {
      case 'v' -> variable(leaves.length);
      case 'n' -> Expressions.constant(in.real());
      case 's' -> Expressions.constant(in.shortInteger());
      case 'l' -> Expressions.constant(in.integer());
      case 'f' ->
          throw in.error(
              "the imported function "
                  + functionNames.getOrDefault(in.integer(), "called here")
                  + " is not supported");
      case 'h' -> throw in.error("strings in expressions are not supported");
      default -> throw in.unexpected(key, "an operator, a number or a variable");
    };
  }

  private Expression variable(int count) {
    int index = in.index("variable", count);
    Expression variable = leaves[index];
    if (variable == null) {
      throw in.error("v" + index + " is used before it is defined");
    }
    return variable;
  }
}
