package dev.karush.view.typeset;

import dev.karush.model.Constraint;
import dev.karush.model.Constraints;
import dev.karush.model.Expression;
import dev.karush.model.Key;
import dev.karush.model.Model;
import dev.karush.model.Operator;
import dev.karush.model.Parameters;
import dev.karush.model.Variable;
import dev.karush.model.time.Role;
import dev.karush.view.render.Bundle;
import dev.karush.view.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lays a model out as it would stand in a paper, in a space that does not grow with its size. */
public final class Typesetter {
  private static final int ROWS = 14;
  private static final int MEMBERS = 4;

  private final Model model;
  private final List<String> rows = new ArrayList<>();
  private String heading = "";
  private boolean abridged;

  private Typesetter(Model model) {
    this.model = model;
  }

  public static String latex(Model model) {
    return new Typesetter(model).array();
  }

  public static Bundle bundle(Model model) {
    return Bundle.latex(inline(latex(model)), model.toString());
  }

  public static Bundle bundle(Expression expression) {
    String lines = String.join(" \\\\ ", Formula.lines(expression));
    return Bundle.latex(
        inline("\\begin{array}{l}" + lines + "\\end{array}"), expression.toString());
  }

  /** Inline, because a display would be centred far from the cell's code. */
  private static String inline(String latex) {
    return "$" + latex + "$";
  }

  private String array() {
    heading = model.objective().isEmpty() ? "find" : model.isMaximized() ? "maximize" : "minimize";
    add(
        model.objective().map(Formula::lines).orElse(List.of("\\text{a feasible point}")),
        model.objectiveName().equals("objective") ? "" : model.objectiveName());
    heading = "subject to";
    addConstraints();
    addBounds();
    if (model.isDynamic()) {
      heading = "for";
      add(TimeSymbols.axis(model));
    }
    heading = "where";
    addParameters();
    if (abridged) {
      heading = "in all";
      add(
          LatexSymbols.text(Numbers.count(model.variableCount(), "variable") + ", ")
              + LatexSymbols.text(Numbers.count(model.constraintCount(), "constraint")));
    }
    return "\\begin{array}{lll}\n" + String.join(" \\\\[3pt]\n", rows) + "\n\\end{array}";
  }

  private void add(String line) {
    add(List.of(line), "");
  }

  private void add(List<String> lines, String label) {
    for (int k = 0; k < lines.size(); k++) {
      boolean labelled = k == lines.size() - 1 && !label.isEmpty();
      String name = labelled ? "\\quad(" + LatexSymbols.text(label) + ")" : "";
      rows.add(LatexSymbols.text(heading) + " & \\displaystyle " + lines.get(k) + " & " + name);
      abridged |= lines.get(k).contains("\\cdots");
      heading = "";
    }
  }

  private void addGap() {
    abridged = true;
    add("\\quad\\vdots");
  }

  private void addConstraints() {
    int limit = rows.size() + ROWS;
    boolean few = model.constraintCount() <= ROWS;
    for (Constraints array : model.constraintArrays()) {
      if (!few && rows.size() >= limit) {
        addGap();
        return;
      }
      if (few || array.size() <= 3) {
        array.forEach(this::addConstraint);
      } else {
        addConstraint(array.at(0));
        addGap();
        addConstraint(array.at(array.size() - 1));
      }
    }
  }

  private void addConstraint(Constraint constraint) {
    Expression body = constraint.body();
    if (body.operator() == Operator.SUBTRACT
        && is(constraint.lower(), 0)
        && is(constraint.upper(), 0)) {
      // An equation with variables on both sides is kept as their difference.
      List<String> lines = new ArrayList<>(Formula.lines(body.operand(0)));
      List<String> right = Formula.lines(body.operand(1));
      lines.add(lines.remove(lines.size() - 1) + " = " + right.get(0));
      lines.addAll(right.subList(1, right.size()));
      add(lines, constraint.name());
    } else {
      add(between(constraint.lower(), Formula.lines(body), constraint.upper()), constraint.name());
    }
  }

  private static List<String> between(Expression lower, List<String> body, Expression upper) {
    List<String> lines = new ArrayList<>(body);
    String end = isInfinite(upper) ? "" : " \\le " + Formula.line(upper);
    if (same(lower, upper)) {
      end = " = " + Formula.line(lower);
    } else if (!isInfinite(lower) && isInfinite(upper)) {
      end = " \\ge " + Formula.line(lower);
    } else if (!isInfinite(lower)) {
      lines.set(0, Formula.line(lower) + " \\le " + lines.get(0));
    }
    lines.set(lines.size() - 1, lines.get(lines.size() - 1) + end);
    return lines;
  }

  /** One row for each run of neighbouring variables that have the same bounds. */
  private void addBounds() {
    int limit = rows.size() + ROWS;
    int rowsOfArray = 0;
    int first = 0;
    while (first < model.variableCount() && rows.size() < limit) {
      Variable variable = model.variableAt(first);
      if (!isDeclared(variable)) {
        first++;
        continue;
      }
      rowsOfArray = variable.array().offset() == first ? 1 : rowsOfArray + 1;
      int arrayEnd = variable.array().offset() + variable.array().size();
      if (rowsOfArray > MEMBERS && model.variableCount() > ROWS && arrayEnd > first + 1) {
        addGap();
        first = arrayEnd - 1;
        continue;
      }
      int end = first + 1;
      while (end < model.variableCount()
          && isDeclared(model.variableAt(end))
          && continuesRun(variable, arrayEnd, model.variableAt(end))) {
        end++;
      }
      addDomain(variable, list(first, end));
      first = end;
    }
    if (first < model.variableCount()) {
      addGap();
    }
  }

  /** False for time, and for what stands for a rate, a value or an integral. */
  private boolean isDeclared(Variable variable) {
    Role role = model.isDynamic() ? model.timeline().role(variable.position()) : Role.STATIC;
    return role == Role.STATIC || role.hasCurve();
  }

  private static boolean continuesRun(Variable first, int arrayEnd, Variable next) {
    return (next.position() < arrayEnd
            || (first.key().parts().isEmpty() && next.key().parts().isEmpty()))
        && first.isInteger() == next.isInteger()
        && same(first.lower(), next.lower())
        && same(first.upper(), next.upper());
  }

  private String list(int first, int end) {
    if (end - first > MEMBERS) {
      return list(first, first + 1) + ", \\ldots, " + list(end - 1, end);
    }
    return IntStream.range(first, end)
        .mapToObj(j -> Formula.symbol(model.variableAt(j)))
        .collect(Collectors.joining(",\\ "));
  }

  private void addDomain(Variable variable, String names) {
    String bounded = between(variable.lower(), List.of(names), variable.upper()).get(0);
    if (variable.isInteger() && is(variable.lower(), 0) && is(variable.upper(), 1)) {
      add(names + " \\in \\{0, 1\\}");
    } else if (bounded.equals(names)) {
      add(names + (variable.isInteger() ? " \\in \\mathbb{Z}" : " \\in \\mathbb{R}"));
    } else {
      add(bounded + (variable.isInteger() ? ",\\ \\text{integer}" : ""));
    }
  }

  private void addParameters() {
    List<Parameters> arrays = model.parameterArrays();
    for (Parameters array : arrays.subList(0, Math.min(ROWS, arrays.size()))) {
      boolean namesPi = array.name().matches("pi|π");
      String values =
          IntStream.range(0, Math.min(array.size(), 2 * MEMBERS))
              .mapToObj(k -> array.at(k).value())
              .map(v -> namesPi && v == Math.PI ? LatexSymbols.decimal(v) : LatexSymbols.number(v))
              .collect(
                  Collectors.joining(",\\ ", "", array.size() > 2 * MEMBERS ? ", \\ldots" : ""));
      add(
          array.index().dimension() == 0
              ? LatexSymbols.member(array.name(), Key.of()) + " = " + values
              : LatexSymbols.name(array.name()) + " = (" + values + ")");
    }
    if (arrays.size() > ROWS) {
      addGap();
    }
  }

  private static boolean isInfinite(Expression bound) {
    return is(bound, Double.POSITIVE_INFINITY) || is(bound, Double.NEGATIVE_INFINITY);
  }

  private static boolean is(Expression bound, double value) {
    return bound.operator() == Operator.CONSTANT && bound.constantValue() == value;
  }

  private static boolean same(Expression a, Expression b) {
    return a.operator() == Operator.CONSTANT ? is(b, a.constantValue()) : a.equals(b);
  }
}
