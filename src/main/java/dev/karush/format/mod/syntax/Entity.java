package dev.karush.format.mod.syntax;

import dev.karush.format.mod.syntax.Node.Indexing;
import dev.karush.format.mod.syntax.Node.Unary;
import dev.karush.model.Index;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A named part of a model. It exists before the parser has filled it in, since a recursive
 * definition refers to itself.
 */
public final class Entity {
  public enum Kind {
    SET,
    PARAMETER,
    VARIABLE,
    OBJECTIVE,
    CONSTRAINT;

    public String noun() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** An expression with no, one or two bounds. */
  public record Side(Node body, List<Unary> limits) {}

  /** How a variable enters some elements of an objective, constraint or node declared before it. */
  public record Column(Entity variable, Indexing indexing, List<Node> row, Node coefficient) {}

  /** What {@code to_come} or {@code net_in} stands for. */
  public final List<Column> columns = new ArrayList<>();

  /** The set whose order a set's members take; null if they keep their own, or go by value. */
  public @Nullable Node order;

  /** What a constraint complements, if anything. */
  public @Nullable Side complement;

  public final Kind kind;
  public final String name;
  public final int at;
  public final Indexing indexing;

  /** The number of subscripts. */
  public final int arity;

  /** Bounds of a variable, checks on a set or parameter, or bounds on a constraint's body. */
  public final List<Unary> restrictions = new ArrayList<>();

  /** Words such as {@code integer}, {@code ordered} and {@code maximize}. */
  public final Set<String> flags = new LinkedHashSet<>();

  /** The declarations that mention this one, and so go stale when it changes. */
  public final Set<Entity> users = new LinkedHashSet<>();

  /** The declarations that this one mentions. */
  public final Set<Entity> uses = new LinkedHashSet<>();

  /** The formula of a computed set, parameter or variable, or the body of anything else. */
  public @Nullable Node definition;

  /** The value in the absence of data: a default, a start, or a starting multiplier. */
  public @Nullable Node fallback;

  /** For a variable: {@code time}, {@code state}, {@code control}, {@code algebraic} or empty. */
  public String role = "";

  /** The phrases that go with the role, such as {@code initial 0}. */
  public final Map<String, Node> phrases = new LinkedHashMap<>();

  /** The number of components in each member of a set. */
  public int dimension = 1;

  /** The columns that a set's members came from, by whose names results can be joined to them. */
  public List<String> headings = List.of();

  Entity(Kind kind, Token name, Indexing indexing) {
    this.kind = kind;
    this.name = name.text();
    this.at = name.at();
    this.indexing = indexing;
    this.arity = Dimensions.dimension(indexing);
  }

  /** These declarations and all that can be reached from them. */
  public static Set<Entity> closure(
      Collection<Entity> from, Function<Entity, Set<Entity>> neighbours) {
    Set<Entity> reached = new LinkedHashSet<>(from);
    Deque<Entity> open = new ArrayDeque<>(from);
    while (!open.isEmpty()) {
      neighbours.apply(open.pop()).stream().filter(reached::add).forEach(open::push);
    }
    return reached;
  }

  /** The index of this declaration's array in the model. */
  public Index index(Index keys) {
    if (arity == 0) {
      return keys;
    }
    Set<String> labels = new LinkedHashSet<>();
    for (String heading : Dimensions.indexNames(indexing)) {
      String label = heading.isEmpty() ? "index" : heading;
      for (int copy = 2; !labels.add(label); copy++) {
        label = (heading.isEmpty() ? "index" : heading) + copy;
      }
    }
    return keys.labelled(labels.toArray(String[]::new));
  }

  public boolean isDecisionVariable() {
    return kind == Kind.VARIABLE && definition == null;
  }

  public boolean isInteger() {
    return flags.contains("integer") || flags.contains("binary");
  }
}
