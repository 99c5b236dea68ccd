package dev.karush.linalg;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Hands out pieces of large arrays, and the same ones again after a reset. It grows by adding a
 * chunk, so delayed pivots never cause what is stored to be copied.
 */
final class Arena<A> {
  private static final int LARGEST_CHUNK = 1 << 24;

  private final List<A> chunks = new ArrayList<>();
  private final IntFunction<A> allocate;
  private final int laterChunk;
  private A chunk;
  private int index;
  private int used;
  private int capacity;

  Arena(long expected, IntFunction<A> allocate) {
    this.allocate = allocate;
    laterChunk = (int) Math.min(LARGEST_CHUNK, expected / 4 + 64);
    chunk = allocate.apply((int) Math.min(LARGEST_CHUNK, expected));
    chunks.add(chunk);
    reset();
  }

  void reset() {
    open(0);
  }

  /** Returns where in {@link #chunk} the piece starts. */
  int reserve(int length) {
    if (length > capacity - used) {
      openWithRoom(length);
    }
    used += length;
    return used - length;
  }

  A chunk() {
    return chunk;
  }

  private void openWithRoom(int length) {
    int next = index + 1;
    if (next == chunks.size()) {
      chunks.add(allocate.apply(Math.max(length, laterChunk)));
    } else if (Array.getLength(chunks.get(next)) < length) {
      chunks.set(next, allocate.apply(length + length / 8));
    }
    open(next);
  }

  private void open(int next) {
    index = next;
    chunk = chunks.get(next);
    capacity = Array.getLength(chunk);
    used = 0;
  }
}
