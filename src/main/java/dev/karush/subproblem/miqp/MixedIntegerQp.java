package dev.karush.subproblem.miqp;

import dev.karush.linalg.SparsityPattern;
import dev.karush.linalg.Vectors;
import dev.karush.subproblem.qp.DualActiveSet;
import dev.karush.subproblem.qp.QpStatus;
import dev.karush.subproblem.qp.QuadraticProgram;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A strictly convex quadratic program with integer variables, by branch and bound. Every node goes
 * on from the factors and the active set of the node before it.
 */
public final class MixedIntegerQp {
  private static final double GAP = 1e-9;

  /**
   * @param x the best point found, if any
   * @param complete true if the search ruled out all better points
   */
  public record Result(Optional<double[]> x, double objective, boolean complete, int nodes) {}

  private final QuadraticProgram program;
  private final DualActiveSet solver;
  private final boolean[] integer;

  /** The solver must be that of the program, and factored. */
  public MixedIntegerQp(QuadraticProgram program, DualActiveSet solver, boolean[] integer) {
    this.program = program;
    this.solver = solver;
    this.integer = integer;
  }

  /**
   * Leaves the program as it was.
   *
   * @param guess its integer values are tried first, for an early incumbent
   * @param allowed may rule out points by their integer values
   */
  public Result solve(double[] guess, Predicate<double[]> allowed, int nodeLimit) {
    Box given = new Box(program.lower, program.upper).copy();
    Box root = Box.whole(given.lower(), given.upper(), integer);
    Nodes nodes = new Nodes(root, allowed);
    PseudoCosts costs = new PseudoCosts(integer.length);
    try {
      nodes.tryIntegersOf(guess);
      TreeSearch tree = new TreeSearch(nodes, root, null, costs, TreeSearch.Aim.BOUND);
      tree.run(nodeLimit / 4);
      int dived = 0;
      if (tree.isOpen()) {
        TreeSearch dive = new TreeSearch(nodes, root, null, costs, TreeSearch.Aim.DIVE);
        dive.run(nodeLimit / 8);
        dived = dive.nodes();
        tree.run(nodeLimit - dived);
      }
      boolean complete = !tree.isOpen() && tree.unresolved() == 0;
      return new Result(
          Optional.ofNullable(nodes.best), nodes.least, complete, tree.nodes() + dived);
    } finally {
      Vectors.copy(given.lower(), program.lower);
      Vectors.copy(given.upper(), program.upper);
    }
  }

  private final class Nodes implements Relaxation {
    private final Box root;
    private final Predicate<double[]> allowed;
    private final LinearRows rows;
    private double @Nullable [] best;
    private double least = Double.POSITIVE_INFINITY;

    Nodes(Box root, Predicate<double[]> allowed) {
      this.root = root;
      this.allowed = allowed;
      int n = integer.length;
      double[] values = new double[program.rowCount() * n];
      for (int i = 0; i < program.rowCount(); i++) {
        System.arraycopy(program.rows[i], 0, values, i * n, n);
      }
      SparsityPattern pattern = SparsityPattern.dense(program.rowCount(), n);
      rows = new LinearRows(pattern, values, program.rowLower, program.rowUpper, integer);
    }

    @Override
    public boolean[] integer() {
      return integer;
    }

    @Override
    public boolean tighten(Box box) {
      return rows.tighten(box);
    }

    @Override
    public Minimum minimize(Box box, @Nullable Minimum parent, double cutoff) {
      for (int j = 0; j < integer.length; j++) {
        if (integer[j]) { // implied bounds on the others would only add degeneracy
          program.lower[j] = box.lower()[j];
          program.upper[j] = box.upper()[j];
        }
      }
      QpStatus status = solver.solve(cutoff);
      if (status == QpStatus.FAILED) {
        solver.startCold();
        status = solver.solve(cutoff);
      }
      return switch (status) {
        case OPTIMAL -> new Minimum(solver.objective(), solver.x().clone(), new double[0]);
        case FAILED -> new Minimum(Double.NaN, new double[integer.length], new double[0]);
        case INFEASIBLE, CUT_OFF -> Minimum.NONE;
      };
    }

    @Override
    public double complete(Box box, Minimum minimum) {
      return tryIntegersOf(minimum.x());
    }

    double tryIntegersOf(double[] x) {
      if (!allowed.test(root.round(x, integer))) {
        return Double.POSITIVE_INFINITY;
      }
      Minimum fixed = minimize(root.fixedAt(x, integer), null, least);
      if (!(fixed.value() < least)) {
        return Double.POSITIVE_INFINITY;
      }
      least = fixed.value();
      best = root.round(fixed.x(), integer);
      return least;
    }

    @Override
    public double cutoff() {
      return best == null ? least : least - GAP * Math.abs(least);
    }
  }
}
