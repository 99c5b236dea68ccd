package dev.karush.linalg;

import dev.karush.linalg.ordering.EliminationTree;
import dev.karush.linalg.ordering.Graph;
import dev.karush.linalg.ordering.Ordering;
import dev.karush.linalg.ordering.Pacer;

/**
 * The multifrontal method of Duff and Reid. A front sums its children in a fixed order, so the
 * factors do not depend on which thread made which child.
 */
final class SparseFactors implements Factors {
  final AssemblyTree tree;
  final LowerFactor factor;
  final int[] laneOf;
  final Lane[] lanes;

  /** Where each front's update lies on the stack of its lane. */
  final int[] updateAt;

  private final Team team;
  private final Pacer pacer;
  private final Tally tally = new Tally();
  private final double flops;

  SparseFactors(SparsityPattern lower, int primal, BlockDiagonal inverse, Team team, Pacer pacer) {
    this.team = team;
    this.pacer = pacer;
    Graph graph = Graph.ofLowerTriangle(lower.rows(), lower.rowStart(), lower.column());
    EliminationTree ordering = Ordering.of(graph, pacer);
    flops = ordering.flops();
    tree = new AssemblyTree(lower, Supernodes.of(ordering), pacer);
    factor = new LowerFactor(tree.fronts.count(), lower.rows());
    updateAt = new int[tree.fronts.count()];
    laneOf = Schedule.lanes(tree, team.size());
    int last = 0;
    for (int lane : laneOf) {
      last = Math.max(last, lane);
    }
    lanes = new Lane[last + 1];
    for (int id = 0; id <= last; id++) {
      Front front = new Front(primal);
      Pacer own = id == 0 ? pacer : new Pacer(team::checkpoint);
      Elimination elimination = new Elimination(front, inverse, id == 0 ? team : Team.ALONE, own);
      lanes[id] = new Lane(this, id, front, elimination, own);
    }
  }

  @Override
  public Tally factorize(double[] values, double threshold) {
    if (lanes.length > 1) {
      team.run(lanes.length - 1, job -> lanes[job + 1].factorize(values, threshold), pacer);
    }
    lanes[0].factorize(values, threshold);
    tally.clear();
    for (Lane lane : lanes) {
      tally.add(lane.tally());
    }
    return tally;
  }

  @Override
  public void forward(double[] x) {
    factor.forward(x);
  }

  @Override
  public void backward(double[] x) {
    factor.backward(x);
  }

  @Override
  public double flops() {
    return flops;
  }
}
