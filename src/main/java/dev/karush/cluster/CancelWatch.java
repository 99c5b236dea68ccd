package dev.karush.cluster;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Interrupts a task's thread for as long as the task is cancelled and runs on. Spark does so once
 * at most, and not at all if the cancellation comes just as the task begins.
 */
final class CancelWatch implements AutoCloseable {
  private static final long PERIOD_MILLISECONDS = 200;

  private final Thread thread = Thread.currentThread();
  private final SparkObject taskContext;
  private boolean closed;

  CancelWatch(SparkObject taskContext) {
    this.taskContext = taskContext;
    look();
  }

  private synchronized void look() {
    if (closed) {
      return;
    }
    if (taskContext.is("isInterrupted")) {
      thread.interrupt();
    }
    CompletableFuture.delayedExecutor(PERIOD_MILLISECONDS, TimeUnit.MILLISECONDS, Runnable::run)
        .execute(this::look);
  }

  @Override
  public synchronized void close() {
    closed = true;
  }
}
