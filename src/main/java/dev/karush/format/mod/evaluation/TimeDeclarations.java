package dev.karush.format.mod.evaluation;

import dev.karush.format.mod.syntax.Entity;
import dev.karush.format.mod.syntax.ModelTextError;
import dev.karush.format.mod.syntax.Node;
import dev.karush.model.Expression;
import dev.karush.model.Index;
import dev.karush.model.Model;
import dev.karush.model.TimeAxis;
import dev.karush.model.Variable;
import dev.karush.model.Variables;
import dev.karush.model.time.Role;
import java.util.List;
import java.util.Locale;

/** Builds a time axis, the functions of time on it, and the calls that speak of them. */
final class TimeDeclarations {
  static final List<String> FUNCTIONS = List.of("der", "initial", "final", "at", "integral");

  private TimeDeclarations() {}

  static Variables axis(Entity declaration, Model model, Relations relations, Evaluator numbers) {
    Expression from = relations.formula(declaration.restrictions.get(0).operand(), Scope.TOP);
    Expression to = relations.formula(declaration.restrictions.get(1).operand(), Scope.TOP);
    TimeAxis axis = model.time(declaration.name, from, to);
    declaration.phrases.forEach(
        (word, node) -> {
          double value = numbers.number(node, Scope.TOP);
          if (word.equals("tolerance")) {
            axis.tolerance(value);
          } else if (value == (int) value) {
            axis.intervals((int) value);
          } else {
            throw new ModelTextError(node, "expected a whole number of intervals");
          }
        });
    return model.findVariables(declaration.name);
  }

  static Variables declare(Entity declaration, Model model, Index index) {
    if (declaration.role.isEmpty()) {
      return model.variables(declaration.name, index);
    }
    Role role = Role.valueOf(declaration.role.toUpperCase(Locale.ROOT));
    return model.time().declare(role, declaration.name, index);
  }

  /** Adds the conditions that a state's declaration gives, as initial(x) and final(x). */
  static void addConditions(
      Entity declaration, Variable state, Model model, Relations relations, Scope scope) {
    declaration.phrases.forEach(
        (word, node) -> {
          TimeAxis axis = model.time();
          Expression value = word.equals("initial") ? axis.atStart(state) : axis.atEnd(state);
          model.subjectTo(
              word + "(" + state.name() + ")", value.equalTo(relations.formula(node, scope)));
        });
  }

  static Expression call(
      Node.Call call, Scope scope, Evaluator evaluator, EvaluationContext store) {
    Model model = store.model;
    if (model == null || evaluator.isNumeric() || !model.isDynamic()) {
      throw new ModelTextError(
          call,
          call.function()
              + "(…) is for the objective and the constraints of a model with a time axis, such as"
              + " 'time t in [0, 1];'");
    }
    List<Expression> arguments =
        call.arguments().stream()
            .map(node -> Arithmetic.expression(evaluator.value(node, scope), node.at()))
            .toList();
    Expression first = arguments.get(0);
    TimeAxis axis = model.time();
    try {
      return switch (call.function()) {
        case "initial" -> axis.atStart(first);
        case "final" -> axis.atEnd(first);
        case "at" -> axis.at(first, arguments.get(1));
        case "integral" -> axis.integral(first);
        default -> {
          if (!(first instanceof Variable state)) {
            throw new ModelTextError(call, "der takes a state, not a formula");
          }
          yield axis.rate(state);
        }
      };
    } catch (IllegalArgumentException refused) {
      throw new ModelTextError(call, String.valueOf(refused.getMessage()));
    }
  }
}
