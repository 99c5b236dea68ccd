package dev.karush.cluster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.ObjIntConsumer;

/** The few things that Karush asks of a {@code SparkContext}. */
final class SparkDriver {
  private static final String JAVA_CONTEXT = "org.apache.spark.api.java.JavaSparkContext";
  private static final Map<Object, Set<Path>> SHIPPED = new WeakHashMap<>();

  private final SparkObject context;
  private final SparkObject javaContext;
  private final ClassLoader loader;

  private SparkDriver(SparkObject context) {
    this.context = context;
    loader = context.target().getClass().getClassLoader();
    javaContext = SparkObject.create(SparkObject.type(loader, JAVA_CONTEXT), context.target());
  }

  /** Starts an application. The thread's class loader must be Spark's. */
  static SparkDriver start(ClassLoader spark, Map<String, String> settings) {
    SparkObject conf = SparkObject.create(SparkObject.type(spark, "org.apache.spark.SparkConf"));
    settings.forEach((key, value) -> conf.run("set", key, value));
    Class<?> type = SparkObject.type(spark, "org.apache.spark.SparkContext");
    try {
      return new SparkDriver(SparkObject.create(type, conf.target()));
    } catch (IllegalStateException refused) {
      String cause = String.valueOf(refused.getMessage());
      throw new IllegalArgumentException(
          cause.contains("Only one SparkContext")
              ? "This JVM already has a Spark session. Give that to onSpark, in place of a URL."
              : cause + " Check Spark's settings, and that the cluster runs the same version.",
          refused);
    }
  }

  /** Of the user's {@code SparkSession}, {@code JavaSparkContext} or {@code SparkContext}. */
  static SparkDriver of(Object session) {
    SparkObject given = new SparkObject(session);
    for (Class<?> type = session.getClass(); type != null; type = type.getSuperclass()) {
      switch (type.getName()) {
        case "org.apache.spark.SparkContext" -> {
          return new SparkDriver(given);
        }
        case JAVA_CONTEXT -> {
          return new SparkDriver(given.call("sc"));
        }
        case "org.apache.spark.sql.connect.SparkSession" ->
            throw new IllegalArgumentException(
                "A Spark Connect session cannot run Karush's tasks. Give the master's URL.");
        case "org.apache.spark.sql.SparkSession" -> {
          return new SparkDriver(given.call("sparkContext"));
        }
        default -> {}
      }
    }
    throw new IllegalArgumentException(
        "onSpark takes a master's URL, a SparkSession, a JavaSparkContext or a SparkContext, not a "
            + session.getClass().getName()
            + ".");
  }

  ClassLoader loader() {
    return loader;
  }

  String master() {
    return (String) context.call("master").target();
  }

  boolean isStopped() {
    return context.is("isStopped");
  }

  /** Spark keeps no reason. A master of another version shows only by never answering. */
  String whyStopped() {
    return ("The Spark application on %s has stopped. If you did not stop it, check that the cluster"
            + " is up and runs Spark %s, as Karush does.")
        .formatted(master(), context.call("version").target());
  }

  /** Spark lists the driver among the executors. */
  boolean hasExecutors() {
    return context.is("isLocal")
        || ((Object[]) context.call("statusTracker").call("getExecutorInfos").target()).length > 1;
  }

  void stop() {
    context.run("stop");
  }

  void ship(List<Path> code) {
    synchronized (SHIPPED) {
      Set<Path> shipped = SHIPPED.computeIfAbsent(context.target(), unused -> new HashSet<>());
      for (Path path : code) {
        if (!shipped.contains(path)) {
          context.run("addJar", CodeFiles.asJar(path).toUri().toString());
          shipped.add(path);
        }
      }
    }
  }

  SparkObject broadcast(byte[][] bundle) {
    return javaContext.call("broadcast", (Object) bundle);
  }

  /**
   * Starts a job with a partition for each task, so that each result arrives alone, as it ends.
   *
   * @param ended is called on the scheduler's thread, and must be quick
   */
  Submission submit(List<byte[]> tasks, List<SparkObject> bundles, ObjIntConsumer<byte[]> ended) {
    // Both hold for this thread alone, which is Karush's own.
    context.run("setLocalProperty", "spark.job.interruptOnCancel", "true");
    context.run("setJobDescription", "Karush: " + tasks.size() + " tasks");
    ScalaFunction handler =
        arguments -> {
          ended.accept((byte[]) arguments[1], (Integer) arguments[0]);
          return null;
        };
    ScalaFunction nothing = arguments -> null;
    Class<?> range = SparkObject.type(loader, "scala.collection.immutable.Range$Exclusive");
    return new Submission(
        context.call(
            "submitJob",
            javaContext.call("parallelize", tasks, tasks.size()).call("rdd").target(),
            new OnWorker(new ArrayList<>(bundles.stream().map(SparkObject::target).toList()))
                .asFunction(1, loader),
            SparkObject.create(range, 0, tasks.size(), 1).target(),
            handler.asFunction(2, loader),
            nothing.asFunction(0, loader)));
  }

  /** A job that is under way. */
  record Submission(SparkObject action) {
    void cancel() {
      action.run("cancel");
    }

    /** Why Spark gave the job up, if it has. */
    Optional<Throwable> failure() {
      SparkObject value = action.call("value");
      return value.is("isDefined") && value.call("get").is("isFailure")
          ? Optional.of((Throwable) value.call("get").call("exception").target())
          : Optional.empty();
    }
  }

  /** Takes a partition's iterator to the result of its one task. */
  private record OnWorker(List<Object> broadcasts) implements ScalaFunction {
    @Override
    @SuppressWarnings("try") // It watches for as long as it is open.
    public Object apply(Object[] arguments) throws IOException {
      SparkObject partition = new SparkObject(arguments[0]);
      try (var watch = new CancelWatch(partition.call("context"))) {
        return Delivery.run(
            (byte[]) partition.call("next").target(),
            bundle -> (byte[][]) new SparkObject(broadcasts.get(bundle)).call("value").target());
      }
    }
  }
}
