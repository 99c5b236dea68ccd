package dev.karush.cluster;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sees packed tasks through until each one's future is complete or cancelled. Spark itself repeats
 * the tasks of a lost worker.
 *
 * @param delay hears why no task can run, or null once they can
 */
record SparkJob<R>(
    SparkDriver driver,
    List<byte[]> tasks,
    List<SparkObject> bundles,
    List<CompletableFuture<R>> futures,
    Consumer<@Nullable String> delay)
    implements Runnable {
  private static final long PATIENCE_MILLISECONDS = 100;
  private static final long CHECK_NANOSECONDS = 1_000_000_000;

  /** Spark names the task for which it gives a job up in its message, and nowhere else. */
  private static final Pattern DEADLY_TASK =
      Pattern.compile("Task (\\d+) in stage \\S+ failed \\d+ times.*ExecutorLostFailure");

  private record Ended(byte[] result, int partition) {}

  @Override
  public void run() {
    try {
      for (List<Integer> open = open(); !open.isEmpty(); open = open()) {
        attempt(open);
      }
    } catch (InterruptedException | RuntimeException | LinkageError | OutOfMemoryError failure) {
      var cause =
          new RemoteFailure(
              driver.isStopped() ? driver.whyStopped() : SparkObject.firstLine(failure));
      futures.forEach(future -> future.completeExceptionally(cause));
    }
  }

  private List<Integer> open() {
    return IntStream.range(0, tasks.size()).filter(k -> !futures.get(k).isDone()).boxed().toList();
  }

  /** Ends when these tasks are done, or one has failed so that the others can be tried again. */
  private void attempt(List<Integer> open) throws InterruptedException {
    BlockingQueue<Ended> arrivals = new LinkedBlockingQueue<>();
    SparkDriver.Submission job =
        driver.submit(
            open.stream().map(tasks::get).toList(),
            bundles,
            (result, partition) -> arrivals.add(new Ended(result, partition)));
    Future<?> all =
        CompletableFuture.allOf(open.stream().map(futures::get).toArray(CompletableFuture[]::new));
    int missing = open.size();
    long checked = System.nanoTime();
    try {
      while (!all.isDone()) {
        Ended ended = arrivals.poll(PATIENCE_MILLISECONDS, TimeUnit.MILLISECONDS);
        if (ended != null) {
          delay.accept(null);
          missing--;
          Delivery.complete(futures.get(open.get(ended.partition())), ended.result());
          continue;
        }
        Optional<Throwable> failure = job.failure();
        if (failure.isPresent() && arrivals.isEmpty()) {
          blame(SparkObject.firstLine(failure.get()), open);
          return;
        }
        if (System.nanoTime() - checked > CHECK_NANOSECONDS) {
          checkCluster();
          checked = System.nanoTime();
        }
      }
    } finally {
      if (missing > 0 && !driver.isStopped()) {
        job.cancel();
      }
    }
  }

  /** A task that kills every executor that tries it is one row. Any other failure is of all. */
  private void blame(String message, List<Integer> open) {
    Matcher deadly = DEADLY_TASK.matcher(message);
    if (!deadly.find()) {
      throw new RemoteFailure("Spark failed: " + message);
    }
    futures
        .get(open.get(Integer.parseInt(deadly.group(1))))
        .completeExceptionally(
            new RemoteFailure("The executor died at each attempt of this solve. " + message));
  }

  /** Spark would wait for ever for a master that is gone. */
  private void checkCluster() {
    boolean idle = !driver.hasExecutors();
    delay.accept(idle ? "waiting for a worker with a free core and enough memory" : null);
    if (idle && !new MasterUrl(driver.master()).answers()) {
      throw new RemoteFailure("The Spark master " + driver.master() + " and its workers are gone.");
    }
  }
}
