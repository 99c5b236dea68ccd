package dev.karush.linalg;

/** What the pivots of a factorization have shown so far. */
final class Tally {
  int negative;
  int zero;

  /** The estimated cost that delayed pivots have added, in the units of {@link Supernodes#cost}. */
  long excess;

  /** Whether the factorization was given up, because too many pivots were delayed. */
  boolean abandoned;

  /** The largest terms that cancelled to a zero pivot. Far above one, growth may be the cause. */
  double cancelled;

  void clear() {
    negative = 0;
    zero = 0;
    excess = 0;
    abandoned = false;
    cancelled = 0;
  }

  void add(Tally other) {
    negative += other.negative;
    zero += other.zero;
    excess += other.excess;
    abandoned |= other.abandoned;
    cancelled = Math.max(cancelled, other.cancelled);
  }
}
