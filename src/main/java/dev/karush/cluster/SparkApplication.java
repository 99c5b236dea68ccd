package dev.karush.cluster;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The Spark application that Karush starts for a master's URL; a JVM can have only one. It outlives
 * a study, so that the next finds warm executors, but an idle notebook gives the cores back.
 */
final class SparkApplication {
  private static final long IDLE_SECONDS = 120;
  private static final Object LOCK = new Object();

  private static @Nullable SparkDriver driver;
  private static Map<String, String> settingsInForce = Map.of();
  private static int users;
  private static long leases;

  private SparkApplication() {}

  /** Waits for the studies on any other master to end. Each call needs a {@link #release}. */
  static SparkDriver acquire(MasterUrl master, SparkLibrary spark) throws InterruptedException {
    Map<String, String> settings = settings(master, spark);
    synchronized (LOCK) {
      while (users > 0 && !settings.equals(settingsInForce)) {
        LOCK.wait();
      }
      SparkDriver current = driver;
      // One without executors may belong to a master that has been restarted since.
      if (current == null
          || current.isStopped()
          || (users == 0 && !(settings.equals(settingsInForce) && current.hasExecutors()))) {
        master.requireAnswer();
        stop();
        Thread.currentThread().setContextClassLoader(spark.loader());
        current = SparkDriver.start(spark.loader(), settings);
        driver = current;
        settingsInForce = settings;
      }
      users++;
      leases++;
      return current;
    }
  }

  static void release() {
    synchronized (LOCK) {
      users--;
      LOCK.notifyAll();
      long seen = leases;
      CompletableFuture.delayedExecutor(IDLE_SECONDS, TimeUnit.SECONDS)
          .execute(() -> stopIfIdleSince(seen));
    }
  }

  private static void stopIfIdleSince(long lease) {
    synchronized (LOCK) {
      if (users == 0 && leases == lease) {
        stop();
      }
    }
  }

  private static void stop() {
    SparkDriver old = driver;
    driver = null;
    if (old != null) {
      Thread thread = Thread.currentThread();
      ClassLoader before = thread.getContextClassLoader();
      thread.setContextClassLoader(old.loader());
      try {
        old.stop();
      } finally {
        thread.setContextClassLoader(before);
      }
    }
  }

  /** Ours, then those of spark-defaults.conf, then the system properties, as in spark-submit. */
  private static Map<String, String> settings(MasterUrl master, SparkLibrary spark) {
    Map<String, String> settings = new HashMap<>();
    settings.put("spark.app.name", "Karush");
    settings.put("spark.ui.enabled", "false");
    // Spark adds up the results of a whole job, though each is handed on as it arrives.
    settings.put("spark.driver.maxResultSize", "0");
    if (master.isLoopback()) {
      settings.put("spark.driver.host", LocalCluster.HOST);
      settings.put("spark.driver.bindAddress", LocalCluster.HOST);
    }
    settings.putAll(spark.defaults());
    for (String key : System.getProperties().stringPropertyNames()) {
      if (key.startsWith("spark.")) {
        settings.put(key, System.getProperty(key));
      }
    }
    settings.put("spark.master", master.text());
    return settings;
  }
}
