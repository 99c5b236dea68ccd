package dev.karush.linalg.ordering;

/** Orders by minimum degree, and by nested dissection too where that could repay its own time. */
public final class Ordering {
  /** Dissection is tried from this many flops of one factorization for each arc of the graph. */
  private static final double FLOPS_PER_ARC = 1500;

  private Ordering() {}

  /**
   * The tree of the cheapest ordering found.
   *
   * @param mate the vertex that is to be eliminated next to each, or the vertex itself
   */
  public static EliminationTree of(AdjacencyGraph graph, int[] mate, Pacer pacer) {
    int[] firstOfPair = new int[mate.length];
    int pairs = 0;
    for (int v = 0; v < mate.length; v++) {
      if (mate[v] >= v) {
        firstOfPair[pairs++] = v;
      }
    }
    AdjacencyGraph merged =
        pairs == mate.length ? graph : Coarsening.of(graph).contract(mate).graph();
    int[] byDegree = MinimumDegree.order(merged, ChainCut.stages(merged), pacer);
    EliminationTree best = EliminationTree.of(graph, expand(byDegree, firstOfPair, mate));
    pacer.check();
    if (best.flops() > FLOPS_PER_ARC * (merged.arcs() + 4.0 * pairs)) {
      int[] dissected = NestedDissection.order(merged, pacer);
      EliminationTree other = EliminationTree.of(graph, expand(dissected, firstOfPair, mate));
      best = other.flops() < best.flops() ? other : best;
    }
    return best;
  }

  private static int[] expand(int[] pairs, int[] firstOfPair, int[] mate) {
    int[] order = new int[mate.length];
    int free = 0;
    for (int pair : pairs) {
      int first = firstOfPair[pair];
      order[free++] = first;
      if (mate[first] != first) {
        order[free++] = mate[first];
      }
    }
    return order;
  }
}
