package dev.karush.bench;

import static dev.karush.model.Expressions.sum;

import dev.karush.Karush;
import dev.karush.model.Expression;
import dev.karush.model.Model;
import dev.karush.model.Variables;
import dev.karush.solve.Effort;
import dev.karush.view.Solution;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.Locale;
import java.util.function.IntFunction;

/**
 * Brings Van der Pol's oscillator to rest with a bounded force, by the trapezoidal rule. Prints the
 * figures as one line of JSON.
 */
public final class OptimalControl {
  private static final double HORIZON = 10;

  private OptimalControl() {}

  /** The arguments are the number of variables and the number of threads. */
  public static void main(String[] args) {
    var options = Karush.options().withThreads(Integer.parseInt(args[1]));
    // Otherwise the smaller model would pay more of the JIT's time, and flatter the ratio.
    Karush.solve(model(10_000), options);
    System.gc();
    ManagementFactory.getMemoryPoolMXBeans().forEach(MemoryPoolMXBean::resetPeakUsage);
    long start = System.nanoTime();
    Model model = model(Math.max(1, Integer.parseInt(args[0]) / 3));
    long built = System.nanoTime();
    Solution solution = Karush.solve(model, options);
    double seconds = (System.nanoTime() - built) / 1e9;
    Effort effort = solution.effort();
    long peak =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .mapToLong(pool -> pool.getPeakUsage().getUsed())
            .sum();
    System.out.printf(
        Locale.ROOT,
        "{\"variables\": %d, \"status\": \"%s\", \"objective\": \"%.7g\", \"iterations\": %d,"
            + " \"build_s\": %.3f, \"solve_s\": %.3f, \"peak_heap_mb\": %d}%n",
        model.variableCount(),
        solution.status(),
        solution.objective(),
        effort.iterations(),
        (built - start) / 1e9,
        seconds,
        peak >> 20);
  }

  static Model model(int steps) {
    double h = HORIZON / steps;
    var model = new Model("van der Pol");
    Variables x = model.variables("position", steps + 1);
    Variables v = model.variables("velocity", steps + 1);
    Variables u = model.variables("force", steps).between(-0.75, 1);
    x.get(0).fix(1);
    v.get(0).fix(0);
    IntFunction<Expression> drift =
        k -> v.get(k).minus(x.get(k).squared().times(v.get(k))).minus(x.get(k));
    model.subjectTo(
        "motion",
        0,
        steps,
        k -> x.get(k + 1).minus(x.get(k)).equalTo(v.get(k).plus(v.get(k + 1)).times(h / 2)));
    model.subjectTo(
        "acceleration",
        0,
        steps,
        k ->
            v.get(k + 1)
                .minus(v.get(k))
                .equalTo(
                    drift.apply(k).plus(drift.apply(k + 1)).times(h / 2).plus(u.get(k).times(h))));
    IntFunction<Expression> cost =
        k -> x.get(k + 1).squared().plus(v.get(k + 1).squared()).plus(u.get(k).squared());
    return model.minimize(sum(0, steps, cost).times(h));
  }
}
