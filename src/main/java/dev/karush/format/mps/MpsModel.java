package dev.karush.format.mps;

import dev.karush.format.common.Allowance;
import dev.karush.format.mps.MpsProgram.MpsColumn;
import dev.karush.format.mps.MpsProgram.MpsRow;
import dev.karush.format.mps.MpsProgram.Product;
import dev.karush.model.Expression;
import dev.karush.model.Expressions;
import dev.karush.model.Model;
import dev.karush.model.Variable;
import dev.karush.rewrite.SpecialOrderedSets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes a model of a file's rows and columns, with the format's default bounds. */
final class MpsModel {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final MpsProgram program;
  private final Model model;
  private final List<Variable> variables = new ArrayList<>();

  /** Each remark, and the rows or columns that it is true of. */
  private final Map<String, List<String>> remarks = new LinkedHashMap<>();

  MpsModel(String name, MpsProgram program) {
    this.program = program;
    model = new Model(name);
  }

  MpsFile build() {
    program.columns.keySet().forEach(name -> variables.add(model.variable(name)));
    program.rows.values().forEach(this::add);
    int constraints = model.constraintCount();
    program.columns.values().forEach(this::bound);
    program.rebound.forEach(name -> remark("a bound is given twice, and the last counts", name));
    List<String> notes = new ArrayList<>(program.notes);
    remarks.forEach((remark, names) -> notes.add(remark + ": " + listed(names)));
    Model whole = program.sets.isEmpty() ? model : SpecialOrderedSets.imposed(model, program.sets);
    int added = whole.variableCount() - variables.size();
    if (added > 0) {
      notes.add(
          "special ordered sets and semicontinuous columns are written with new binary variables: "
              + added);
    }
    return new MpsFile(whole, variables.size(), constraints, notes);
  }

  private void add(MpsRow row) {
    if (row.type != 'N') {
      model.subjectTo(row.name, body(row, 0).within(row.lower(), row.upper()));
    } else if (!row.equals(program.objective)) {
      remark("a row of type N that is not the objective is left out", row.name);
    } else if (program.maximize) {
      model.maximize(row.name, body(row, -row.side()));
    } else {
      model.minimize(row.name, body(row, -row.side()));
    }
  }

  private Expression body(MpsRow row, double constant) {
    Allowance.checkInterrupt();
    List<Expression> terms = new ArrayList<>();
    row.coefficients.forEach(
        (column, coefficient) -> {
          if (coefficient != 0) {
            terms.add(scaled(coefficient, variables.get(column)));
          }
        });
    for (Product product : row.products) {
      Variable x = variables.get(product.first());
      Variable y = variables.get(product.second());
      boolean square = product.first() == product.second();
      terms.add(scaled(product.coefficient(), square ? x.squared() : x.times(y)));
    }
    if (constant != 0) {
      terms.add(Expressions.constant(constant));
    }
    return Expressions.sum(terms);
  }

  private static Expression scaled(double coefficient, Expression term) {
    return coefficient == 1 ? term : Expressions.constant(coefficient).times(term);
  }

  private void bound(MpsColumn column) {
    Variable x = variables.get(column.position);
    double lower = column.lower == null ? 0 : column.lower;
    double upper = column.upper == null ? INFINITY : column.upper;
    if (column.integer) {
      x.integer();
    }
    if (column.integer && column.lower == null && column.upper == null) {
      upper = 1;
      remark("an integer column without bounds is binary; a PL bound lifts that", column.name);
    } else if (column.lower == null && upper < 0) {
      lower = -INFINITY;
      remark("a negative upper bound takes away the default lower bound of 0", column.name);
    }
    if (column.semicontinuous && column.integer) {
      remark("a semicontinuous column that is marked integer is semi-integer", column.name);
    }
    if (column.semicontinuous && (lower > 0 || upper < 0)) {
      switchOff(x, lower, upper);
    } else if (lower > upper) {
      // As a row, the bound is something that a solve can prove infeasible, and name.
      x.lowerBound(lower);
      model.subjectTo(unused(column.name + "_upper"), x.atMost(upper));
      remark("the lower bound is above the upper, so the model is infeasible", column.name);
    } else {
      x.between(lower, upper);
    }
  }

  /** Zero, or between the bounds. Without a far bound there is no big-M, and a product must do. */
  private void switchOff(Variable x, double lower, double upper) {
    x.between(Math.min(lower, 0), Math.max(upper, 0));
    Variable on = model.variable(unused(x.name() + "_on")).binary();
    Expression whenOff = x.minus(x.times(on));
    model.subjectTo(
        unused(x.name() + "_lower"),
        lower == -INFINITY ? whenOff.atLeast(0) : x.atLeast(on.times(lower)));
    model.subjectTo(
        unused(x.name() + "_upper"),
        upper == INFINITY ? whenOff.atMost(0) : x.atMost(on.times(upper)));
  }

  private String unused(String name) {
    String free = name;
    while (program.declares(free)) {
      free += "_";
    }
    return free;
  }

  private void remark(String remark, String name) {
    remarks.computeIfAbsent(remark, unused -> new ArrayList<>()).add(name);
  }

  private static String listed(Collection<String> names) {
    String first = String.join(", ", names.stream().limit(3).toList());
    return names.size() > 3 ? first + " and " + (names.size() - 3) + " more" : first;
  }
}
