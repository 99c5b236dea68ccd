package dev.karush.dynamics;

import dev.karush.derivative.Problems;
import dev.karush.linalg.SparsityPattern;
import dev.karush.model.Expression;
import dev.karush.model.Expressions;
import dev.karush.model.Model;
import dev.karush.model.Variables;
import dev.karush.model.time.Role;
import dev.karush.problem.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The path rows and then the integrands, compiled as functions of all the model's variables at one
 * time. One thread may use it.
 */
final class PathFunctions {
  final DynamicModel system;

  /** The variables that stand for integrals, in the order of their rows. */
  final int[] integrals;

  final int rows;
  final SparsityPattern pattern;
  private final Problem problem;
  private final double[] gradient;

  PathFunctions(DynamicModel system) {
    this.system = system;
    integrals = system.having(role -> role == Role.INTEGRAL);
    int[] roots =
        IntStream.concat(
                Arrays.stream(system.pathRows).map(i -> system.roots[i]),
                Arrays.stream(integrals).map(j -> system.line.entry(j).node()))
            .toArray();
    rows = roots.length;
    Model model = new Model(system.model.name());
    Variables all = model.variables("v", system.roles.length);
    Expression[] built =
        new Translation(system, node -> Expressions.constant(system.constants[node]))
            .of(
                roots,
                system.nodesUnder(roots),
                j -> j == system.line.time ? all.at(j).minus(system.lag) : all.at(j));
    model.subjectTo("row", 0, rows, k -> built[k].atLeast(0));
    problem = Problems.open(model);
    pattern = problem.jacobianPattern();
    gradient = new double[system.roles.length];
  }

  double[] values(double[] x) {
    double[] values = new double[rows];
    problem.evaluate(x, values);
    return values;
  }

  double[] jacobian(double[] x) {
    double[] entries = new double[pattern.entries()];
    problem.differentiate(x, gradient, entries);
    return entries;
  }

  /** One entry of a Jacobian. */
  double slope(double[] jacobian, int row, int variable) {
    for (int k = pattern.rowStart()[row]; k < pattern.rowStart()[row + 1]; k++) {
      if (pattern.column()[k] == variable) {
        return jacobian[k];
      }
    }
    return 0;
  }

  boolean isLinearIn(int variable) {
    SparsityPattern hessian = problem.hessianPattern();
    return IntStream.range(hessian.rowStart()[variable], hessian.rowStart()[variable + 1])
        .noneMatch(entry -> hessian.column()[entry] == variable);
  }

  int[] columns(int row) {
    return Arrays.copyOfRange(
        pattern.column(), pattern.rowStart()[row], pattern.rowStart()[row + 1]);
  }

  /** Fills in the values of a trajectory that follow from the others: samples and integrals. */
  void complete(Trajectory path) {
    Mesh mesh = path.mesh();
    for (int j : system.having(role -> role.isFunctional() && role != Role.INTEGRAL)) {
      int subject = system.line.entry(j).subject();
      double fraction = system.fractionOf(j);
      boolean inside = fraction >= 0 && fraction <= 1 && system.roles[subject].varies();
      int first = system.roles[subject] == Role.STATE ? 0 : 1;
      path.values()[j][0] =
          inside
              ? path.polynomial(path.values()[subject], first, mesh.locate(fraction), fraction)
              : system.roles[subject].varies() ? Double.NaN : path.values()[subject][0];
    }
    // An integrand may hold earlier integrals, and then each needs a pass of its own.
    boolean nested =
        IntStream.range(system.pathRows.length, rows)
            .flatMap(row -> Arrays.stream(columns(row)))
            .anyMatch(j -> system.roles[j] == Role.INTEGRAL);
    for (int pass = 0; pass < (nested ? integrals.length : Math.min(1, integrals.length)); pass++) {
      double[] sums = new double[integrals.length];
      for (int point = 1; point < mesh.points(); point++) {
        double[] values = values(path.atPoint(point));
        for (int k = 0; k < sums.length; k++) {
          sums[k] += mesh.weight(point) * values[system.pathRows.length + k];
        }
      }
      for (int k = 0; k < sums.length; k++) {
        path.values()[integrals[k]][0] = sums[k] * (path.to() - path.from());
      }
    }
  }
}
