package dev.karush.cli;

import dev.karush.cluster.LocalCluster;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A real cluster on one machine, to try a study on before it goes to a large one. */
@Command(
    name = "cluster",
    sortOptions = false,
    description = "Runs a Spark master and workers on this machine, until Ctrl-C.")
final class ClusterCommand implements Callable<Integer> {
  /** Each worker is two JVMs, of a gigabyte together. */
  private static final int MOST_WORKERS = 64;

  @Spec CommandSpec spec = CommandSpec.create();

  @Option(names = "--workers", paramLabel = "N", description = "Processes; 2 unless given.")
  int workers = 2;

  @Option(names = "--cores", paramLabel = "N", description = "Of each worker; 1 unless given.")
  int cores = 1;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The master's; 7077 unless given, and 0 for any that is free.")
  int port = 7077;

  @Override
  public Integer call() throws InterruptedException {
    require(
        workers >= 1 && workers <= MOST_WORKERS,
        "--workers must be from 1 to " + MOST_WORKERS + ", not " + workers);
    require(cores >= 1, "--cores must be 1 or more, not " + cores);
    require(
        port == 0 || (port >= 1024 && port <= 0xffff),
        "--port must be 0, or from 1024 to 65535, not " + port);
    PrintWriter out = spec.commandLine().getOut();
    try (LocalCluster cluster = new LocalCluster()) {
      Runtime.getRuntime().addShutdownHook(new Thread(cluster::close));
      String url = cluster.start(port, workers, cores);
      for (LocalCluster.Daemon daemon : cluster.daemons()) {
        out.println(daemon.name() + ": process " + daemon.process().pid() + ", " + daemon.log());
      }
      out.println("Spark is ready at " + url + " (Ctrl-C stops it)");
      cluster.daemons().get(0).process().waitFor();
      out.println("The master has stopped.");
      return Main.REFUSED;
    } catch (IOException e) {
      throw new UncheckedIOException("The cluster did not start: " + e.getMessage(), e);
    }
  }

  private void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new ParameterException(spec.commandLine(), otherwise);
    }
  }
}
