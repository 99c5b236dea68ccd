package dev.karush.structure;

import dev.karush.linalg.SparsityPattern;
import dev.karush.linalg.ldl.Semidefiniteness;
import dev.karush.model.Operator;
import dev.karush.model.term.Quadratic;
import dev.karush.structure.Sum.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Assembles products of affine expressions into a sparse matrix, and factorizes that. */
final class QuadraticForm {
  /**
   * What an entry of a matrix form takes from the budget, since here it takes so much more room.
   */
  private static final int COST_OF_ENTRY = 10;

  /** The key of the number 1 among the variables' nodes, for the linear and constant terms. */
  private static final int ONE = -1;

  private final Structure structure;
  private final boolean withConstants;
  private final Map<Integer, Integer> positions = new HashMap<>();

  /** The lower triangle. */
  private final List<Map<Integer, Double>> rows = new ArrayList<>();

  private QuadraticForm(Structure structure, boolean withConstants) {
    this.structure = structure;
    this.withConstants = withConstants;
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
    form.add(ONE, ONE, sum.constant());
    List<Term> products = new ArrayList<>();
    for (Term term : sum.terms()) {
      if (structure.graph().variable(term.node()) >= 0) {
        form.add(ONE, term.node(), term.factor());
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
    List<Term> terms = new ArrayList<>(sum.terms());
    if (withConstants && sum.constant() != 0) {
      terms.add(new Term(sum.constant(), ONE));
    }
    return terms;
  }

  private void add(int a, int b, double value) {
    int i = position(a);
    int j = position(b);
    rows.get(Math.max(i, j)).merge(Math.min(i, j), i == j ? value : value / 2, Double::sum);
  }

  private int position(int node) {
    if (!positions.containsKey(node)) {
      positions.put(node, rows.size());
      rows.add(new TreeMap<>(Map.of(rows.size(), 0.0)));
    }
    return positions.getOrDefault(node, 0);
  }

  private boolean hasNoNegativeEigenvalue() {
    int size = rows.size();
    int[] rowStart = new int[size + 1];
    int[] column = new int[rows.stream().mapToInt(Map::size).sum()];
    double[] values = new double[column.length];
    for (int i = 0, k = 0; i < size; i++) {
      for (Map.Entry<Integer, Double> entry : rows.get(i).entrySet()) {
        column[k] = entry.getKey();
        values[k++] = entry.getValue();
      }
      rowStart[i + 1] = k;
    }
    return Semidefiniteness.holds(new SparsityPattern(size, size, rowStart, column), values, 1);
  }
}
