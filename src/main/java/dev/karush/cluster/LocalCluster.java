package dev.karush.cluster;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Spark's own standalone master and workers, as processes that listen on loopback alone. */
public final class LocalCluster implements AutoCloseable {
  static final String HOST = "127.0.0.1";
  private static final long START_SECONDS = 180;
  private static final long STOP_SECONDS = 5;
  private static final Pattern LISTENING = Pattern.compile("Starting Spark master at (\\S+)\\R");
  private static final Pattern REGISTERED = Pattern.compile("(Successfully registered) with");
  private static final Pattern CAUSE = Pattern.compile("(?m)^.*(Exception|Error).*$");

  /** One process of the cluster. */
  public record Daemon(String name, Process process, Path log) {}

  private final SparkHome home;
  private final Path folder;
  private final List<Daemon> daemons = new CopyOnWriteArrayList<>();
  private boolean closed;

  public LocalCluster() throws IOException {
    home =
        SparkHome.find(System.getenv())
            .orElseThrow(() -> new IllegalArgumentException(SparkHome.ADVICE));
    folder = Files.createTempDirectory("karush-cluster");
    byte[] key = new byte[48];
    new SecureRandom().nextBytes(key);
    // Spark has no switch for the web pages of a master or a worker. A key that nobody has shuts
    // them.
    Files.writeString(
        folder.resolve("spark-defaults.conf"),
        """
        spark.master.rest.enabled false
        spark.port.maxRetries 0
        spark.ui.enabled false
        spark.ui.filters org.apache.spark.ui.JWSFilter
        spark.org.apache.spark.ui.JWSFilter.param.secretKey %s
        spark.worker.cleanup.enabled true
        """
            .formatted(Base64.getUrlEncoder().encodeToString(key)));
  }

  /**
   * Returns the master's URL once every worker has registered.
   *
   * @param port 0 for any that is free
   */
  public String start(int port, int workers, int cores) throws IOException, InterruptedException {
    String url = await(launch("master", "master.Master", "--port", "" + port), LISTENING);
    for (int k = 1; k <= workers; k++) {
      String work = folder.resolve("worker-" + k).toString();
      launch("worker-" + k, "worker.Worker", "--cores", "" + cores, "--work-dir", work, url);
    }
    for (Daemon worker : daemons().subList(1, workers + 1)) {
      await(worker, REGISTERED);
    }
    return url;
  }

  /** The master, then the workers. */
  public List<Daemon> daemons() {
    return List.copyOf(daemons);
  }

  private synchronized Daemon launch(String name, String main, String... arguments)
      throws IOException {
    if (closed) {
      throw new IOException("it was stopped");
    }
    String java = System.getProperty("java.home");
    List<String> command = new ArrayList<>(List.of(Path.of(java, "bin", "java").toString()));
    command.addAll(SparkLibrary.JVM_OPTIONS);
    // A daemon only passes messages; the executors that it starts have options of their own.
    command.addAll(List.of("-Xmx512m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-cp", home.folder().resolve("jars") + File.separator + "*"));
    command.addAll(List.of("org.apache.spark.deploy." + main, "--host", HOST, "--webui-port", "0"));
    command.addAll(List.of(arguments));
    Path log = folder.resolve(name + ".log");
    var builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.redirectErrorStream(true).redirectOutput(log.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "JAVA_HOME", java,
                "SPARK_HOME", home.folder().toString(),
                "SPARK_SCALA_VERSION", home.scalaVersion(),
                "SPARK_CONF_DIR", folder.toString(),
                "SPARK_LOCAL_DIRS", folder.toString(),
                "SPARK_LOCAL_IP", HOST,
                "SPARK_LOCAL_HOSTNAME", HOST));
    Daemon daemon = new Daemon(name, builder.start(), log);
    daemons.add(daemon);
    return daemon;
  }

  private static String await(Daemon daemon, Pattern sign)
      throws IOException, InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(START_SECONDS);
    while (true) {
      boolean ended = daemon.process().waitFor(100, TimeUnit.MILLISECONDS);
      String log = new String(Files.readAllBytes(daemon.log()), StandardCharsets.UTF_8);
      Matcher match = sign.matcher(log);
      if (!ended && match.find()) {
        return match.group(1);
      }
      if (ended || System.nanoTime() - deadline > 0) {
        Matcher cause = CAUSE.matcher(log);
        throw new IOException(
            log.contains("BindException")
                ? "its port is taken; choose another with --port"
                : daemon.name() + " said: " + (cause.find() ? cause.group() : log.strip()));
      }
    }
  }

  /** Ends the processes, their executors too, and deletes their files. */
  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    List<ProcessHandle> all =
        daemons.stream()
            .map(daemon -> daemon.process().toHandle())
            .flatMap(parent -> Stream.concat(Stream.of(parent), parent.descendants()))
            .toList();
    all.forEach(ProcessHandle::destroy);
    for (Daemon daemon : daemons) {
      daemon.process().onExit().completeOnTimeout(null, STOP_SECONDS, TimeUnit.SECONDS).join();
    }
    all.forEach(ProcessHandle::destroyForcibly);
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    } catch (IOException | UncheckedIOException inUse) {
      // What is left is among the temporary files.
    }
  }
}
