package dev.karush.model;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The declarations of one kind, and, as a list, the names of their members, made on demand. */
final class Declarations extends AbstractList<String> implements RandomAccess, Serializable {
  /** These are looked up directly; other subscripts are sought among the names. */
  private static final Pattern WHOLE_SUBSCRIPTS = Pattern.compile("\\[-?\\d+(, ?-?\\d+){0,20}]");

  private final String kind;
  private List<Declaration> all = new ArrayList<>();
  private Map<String, Declaration> byName = new HashMap<>();
  private int size;

  /** True while a copy holds the same collections. */
  private boolean shared;

  Declarations(String kind) {
    this.kind = kind;
  }

  Declarations copy() {
    var copy = new Declarations(kind);
    copy.all = all;
    copy.byName = byName;
    copy.size = size;
    copy.shared = true;
    shared = true;
    return copy;
  }

  void requireUnused(String name) {
    if (name.isBlank()) {
      throw new IllegalArgumentException("A " + kind + " needs a name");
    }
    if (declares(name)) {
      throw new IllegalArgumentException("There is already a " + kind + " named " + name);
    }
  }

  boolean declares(String name) {
    return byName.containsKey(name);
  }

  Declaration declare(String name, Index index, int firstNode) {
    requireUnused(name);
    if (shared) {
      all = new ArrayList<>(all);
      byName = new HashMap<>(byName);
      shared = false;
    }
    var declaration = new Declaration(name, index, size, firstNode);
    size = Math.addExact(size, index.size());
    all.add(declaration);
    byName.put(name, declaration);
    return declaration;
  }

  <T> List<T> map(Function<Declaration, T> view) {
    return all.stream().map(view).toList();
  }

  Declaration named(String name) {
    Declaration declaration = byName.get(name);
    if (declaration == null) {
      throw new IllegalArgumentException(
          "There is no "
              + kind
              + " named "
              + name
              + "; there are "
              + all.stream().limit(10).map(Declaration::name).toList()
              + (all.size() > 10 ? " and more" : ""));
    }
    return declaration;
  }

  /** The position of a scalar, or of a member such as {@code x[3]}. */
  int position(String name) {
    int bracket = name.indexOf('[');
    Declaration declaration =
        named(declares(name) || bracket < 0 ? name : name.substring(0, bracket));
    String subscripts = name.substring(declaration.name().length());
    if (WHOLE_SUBSCRIPTS.matcher(subscripts).matches()) {
      Object[] parts =
          Arrays.stream(subscripts.substring(1, subscripts.length() - 1).split(",", -1))
              .map(part -> Double.valueOf(part.strip()))
              .toArray();
      int position = declaration.index().positionOf(Key.of(parts));
      if (position >= 0) {
        return declaration.first() + position;
      }
    }
    for (int k = 0; k < declaration.index().size(); k++) {
      String member = declaration.memberName(k);
      if (member.equals(name) || member.replace("'", "").equals(name)) {
        return declaration.first() + k;
      }
    }
    throw new IllegalArgumentException(
        name
            + " is not a single "
            + kind
            + ": the index of "
            + declaration.name()
            + " is "
            + declaration.index());
  }

  /** The declaration that holds the member at a position. */
  Declaration holding(int position) {
    Objects.checkIndex(position, size);
    int low = 0;
    int high = all.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (all.get(middle).first() <= position) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return all.get(low);
  }

  int node(int position) {
    Declaration declaration = holding(position);
    return declaration.firstNode() + position - declaration.first();
  }

  @Override
  public String get(int position) {
    Declaration declaration = holding(position);
    return declaration.memberName(position - declaration.first());
  }

  @Override
  public int size() {
    return size;
  }
}
