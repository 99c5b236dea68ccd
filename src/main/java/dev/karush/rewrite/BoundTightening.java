package dev.karush.rewrite;

import dev.karush.linalg.Coefficients;
import dev.karush.linalg.SparsityPattern;
import dev.karush.model.Graph;
import dev.karush.model.Model;
import dev.karush.model.Operator;
import dev.karush.problem.Limits;
import dev.karush.problem.ProblemInfo;
import dev.karush.structure.Interval;
import dev.karush.structure.Structure;
import dev.karush.structure.Sum;
import dev.karush.subproblem.miqp.Box;
import dev.karush.subproblem.miqp.LinearRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The bounds that a model's rows imply. Each row is read as a linear part and a range for the rest,
 * and the ranges are taken anew once the bounds have moved.
 */
public final class BoundTightening {
  /** Rounding, as a share of a row's terms, that a contradiction must exceed. */
  private static final double ROUNDING = 1e-13;

  private static final int MOST_NAMED = 8;

  /** sign · row ≤ limit has moved one side of a variable, or failed if the variable is −1. */
  private record Step(int row, int sign, int variable, boolean upper) {}

  private final Model model;
  private final ProblemInfo info;
  private final boolean usesNonlinearRows;
  private final Box box;
  private final List<Step> steps = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private boolean consistent = true;

  /** constant + Σ coefficient · variable + the rest. */
  record Row(double constant, Map<Integer, Double> linear, List<Sum.Term> rest) {}

  public BoundTightening(Model model, ProblemInfo info) {
    this(model, info, true);
  }

  /** From the linear rows alone, as a search tree does at each of its nodes. */
  public static BoundTightening byLinearRows(Model model, ProblemInfo info) {
    return new BoundTightening(model, info, false);
  }

  private BoundTightening(Model model, ProblemInfo info, boolean usesNonlinearRows) {
    this.usesNonlinearRows = usesNonlinearRows;
    this.model = model;
    this.info = info;
    box = Box.whole(info.variables().lower(), info.variables().upper(), info.integer());
    Structure structure = Structure.keepingVariables(model, info.variables());
    int[] roots = model.roots();
    for (int i = 0; i < info.constraintCount(); i++) {
      Sum sum = Sum.expanded(structure, roots[i]);
      Row row = new Row(sum.constant(), new TreeMap<>(), new ArrayList<>());
      for (Sum.Term term : sum.terms()) {
        int j = structure.graph().variable(term.node());
        if (j >= 0) {
          row.linear.merge(j, term.factor(), Double::sum);
        } else {
          row.rest.add(term);
        }
      }
      rows.add(new Row(row.constant, new Coefficients(row.linear), row.rest));
    }
    tighten(structure);
    if (consistent && !steps.isEmpty() && rows.stream().anyMatch(row -> !row.rest.isEmpty())) {
      tighten(Structure.keepingVariables(model, bounds()));
    }
  }

  private void tighten(Structure structure) {
    Limits limits = info.constraints();
    int[] rowStart = new int[rows.size() + 1];
    int[] column = new int[rows.stream().mapToInt(row -> row.linear.size()).sum()];
    double[] values = new double[column.length];
    double[] lower = new double[rows.size()];
    double[] upper = new double[rows.size()];
    for (int i = 0, k = 0; i < lower.length; i++) {
      for (Map.Entry<Integer, Double> entry : rows.get(i).linear.entrySet()) {
        column[k] = entry.getKey();
        values[k++] = entry.getValue();
      }
      rowStart[i + 1] = k;
      Interval rest =
          usesNonlinearRows || rows.get(i).rest.isEmpty()
              ? rest(structure, rows.get(i))
              : new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      Interval left = new Interval(limits.lower()[i], limits.upper()[i]).minus(rest);
      // What is moved across the sign leaves its rounding behind.
      double slack = ROUNDING * Math.abs(rows.get(i).constant);
      lower[i] =
          left.lower()
              - slack
              - (rows.get(i).rest.isEmpty() ? 0 : ROUNDING * Math.abs(rest.upper()));
      upper[i] =
          left.upper()
              + slack
              + (rows.get(i).rest.isEmpty() ? 0 : ROUNDING * Math.abs(rest.lower()));
    }
    var pattern = new SparsityPattern(lower.length, box.lower().length, rowStart, column);
    consistent =
        new LinearRows(pattern, values, lower, upper, info.integer())
            .forgiving(ROUNDING)
            .tighten(box, (row, sign, j, up) -> steps.add(new Step(row, sign, j, up)));
  }

  /** The range of all but a row's linear part. */
  static Interval rest(Structure structure, Row row) {
    Interval range = new Interval(row.constant, row.constant);
    for (Sum.Term term : row.rest) {
      range =
          range.plus(
              structure.range(term.node()).times(new Interval(term.factor(), term.factor())));
    }
    return range;
  }

  List<Row> rows() {
    return rows;
  }

  /** Bounds that hold every feasible point. */
  public Limits bounds() {
    Limits given = info.variables();
    double[] lower = new double[given.size()];
    double[] upper = new double[given.size()];
    Arrays.setAll(lower, j -> given.clamp(j, loosened(j, box.lower()[j], -1)));
    Arrays.setAll(upper, j -> given.clamp(j, loosened(j, box.upper()[j], 1)));
    return given.with(lower, upper);
  }

  private double loosened(int variable, double bound, int way) {
    return info.integer()[variable] ? bound : bound + way * ROUNDING * Math.abs(bound);
  }

  /** A sentence that names the rows which cannot hold together, if there are any. */
  public Optional<String> contradiction() {
    if (consistent) {
      return Optional.empty();
    }
    TreeSet<Integer> culprits = new TreeSet<>();
    BitSet sidesUsed = new BitSet();
    for (int k = steps.size() - 1; k >= 0; k--) {
      Step step = steps.get(k);
      if (step.variable < 0 || sidesUsed.get(2 * step.variable + (step.upper ? 1 : 0))) {
        culprits.add(step.row);
        rows.get(step.row)
            .linear
            .forEach(
                (j, coefficient) -> {
                  if (j != step.variable) {
                    sidesUsed.set(2 * j + (step.sign * coefficient > 0 ? 0 : 1));
                  }
                });
        markBothSides(rows.get(step.row).rest, sidesUsed);
      }
    }
    String names =
        culprits.stream()
            .limit(MOST_NAMED)
            .map(info.constraints().names()::get)
            .collect(Collectors.joining(", "));
    names += culprits.size() > MOST_NAMED ? " and " + (culprits.size() - MOST_NAMED) + " more" : "";
    String within =
        info.integerCount() > 0 ? "with whole values within the bounds" : "within the bounds";
    return Optional.of(
        culprits.size() == 1
            ? "The constraint %s cannot hold %s.".formatted(names, within)
            : "The constraints %s cannot all hold %s.".formatted(names, within));
  }

  /** The range of a nonlinear term may rest on either bound of each of its variables. */
  private void markBothSides(List<Sum.Term> terms, BitSet sides) {
    Graph graph = model.graph();
    BitSet open = new BitSet();
    terms.forEach(term -> open.set(term.node()));
    for (int node = open.length() - 1; node >= 0; node = open.previousSetBit(node - 1)) {
      if (graph.operator(node) == Operator.VARIABLE) {
        sides.set(2 * graph.index(node), 2 * graph.index(node) + 2);
      }
      for (int k = 0; k < graph.operandCount(node); k++) {
        open.set(graph.operand(node, k));
      }
    }
  }
}
