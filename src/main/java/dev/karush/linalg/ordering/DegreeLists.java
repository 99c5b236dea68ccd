package dev.karush.linalg.ordering;

import java.util.Arrays;

/** Vertices in buckets by degree; within a bucket, the last in is the first out. */
final class DegreeLists {
  private final int[] head;
  private final int[] next;
  private final int[] previous;
  private final int[] bucket;
  private int least;
  private int count;

  DegreeLists(int vertices, int largestDegree) {
    head = new int[largestDegree + 1];
    next = new int[vertices];
    previous = new int[vertices];
    bucket = new int[vertices];
    Arrays.fill(head, -1);
    Arrays.fill(bucket, -1);
  }

  boolean isEmpty() {
    return count == 0;
  }

  void add(int vertex, int degree) {
    int first = head[degree];
    next[vertex] = first;
    previous[vertex] = -1;
    if (first >= 0) {
      previous[first] = vertex;
    }
    head[degree] = vertex;
    bucket[vertex] = degree;
    least = Math.min(least, degree);
    count++;
  }

  /** Does nothing to a vertex that is in no bucket. */
  void remove(int vertex) {
    if (bucket[vertex] < 0) {
      return;
    }
    int before = previous[vertex];
    int after = next[vertex];
    if (before >= 0) {
      next[before] = after;
    } else {
      head[bucket[vertex]] = after;
    }
    if (after >= 0) {
      previous[after] = before;
    }
    bucket[vertex] = -1;
    count--;
  }

  int removeLeast() {
    while (head[least] < 0) {
      least++;
    }
    int vertex = head[least];
    remove(vertex);
    return vertex;
  }
}
