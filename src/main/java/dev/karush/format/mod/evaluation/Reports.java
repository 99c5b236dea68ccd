package dev.karush.format.mod.evaluation;

import dev.karush.format.mod.syntax.Dimensions;
import dev.karush.format.mod.syntax.Entity;
import dev.karush.format.mod.syntax.ModelTextError;
import dev.karush.format.mod.syntax.Node;
import dev.karush.format.mod.syntax.Node.Iterated;
import dev.karush.format.mod.syntax.Node.Reference;
import dev.karush.format.mod.syntax.Statement.Report;
import dev.karush.format.mod.syntax.Suffixes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Carries out {@code display}, {@code print} and {@code printf}. */
final class Reports {
  private final EvaluationContext store;
  private final Consumer<String> lines;
  private final StringBuilder unfinished = new StringBuilder();

  Reports(EvaluationContext store, Consumer<String> lines) {
    this.store = store;
    this.lines = lines;
  }

  void run(Report report, Scope scope) {
    store.loops.forEach(
        report.indexing(),
        scope,
        inner ->
            write(
                switch (report.verb()) {
                  case "display" -> display(report, inner);
                  case "printf" -> Printf.format(values(report, inner), store.budget, report.at());
                  default ->
                      values(report, inner).stream()
                          .map(Tuple::unquoted)
                          .collect(Collectors.joining(" ", "", "\n"));
                },
                report.at()));
  }

  /** A file's text must not steer the terminal, so other control characters are shown as spaces. */
  void write(String text, int at) {
    store.budget.steps(text.length(), at);
    store.budget.expectItems(unfinished.length() / 16.0, at);
    for (int k = 0; k < text.length(); k++) {
      char c = text.charAt(k);
      if (c == '\n') {
        lines.accept(unfinished.toString());
        unfinished.setLength(0);
      } else {
        unfinished.append(Character.isISOControl(c) && c != '\t' ? ' ' : c);
      }
    }
  }

  void endLine() {
    if (!unfinished.isEmpty()) {
      lines.accept(unfinished.toString());
      unfinished.setLength(0);
    }
  }

  private List<Object> values(Report report, Scope scope) {
    List<Object> values = new ArrayList<>();
    Items.forEach(
        report.items(),
        scope,
        store,
        (item, inner) -> {
          if (Items.isWhole(item) && !Dimensions.isSet(item)) {
            values.addAll(whole((Reference) item).values());
          } else if (Dimensions.isSet(item) && !Items.isWhole(item)) {
            members(item, inner).forEach(member -> values.addAll(member.parts()));
          } else {
            values.add(value(item, inner));
          }
          store.budget.expectItems(values.size(), item.at());
        });
    return values;
  }

  private Object value(Node item, Scope scope) {
    if (Items.isWhole(item)) {
      Entity target = ((Reference) item).target();
      throw new ModelTextError(item, target.name + " needs its subscripts here");
    }
    return store.numbers().value(item, scope);
  }

  private String display(Report report, Scope scope) {
    DisplayText text = new DisplayText(store.session.current());
    for (Node item : report.items()) {
      if (item instanceof Iterated repeated && repeated.operator().isEmpty()) {
        for (Node part : Items.parts(repeated)) {
          repeated(report, repeated.indexing(), part, scope, text);
        }
      } else {
        single(label(report, item, scope), item, scope, text);
      }
    }
    return text.finish();
  }

  private void repeated(
      Report report, Node.Indexing indexing, Node part, Scope scope, DisplayText text) {
    if (Dimensions.isSet(part)) {
      store.loops.forEach(
          indexing, scope, inner -> single(label(report, part, inner), part, inner, text));
      return;
    }
    Map<Tuple, Object> column = new LinkedHashMap<>();
    Node innermost = gather(new Iterated(part.at(), "", indexing, part), scope, Tuple.NONE, column);
    text.column(report.labels().getOrDefault(innermost, ""), column);
  }

  /** Returns the expression within all the braces. */
  private Node gather(Node item, Scope scope, Tuple outer, Map<Tuple, Object> column) {
    if (!(item instanceof Iterated repeated && repeated.operator().isEmpty())) {
      column.put(outer, value(item, scope));
      store.budget.expectItems(4.0 * column.size(), item.at());
      return item;
    }
    List<Node> parts = Items.parts(repeated);
    Node[] innermost = {parts.size() == 1 ? parts.get(0) : repeated.body()};
    Node body = innermost[0];
    store.loops.until(
        repeated.indexing(),
        scope,
        (inner, key) -> {
          innermost[0] = gather(body, inner, outer.plus(key), column);
          return false;
        });
    return innermost[0];
  }

  private void single(String label, Node item, Scope scope, DisplayText text) {
    if (Items.isWhole(item) && Dimensions.isSet(item)) {
      whole((Reference) item)
          .forEach((key, set) -> text.set(key.of(label), listed((SetValue) set, item.at())));
    } else if (Items.isWhole(item)) {
      text.column(label, whole((Reference) item));
    } else if (Dimensions.isSet(item)) {
      text.set(label, members(item, scope));
    } else if (item instanceof Node.Builtin all
        && Suffixes.isGeneric(all.name())
        && all.subscripts().isEmpty()) {
      Map<Tuple, Object> column = new LinkedHashMap<>();
      for (int k = 1; k <= store.results.count(all.name()); k++) {
        column.put(new Tuple((double) k), store.results.generic(all, k));
      }
      text.column(label, column);
    } else {
      text.scalar(label, value(item, scope));
    }
  }

  /** An element is named by the values of its subscripts, as AMPL does. */
  private String label(Report report, Node item, Scope scope) {
    if (item instanceof Reference element && !element.subscripts().isEmpty()) {
      String name = store.numbers().key(element.subscripts(), scope).of(element.target().name);
      return element.suffix().isEmpty() ? name : name + "." + element.suffix();
    }
    return report.labels().getOrDefault(item, "");
  }

  /** Leaves out the elements that data was to give, and did not. */
  private Map<Tuple, Object> whole(Reference reference) {
    Entity target = reference.target();
    boolean needsData =
        (target.kind == Entity.Kind.SET || target.kind == Entity.Kind.PARAMETER)
            && target.definition == null
            && target.fallback == null;
    Map<Tuple, Object> column = new LinkedHashMap<>();
    for (Tuple key : listed(store.loops.members(target.indexing, Scope.TOP), reference.at())) {
      if (!needsData || store.values.given(target, key) != null) {
        column.put(key, store.values.of(reference, key));
      }
    }
    return column;
  }

  private List<Tuple> members(Node set, Scope scope) {
    return listed(store.sets.value(set, scope), set.at());
  }

  private List<Tuple> listed(SetValue set, int at) {
    store.budget.expectItems(4 * set.size(), at);
    store.budget.steps(set.size(), at);
    return set.list();
  }
}
