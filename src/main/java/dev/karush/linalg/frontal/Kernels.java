package dev.karush.linalg.frontal;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * Chooses the dense kernel. The Vector API is a hundred times slower than plain Java until the JIT
 * has compiled it, so its kernel is exercised in the background, once there has been enough dense
 * work to promise a return, and takes over when it has become the faster. Both give the same bits,
 * so the moment of the change does not show in any result.
 */
final class Kernels {
  /**
   * Whether the processor has fused multiply-add. Without it {@link Math#fma} takes microseconds.
   */
  static final boolean FUSED = fusesInHardware();

  private static final String VECTOR_KERNEL = "dev.karush.linalg.vector.VectorKernel";
  private static final double PROMISING_WORK = 3e7;
  private static final int MOST_TRIALS = 4000;
  private static final int TRIAL_ROWS = 96;
  private static final int TRIAL_DEPTH = 16;
  private static final double[] TRIAL_FACTORS = {0, 1, 0, 1, 1, 1};

  private static final AtomicBoolean started = new AtomicBoolean();
  private static volatile DenseKernel fastest = PlainKernel.INSTANCE;

  /** Unsynchronized: a lost update only postpones the change. */
  private static double workSoFar;

  private Kernels() {}

  static DenseKernel fastest() {
    return fastest;
  }

  /** Notes some multiplications done in tiles. */
  static void record(double work) {
    if (started.get()) {
      return;
    }
    workSoFar += work;
    if (workSoFar > PROMISING_WORK && started.compareAndSet(false, true)) {
      Thread thread = new Thread(() -> vector().ifPresent(Kernels::warmUp), "karush-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** Empty if the module cannot be loaded, or the processor is too old. */
  static Optional<DenseKernel> vector() {
    if (!FUSED || !VectorModule.load()) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          Class.forName(VECTOR_KERNEL)
              .asSubclass(DenseKernel.class)
              .getConstructor()
              .newInstance());
    } catch (ReflectiveOperationException | LinkageError changedIncubator) {
      return Optional.empty();
    }
  }

  private static void warmUp(DenseKernel vector) {
    double[] data = new double[TRIAL_ROWS * TRIAL_DEPTH];
    for (int trial = 0, wins = 0; trial < MOST_TRIALS; trial++) {
      // One win may only mean that the other kernel's thread was preempted.
      wins = isFaster(vector, data) ? wins + 1 : 0;
      if (wins == 3) {
        fastest = vector;
        return;
      }
      // Past the JIT's thresholds, running on would only take the processor from the compiler.
      if (trial > MOST_TRIALS / 20) {
        LockSupport.parkNanos(2_000_000);
      }
    }
  }

  private static boolean isFaster(DenseKernel vector, double[] data) {
    long tiles = timeTiles(vector, data) - timeTiles(PlainKernel.INSTANCE, data);
    long columns = timeColumns(vector, data) - timeColumns(PlainKernel.INSTANCE, data);
    return tiles < 0 && columns < 0;
  }

  private static long timeTiles(DenseKernel kernel, double[] data) {
    long start = System.nanoTime();
    for (int depth = 1; depth <= TRIAL_DEPTH; depth += 5) {
      for (int i = 0; i < TRIAL_ROWS; i += kernel.rows()) {
        kernel.subtractTile(depth, data, 0, data, 0, data, i, TRIAL_ROWS);
      }
    }
    return System.nanoTime() - start;
  }

  private static long timeColumns(DenseKernel kernel, double[] data) {
    long start = System.nanoTime();
    for (int order = 4; order < TRIAL_ROWS - 8; order += 27) {
      kernel.subtractOuter(data, 0, TRIAL_ROWS, TRIAL_FACTORS, 1, Math.min(order, 6), order);
    }
    return System.nanoTime() - start;
  }

  /** Asking the JVM would load its management classes, which takes longer than a small solve. */
  private static boolean fusesInHardware() {
    double value = Math.PI;
    long best = Long.MAX_VALUE;
    for (int trial = 0; trial < 8; trial++) {
      long start = System.nanoTime();
      for (int k = 0; k < 16; k++) {
        value = Math.fma(value, 1 / Math.E, Math.PI);
      }
      best = Math.min(best, System.nanoTime() - start);
    }
    return value > 0 && best < 4000;
  }
}
