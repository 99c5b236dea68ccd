package dev.karush.linalg;

/** What the pivots of a factorization have shown so far. */
final class Tally {
  int negative;
  int zero;

  /** How many times a column was passed on to a parent front. */
  long delayed;

  /** The largest terms that cancelled to a zero pivot. Far above one, growth may be the cause. */
  double cancelled;

  void clear() {
    negative = 0;
    zero = 0;
    delayed = 0;
    cancelled = 0;
  }

  void add(Tally other) {
    negative += other.negative;
    zero += other.zero;
    delayed += other.delayed;
    cancelled = Math.max(cancelled, other.cancelled);
  }
}
