package dev.karush.format.mod.syntax;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An expression as written: a number, a condition or a set. */
public sealed interface Node {
  /** The place to point at in a message. */
  int at();

  default List<Node> children() {
    return List.of();
  }

  /** Each part is a node, a list of nodes, or null. */
  private static List<Node> nodes(@Nullable Object... parts) {
    return Arrays.stream(parts)
        .flatMap(part -> part instanceof List<?> list ? list.stream() : Stream.ofNullable(part))
        .map(Node.class::cast)
        .toList();
  }

  /**
   * @param value a Double or a String
   */
  record Literal(int at, Object value) implements Node {}

  /** A use of an index, such as the i of {@code x[i]}. */
  record Dummy(int at, String name) implements Node {}

  /** The introduction of an index, such as the i of {@code i in I}. */
  record Binder(int at, String name) implements Node {}

  /**
   * @param suffix such as {@code lb} or {@code dual}, or empty
   */
  record Reference(int at, Entity target, List<Node> subscripts, String suffix) implements Node {
    @Override
    public List<Node> children() {
      return subscripts;
    }
  }

  /** One of AMPL's own names, such as {@code solve_result} or {@code _con[i].dual}. */
  record Builtin(int at, String name, List<Node> subscripts, String suffix) implements Node {
    @Override
    public List<Node> children() {
      return subscripts;
    }
  }

  /** {@code to_come} or {@code net_in}: the terms that later variables add to a declaration. */
  record ToCome(int at, Entity owner) implements Node {}

  record Unary(int at, String operator, Node operand) implements Node {
    @Override
    public List<Node> children() {
      return List.of(operand);
    }
  }

  /** A power, a comparison, {@code in} or {@code within}. */
  record Binary(int at, String operator, Node left, Node right) implements Node {
    @Override
    public List<Node> children() {
      return List.of(left, right);
    }
  }

  /** Operators of one precedence, kept flat so that a long sum is not a deep tree. */
  record Chain(int at, Precedence precedence, Node first, List<Unary> rest) implements Node {
    @Override
    public List<Node> children() {
      return nodes(first, rest);
    }
  }

  record Range(int at, Node from, Node to, @Nullable Node step) implements Node {
    @Override
    public List<Node> children() {
      return nodes(from, to, step);
    }
  }

  record Conditional(int at, Node condition, Node then, @Nullable Node otherwise) implements Node {
    @Override
    public List<Node> children() {
      return nodes(condition, then, otherwise);
    }
  }

  record Call(int at, String function, List<Node> arguments) implements Node {
    @Override
    public List<Node> children() {
      return arguments;
    }
  }

  /** {@code sum}, {@code setof}, {@code forall} and their like. */
  record Iterated(int at, String operator, Indexing indexing, Node body) implements Node {
    @Override
    public List<Node> children() {
      return List.of(indexing, body);
    }
  }

  record Tuple(int at, List<Node> items) implements Node {
    @Override
    public List<Node> children() {
      return items;
    }
  }

  /** A set written out, such as {@code {1, 4, 9}}. */
  record Members(int at, List<Node> items) implements Node {
    @Override
    public List<Node> children() {
      return items;
    }
  }

  /**
   * {@code <<breakpoints; slopes>> argument}. A list entry may be an {@link Iterated}.
   *
   * @param origin where the function is zero, if not at zero
   */
  record Piecewise(
      int at, List<Node> breakpoints, List<Node> slopes, Node argument, @Nullable Node origin)
      implements Node {
    @Override
    public List<Node> children() {
      return nodes(breakpoints, slopes, argument, origin);
    }
  }

  /** {@code {i in I, (j, k) in S: condition}}. With no factors it has one member, the empty one. */
  record Indexing(int at, List<Factor> factors, @Nullable Node condition) implements Node {
    @Override
    public List<Node> children() {
      List<Node> patterns = factors.stream().flatMap(factor -> factor.pattern.stream()).toList();
      return nodes(patterns, factors.stream().map(Factor::set).toList(), condition);
    }

    public static Indexing none(int at) {
      return new Indexing(at, List.of(), null);
    }
  }

  /**
   * @param pattern for each position a {@link Binder}, or the value that a slice holds there; empty
   *     if the set stands alone
   * @param independent whether it is the same whatever the values of the indices outside it
   */
  record Factor(List<Node> pattern, Node set, boolean independent) {}
}
