package dev.karush.format.mod.syntax;

import dev.karush.format.mod.syntax.Node.Binder;
import dev.karush.format.mod.syntax.Node.Chain;
import dev.karush.format.mod.syntax.Node.Conditional;
import dev.karush.format.mod.syntax.Node.Factor;
import dev.karush.format.mod.syntax.Node.Indexing;
import dev.karush.format.mod.syntax.Node.Iterated;
import dev.karush.format.mod.syntax.Node.Members;
import dev.karush.format.mod.syntax.Node.Range;
import dev.karush.format.mod.syntax.Node.Reference;
import dev.karush.format.mod.syntax.Node.Tuple;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** What can be told of an expression without data: whether it is a set, and of what tuples. */
public final class Dimensions {
  private Dimensions() {}

  public static boolean isSet(Node node) {
    if (node instanceof Reference reference) {
      return reference.target().kind == Entity.Kind.SET;
    }
    if (node instanceof Chain chain) {
      return chain.precedence().joinsSets();
    }
    if (node instanceof Conditional conditional) {
      return isSet(conditional.then());
    }
    if (node instanceof Iterated iterated) {
      return List.of("setof", "union", "inter").contains(iterated.operator());
    }
    return node instanceof Range || node instanceof Members || node instanceof Indexing;
  }

  /** The number of components in a set's members; 0 for {@code {}}, which fits any. */
  public static int dimension(Node set) {
    if (set instanceof Reference reference) {
      return reference.target().dimension;
    }
    if (set instanceof Indexing indexing) {
      return indexNames(indexing).size();
    }
    if (set instanceof Members members) {
      return members.items().isEmpty() ? 0 : width(members.items().get(0));
    }
    if (set instanceof Iterated iterated) {
      Node body = iterated.body();
      return iterated.operator().equals("setof") ? width(body) : dimension(body);
    }
    if (set instanceof Conditional conditional) {
      Node otherwise = conditional.otherwise();
      return Math.max(dimension(conditional.then()), otherwise == null ? 0 : dimension(otherwise));
    }
    if (set instanceof Chain chain) {
      int dimension = dimension(chain.first());
      for (Node.Unary link : chain.rest()) {
        int next = dimension(link.operand());
        dimension = link.operator().equals("cross") ? dimension + next : Math.max(dimension, next);
      }
      return dimension;
    }
    return 1;
  }

  /** Whether a node, or any below it, passes a test. */
  public static boolean contains(Node node, Predicate<Node> test) {
    if (test.test(node)) {
      return true;
    }
    for (Node child : node.children()) {
      if (contains(child, test)) {
        return true;
      }
    }
    return false;
  }

  public static boolean hasVariables(Node node) {
    return contains(node, Dimensions::isVariable);
  }

  /** With a suffix, as in {@code x.lb}, a variable's name stands for a number. */
  public static boolean isVariable(Node node) {
    return node instanceof Node.ToCome
        || (node instanceof Reference reference
            && reference.suffix().isEmpty()
            && (reference.target().kind == Entity.Kind.VARIABLE
                || reference.target().kind == Entity.Kind.OBJECTIVE));
  }

  static int width(Node member) {
    return member instanceof Tuple tuple ? tuple.items().size() : 1;
  }

  /** For each subscript, the name of its column in the data, its set or its index, or nothing. */
  static List<String> indexNames(Indexing indexing) {
    List<String> names = new ArrayList<>();
    for (Factor factor : indexing.factors()) {
      int dimension =
          factor.pattern().isEmpty()
              ? Math.max(1, dimension(factor.set()))
              : factor.pattern().size();
      if (dimension > Budget.DIMENSION) {
        throw new ModelTextError(
            factor.set(), "a member can have " + Budget.DIMENSION + " components");
      }
      for (int k = 0; k < dimension; k++) {
        Node position = factor.pattern().isEmpty() ? null : factor.pattern().get(k);
        if (position != null && !(position instanceof Binder)) {
          continue;
        }
        if (factor.set() instanceof Reference set && set.target().headings.size() == dimension) {
          names.add(set.target().headings.get(k));
        } else if (dimension == 1 && factor.set() instanceof Reference set) {
          names.add(set.target().name);
        } else {
          names.add(position instanceof Binder binder ? binder.name() : "");
        }
      }
    }
    return names;
  }

  public static Node requireSet(Node node) {
    if (!isSet(node)) {
      throw new ModelTextError(node, "expected a set, such as 1..n");
    }
    return node;
  }
}
