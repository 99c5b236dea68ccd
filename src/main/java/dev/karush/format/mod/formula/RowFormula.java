package dev.karush.format.mod.formula;

import dev.karush.analysis.fit.Cells;
import dev.karush.model.Expression;
import dev.karush.model.Model;
import dev.karush.model.Operator;
import dev.karush.model.Parameter;
import dev.karush.model.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * A formula that is read once, and filled in for each row.
 *
 * @param template in the model's variables and in later ones, which stand for what a row supplies
 * @param blanks what each of those later ones is in a row
 */
record RowFormula(Model model, Expression template, List<Function<Cells, Expression>> blanks) {
  Expression at(Cells row) {
    return fill(template, row);
  }

  /** For a formula in columns alone. */
  double number(Cells row) {
    Expression value = at(row);
    return value.operator() == Operator.CONSTANT ? value.constantValue() : model.evaluate(value);
  }

  private Expression fill(Expression node, Cells row) {
    if (node instanceof Variable variable) {
      int blank = variable.position() - model.variableCount();
      return blank < 0 ? model.variableAt(variable.position()) : blanks.get(blank).apply(row);
    }
    if (node instanceof Parameter parameter) {
      return model.parameterAt(parameter.position());
    }
    if (node.operandCount() == 0) {
      return node;
    }
    Expression[] operands = new Expression[node.operandCount()];
    Arrays.setAll(operands, k -> fill(node.operand(k), row));
    return node.withOperands(operands);
  }
}
