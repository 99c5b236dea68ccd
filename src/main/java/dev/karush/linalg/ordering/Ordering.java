package dev.karush.linalg.ordering;

/** Chooses the order of elimination. */
public final class Ordering {
  private Ordering() {}

  public static EliminationTree of(Graph graph, Pacer pacer) {
    return EliminationTree.of(graph, MinimumDegree.order(graph, new int[graph.size()], pacer));
  }
}
