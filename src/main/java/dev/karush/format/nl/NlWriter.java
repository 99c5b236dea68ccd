package dev.karush.format.nl;

import static dev.karush.format.nl.ExpressionWriter.number;

import dev.karush.format.common.AtomicFiles;
import dev.karush.format.nl.Rows.Row;
import dev.karush.model.Model;
import dev.karush.model.Operator;
import dev.karush.problem.Limits;
import dev.karush.problem.ProblemInfo;
import dev.karush.rewrite.PlainForms;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Writes a model as a text .nl file. The format fixes the order of variables and constraints, so
 * their names go to .col and .row files beside it.
 */
public final class NlWriter {
  /** The format's groups, by a node's usage: nonlinear in both, constraints, objective, neither. */
  private static final int[] GROUP_OF_USAGE = {3, 1, 2, 0};

  private final Model model;
  private final ProblemInfo info;
  private final Rows analysis;

  /** The constraints in the model's order, then the objective if there is one. */
  private final List<Row> rows = new ArrayList<>();

  private final int[] groups;
  private final int[] variableOrder;
  private final int[] constraintOrder;
  private final int[] sharedNodes;
  private final int[] columns;

  private NlWriter(Model model) {
    this.model = model;
    info = model.info();
    analysis = new Rows(model);
    int constraints = model.constraintCount();
    for (int root : model.roots()) {
      if (root >= 0) {
        rows.add(
            analysis.split(
                root, rows.size() < constraints ? Rows.IN_CONSTRAINTS : Rows.IN_OBJECTIVE));
      }
    }
    groups = new int[model.variableCount()];
    variableNodes().forEach(node -> groups[analysis.graph.index(node)] = group(node));
    variableOrder = sorted(IntStream.range(0, groups.length), j -> 3 * groups[j] + type(j));
    constraintOrder = sorted(IntStream.range(0, constraints), i -> isNonlinear(i) ? 0 : 1);
    sharedNodes = sorted(nodes().filter(analysis::isShared), this::group);
    columns = new int[groups.length];
    for (int column = 0; column < columns.length; column++) {
      columns[variableOrder[column]] = column;
    }
  }

  /** Parameters are written as their current values. A failure leaves an earlier file as it was. */
  public static void write(Model model, Path file) throws IOException {
    NlWriter writer = new NlWriter(PlainForms.of(model));
    List<String> columnNames = names(writer.info.variables(), writer.variableOrder);
    List<String> rowNames = names(writer.info.constraints(), writer.constraintOrder);
    model.objective().ifPresent(objective -> rowNames.add(oneLine(model.objectiveName())));
    AtomicFiles.replace(
        file,
        draft -> {
          try (Writer out = Files.newBufferedWriter(draft)) {
            writer.header(out, longest(rowNames), longest(columnNames));
            writer.functions(out);
            writer.startAndLimits(out);
            writer.linearParts(out);
          }
        });
    Files.write(NameFiles.beside(file, "col"), columnNames);
    Files.write(NameFiles.beside(file, "row"), rowNames);
  }

  private void header(Writer out, int rowNameLength, int columnNameLength) throws IOException {
    int m = constraintOrder.length;
    Limits limits = info.constraints();
    int ranges = count(m, i -> limits.hasLower(i) && limits.hasUpper(i) && !limits.isEquality(i));
    int inBoth = variables(0, -1);
    int inConstraints = inBoth + variables(1, -1);
    int inObjective = variables(2, -1) > 0 ? inConstraints + variables(2, -1) : inBoth;
    int nonlinearConstraints = count(m, this::isNonlinear);
    int jacobian = rows.stream().limit(m).mapToInt(row -> row.linear().size()).sum();
    out.write("g3 1 1 0\t# problem " + oneLine(model.name()) + "\n");
    line(out, groups.length, m, rows.size() - m, ranges, count(m, limits::isEquality));
    line(out, nonlinearConstraints, count(rows.size(), this::isNonlinear) - nonlinearConstraints);
    line(out, 0, 0);
    line(out, inConstraints, inObjective, inBoth);
    line(out, 0, 0, 0, 1);
    line(out, variables(3, 1), variables(3, 2), variables(0, 2), variables(1, 2), variables(2, 2));
    line(out, jacobian, rows.size() > m ? rows.get(m).linear().size() : 0);
    line(out, rowNameLength, columnNameLength);
    line(out, shared(0), shared(1), shared(2), 0, 0);
  }

  private void functions(Writer out) throws IOException {
    int[] numbers = new int[analysis.graph.size()];
    variableNodes().forEach(node -> numbers[node] = columns[analysis.graph.index(node)]);
    ExpressionWriter expressions = new ExpressionWriter(out, analysis, numbers);
    for (int k = 0; k < sharedNodes.length; k++) {
      numbers[sharedNodes[k]] = columns.length + k;
      out.write("V" + (columns.length + k) + " 0 0\n");
      expressions.write(sharedNodes[k], true);
    }
    for (int k = 0; k < constraintOrder.length; k++) {
      out.write("C" + k + "\n");
      expressions.sum(rows.get(constraintOrder[k]).nonlinear(), 0);
    }
    for (Row objective : rows.subList(constraintOrder.length, rows.size())) {
      out.write(model.isMaximized() ? "O0 1\n" : "O0 0\n");
      expressions.sum(objective.nonlinear(), objective.constant());
    }
  }

  private void startAndLimits(Writer out) throws IOException {
    out.write("x" + columns.length + "\n");
    for (int j : variableOrder) {
      out.write(columns[j] + " " + number(info.start()[j]) + "\n");
    }
    out.write(constraintOrder.length > 0 ? "r\n" : "");
    for (int i : constraintOrder) {
      out.write(range(info.constraints(), i, rows.get(i).constant()) + "\n");
    }
    out.write("b\n");
    for (int j : variableOrder) {
      out.write(range(info.variables(), j, 0) + "\n");
    }
  }

  private static String range(Limits limits, int index, double shift) {
    String lower = number(limits.lower()[index] - shift);
    String upper = number(limits.upper()[index] - shift);
    if (limits.hasLower(index) && limits.hasUpper(index)) {
      return limits.isEquality(index) ? "4 " + lower : "0 " + lower + " " + upper;
    }
    return limits.hasLower(index) ? "2 " + lower : limits.hasUpper(index) ? "1 " + upper : "3";
  }

  private void linearParts(Writer out) throws IOException {
    int[] heights = new int[columns.length];
    for (int i : constraintOrder) {
      rows.get(i).linear().keySet().forEach(j -> heights[columns[j]]++);
    }
    out.write(columns.length > 0 ? "k" + (columns.length - 1) + "\n" : "");
    for (int column = 0, total = 0; column < columns.length - 1; column++) {
      total += heights[column];
      out.write(total + "\n");
    }
    for (int k = 0; k < rows.size(); k++) {
      boolean isConstraint = k < constraintOrder.length;
      Map<Integer, Double> entries = new TreeMap<>();
      Row row = rows.get(isConstraint ? constraintOrder[k] : k);
      row.linear().forEach((j, coefficient) -> entries.put(columns[j], coefficient));
      if (!entries.isEmpty()) {
        out.write((isConstraint ? "J" + k : "G0") + " " + entries.size() + "\n");
      }
      for (Map.Entry<Integer, Double> entry : entries.entrySet()) {
        out.write(entry.getKey() + " " + number(entry.getValue()) + "\n");
      }
    }
  }

  private IntStream nodes() {
    return IntStream.range(0, analysis.graph.size());
  }

  private IntStream variableNodes() {
    return nodes().filter(node -> analysis.graph.operator(node) == Operator.VARIABLE);
  }

  private int group(int node) {
    return GROUP_OF_USAGE[analysis.usage[node]];
  }

  /** 0 for continuous, 1 for linear and binary, 2 for any other integer variable. */
  private int type(int j) {
    Limits bounds = info.variables();
    boolean binary = groups[j] == 3 && bounds.lower()[j] == 0 && bounds.upper()[j] == 1;
    return !info.integer()[j] ? 0 : binary ? 1 : 2;
  }

  /** Counts a group's variables of one type or, for -1, of any. */
  private int variables(int group, int type) {
    return count(groups.length, j -> groups[j] == group && (type < 0 || type(j) == type));
  }

  private int shared(int group) {
    return count(sharedNodes.length, k -> group(sharedNodes[k]) == group);
  }

  private boolean isNonlinear(int row) {
    return !rows.get(row).nonlinear().isEmpty();
  }

  private static int count(int size, IntPredicate test) {
    return (int) IntStream.range(0, size).filter(test).count();
  }

  private static int[] sorted(IntStream items, IntUnaryOperator rank) {
    return items
        .boxed()
        .sorted(Comparator.comparingInt(rank::applyAsInt))
        .mapToInt(k -> k)
        .toArray();
  }

  private static List<String> names(Limits limits, int[] order) {
    return new ArrayList<>(
        Arrays.stream(order).mapToObj(k -> oneLine(limits.names().get(k))).toList());
  }

  private static int longest(List<String> names) {
    return names.stream().mapToInt(n -> n.getBytes(StandardCharsets.UTF_8).length).max().orElse(0);
  }

  private static String oneLine(String name) {
    return name.replace('\n', ' ').replace('\r', ' ');
  }

  private static void line(Writer out, int... numbers) throws IOException {
    for (int number : numbers) {
      out.write(" " + number);
    }
    out.write("\n");
  }
}
