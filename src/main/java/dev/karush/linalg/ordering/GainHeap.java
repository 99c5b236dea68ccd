package dev.karush.linalg.ordering;

import java.util.Arrays;

/** A binary heap of vertices, the greatest gain first. A vertex may be in it more than once. */
final class GainHeap {
  private long[] keys = new long[64];
  private int size;

  int size() {
    return size;
  }

  void clear() {
    size = 0;
  }

  void add(int vertex, int gain) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
    }
    long key = (long) gain << 32 | vertex;
    int hole = size++;
    for (; hole > 0 && keys[(hole - 1) / 2] < key; hole = (hole - 1) / 2) {
      keys[hole] = keys[(hole - 1) / 2];
    }
    keys[hole] = key;
  }

  int removeBest() {
    int best = (int) keys[0];
    long key = keys[--size];
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && keys[child + 1] > keys[child]) {
        child++;
      }
      if (keys[child] <= key) {
        break;
      }
      keys[hole] = keys[child];
      hole = child;
    }
    keys[hole] = key;
    return best;
  }
}
