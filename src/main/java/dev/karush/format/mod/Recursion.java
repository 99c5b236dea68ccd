package dev.karush.format.mod;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Computes the elements of declarations, each once, and lets a definition recur to any depth: when
 * the stack grows deep, the element wanted there is computed first and the attempt is made again.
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
      Declaration declaration, Key key, Map<Key, Object> known, Supplier<Object> formula) {}

  private record Identity(Declaration declaration, Key key, int known) {}

  private final Budget budget;
  private int depth;
  private int deepest = -1;

  Recursion(Budget budget) {
    this.budget = budget;
  }

  void enter() {
    depth++;
  }

  void leave() {
    depth--;
  }

  /** Computes an element and adds it to those known. */
  Object compute(
      Declaration declaration, Key key, Map<Key, Object> known, Supplier<Object> formula) {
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
    Object value = element.formula.get();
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
    Deque<Element> waiting = new ArrayDeque<>();
    waiting.push(wanted);
    waiting.push(first);
    Set<Identity> deferred = new HashSet<>();
    while (true) {
      depth = base;
      try {
        Object value = run(waiting.element());
        waiting.pop();
        if (waiting.isEmpty()) {
          return value;
        }
      } catch (Deferred next) {
        Element element = next.element;
        Declaration declaration = element.declaration;
        if (!deferred.add(
            new Identity(declaration, element.key, System.identityHashCode(element.known)))) {
          throw new Mistake(
              declaration.at, element.key.of(declaration.name) + " is defined in terms of itself");
        }
        waiting.push(element);
      }
    }
  }
}
