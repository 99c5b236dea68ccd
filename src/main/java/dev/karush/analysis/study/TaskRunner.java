package dev.karush.analysis.study;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;

/**
 * Runs self-contained tasks and returns their results in order. An interrupt cancels what is left
 * and keeps what is done.
 */
public record TaskRunner(Workers workers, ProgressListener progress) {

  private static final long PROGRESS_NANOSECONDS = 200_000_000;

  List<Trial> solve(List<Job> jobs) {
    return run(jobs, trial -> trial);
  }

  <R, T extends Callable<R> & Serializable> List<R> run(List<T> tasks, Function<Trial, R> lost) {
    return run(tasks, lost, (result, position) -> {});
  }

  /**
   * @param lost makes the result of a task that gave none from a trial that says why
   * @param ended hears on this thread of each task as it ends, but not of one that was cancelled
   */
  public <R, T extends Callable<R> & Serializable> List<R> run(
      List<T> tasks, Function<Trial, R> lost, ObjIntConsumer<R> ended) {
    List<Future<R>> futures = workers.submit(tasks);
    BitSet heard = new BitSet();
    IntConsumer hear =
        k -> {
          if (!heard.get(k) && futures.get(k).isDone()) {
            heard.set(k);
            if (!futures.get(k).isCancelled()) {
              ended.accept(result(futures.get(k), lost), k);
            }
          }
        };
    try {
      awaitAll(futures, heard, hear);
    } finally {
      cancel(futures);
    }
    List<R> results = new ArrayList<>();
    for (int k = 0; k < futures.size(); k++) {
      hear.accept(k);
      results.add(result(futures.get(k), lost));
    }
    return results;
  }

  /** From the back, or a freed thread would begin what is about to be cancelled. */
  static void cancel(List<? extends Future<?>> futures) {
    for (int k = futures.size() - 1; k >= 0; k--) {
      futures.get(k).cancel(true);
    }
  }

  /** Waits for the first task that is open, and looks at all the others now and then. */
  private void awaitAll(List<? extends Future<?>> futures, BitSet heard, IntConsumer hear) {
    long looked = System.nanoTime();
    for (int next = 0; next < futures.size(); next = heard.nextClearBit(next)) {
      try {
        futures.get(next).get(PROGRESS_NANOSECONDS, TimeUnit.NANOSECONDS);
      } catch (ExecutionException | CancellationException | TimeoutException lostOrSlow) {
        // The future keeps what became of it.
      } catch (InterruptedException interrupt) {
        Thread.currentThread().interrupt();
        return;
      }
      hear.accept(next);
      if (System.nanoTime() - looked >= PROGRESS_NANOSECONDS) {
        for (int k = next; k < futures.size(); k++) {
          hear.accept(k);
        }
        looked = System.nanoTime();
      }
      progress.advance(heard.cardinality(), futures.size());
    }
  }

  private static <R> R result(Future<R> future, Function<Trial, R> lost) {
    // Some futures refuse to give even a finished result to an interrupted thread.
    boolean interrupted = Thread.interrupted();
    try {
      return future.get();
    } catch (ExecutionException failure) {
      Throwable cause = failure.getCause();
      return lost.apply(Trial.error(cause == null ? failure : cause));
    } catch (CancellationException cancelled) {
      return lost.apply(Trial.NOT_RUN);
    } catch (InterruptedException interrupt) {
      interrupted = true;
      return lost.apply(Trial.NOT_RUN);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
