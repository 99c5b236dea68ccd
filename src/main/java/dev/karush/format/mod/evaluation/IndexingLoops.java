package dev.karush.format.mod.evaluation;

import dev.karush.format.mod.syntax.Dimensions;
import dev.karush.format.mod.syntax.Node;
import dev.karush.format.mod.syntax.Node.Binder;
import dev.karush.format.mod.syntax.Node.Factor;
import dev.karush.format.mod.syntax.Node.Indexing;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs through the members of an indexing expression, or fits one member to it. */
public final class IndexingLoops {
  private static final SetValue SCALAR = SetValue.of(List.of(Tuple.NONE));
  private static final int WORTH_NARROWING = 16;

  private final EvaluationContext store;
  private IdentityHashMap<Factor, SetValue> independentSets = new IdentityHashMap<>();

  IndexingLoops(EvaluationContext store) {
    this.store = store;
  }

  /** To be called when a value changes. */
  void forget() {
    if (!independentSets.isEmpty()) {
      independentSets = new IdentityHashMap<>();
    }
  }

  void forEach(Indexing indexing, Scope scope, Consumer<Scope> action) {
    until(
        indexing,
        scope,
        (inner, member) -> {
          action.accept(inner);
          return false;
        });
  }

  /**
   * The scope of each member, all settled before any is used, since a command may change the set.
   */
  List<Scope> scopes(Indexing indexing, Scope scope) {
    List<Scope> scopes = new ArrayList<>();
    expectItems(indexing, scope);
    forEach(
        indexing,
        scope,
        inner -> {
          scopes.add(inner.uncertain());
          store.budget.expectItems(scopes.size(), indexing.at());
        });
    return scopes;
  }

  /** Gives each member and its scope to an action, until that returns true. */
  void until(Indexing indexing, Scope scope, BiPredicate<Scope, Tuple> action) {
    double passes = scope.repeats() * certainPasses(indexing, scope);
    Node condition = indexing.condition();
    // A condition that cuts no range short is tested on every pass, which is one more step at
    // least.
    boolean testsAll = condition != null && !IndexRange.mayNarrow(condition);
    store.budget.expectSteps(testsAll ? 2 * passes : passes, indexing.at());
    Scope inner =
        indexing.condition() == null ? scope.repeated(Math.max(1, passes)) : scope.uncertain();
    walk(indexing, 0, inner, Tuple.NONE, action);
  }

  /** Refuses at once a loop that is sure to keep too much. */
  public void expectItems(Indexing indexing, Scope scope) {
    if (indexing.condition() == null) {
      store.budget.expectItems(scope.repeats() * certainPasses(indexing, scope), indexing.at());
    }
  }

  /** The number of passes, if that can be known in advance; otherwise 0. */
  double certainPasses(Indexing indexing, Scope scope) {
    double passes = 1;
    for (Factor factor : indexing.factors()) {
      if (!factor.independent()) {
        return 0;
      }
      passes *= set(factor, scope).size();
      if (passes == 0) {
        return 0;
      }
    }
    return passes;
  }

  public SetValue members(Indexing indexing, Scope scope) {
    List<Factor> factors = indexing.factors();
    if (indexing.condition() == null && factors.stream().allMatch(Factor::independent)) {
      SetValue product = SCALAR;
      int dimension = 0;
      for (Factor factor : factors) {
        SetValue next = set(factor, scope);
        product = dimension == 0 ? next : SetValue.product(product, dimension, next);
        dimension += width(factor);
      }
      return product;
    }
    List<Tuple> members = new ArrayList<>();
    until(
        indexing,
        scope,
        (inner, member) -> {
          members.add(member);
          store.budget.expectItems(members.size(), indexing.at());
          return false;
        });
    return SetValue.of(members);
  }

  private boolean walk(
      Indexing indexing, int level, Scope scope, Tuple prefix, BiPredicate<Scope, Tuple> action) {
    if (level == indexing.factors().size()) {
      return admits(indexing, scope) && action.test(scope, prefix);
    }
    Factor factor = indexing.factors().get(level);
    SetValue set = set(factor, scope);
    List<Tuple> slice = slice(factor, set, scope, indexing.at());
    double size = slice == null ? set.size() : slice.size();
    store.budget.expectSteps(size, indexing.at());
    int first = 0;
    Node condition = level == indexing.factors().size() - 1 ? indexing.condition() : null;
    if (condition != null
        && size > WORTH_NARROWING
        && set.countsUp()
        && !factor.pattern().isEmpty()
        && factor.pattern().get(0) instanceof Binder index) {
      IndexRange window = new IndexRange(index.name(), condition, scope, store);
      double origin = (Double) set.get(0).get(0);
      // A spare member at each end allows for rounding.
      first = (int) Math.max(0, window.lowest - origin - 1);
      size = Math.min(size, window.highest - origin + 2);
    }
    for (int k = first; k < size; k++) {
      store.budget.step(indexing.at());
      Tuple member = slice == null ? set.get(k) : free(factor, slice.get(k));
      if (walk(indexing, level + 1, bound(factor, member, scope), prefix.plus(member), action)) {
        return true;
      }
    }
    return false;
  }

  /** The scope in which the indices have the values of a member; null if it is none. */
  @Nullable Scope bind(Indexing indexing, Tuple member, Scope outer) {
    Scope scope = outer;
    int from = 0;
    for (Factor factor : indexing.factors()) {
      int to = from + width(factor);
      if (to > member.size()) {
        return null;
      }
      Tuple part = member.part(from, to);
      Tuple whole = filled(factor, part, scope);
      boolean found =
          factor.independent()
              ? set(factor, scope).contains(whole)
              : store.sets.contains(factor.set(), whole, scope);
      if (!found) {
        return null;
      }
      scope = bound(factor, part, scope);
      from = to;
    }
    return from == member.size() && admits(indexing, scope) ? scope : null;
  }

  private boolean admits(Indexing indexing, Scope scope) {
    return indexing.condition() == null || store.numbers().holds(indexing.condition(), scope);
  }

  private SetValue set(Factor factor, Scope scope) {
    SetValue set = independentSets.get(factor);
    if (set == null) {
      set = store.sets.value(factor.set(), scope.uncertain());
      if (factor.independent()) {
        independentSets.put(factor, set);
      }
    }
    return set;
  }

  /** The members that agree with the values in a pattern; null if it has only new indices. */
  private @Nullable List<Tuple> slice(Factor factor, SetValue set, Scope scope, int at) {
    List<Node> pattern = factor.pattern();
    if (width(factor) >= pattern.size()) {
      return null;
    }
    List<Integer> places = new ArrayList<>();
    for (int k = 0; k < pattern.size(); k++) {
      if (!(pattern.get(k) instanceof Binder)) {
        places.add(k);
      }
    }
    Tuple values = store.numbers().key(places.stream().map(pattern::get).toList(), scope);
    return set.slice(places, values, store.budget, at);
  }

  /** The number of subscripts that a factor contributes. */
  private static int width(Factor factor) {
    if (factor.pattern().isEmpty()) {
      return Math.max(1, Dimensions.dimension(factor.set()));
    }
    int binders = 0;
    for (Node position : factor.pattern()) {
      binders += position instanceof Binder ? 1 : 0;
    }
    return binders;
  }

  private static Tuple free(Factor factor, Tuple member) {
    List<Object> parts = new ArrayList<>();
    for (int k = 0; k < member.size(); k++) {
      if (factor.pattern().get(k) instanceof Binder) {
        parts.add(member.get(k));
      }
    }
    return new Tuple(parts.toArray());
  }

  private Tuple filled(Factor factor, Tuple free, Scope scope) {
    if (free.size() >= factor.pattern().size()) {
      return free;
    }
    Object[] parts = new Object[factor.pattern().size()];
    for (int k = 0, next = 0; k < parts.length; k++) {
      Node position = factor.pattern().get(k);
      parts[k] =
          position instanceof Binder ? free.get(next++) : store.numbers().value(position, scope);
    }
    return new Tuple(parts);
  }

  private static Scope bound(Factor factor, Tuple free, Scope outer) {
    Scope scope = outer;
    int next = 0;
    for (Node position : factor.pattern()) {
      if (position instanceof Binder binder) {
        scope = scope.with(binder.name(), free.get(next++));
      }
    }
    return scope;
  }
}
