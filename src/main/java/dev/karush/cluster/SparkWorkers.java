package dev.karush.cluster;

import dev.karush.analysis.study.Workers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The executors of a Spark application, for one study. Every call of Spark is made on a thread of
 * the study's own, so that the stop button never interrupts Spark in the middle of one.
 */
public final class SparkWorkers implements Workers {
  private final Callable<SparkDriver> acquire;
  private final Runnable release;
  private final Shipment shipment = new Shipment();
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread made = new Thread(work, "karush-spark");
            made.setDaemon(true);
            return made;
          });
  private volatile @Nullable String delay;

  // That thread alone touches these two.
  private final List<SparkObject> broadcasts = new ArrayList<>();
  private @Nullable SparkDriver driver;

  private SparkWorkers(Callable<SparkDriver> acquire, Runnable release) {
    this.acquire = acquire;
    this.release = release;
  }

  /** Finds Spark now, and connects when a study begins. */
  public static Supplier<Workers> at(String masterUrl) {
    MasterUrl master = MasterUrl.parse(masterUrl);
    SparkLibrary spark = SparkLibrary.find();
    return () ->
        new SparkWorkers(() -> SparkApplication.acquire(master, spark), SparkApplication::release);
  }

  /** The same, for a caller that must know now if no master is there. */
  public static Supplier<Workers> reach(String masterUrl) {
    Supplier<Workers> workers = at(masterUrl);
    MasterUrl.parse(masterUrl).requireAnswer();
    return workers;
  }

  /** On the user's session or context, which stays open. */
  public static Supplier<Workers> on(Object session) {
    SparkDriver given = SparkDriver.of(session);
    return () -> new SparkWorkers(() -> given, () -> {});
  }

  @Override
  public <R> List<Future<R>> submit(List<? extends Callable<R>> tasks) {
    List<CompletableFuture<R>> futures =
        Stream.generate(CompletableFuture<R>::new).limit(tasks.size()).toList();
    try {
      List<byte[]> packed = new ArrayList<>();
      for (Callable<R> task : tasks) {
        if (Thread.interrupted()) {
          throw new InterruptedException();
        }
        packed.add(shipment.pack(task));
      }
      if (!packed.isEmpty()) {
        List<Path> code = shipment.code();
        List<byte[][]> bundles = shipment.takeBundles();
        SparkDriver ready = thread.submit(() -> prepare(code, bundles)).get();
        thread.execute(new SparkJob<>(ready, packed, broadcasts, futures, why -> delay = why));
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      futures.forEach(future -> future.cancel(true));
    } catch (ExecutionException failure) {
      throw failure.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException("Spark failed: " + failure.getCause(), failure);
    }
    return List.copyOf(futures);
  }

  private SparkDriver prepare(List<Path> code, List<byte[][]> bundles) throws Exception {
    SparkDriver current = driver;
    if (current == null) {
      delay = "connecting to Spark";
      current = acquire.call();
      driver = current;
      Thread.currentThread().setContextClassLoader(current.loader());
    }
    if (current.isStopped()) {
      throw new IllegalArgumentException(current.whyStopped());
    }
    current.ship(code);
    for (byte[][] bundle : bundles) {
      broadcasts.add(current.broadcast(bundle));
    }
    delay = null;
    return current;
  }

  @Override
  public Optional<String> delay() {
    return Optional.ofNullable(delay);
  }

  @Override
  public void close() {
    thread.execute(this::cleanUp);
    thread.shutdown();
  }

  private void cleanUp() {
    if (driver == null) {
      return;
    }
    try {
      // Not destroy, which would fail a task that is still being cancelled.
      broadcasts.forEach(broadcast -> broadcast.run("unpersist"));
    } catch (IllegalStateException stopped) {
      // They went with the application.
    } finally {
      release.run();
    }
  }
}
