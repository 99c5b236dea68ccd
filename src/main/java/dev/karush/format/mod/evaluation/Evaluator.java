package dev.karush.format.mod.evaluation;

import static dev.karush.format.mod.evaluation.Arithmetic.truth;

import dev.karush.format.common.Formulas;
import dev.karush.format.mod.syntax.Dimensions;
import dev.karush.format.mod.syntax.Entity;
import dev.karush.format.mod.syntax.ModelTextError;
import dev.karush.format.mod.syntax.Node;
import dev.karush.format.mod.syntax.Node.Binary;
import dev.karush.format.mod.syntax.Node.Call;
import dev.karush.format.mod.syntax.Node.Chain;
import dev.karush.format.mod.syntax.Node.Conditional;
import dev.karush.format.mod.syntax.Node.Iterated;
import dev.karush.format.mod.syntax.Node.Piecewise;
import dev.karush.format.mod.syntax.Node.Reference;
import dev.karush.format.mod.syntax.Node.Unary;
import dev.karush.format.mod.syntax.Precedence;
import dev.karush.model.Expression;
import dev.karush.model.Expressions;
import dev.karush.model.Operator;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Works out the value of an expression. There are two: one for which every name stands for a
 * number, and one for which variables and parameters stand for themselves. Whatever shapes the
 * model (subscripts, sets, conditions on data) goes to the first.
 */
final class Evaluator {
  /** What a name stands for. */
  interface Meaning {
    Object of(Reference reference, Tuple subscripts);
  }

  private final EvaluationContext store;
  private final Arithmetic arithmetic;
  final Meaning meaning;
  private final IdentityHashMap<Node, Boolean> varying = new IdentityHashMap<>();

  Evaluator(EvaluationContext store, Meaning meaning) {
    this.store = store;
    this.arithmetic = store.arithmetic;
    this.meaning = meaning;
  }

  double number(Node node, Scope scope) {
    return Arithmetic.number(value(node, scope), node.at());
  }

  boolean holds(Node condition, Scope scope) {
    return number(condition, scope.uncertain()) != 0;
  }

  Tuple key(List<Node> parts, Scope scope) {
    if (parts.isEmpty()) {
      return Tuple.NONE;
    }
    Object[] values = new Object[parts.size()];
    for (int k = 0; k < values.length; k++) {
      values[k] = value(parts.get(k), scope);
    }
    return new Tuple(values);
  }

  Tuple member(Node node, Scope scope) {
    return key(node instanceof Node.Tuple tuple ? tuple.items() : List.of(node), scope);
  }

  Object value(Node node, Scope scope) {
    store.budget.step(node.at());
    if (node instanceof Node.Literal literal) {
      return literal.value();
    }
    if (node instanceof Node.Dummy dummy) {
      return scope.valueOf(dummy);
    }
    store.recursion.enter();
    try {
      return compound(node, scope);
    } finally {
      store.recursion.leave();
    }
  }

  private Object compound(Node node, Scope scope) {
    if (node instanceof Reference reference && reference.target().kind != Entity.Kind.SET) {
      return meaning.of(reference, store.numbers().key(reference.subscripts(), scope));
    }
    if (node instanceof Chain chain && !chain.precedence().joinsSets()) {
      return chain.precedence() == Precedence.SUM ? sum(chain, scope) : chain(chain, scope);
    }
    if (node instanceof Binary binary) {
      return binary(binary, scope);
    }
    if (node instanceof Unary unary) {
      Operator operator = unary.operator().equals("-") ? Operator.NEGATE : Operator.NOT;
      return arithmetic.apply(operator, value(unary.operand(), scope), node.at());
    }
    if (node instanceof Call call) {
      return store.functions.call(call, scope, this);
    }
    if (node instanceof Conditional conditional) {
      return conditional(conditional, scope.uncertain());
    }
    if (node instanceof Piecewise piecewise) {
      return piecewise(piecewise, scope);
    }
    if (node instanceof Node.ToCome toCome) {
      return store.columns.sum(toCome, scope, this);
    }
    if (node instanceof Node.Builtin builtin) {
      return store.results.builtin(builtin, scope);
    }
    if (node instanceof Iterated iterated && !Dimensions.isSet(node)) {
      return iterated.operator().equals("sum") ? sum(iterated, scope) : fold(iterated, scope);
    }
    throw new ModelTextError(
        node, "expected one value, found a " + (Dimensions.isSet(node) ? "set" : "tuple"));
  }

  private Object sum(Chain chain, Scope scope) {
    Object total = value(chain.first(), scope);
    List<Unary> rest = chain.rest();
    for (int k = 0; k < rest.size(); ) {
      Unary link = rest.get(k);
      // A lone difference stays one; a run of terms becomes a single sum.
      if (link.operator().equals("less") || (rest.size() == 1 && link.operator().equals("-"))) {
        total = arithmetic.infix(link.operator(), total, value(link.operand(), scope), link.at());
        k++;
        continue;
      }
      Arithmetic.Sum sum = arithmetic.new Sum();
      sum.add(total, chain.at());
      for (; k < rest.size() && !rest.get(k).operator().equals("less"); k++) {
        link = rest.get(k);
        sum.add(value(link.operator().equals("-") ? link : link.operand(), scope), link.at());
      }
      total = sum.total();
    }
    return total;
  }

  private Object chain(Chain chain, Scope scope) {
    boolean logical = chain.precedence() == Precedence.AND || chain.precedence() == Precedence.OR;
    Evaluator parts = chain.precedence() == Precedence.CONCATENATION ? store.numbers() : this;
    Object result = logical ? condition(chain.first(), scope) : parts.value(chain.first(), scope);
    for (Unary link : chain.rest()) {
      if (logical && decides(result, link.operator())) {
        return truth(link.operator().equals("or"));
      }
      Object next;
      try {
        next = logical ? condition(link.operand(), scope) : parts.value(link.operand(), scope);
      } catch (ModelTextError missing) {
        if (!isSwitchedOff(chain, link, scope)) {
          throw missing;
        }
        return 0.0;
      }
      result =
          logical && decides(next, link.operator())
              ? truth(link.operator().equals("or"))
              : arithmetic.infix(link.operator(), result, next, link.at());
    }
    return result;
  }

  /** As in AMPL, a coefficient of zero excuses a variable that does not exist. */
  private boolean isSwitchedOff(Chain chain, Unary link, Scope scope) {
    return link.operator().equals("*")
        && link.operand() instanceof Reference reference
        && reference.suffix().isEmpty()
        && reference.target().isDecisionVariable()
        && !hasVariables(chain.first())
        && store.numbers().number(chain.first(), scope) == 0;
  }

  private static boolean decides(Object condition, String operator) {
    return condition instanceof Double number && (number != 0) == operator.equals("or");
  }

  /** A condition on data alone is settled now, so that it can guard a subscript. */
  private Object condition(Node node, Scope scope) {
    return (hasVariables(node) ? this : store.numbers()).value(node, scope.uncertain());
  }

  private boolean hasVariables(Node node) {
    return varying.computeIfAbsent(node, Dimensions::hasVariables);
  }

  private Object binary(Binary node, Scope scope) {
    if (node.operator().equals("in") || node.operator().equals("within")) {
      if (!isNumeric() && hasVariables(node)) {
        throw new ModelTextError(node, "'" + node.operator() + "' cannot be applied to variables");
      }
      return truth(store.sets.test(node, scope));
    }
    return arithmetic.infix(
        node.operator(), value(node.left(), scope), value(node.right(), scope), node.at());
  }

  boolean isNumeric() {
    return this == store.numbers();
  }

  private Object conditional(Conditional node, Scope scope) {
    Object condition = condition(node.condition(), scope);
    if (!(condition instanceof Expression test)) {
      boolean holds = Arithmetic.number(condition, node.condition().at()) != 0;
      return branch(holds ? node.then() : node.otherwise(), scope);
    }
    store.budget.store(1, node.at());
    return Expressions.apply(
        Operator.IF,
        test,
        Arithmetic.expression(branch(node.then(), scope), node.at()),
        Arithmetic.expression(branch(node.otherwise(), scope), node.at()));
  }

  private Object branch(@Nullable Node node, Scope scope) {
    return node == null ? Arithmetic.FALSE : value(node, scope);
  }

  private Object sum(Iterated node, Scope scope) {
    if (!isNumeric() && hasVariables(node.body()) && !(node.body() instanceof Conditional)) {
      store.loops.expectItems(node.indexing(), scope);
    }
    Arithmetic.Sum sum = arithmetic.new Sum();
    store.loops.forEach(
        node.indexing(), scope, inner -> sum.add(value(node.body(), inner), node.at()));
    return sum.total();
  }

  private Object fold(Iterated node, Scope scope) {
    String name = node.operator();
    String connective = name.equals("exists") ? "or" : name.equals("forall") ? "and" : "";
    Operator operator =
        switch (name) {
          case "prod" -> Operator.MULTIPLY;
          case "min" -> Operator.MIN;
          case "max" -> Operator.MAX;
          default -> name.equals("exists") ? Operator.OR : Operator.AND;
        };
    Double neutral =
        switch (operator) {
          case MIN -> Double.POSITIVE_INFINITY;
          case MAX -> Double.NEGATIVE_INFINITY;
          default -> truth(operator != Operator.OR);
        };
    Object[] result = {neutral};
    store.loops.until(
        node.indexing(),
        scope,
        (inner, unused) -> {
          Object next = value(node.body(), inner);
          boolean replaces = next instanceof Expression && neutral.equals(result[0]);
          result[0] = replaces ? next : arithmetic.apply(operator, result[0], next, node.at());
          return !connective.isEmpty() && decides(result[0], connective);
        });
    return result[0];
  }

  private Object piecewise(Piecewise node, Scope scope) {
    List<Expression> breakpoints = store.numbers().list(node.breakpoints(), scope);
    List<Expression> slopes = list(node.slopes(), scope);
    if (slopes.size() != breakpoints.size() + 1) {
      throw new ModelTextError(node, "there must be one more slope than breakpoints");
    }
    for (int k = 1; k < breakpoints.size(); k++) {
      if (breakpoints.get(k).constantValue() < breakpoints.get(k - 1).constantValue()) {
        throw new ModelTextError(node, "the breakpoints must not decrease");
      }
    }
    Expression x = Arithmetic.expression(value(node.argument(), scope), node.at());
    Expression function = Formulas.piecewise(breakpoints, slopes, x);
    if (node.origin() != null) {
      Expression origin = Expressions.constant(store.numbers().number(node.origin(), scope));
      function = function.minus(Formulas.piecewise(breakpoints, slopes, origin));
    }
    return store.functions.settled(function, node, this);
  }

  private List<Expression> list(List<Node> items, Scope scope) {
    List<Expression> values = new ArrayList<>();
    for (Node item : items) {
      Iterated entry =
          item instanceof Iterated iterated && iterated.operator().isEmpty()
              ? iterated
              : new Iterated(item.at(), "", Node.Indexing.none(item.at()), item);
      store.loops.forEach(
          entry.indexing(),
          scope,
          inner -> {
            store.budget.store(4, item.at());
            values.add(Arithmetic.expression(value(entry.body(), inner), item.at()));
          });
    }
    return values;
  }
}
