package dev.karush.format.mod.evaluation;

import dev.karush.format.mod.syntax.Entity;
import dev.karush.format.mod.syntax.Entity.Kind;
import dev.karush.format.mod.syntax.ModelTextError;
import dev.karush.format.mod.syntax.SymbolTable;
import dev.karush.format.mod.syntax.Token;
import dev.karush.format.mod.syntax.Typography;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads one statement of a data section: lists, slices and tables (the AMPL book, chapter 9). */
final class DataStatement {
  private final List<Token> tokens;
  private final SymbolTable names;
  private final EvaluationContext store;
  private int position = 1;

  /** The subscripts that the current slice fixes; null where it has a star. */
  private List<@Nullable Object> template = new ArrayList<>();

  private boolean transposed;

  private DataStatement(List<Token> tokens, SymbolTable names, EvaluationContext store) {
    this.tokens = tokens.stream().filter(token -> !token.is(",")).toList();
    this.names = names;
    this.store = store;
  }

  static void apply(List<Token> tokens, SymbolTable names, EvaluationContext store) {
    DataStatement statement = new DataStatement(tokens, names, store);
    if (tokens.get(0).is("set")) {
      statement.set();
    } else if (statement.at(":") || statement.at("default")) {
      statement.columns();
    } else {
      statement.values();
    }
  }

  private void set() {
    Token name = peek();
    Entity set = target(true);
    Tuple subscripts =
        accept("[") ? new Tuple(subscripts("]", set.arity, false).toArray()) : Tuple.NONE;
    if (subscripts.size() != set.arity) {
      throw new ModelTextError(name.at(), set.name + " is indexed, so its data needs subscripts");
    }
    Set<Tuple> members = new LinkedHashSet<>();
    allStars(set.dimension);
    acceptAssignment();
    while (!at(";")) {
      if (table(key -> addIfMarked(members, key))) {
        continue;
      }
      if (accept("(")) {
        template = subscripts(")", set.dimension, true);
        transposed = false;
        if (stars() == 0) {
          add(members, key());
          allStars(set.dimension);
        }
      } else if (!accept(":=")) {
        add(members, key());
      }
    }
    store.values.giveData(set, subscripts, SetValue.of(members), name.at());
  }

  private void addIfMarked(Set<Tuple> members, Tuple member) {
    if (accept("+")) {
      add(members, member);
    } else if (peek().text().length() == 1 && Typography.isDash(peek().text().charAt(0))) {
      position++;
    } else {
      throw expected("'+' or '-'");
    }
  }

  private void add(Set<Tuple> members, Tuple member) {
    if (!members.add(member)) {
      throw new ModelTextError(tokens.get(position - 1).at(), member + " is listed twice");
    }
  }

  private void values() {
    Entity target = target(false);
    if (accept("default")) {
      giveDefault(target, item("a default value"));
    }
    allStars(target.arity);
    acceptAssignment();
    while (!at(";")) {
      if (!table(key -> value(target, key)) && !slice(target.arity) && !accept(":=")) {
        value(target, key());
      }
    }
  }

  /** {@code param : [SET :] a b c := rows}. */
  private void columns() {
    Token fallback = accept("default") ? item("a default value") : null;
    expect(":");
    Token first = peek();
    Entity set = !at(";") && tokens.get(position + 1).is(":") ? target(true) : null;
    accept(":");
    List<Entity> targets = new ArrayList<>();
    do {
      Token name = peek();
      Entity target = target(false);
      targets.add(target);
      int arity = set == null ? targets.get(0).arity : set.dimension;
      if (target.arity != arity || (set != null && set.arity > 0)) {
        throw new ModelTextError(
            name.at(), target.name + " is not indexed like the rest of this table");
      }
      if (fallback != null) {
        giveDefault(target, fallback);
      }
    } while (!acceptAssignment());
    Set<Tuple> members = new LinkedHashSet<>();
    allStars(targets.get(0).arity);
    while (!at(";")) {
      if (!slice(template.size())) {
        Tuple key = key();
        if (set != null) {
          add(members, key);
        }
        targets.forEach(target -> value(target, key));
      }
    }
    if (set != null) {
      store.values.giveData(set, Tuple.NONE, SetValue.of(members), first.at());
    }
  }

  private boolean slice(int arity) {
    if (!accept("[")) {
      return false;
    }
    template = subscripts("]", arity, true);
    transposed = false;
    return true;
  }

  /** Reads a table if one begins here. A row's labels fill all the stars but one. */
  private boolean table(Consumer<Tuple> cell) {
    Token start = peek();
    if (atTranspose("(", ")") || (template.size() > 1 && atTranspose("[", "]"))) {
      position += 3;
      transposed = true;
      accept(":");
    } else if (!accept(":")) {
      return false;
    }
    if (stars() < 2 && !(stars() == 1 && !transposed)) {
      throw new ModelTextError(
          start.at(), "a table needs two free subscripts; here are " + stars());
    }
    List<Object> columns = new ArrayList<>();
    do {
      columns.add(valueOf(item("a column's label or ':='")));
    } while (!acceptAssignment());
    while (!at(";") && !at(":") && !at("[") && !at("(")) {
      List<Object> row = labels(stars() - 1);
      for (Object column : columns) {
        List<Object> free = new ArrayList<>(row);
        free.add(transposed ? 0 : row.size(), column);
        cell.accept(fill(free));
      }
    }
    return true;
  }

  private boolean atTranspose(String open, String close) {
    return at(open) && tokens.get(position + 1).is("tr") && tokens.get(position + 2).is(close);
  }

  private void value(Entity target, Tuple key) {
    if (!accept(".")) {
      Token value = item("a value for " + key.of(target.name));
      store.values.giveData(target, key, valueOf(value), value.at());
    }
  }

  private void giveDefault(Entity target, Token value) {
    store.values.giveDefault(target, valueOf(value), value.at());
  }

  private Tuple key() {
    return fill(labels(stars()));
  }

  private List<Object> labels(int count) {
    List<Object> labels = new ArrayList<>();
    while (labels.size() < count) {
      labels.add(valueOf(item("a subscript")));
    }
    return labels;
  }

  private Tuple fill(List<Object> free) {
    Object[] parts = template.toArray();
    for (int k = 0, next = 0; k < parts.length; k++) {
      parts[k] = parts[k] == null ? free.get(next++) : parts[k];
    }
    return new Tuple(parts);
  }

  private List<@Nullable Object> subscripts(String closer, int count, boolean allowStars) {
    int at = tokens.get(position - 1).at();
    List<@Nullable Object> parts = new ArrayList<>();
    while (!accept(closer)) {
      parts.add(allowStars && accept("*") ? null : valueOf(item("'" + closer + "'")));
    }
    if (parts.size() != count) {
      throw new ModelTextError(at, "expected " + count + " subscripts here, found " + parts.size());
    }
    return parts;
  }

  private void allStars(int count) {
    template = new ArrayList<>(Collections.nCopies(count, null));
  }

  private int stars() {
    return Collections.frequency(template, null);
  }

  private Entity target(boolean isSet) {
    Token name = item("a name");
    Entity target =
        names.require(new Token(name.kind(), Typography.plain(name.text()), 0, name.at(), 0));
    if (isSet != (target.kind == Kind.SET) || target.kind == Kind.OBJECTIVE) {
      throw new ModelTextError(name.at(), target.name + " is a " + target.kind.noun());
    }
    return target;
  }

  private Token item(String what) {
    if (peek().kind() == Token.Kind.SYMBOL || peek().kind() == Token.Kind.SUPERSCRIPT) {
      throw expected(what);
    }
    return tokens.get(position++);
  }

  static Object valueOf(Token item) {
    return item.kind() == Token.Kind.NUMBER ? (Object) item.number() : item.text();
  }

  private boolean acceptAssignment() {
    return accept(":=") || accept("=");
  }

  private void expect(String symbol) {
    if (!accept(symbol)) {
      throw expected("'" + symbol + "'");
    }
  }

  private ModelTextError expected(String what) {
    return new ModelTextError(peek().at(), "expected " + what + ", found " + peek().describe());
  }

  private boolean accept(String symbol) {
    boolean found = at(symbol);
    position += found ? 1 : 0;
    return found;
  }

  private boolean at(String symbol) {
    return peek().is(symbol);
  }

  private Token peek() {
    return tokens.get(position);
  }
}
