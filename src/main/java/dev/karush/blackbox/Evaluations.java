package dev.karush.blackbox;

import dev.karush.blackbox.UserCode.Result;
import dev.karush.linalg.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/** The values of one solve: each point is evaluated once, ahead of time if there is an executor. */
final class Evaluations {
  /** Beyond this many numbers, the points unused for longest are forgotten. */
  private static final int REMEMBERED_NUMBERS = 16_000_000;

  /** The space that the map takes for an entry, counted in numbers. */
  private static final int OVERHEAD = 24;

  /** A point as a key, in which 0.0 and −0.0 are the same. */
  private record Key(double[] x) {
    static Key of(double[] point) {
      return new Key(Arrays.stream(point).map(value -> value + 0.0).toArray());
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && Arrays.equals(x, key.x);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(x);
    }
  }

  private final UserCode code;
  private final @Nullable Executor executor;
  private final Map<Key, Result<double[]>> known = new LinkedHashMap<>(16, 0.75f, true);
  private final Map<Key, FutureTask<Result<double[]>>> pending = new HashMap<>();

  Evaluations(UserCode code, @Nullable Executor executor) {
    this.code = code;
    this.executor = executor;
  }

  boolean remembers(double[] x) {
    return known.containsKey(Key.of(x));
  }

  /** Starts on these points, and gives up any that were announced before and never asked for. */
  void expect(List<double[]> points) {
    pending.values().forEach(task -> task.cancel(true));
    pending.clear();
    if (executor == null) {
      return;
    }
    for (double[] point : points) {
      Key key = Key.of(point);
      if (!known.containsKey(key) && !pending.containsKey(key)) {
        FutureTask<Result<double[]>> task = new FutureTask<>(() -> code.values(key.x));
        pending.put(key, task);
        try {
          executor.execute(task);
        } catch (RejectedExecutionException refused) {
          return; // The solving thread does the work instead.
        }
      }
    }
  }

  Result<double[]> at(double[] x) {
    Key key = Key.of(x);
    Result<double[]> result = known.get(key);
    if (result == null) {
      FutureTask<Result<double[]>> task = pending.get(key);
      result = task == null ? code.values(key.x) : await(task);
      known.put(key, result);
      if (known.size() > REMEMBERED_NUMBERS / (x.length + code.sources().size() + OVERHEAD)) {
        known.remove(known.keySet().iterator().next());
      }
    }
    return result;
  }

  private Result<double[]> await(FutureTask<Result<double[]>> task) {
    // Does nothing if a worker has begun. Otherwise it keeps a full pool from blocking the solve.
    task.run();
    try {
      return task.get();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return new Result<>(Vectors.filled(code.sources().size(), Double.NaN), "It was interrupted.");
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof RuntimeException mistake) {
        throw mistake;
      }
      throw (Error) failed.getCause();
    }
  }
}
