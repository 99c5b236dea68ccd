package dev.karush.format.mod.evaluation;

import dev.karush.format.mod.syntax.Entity;
import dev.karush.format.mod.syntax.ModelTextError;
import dev.karush.format.mod.syntax.Node.Unary;
import dev.karush.model.Expression;
import dev.karush.model.Expressions;
import dev.karush.model.Model;
import dev.karush.model.Variable;
import dev.karush.model.Variables;
import java.util.ArrayList;
import java.util.List;

/** Holds variables to the sets of {@code var x in SET}, beyond the bounds that these imply. */
final class Domains {
  private record Choice(Variable variable, double[] values) {}

  private final EvaluationContext store;
  private final List<Choice> choices = new ArrayList<>();

  Domains(EvaluationContext store) {
    this.store = store;
  }

  /** The least or the greatest member. */
  static double extreme(EvaluationContext store, Unary domain, Scope scope, boolean least) {
    SetValue set = nonempty(store, domain, scope);
    if (set.countsUp()) {
      return (Double) set.get(0).get(0) + (least ? 0 : set.size() - 1);
    }
    double[] values = sorted(store, set, domain.at());
    return values[least ? 0 : values.length - 1];
  }

  void restrict(Variable variable, Entity declaration, Scope scope) {
    for (Unary domain : declaration.restrictions) {
      if (!domain.operator().equals("in")) {
        continue;
      }
      SetValue set = nonempty(store, domain, scope);
      if (set.countsUp() && (Double) set.get(0).get(0) % 1 == 0) {
        variable.integer();
        continue;
      }
      double[] values = sorted(store, set, domain.at());
      if (areConsecutiveIntegers(values)) {
        variable.integer();
      } else if (values.length > 1) {
        store.budget.store(6.0 * values.length, domain.at());
        store.noteOnce(
            "domain " + declaration.name,
            domain.at(),
            "binary variables _choice choose the value of " + declaration.name + " from its set");
        choices.add(new Choice(variable, values));
      }
    }
  }

  /** Adds the binary variables and their two rows, after all that the text declares. */
  void finish(Model model) {
    if (choices.isEmpty()) {
      return;
    }
    int count = choices.stream().mapToInt(choice -> choice.values.length).sum();
    Variables chosen = model.variables("_choice", count).binary();
    List<Expression> counts = new ArrayList<>();
    List<Expression> gaps = new ArrayList<>();
    int next = 0;
    for (Choice choice : choices) {
      List<Expression> flags = new ArrayList<>();
      List<Expression> terms = new ArrayList<>();
      for (double value : choice.values) {
        Variable flag = chosen.at(next++);
        flags.add(flag);
        terms.add(flag.times(value));
      }
      counts.add(Expressions.sum(flags));
      gaps.add(choice.variable.minus(Expressions.sum(terms)));
    }
    model.subjectTo("_one_choice", 0, choices.size(), k -> counts.get(k).equalTo(1));
    model.subjectTo("_chosen_value", 0, choices.size(), k -> gaps.get(k).equalTo(0));
  }

  private static boolean areConsecutiveIntegers(double[] values) {
    for (int k = 0; k < values.length; k++) {
      if (values[k] != Math.rint(values[0]) + k) {
        return false;
      }
    }
    return true;
  }

  private static SetValue nonempty(EvaluationContext store, Unary domain, Scope scope) {
    SetValue set = store.sets.value(domain.operand(), scope);
    if (set.size() == 0) {
      throw new ModelTextError(domain, "this set is empty, so the variable can take no value");
    }
    return set;
  }

  private static double[] sorted(EvaluationContext store, SetValue set, int at) {
    store.budget.expectItems(set.size(), at);
    store.budget.steps(set.size(), at);
    return set.list().stream().mapToDouble(m -> Arithmetic.number(m.get(0), at)).sorted().toArray();
  }
}
