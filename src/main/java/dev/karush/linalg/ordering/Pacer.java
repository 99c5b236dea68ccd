package dev.karush.linalg.ordering;

/** Runs a checkpoint after every millisecond or so of work, without reading the clock. */
public final class Pacer {
  private static final long INTERVAL = 1_000_000;

  private final Runnable checkpoint;
  private long pending;

  public Pacer(Runnable checkpoint) {
    this.checkpoint = checkpoint;
  }

  /** Records work, in units of about a nanosecond. */
  public void advance(long work) {
    pending += work;
    if (pending >= INTERVAL) {
      check();
    }
  }

  public void check() {
    pending = 0;
    checkpoint.run();
  }
}
