package dev.karush.format.mod.evaluation;

import dev.karush.format.mod.syntax.Budget;
import dev.karush.format.mod.syntax.Dimensions;
import dev.karush.format.mod.syntax.Entity;
import dev.karush.format.mod.syntax.ModelTextError;
import dev.karush.format.mod.syntax.Node;
import dev.karush.format.mod.syntax.Node.Binary;
import dev.karush.format.mod.syntax.Node.Chain;
import dev.karush.format.mod.syntax.Node.Conditional;
import dev.karush.format.mod.syntax.Node.Indexing;
import dev.karush.format.mod.syntax.Node.Iterated;
import dev.karush.format.mod.syntax.Node.Members;
import dev.karush.format.mod.syntax.Node.Range;
import dev.karush.format.mod.syntax.Node.Reference;
import dev.karush.format.mod.syntax.Node.Unary;
import dev.karush.format.mod.syntax.Precedence;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Evaluates set expressions. */
final class Sets {
  private static final SetValue EMPTY = SetValue.of(List.of());

  private final EvaluationContext store;

  Sets(EvaluationContext store) {
    this.store = store;
  }

  SetValue value(Node node, Scope scope) {
    store.budget.step(node.at());
    store.recursion.enter();
    SetValue value = compute(node, scope);
    store.recursion.leave();
    return value;
  }

  private SetValue compute(Node node, Scope scope) {
    Evaluator numbers = store.numbers();
    if (node instanceof Reference reference && Dimensions.isSet(node)) {
      return (SetValue) store.values.of(reference, numbers.key(reference.subscripts(), scope));
    }
    if (node instanceof Range range) {
      return range(range, scope);
    }
    if (node instanceof Members members) {
      return SetValue.of(members.items().stream().map(m -> numbers.member(m, scope)).toList());
    }
    if (node instanceof Indexing indexing) {
      return store.loops.members(indexing, scope);
    }
    if (node instanceof Conditional conditional) {
      Node chosen =
          numbers.holds(conditional.condition(), scope)
              ? conditional.then()
              : conditional.otherwise();
      return chosen == null ? EMPTY : matching(chosen, node, scope.uncertain());
    }
    Dimensions.requireSet(node);
    return node instanceof Chain chain ? chain(chain, scope) : iterated((Iterated) node, scope);
  }

  /** The members as {@code ordered by} wants them, if the declaration has it. */
  SetValue inOrder(SetValue set, Entity declaration, Scope scope) {
    boolean descends = declaration.flags.contains("descending");
    if (!descends && !declaration.flags.contains("ascending")) {
      return set;
    }
    store.budget.expectItems(set.size(), declaration.at);
    Comparator<Tuple> order;
    if (declaration.order != null) {
      order = Comparator.comparingLong(value(declaration.order, scope)::position);
    } else {
      order =
          Comparator.comparingDouble(
                  (Tuple member) ->
                      member.get(0) instanceof Double x ? x : Double.POSITIVE_INFINITY)
              .thenComparing(member -> member.get(0).toString());
    }
    return SetValue.of(set.list().stream().sorted(descends ? order.reversed() : order).toList());
  }

  private SetValue range(Range range, Scope scope) {
    double from = store.numbers().number(range.from(), scope);
    double to = store.numbers().number(range.to(), scope);
    double step = range.step() == null ? 1 : store.numbers().number(range.step(), scope);
    if (step == 0 || !Double.isFinite(from) || !Double.isFinite(step)) {
      throw new ModelTextError(
          range, "a range needs a finite start, and a finite step other than 0");
    }
    return SetValue.range(from, to, step);
  }

  private SetValue chain(Chain chain, Scope scope) {
    SetValue result = value(chain.first(), scope);
    if (chain.precedence() == Precedence.CROSS) {
      int dimension = Dimensions.dimension(chain.first());
      for (Unary link : chain.rest()) {
        result = SetValue.product(result, dimension, value(link.operand(), scope));
        dimension += Math.max(1, Dimensions.dimension(link.operand()));
        if (dimension > Budget.DIMENSION) {
          throw new ModelTextError(
              link, "a member can have " + Budget.DIMENSION + " components at most");
        }
      }
      return result;
    }
    Set<Tuple> members = new LinkedHashSet<>();
    combine(members, "union", matching(chain.first(), chain, result), chain.at());
    for (Unary link : chain.rest()) {
      combine(members, link.operator(), matching(link.operand(), chain, scope), link.at());
    }
    return SetValue.of(members);
  }

  private SetValue iterated(Iterated node, Scope scope) {
    Set<Tuple> members = new LinkedHashSet<>();
    int[] passes = {0};
    store.loops.forEach(
        node.indexing(),
        scope,
        inner -> {
          if (node.operator().equals("setof")) {
            members.add(store.numbers().member(node.body(), inner));
            store.budget.expectItems(members.size(), node.at());
          } else {
            String operator = passes[0]++ == 0 ? "union" : node.operator();
            combine(members, operator, value(node.body(), inner), node.at());
          }
        });
    if (passes[0] == 0 && node.operator().equals("inter")) {
      throw new ModelTextError(node, "the intersection of no sets is undefined");
    }
    return SetValue.of(members);
  }

  private void combine(Set<Tuple> members, String operator, SetValue other, int at) {
    if (operator.equals("inter") || operator.equals("diff")) {
      store.budget.steps(members.size(), at);
      members.removeIf(member -> other.contains(member) == operator.equals("diff"));
      return;
    }
    store.budget.expectItems(members.size() + other.size(), at);
    store.budget.steps(other.size(), at);
    for (long k = 0; k < other.size(); k++) {
      if (!members.add(other.get(k)) && operator.equals("symdiff")) {
        members.remove(other.get(k));
      }
    }
  }

  private SetValue matching(Node part, Node whole, Scope scope) {
    return matching(part, whole, value(part, scope));
  }

  private static SetValue matching(Node part, Node whole, SetValue value) {
    if (value.size() > 0 && value.get(0).size() != Dimensions.dimension(whole)) {
      throw new ModelTextError(part, "the members of this set and the other differ in dimension");
    }
    return value;
  }

  /** {@code member in set}, or {@code set within set}. */
  boolean test(Binary node, Scope scope) {
    if (node.operator().equals("within")) {
      return firstOutside(value(node.left(), scope), node.right(), scope) == null;
    }
    Tuple member = store.numbers().member(node.left(), scope);
    int dimension = Dimensions.dimension(Dimensions.requireSet(node.right()));
    if (dimension != 0 && dimension != member.size()) {
      throw new ModelTextError(
          node, "the set's members have " + dimension + " components, not " + member.size());
    }
    return contains(node.right(), member, scope);
  }

  @Nullable Tuple firstOutside(SetValue set, Node other, Scope scope) {
    store.budget.steps(set.size(), other.at());
    for (long k = 0; k < set.size(); k++) {
      if (!contains(other, set.get(k), scope)) {
        return set.get(k);
      }
    }
    return null;
  }

  /** Tests membership without writing the set out, wherever its form allows. */
  boolean contains(Node set, Tuple member, Scope scope) {
    if (set instanceof Indexing indexing) {
      return store.loops.bind(indexing, member, scope) != null;
    }
    if (!(set instanceof Chain chain)
        || !chain.precedence().joinsSets()
        || chain.precedence() == Precedence.CROSS) {
      return value(set, scope).contains(member);
    }
    boolean found = contains(chain.first(), member, scope);
    for (Unary link : chain.rest()) {
      boolean inNext = contains(link.operand(), member, scope);
      found =
          switch (link.operator()) {
            case "union" -> found || inNext;
            case "inter" -> found && inNext;
            case "diff" -> found && !inNext;
            default -> found != inNext;
          };
    }
    return found;
  }
}
