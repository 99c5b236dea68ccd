package dev.karush.bench;

import dev.karush.catalog.Catalog;
import dev.karush.cluster.LocalCluster;
import dev.karush.model.Model;
import dev.karush.view.study.Workbench;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Times benchmarks on two Spark workers of one core each, against one local thread. Each time is
 * the best of the repeats that fit in its share of the clock, the first of which warm the JIT.
 */
public final class ClusterBenchmark {
  private static final int WORKERS = 2;
  private static final int EMPTY_TASKS = 400;
  private static final double STUDY_SECONDS = 2;
  private static final double LOCAL_SECONDS = 4;
  private static final double REMOTE_SECONDS = 10;

  private ClusterBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    ExecutorService thread = Executors.newSingleThreadExecutor();
    try (LocalCluster cluster = new LocalCluster()) {
      Runtime.getRuntime().addShutdownHook(new Thread(cluster::close));
      Workbench here = new Workbench().withMethods("ipm").withExecutor(thread);
      Workbench there = here.onSpark(cluster.start(0, WORKERS, 1));
      overheads(here, there);
      print("| solve | tasks | ms a solve | one thread, s | two workers, s | speed-up |");
      print("|---|---|---|---|---|---|");
      speedUp("hs71", Catalog.model("hs71"), here, there);
      speedUp("rocket, 100", Catalog.model("rocket", 100), here, there);
      speedUp("rocket, 1600", Catalog.model("rocket", 1600), here, there);
    } finally {
      thread.shutdown();
    }
  }

  private static void overheads(Workbench here, Workbench there) {
    Model empty = new Model("empty");
    empty.minimize(empty.variable("x").squared());
    print("connecting and the first task: %.1f s", time(there, empty, 1));
    double remote = best(there, empty, EMPTY_TASKS, REMOTE_SECONDS);
    double local = best(here, empty, EMPTY_TASKS, 1);
    print("each later study: %.0f ms", 1e3 * best(there, empty, 1, 1));
    print(
        "each task: %.1f ms of a worker's time%n", 1e3 * (WORKERS * remote - local) / EMPTY_TASKS);
  }

  private static void speedUp(String label, Model model, Workbench here, Workbench there) {
    int rounds = (int) Math.ceil(STUDY_SECONDS / best(here, model, WORKERS, 2));
    int tasks = Math.min(EMPTY_TASKS, WORKERS * rounds);
    double local = best(here, model, tasks, LOCAL_SECONDS);
    double remote = best(there, model, tasks, REMOTE_SECONDS);
    print(
        "| %s | %d | %.3g | %.2f | %.2f | %.2f |",
        label, tasks, 1e3 * local / tasks, local, remote, local / remote);
  }

  private static double best(Workbench bench, Model model, int tasks, double seconds) {
    double best = Double.POSITIVE_INFINITY;
    for (double spent = 0; spent < seconds; ) {
      double next = time(bench, model, tasks);
      best = Math.min(best, next);
      spent += next;
    }
    return best;
  }

  private static double time(Workbench bench, Model model, int tasks) {
    List<Model> problems = Collections.nCopies(tasks, model);
    long begin = System.nanoTime();
    var runs = bench.benchmark(problems);
    double seconds = (System.nanoTime() - begin) * 1e-9;
    if (runs.where("status", "optimal").table().rowCount() != tasks) {
      throw new IllegalStateException("Not every run is optimal:\n" + runs.table());
    }
    return seconds;
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
