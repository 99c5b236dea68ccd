package dev.karush.linalg.ldl;

import dev.karush.linalg.frontal.Front;
import dev.karush.linalg.ordering.EliminationTree;
import java.util.Arrays;

/**
 * Groups the columns of an elimination tree into fronts. A child joins its parent whenever the
 * zeros that this stores cost less than a front of its own would.
 *
 * @param variable the variables, front after front
 * @param pivotStart front f eliminates from {@code pivotStart[f]} up to {@code pivotStart[f + 1]}
 * @param boundary how many further rows each front has
 * @param entries how many entries each front has in L, zeros apart, if no pivot is delayed
 * @param parent each front's parent, which comes later, or -1
 * @param cost the sum of the fronts' costs
 * @param flops the operations of one factorization, those on stored zeros apart
 */
record Supernodes(
    int[] variable,
    int[] pivotStart,
    int[] boundary,
    int[] entries,
    int[] parent,
    double cost,
    double flops) {

  static Supernodes of(EliminationTree tree, int[] mate) {
    int size = tree.vertex().length;
    int[] pivots = new int[size];
    boolean[] joined = amalgamate(tree, mate, pivots);
    int count = 0;
    for (int j = 0; j < size; j++) {
      count += joined[j] ? 0 : 1;
    }
    int[] pivotStart = new int[count + 1];
    int[] boundary = new int[count];
    int[] entries = new int[count];
    int[] parent = new int[count];
    int[] front = new int[size];
    int[] variable = new int[size];
    int[] free = new int[count];
    pivotStart[count] = size;
    double cost = 0;
    for (int j = size - 1, f = count; j >= 0; j--) {
      int above = tree.parent()[j];
      if (joined[j]) {
        front[j] = front[above];
      } else {
        front[j] = --f;
        free[f] = pivotStart[f + 1];
        pivotStart[f] = free[f] - pivots[j];
        boundary[f] = tree.below()[j];
        cost += cost(pivots[j], boundary[f]);
        parent[f] = above < 0 ? -1 : front[above];
      }
      entries[front[j]] += tree.below()[j];
      variable[--free[front[j]]] = tree.vertex()[j];
    }
    return new Supernodes(variable, pivotStart, boundary, entries, parent, cost, tree.flops());
  }

  private static boolean[] amalgamate(EliminationTree tree, int[] mate, int[] pivots) {
    int size = pivots.length;
    int[] below = tree.below();
    boolean[] joined = new boolean[size];
    // The child with the longest column heads its list, so that it has the first chance to join.
    int[] firstChild = new int[size];
    int[] sibling = new int[size];
    Arrays.fill(firstChild, -1);
    for (int j = 0; j < size; j++) {
      pivots[j] = 1;
      for (int child = firstChild[j]; child >= 0; child = sibling[child]) {
        if (below[child] == pivots[j] + below[j]
            || mate[tree.vertex()[child]] == tree.vertex()[j]
            || cost(pivots[child] + pivots[j], below[j])
                <= cost(pivots[child], below[child]) + cost(pivots[j], below[j])) {
          joined[child] = true;
          pivots[j] += pivots[child];
        }
      }
      int above = tree.parent()[j];
      if (above >= 0) {
        int head = firstChild[above];
        if (head < 0 || below[j] >= below[head]) {
          sibling[j] = head;
          firstChild[above] = j;
        } else {
          sibling[j] = sibling[head];
          sibling[head] = j;
        }
      }
    }
    return joined;
  }

  /** Roughly the nanoseconds that a front takes in one factorization and its solves. */
  public static double cost(double pivots, double boundary) {
    double order = pivots + boundary;
    double stored = pivots * (boundary + 0.5 * pivots);
    double products = (order * order * order - boundary * boundary * boundary) / 6;
    double arithmetic =
        order < Front.BLOCKED_ORDER ? 2 * stored + 0.1 * products : 5 * stored + 0.04 * products;
    return 60 + 0.7 * boundary * boundary + arithmetic;
  }

  int count() {
    return parent.length;
  }

  int pivots(int front) {
    return pivotStart[front + 1] - pivotStart[front];
  }
}
