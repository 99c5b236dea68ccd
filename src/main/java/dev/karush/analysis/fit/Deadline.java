package dev.karush.analysis.fit;

import dev.karush.solve.Options;

/** The time that a stage of a fit may take. Its loops end, with what they have, once it is over. */
final class Deadline {
  private final long began = System.nanoTime();
  private final double seconds;

  Deadline(double seconds) {
    this.seconds = seconds;
  }

  boolean isOver() {
    return Thread.currentThread().isInterrupted() || secondsLeft() <= 0;
  }

  /** For a solve that must end by this deadline. */
  Options limit(Options options) {
    return options.withWarmStart(null).withTimeLimit(Math.max(1e-9, secondsLeft()));
  }

  private double secondsLeft() {
    return seconds - (System.nanoTime() - began) * 1e-9;
  }
}
