package dev.karush.format.mod.evaluation;

import dev.karush.format.mod.syntax.Dimensions;
import dev.karush.format.mod.syntax.Entity;
import dev.karush.format.mod.syntax.Entity.Kind;
import dev.karush.format.mod.syntax.ModelTextError;
import dev.karush.format.mod.syntax.Node;
import dev.karush.format.mod.syntax.Node.Reference;
import dev.karush.format.mod.syntax.Node.Unary;
import dev.karush.model.Operator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The current values of sets and parameters, and the starting values of everything else. */
public final class Values {
  /**
   * @param at where it was given
   * @param byCommand true for {@code let}, which later data may overwrite
   */
  record Given(Object value, int at, boolean byCommand) {}

  private static final class State {
    final Map<Tuple, Given> given = new LinkedHashMap<>();
    Map<Tuple, Object> known = new HashMap<>();
    @Nullable Given dataDefault;
    @Nullable List<Entity> dependents;

    /** How many there were when the dependents were listed. */
    int declarations;
  }

  private final EvaluationContext store;
  private final Map<Entity, State> states = new HashMap<>();

  /** What was read as a number, so that the model cannot follow a change in it. */
  private final Set<Entity> shaping = new LinkedHashSet<>();

  /** What was read for starting values. It shapes the model only if one of those does. */
  private final Set<Entity> starting = new LinkedHashSet<>();

  private Set<Entity> reads = shaping;

  /** What may not shape the model; null until it is being built. */
  private @Nullable String unknowns;

  private boolean lenient;
  private boolean clashed;
  private int declarations;

  Values(EvaluationContext store) {
    this.store = store;
  }

  /** From here on, a variable stands for its starting value only in another start, or a check. */
  void beginBuilding(String unknowns) {
    this.unknowns = unknowns;
  }

  void endBuilding() {
    unknowns = null;
  }

  /** What a value counts for in the budget. */
  static double weight(Object value) {
    return value instanceof SetValue set ? 1 + set.stored() : 1;
  }

  Object of(Reference reference, Tuple key) {
    Entity target = reference.target();
    boolean isMultiplier = target.kind == Kind.CONSTRAINT && reference.suffix().isEmpty();
    if (isMultiplier && unknowns != null) {
      throw new ModelTextError(
          reference, "a constraint's multiplier cannot be used in an expression");
    }
    if (unknowns != null && !lenient && Dimensions.isVariable(reference)) {
      throw new ModelTextError(
          reference, "sets, subscripts and breakpoints cannot depend on " + unknowns);
    }
    // A constraint's name alone is its multiplier in AMPL, and its activity in MathProg.
    String suffix = isMultiplier && store.isMathProg ? "val" : reference.suffix();
    if (suffix.isEmpty()) {
      return of(target, key, reference.at());
    }
    reads.add(target);
    Object value =
        store.recursion.compute(
            target,
            key,
            new HashMap<>(),
            () -> leniently(() -> store.results.suffix(target, key, suffix, reference.at())));
    store.budget.release(1);
    return value;
  }

  private Object leniently(Supplier<Object> work) {
    return reading(reads, work);
  }

  Object of(Entity target, Tuple key, int at) {
    reads.add(target);
    Map<Tuple, Object> known = state(target).known;
    Object value = known.get(key);
    return value != null
        ? value
        : store.recursion.compute(target, key, known, () -> compute(target, key, at));
  }

  private Object compute(Entity target, Tuple key, int at) {
    Scope scope = scope(target, key, at);
    Given given = given(target, key);
    Node formula = target.kind == Kind.CONSTRAINT ? null : target.definition;
    formula = formula == null ? target.fallback : formula;
    Object value;
    if (given != null) {
      value = given.value;
    } else if (formula != null) {
      value =
          target.kind == Kind.SET
              ? store.sets.value(formula, scope)
              : store.numbers().value(formula, scope);
      if (value instanceof String text
          && Arithmetic.isNumeral(text)
          && !target.flags.contains("symbolic")) {
        value = Double.parseDouble(text);
      }
    } else if (target.kind == Kind.SET || target.kind == Kind.PARAMETER) {
      throw new ModelTextError(
          at, "the " + target.kind.noun() + " " + key.of(target.name) + " has no value");
    } else {
      value = 0.0;
    }
    int source = given == null ? target.at : given.at;
    if (value instanceof String && !target.flags.contains("symbolic")) {
      throw new ModelTextError(
          source, key.of(target.name) + " must be a number, not " + Tuple.show(value));
    }
    return value instanceof SetValue set ? store.sets.inOrder(set, target, scope) : value;
  }

  /** The tightest of a variable's lower or upper bounds. */
  Object bound(Entity variable, boolean lower, Scope scope, Evaluator evaluator) {
    Object bound = variable.flags.contains("binary") ? Arithmetic.truth(!lower) : null;
    for (Unary restriction : variable.restrictions) {
      boolean isDomain = restriction.operator().equals("in");
      if (isDomain || restriction.operator().equals(lower ? ">=" : "<=")) {
        if (Dimensions.hasVariables(restriction.operand())) {
          throw new ModelTextError(
              restriction, "a bound cannot hold variables; write a constraint");
        }
        Object next =
            isDomain
                ? (Object) Domains.extreme(store, restriction, scope, lower)
                : evaluator.value(restriction.operand(), scope);
        Operator tighter = lower ? Operator.MAX : Operator.MIN;
        bound =
            bound == null ? next : store.arithmetic.apply(tighter, bound, next, restriction.at());
      }
    }
    return bound != null
        ? bound
        : (Object) (lower ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
  }

  /** The scope of a declaration's own indices for one of its elements. */
  Scope scope(Entity target, Tuple key, int at) {
    Scope scope = store.loops.bind(target.indexing, key, Scope.TOP);
    if (scope == null) {
      throw outside(target, key, at);
    }
    return target.flags.contains("columnwise") ? scope.with(Columns.ROW, key) : scope;
  }

  static ModelTextError outside(Entity target, Tuple key, int at) {
    return new ModelTextError(
        at,
        key.of(target.name)
            + " does not exist: "
            + key
            + " is outside the index set of "
            + target.name);
  }

  /** The value from data or a command, or else the default from a data section. */
  @Nullable Given given(Entity target, Tuple key) {
    State state = state(target);
    Given given = state.given.get(key);
    return given != null ? given : state.dataDefault;
  }

  Map<Tuple, Given> given(Entity target) {
    return state(target).given;
  }

  boolean hasDataDefault(Entity target) {
    return state(target).dataDefault != null;
  }

  /** The elements that have been read since their last change. */
  List<Tuple> used(Entity target) {
    return List.copyOf(state(target).known.keySet());
  }

  void giveData(Entity target, Tuple key, Object value, int at) {
    requireNoFormula(target, at);
    Given earlier = state(target).given.get(key);
    if (earlier != null && !earlier.byCommand) {
      clashed = true;
      throw new ModelTextError(at, key.of(target.name) + " already has a value");
    }
    assign(target, key, value, at);
  }

  /** Whether data has been refused because other data came before it. */
  public boolean hasClashed() {
    return clashed;
  }

  /** {@code reset data}. */
  void discard(Entity target) {
    State state = state(target);
    state.given.values().forEach(given -> store.budget.release(weight(given.value)));
    state.given.clear();
    state.dataDefault = null;
    forget(target);
    invalidate(target);
  }

  /** {@code update data}: the values stay, and new data may replace them. */
  void reopen(Entity target) {
    state(target).given.replaceAll((key, given) -> new Given(given.value, given.at, true));
  }

  /** Drops what commands and solves have given to elements that no longer exist. */
  void prune(Entity target) {
    state(target)
        .given
        .entrySet()
        .removeIf(
            entry ->
                entry.getValue().byCommand
                    && store.loops.bind(target.indexing, entry.getKey(), Scope.TOP) == null);
  }

  /** Forgets what was computed from names such as {@code solve_result}. */
  void forgetResults() {
    states.keySet().stream()
        .filter(Values::readsResults)
        .toList()
        .forEach(
            reader -> {
              forget(reader);
              invalidate(reader);
            });
  }

  private static boolean readsResults(Entity declaration) {
    Node formula = declaration.definition != null ? declaration.definition : declaration.fallback;
    return declaration.kind != Kind.CONSTRAINT
        && formula != null
        && Dimensions.contains(formula, node -> node instanceof Node.Builtin);
  }

  /** A new declaration depends on earlier ones, and may have added terms to some. */
  void declared(Entity declaration) {
    declarations++;
    declaration.users.stream().filter(user -> !user.columns.isEmpty()).forEach(this::forget);
    store.forget();
  }

  void clear() {
    List.copyOf(states.keySet()).forEach(this::discard);
    states.clear();
    shaping.clear();
    starting.clear();
  }

  void giveDefault(Entity target, Object value, int at) {
    requireNoFormula(target, at);
    state(target).dataDefault = new Given(value, at, false);
    forget(target);
    invalidate(target);
  }

  public static void requireNoFormula(Entity target, int at) {
    if (target.definition != null && target.kind != Kind.CONSTRAINT) {
      throw new ModelTextError(
          at, target.name + " has a formula, so it takes no data; declare it with 'default'");
    }
  }

  public void assign(Entity target, Tuple key, Object value, int at) {
    assign(target, key, new Given(value, at, false));
  }

  void assign(Entity target, Tuple key, Given given) {
    State state = state(target);
    store.budget.store(weight(given.value), given.at);
    Given earlier = state.given.put(key, given);
    Object stale = state.known.remove(key);
    store.budget.release(
        (earlier == null ? 0 : weight(earlier.value)) + (stale == null ? 0 : weight(stale)));
    invalidate(target);
  }

  private void invalidate(Entity changed) {
    State state = state(changed);
    if (state.dependents == null || state.declarations != declarations) {
      state.declarations = declarations;
      state.dependents = List.copyOf(Entity.closure(changed.users, user -> user.users));
    }
    state.dependents.forEach(this::forget);
    store.forget();
  }

  private void forget(Entity declaration) {
    State state = states.get(declaration);
    if (state != null && !state.known.isEmpty()) {
      state.known.values().forEach(value -> store.budget.release(weight(value)));
      state.known = new HashMap<>();
    }
  }

  <T> T forStart(Supplier<T> work) {
    return reading(starting, work);
  }

  /** For a value that is only checked, and so has no part in the model. */
  <T> T aside(Supplier<T> work) {
    return reading(new LinkedHashSet<>(), work);
  }

  public void aside(Runnable work) {
    aside(
        () -> {
          work.run();
          return work;
        });
  }

  private <T> T reading(Set<Entity> into, Supplier<T> work) {
    Set<Entity> earlier = reads;
    boolean wasLenient = lenient;
    reads = into;
    lenient = true;
    try {
      return work.get();
    } finally {
      reads = earlier;
      lenient = wasLenient;
    }
  }

  public Set<Entity> shaping() {
    Set<Entity> all = new LinkedHashSet<>(shaping);
    if (shaping.stream().anyMatch(read -> read.kind == Kind.VARIABLE)) {
      all.addAll(starting);
    }
    return Entity.closure(all, declaration -> declaration.uses);
  }

  private State state(Entity declaration) {
    return states.computeIfAbsent(declaration, unused -> new State());
  }
}
