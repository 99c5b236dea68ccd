package dev.karush.linalg.ordering;

import java.util.Arrays;

/**
 * Cuts a long thin graph, as of a problem with many time steps, at its middle. Minimum degree alone
 * works through it from one end, which leaves a second thread nothing to do. The cut is a level of
 * a breadth-first search from an end, after George and Liu.
 */
final class ChainCut {
  /** A smaller graph is factorized in a few milliseconds, which the search would not win back. */
  private static final int FEWEST_VERTICES = 50_000;

  /** A wider cut would make a front of its own, and is for nested dissection to choose. */
  private static final int WIDEST = 64;

  private final AdjacencyGraph graph;
  private final int[] level;
  private final int[] queue;

  private ChainCut(AdjacencyGraph graph) {
    this.graph = graph;
    level = new int[graph.size()];
    queue = new int[graph.size()];
  }

  /** One for the vertices of the cut, and zero for the others; all zeros if there is no cut. */
  static int[] stages(AdjacencyGraph graph) {
    int[] stage = new int[graph.size()];
    if (graph.size() >= FEWEST_VERTICES) {
      new ChainCut(graph).mark(stage);
    }
    return stage;
  }

  private void mark(int[] stage) {
    int reached = search(queue[search(graph.size() / 2) - 1]);
    int middle = level[queue[reached / 2]];
    int from = reached / 2;
    int to = from;
    while (from > 0 && level[queue[from - 1]] == middle) {
      from--;
    }
    while (to < reached && level[queue[to]] == middle) {
      to++;
    }
    for (int k = from; k < to && to - from <= WIDEST && 2 * reached > graph.size(); k++) {
      stage[queue[k]] = 1;
    }
  }

  /** Returns how many vertices it has reached. A dense one, such as a final time, is no way. */
  private int search(int root) {
    Arrays.fill(level, 0);
    int[] start = graph.start();
    int[] neighbour = graph.neighbour();
    int dense = graph.denseDegree();
    int tail = 1;
    queue[0] = root;
    level[root] = 1;
    for (int head = 0; head < tail; head++) {
      int v = queue[head];
      for (int k = start[v], end = start[v + 1]; k < end; k++) {
        int w = neighbour[k];
        if (level[w] == 0 && graph.degree(w) <= dense) {
          level[w] = level[v] + 1;
          queue[tail++] = w;
        }
      }
    }
    return tail;
  }
}
