package dev.karush.notebook;

import dev.karush.format.mod.ModelText;
import dev.karush.method.Methods;
import dev.karush.model.Model;
import dev.karush.model.cell.CellRun;
import dev.karush.solve.Solver;
import dev.karush.view.Solution;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * Solves and draws a small model unseen, so that the user's first solve finds its classes loaded.
 * Then, whenever the kernel is idle, it goes on with the {@link Training}.
 */
final class WarmUp {
  /** Lets a cell that is already waiting go first. */
  private static final long DELAY_MILLIS = 700;

  private static final long POLL_NANOS = 200_000_000;

  private static final String MODEL =
      """
      var x{1..3} >= 0, <= 5, := 1;
      minimize cost: sum{i in 1..3} (x[i] - i)^2;
      subject to ball: sum{i in 1..3} x[i]^2 = 4;
      subject to floor: x[1] * x[2] >= 1;
      """;

  private WarmUp() {}

  static void inBackground() {
    Thread thread =
        new Thread(
            () -> {
              try {
                Thread.sleep(DELAY_MILLIS);
                run();
                awaitIdleKernel();
                Training.run(iterate -> awaitIdleKernel());
              } catch (InterruptedException | RuntimeException e) {
                // Nothing depends on it, and a real fault will show in the user's own solve.
              }
            },
            "karush-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  /** The user's cells have the processor to themselves. */
  private static void awaitIdleKernel() {
    while (CellRun.isUnderWay()) {
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  static void run() {
    Model model = ModelText.parse("warm-up", MODEL).model();
    Renderers.bundle(model);
    var solution = new Solution(Solver.solve(model, Methods.all().get(0)), model);
    List.of(solution, solution.constraints()).forEach(Renderers::bundle);
  }
}
