package dev.karush.format.mod.evaluation;

import dev.karush.format.mod.syntax.Node;
import dev.karush.format.mod.syntax.Node.Iterated;
import java.util.List;
import java.util.function.BiConsumer;

/** The lists that follow {@code print}, {@code read} and {@code problem}. */
final class Items {
  private Items() {}

  /** Visits each item, and a repeated one for each member of its indexing. */
  static void forEach(
      List<Node> items, Scope scope, EvaluationContext store, BiConsumer<Node, Scope> action) {
    for (Node item : items) {
      if (item instanceof Iterated repeated && repeated.operator().isEmpty()) {
        store.loops.forEach(
            repeated.indexing(), scope, inner -> forEach(parts(repeated), inner, store, action));
      } else {
        action.accept(item, scope);
      }
    }
  }

  static List<Node> parts(Iterated repeated) {
    return repeated.body() instanceof Node.Tuple group ? group.items() : List.of(repeated.body());
  }

  /** Whether an item names an indexed declaration without subscripts. */
  static boolean isWhole(Node item) {
    return item instanceof Node.Reference reference
        && reference.subscripts().size() < reference.target().arity;
  }
}
