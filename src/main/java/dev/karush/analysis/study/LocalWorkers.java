package dev.karush.analysis.study;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * The threads of an executor.
 *
 * @param own false for the user's executor, which stays open
 */
public record LocalWorkers(ExecutorService executor, boolean own) implements Workers {

  public static LocalWorkers allCores() {
    return new LocalWorkers(
        Executors.newFixedThreadPool(
            Runtime.getRuntime().availableProcessors(),
            work -> {
              Thread thread = new Thread(work, "karush-study");
              thread.setDaemon(true);
              return thread;
            }),
        true);
  }

  @Override
  public <R> List<Future<R>> submit(List<? extends Callable<R>> tasks) {
    List<Future<R>> futures = new ArrayList<>();
    try {
      // The tasks go as they are: a completion service would wrap them in something local.
      tasks.forEach(task -> futures.add(executor.submit(task)));
    } catch (RuntimeException rejected) {
      TaskRunner.cancel(futures);
      throw rejected;
    }
    return futures;
  }

  @Override
  public void close() {
    if (own) {
      executor.shutdown();
    }
  }
}
