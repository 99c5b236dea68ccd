package dev.karush.structure;

import dev.karush.linalg.Coordinates;
import dev.karush.linalg.SparsityPattern;
import dev.karush.linalg.ldl.Semidefiniteness;
import dev.karush.model.Operator;
import dev.karush.model.term.Quadratic;
import dev.karush.structure.Sum.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Assembles products of affine expressions into a sparse matrix, and factorizes that. */
final class QuadraticForm {
  /**
   * What an entry of a matrix form takes from the budget, since here it takes so much more room.
   */
  private static final int COST_OF_ENTRY = 10;

  private final Structure structure;
  private final boolean withConstants;

  /** The number 1, as one more node, for the linear and constant terms. */
  private final int one;

  // The products so far: two nodes and a factor each.
  private int[] nodes = new int[16];
  private double[] factors = new double[8];
  private int count;

  private QuadraticForm(Structure structure, boolean withConstants) {
    this.structure = structure;
    this.withConstants = withConstants;
    one = structure.graph().size();
  }

  /**
   * True for the product of two affine expressions, the square of one, or a matrix form in such.
   */
  static boolean isQuadratic(Structure structure, int node) {
    Folding graph = structure.graph();
    if (graph.primitive(node) instanceof Quadratic form) {
      return IntStream.range(0, form.size())
          .allMatch(k -> structure.isAffine(graph.operand(node, k)));
    }
    Operator operator = graph.operator(node);
    if (structure.isAffine(node) || (operator != Operator.MULTIPLY && operator != Operator.POWER)) {
      return false;
    }
    int second = graph.operand(node, 1);
    return structure.isAffine(graph.operand(node, 0))
        && (operator == Operator.MULTIPLY
            ? structure.isAffine(second)
            : graph.isNumber(second) && graph.number(second) == 2);
  }

  /** True if the sum of quadratic terms is convex (sign 1) or concave (sign −1). */
  static boolean curves(Structure structure, List<Term> terms, int sign) {
    // Squares that curve the right way can be long, and are multiplied out only if they must be.
    List<Term> needed = new ArrayList<>(terms);
    needed.removeIf(term -> sign * term.factor() * signIfLong(structure, term.node()) > 0);
    return new QuadraticForm(structure, false).isSemidefinite(needed, sign)
        || (needed.size() < terms.size()
            && new QuadraticForm(structure, false).isSemidefinite(terms, sign));
  }

  /** The sign of a matrix form or of a long square; zero for any other term. */
  private static int signIfLong(Structure structure, int node) {
    Folding graph = structure.graph();
    if (graph.primitive(node) instanceof Quadratic form) {
      return form.sign();
    }
    boolean longSquare =
        graph.operator(node) == Operator.POWER
            && Sum.expanded(structure, graph.operand(node, 0)).terms().size() > 8;
    return longSquare ? 1 : 0;
  }

  /** True if the sum is a quadratic that is nowhere negative, and so the square of a norm. */
  static boolean isNonnegative(Structure structure, Sum sum) {
    // As above, but a rest that is a squared norm stays one when such terms are added.
    List<Term> needed = new ArrayList<>(sum.terms());
    needed.removeIf(
        term ->
            isQuadratic(structure, term.node())
                && term.factor() * signIfLong(structure, term.node()) > 0);
    return (needed.size() < sum.terms().size()
            && isNonnegativeInFull(structure, new Sum(sum.constant(), needed)))
        || isNonnegativeInFull(structure, sum);
  }

  private static boolean isNonnegativeInFull(Structure structure, Sum sum) {
    QuadraticForm form = new QuadraticForm(structure, true);
    form.add(form.one, form.one, sum.constant());
    List<Term> products = new ArrayList<>();
    for (Term term : sum.terms()) {
      if (structure.graph().variable(term.node()) >= 0) {
        form.add(form.one, term.node(), term.factor());
      } else if (isQuadratic(structure, term.node())) {
        products.add(term);
      } else {
        return false;
      }
    }
    return form.isSemidefinite(products, 1);
  }

  private boolean isSemidefinite(List<Term> terms, int sign) {
    Folding graph = structure.graph();
    for (Term term : terms) {
      if (graph.primitive(term.node()) instanceof Quadratic form) {
        if (!addForm(term.node(), form, sign * term.factor())) {
          return false;
        }
        continue;
      }
      boolean square = graph.operator(term.node()) == Operator.POWER;
      List<Term> left = affine(graph.operand(term.node(), 0));
      List<Term> right = square ? left : affine(graph.operand(term.node(), 1));
      if (!addProduct(left, right, sign * term.factor())) {
        return false;
      }
    }
    return hasNoNegativeEigenvalue();
  }

  /** False, as the next, if the budget is spent. */
  private boolean addForm(int node, Quadratic form, double factor) {
    SparsityPattern lower = form.pattern();
    boolean affordable = structure.spend((long) COST_OF_ENTRY * lower.entries());
    List<List<Term>> operands = new ArrayList<>();
    for (int i = 0; affordable && i < form.size(); i++) {
      operands.add(affine(structure.graph().operand(node, i)));
      for (int k = lower.rowStart()[i]; affordable && k < lower.rowStart()[i + 1]; k++) {
        affordable =
            addProduct(
                operands.get(i), operands.get(lower.column()[k]), factor * form.coefficient(i, k));
      }
    }
    return affordable;
  }

  private boolean addProduct(List<Term> left, List<Term> right, double factor) {
    if (!structure.spend((long) left.size() * right.size())) {
      return false;
    }
    for (Term a : left) {
      for (Term b : right) {
        add(a.node(), b.node(), factor * a.factor() * b.factor());
      }
    }
    return true;
  }

  private List<Term> affine(int node) {
    Sum sum = Sum.expanded(structure, node);
    if (!withConstants || sum.constant() == 0) {
      return sum.terms();
    }
    List<Term> terms = new ArrayList<>(sum.terms());
    terms.add(new Term(sum.constant(), one));
    return terms;
  }

  private void add(int a, int b, double factor) {
    if (count == factors.length) {
      nodes = Arrays.copyOf(nodes, 4 * count);
      factors = Arrays.copyOf(factors, 2 * count);
    }
    nodes[2 * count] = a;
    nodes[2 * count + 1] = b;
    factors[count++] = a == b ? factor : factor / 2;
  }

  private boolean hasNoNegativeEigenvalue() {
    int size = structure.renumber(nodes, 2 * count);
    var places = new Coordinates(count + size);
    for (int k = 0; k < 2 * count; k += 2) {
      places.add(Math.max(nodes[k], nodes[k + 1]), Math.min(nodes[k], nodes[k + 1]));
    }
    for (int i = 0; i < size; i++) {
      places.add(i, i);
    }
    Coordinates.Compressed lower = places.compress(size, size);
    double[] values = new double[lower.pattern().entries()];
    for (int k = 0; k < count; k++) {
      values[lower.slots()[k]] += factors[k];
    }
    return Semidefiniteness.holds(lower.pattern(), values, 1);
  }
}
