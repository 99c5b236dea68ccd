package dev.karush.format.mod.evaluation;

import dev.karush.format.mod.syntax.Budget;
import dev.karush.format.mod.syntax.Entity;
import dev.karush.format.mod.syntax.ModelTextError;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Computes the elements of declarations, each once, and lets a definition recur past any stack:
 * when the stack grows deep, the element wanted there is computed first and the attempt is made
 * again.
 */
final class Recursion {
  /** An element that was put off. It unwinds the stack to the outermost element. */
  private static final class Deferred extends RuntimeException {
    final transient Element element;

    Deferred(Element element) {
      super(null, null, false, false);
      this.element = element;
    }
  }

  private record Element(
      Entity declaration, Tuple key, Map<Tuple, Object> known, Supplier<Object> formula) {}

  private record Waiting(Element element, int chain) {}

  private record Identity(Entity declaration, Tuple key, int known) {}

  private final Budget budget;
  private int depth;
  private int deepest = -1;

  /** The elements that are being computed, each for the one before. */
  private int chain;

  Recursion(Budget budget) {
    this.budget = budget;
  }

  void enter() {
    depth++;
  }

  void leave() {
    depth--;
  }

  /** To be called at the top when an error has been caught, which leaves the counts astray. */
  void unwind() {
    depth = 0;
    chain = 0;
  }

  /** Computes an element and adds it to those known. */
  Object compute(
      Entity declaration, Tuple key, Map<Tuple, Object> known, Supplier<Object> formula) {
    Element element = new Element(declaration, key, known, formula);
    if (deepest < 0) {
      return outermost(element);
    }
    if (depth > deepest) {
      throw new Deferred(element);
    }
    return run(element);
  }

  private Object run(Element element) {
    enter();
    chain++;
    Object value = element.formula.get();
    chain--;
    leave();
    budget.store(Values.weight(value), element.declaration.at);
    element.known.put(element.key, value);
    return value;
  }

  private Object outermost(Element wanted) {
    int base = depth;
    deepest = base + Budget.NESTING;
    try {
      return run(wanted);
    } catch (Deferred first) {
      return resume(wanted, first.element, base);
    } finally {
      deepest = -1;
    }
  }

  private Object resume(Element wanted, Element first, int base) {
    Deque<Waiting> waiting = new ArrayDeque<>();
    waiting.push(new Waiting(wanted, 0));
    waiting.push(new Waiting(first, chain));
    Set<Identity> deferred = new HashSet<>();
    while (true) {
      depth = base;
      chain = waiting.element().chain;
      try {
        Object value = run(waiting.element().element);
        waiting.pop();
        if (waiting.isEmpty()) {
          return value;
        }
      } catch (Deferred next) {
        Element element = next.element;
        Entity declaration = element.declaration;
        if (!deferred.add(
            new Identity(declaration, element.key, System.identityHashCode(element.known)))) {
          throw new ModelTextError(
              declaration.at, element.key.of(declaration.name) + " is defined in terms of itself");
        }
        if (chain > Budget.RECURSION) {
          throw new ModelTextError(
              declaration.at,
              "%s recurs more than %,d levels deep".formatted(declaration.name, Budget.RECURSION));
        }
        waiting.push(new Waiting(element, chain));
      }
    }
  }
}
