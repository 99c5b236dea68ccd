package dev.karush.analysis.study;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;

/** Where the tasks of one study run. */
public interface Workers extends AutoCloseable {

  /** Starts the tasks, which are serializable, and gives a future for each in their order. */
  <R> List<Future<R>> submit(List<? extends Callable<R>> tasks);

  /** Why no task is running yet, in a few words. Any thread may ask. */
  default Optional<String> delay() {
    return Optional.empty();
  }

  @Override
  void close();
}
