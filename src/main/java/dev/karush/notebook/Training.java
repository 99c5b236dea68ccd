package dev.karush.notebook;

import dev.karush.format.mod.ModelText;
import dev.karush.method.auto.Auto;
import dev.karush.model.Model;
import dev.karush.solve.Monitor;
import dev.karush.solve.Options;
import dev.karush.solve.Solver;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Solves a few models again and again, until the JIT has compiled the solver. It must go on for all
 * that time, since the JIT drops from its queue whatever is no longer being called.
 */
public final class Training {
  private static final int MOST_PASSES = 28;
  private static final int SPARSE_PASSES = 6;
  private static final int ROUNDS_IN_A_PASS = 8;

  /** The JIT is done once it is at work for less than this share of a pass. */
  private static final double QUIET = 0.1;

  /** A round repeats a small model as if it had this many variables. */
  private static final int VARIABLES = 100;

  private Training() {}

  /** The monitor sees every iterate, and may hold the training up there. */
  public static void run(Monitor monitor) {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    if (jit == null || !jit.isCompilationTimeMonitoringSupported()) {
      return;
    }
    List<Model> all = models();
    // The sparse methods come first, since only a solve of some size is slow enough to notice.
    List<Model> sparse = all.stream().filter(model -> model.variableCount() > VARIABLES).toList();
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      List<Model> models = pass < SPARSE_PASSES ? sparse : all;
      long compiling = jit.getTotalCompilationTime();
      long began = System.nanoTime();
      for (int round = 0; round < ROUNDS_IN_A_PASS; round++) {
        models.forEach(model -> practise(model, monitor));
      }
      if (pass >= SPARSE_PASSES
          && 1e6 * (jit.getTotalCompilationTime() - compiling)
              < QUIET * (System.nanoTime() - began)) {
        return;
      }
    }
  }

  private static void practise(Model model, Monitor monitor) {
    Options options = Options.defaults().withThreads(1).withMaxIterations(40);
    for (int solved = 0; solved < VARIABLES; solved += model.variableCount()) {
      Solver.solve(model, new Auto(), options, monitor);
    }
  }

  static List<Model> models() {
    try (InputStream in =
        Objects.requireNonNull(Training.class.getResourceAsStream("training.mod"))) {
      return Arrays.stream(
              new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\nend;\\s*"))
          .map(text -> ModelText.parse("training", text).model())
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
