package dev.karush.format.common;

import java.util.concurrent.CancellationException;

/** Stops a reader before the heap runs out, and when its thread is interrupted. */
public final class Allowance {
  private final String file;
  private long left = Runtime.getRuntime().maxMemory();

  public Allowance(String file) {
    this.file = file;
  }

  /** Counts memory that the reader is about to use, by a generous estimate. */
  public void take(long bytes) {
    checkInterrupt();
    left -= bytes;
    if (left < 0) {
      throw new FormatException(
          "%s: this is too large to read with a Java heap of %d MB; -Xmx raises it"
              .formatted(file, Runtime.getRuntime().maxMemory() >> 20));
    }
  }

  public static void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("reading the file was interrupted");
    }
  }
}
