package dev.karush.bench;

import dev.karush.catalog.PdeControl;
import dev.karush.method.Methods;
import dev.karush.problem.Formulation;
import dev.karush.solve.Outcome;
import dev.karush.solve.Solver;
import java.util.Arrays;
import java.util.Locale;

/**
 * Times trins on the operators of the 3-D control problem, and ipm on its model. The arguments are
 * grid sides, in rising order. Once ipm is ten times slower it is left out of the larger grids.
 */
public final class PdeBenchmark {
  private static final int[] SIDES = {2, 3, 4, 5, 6, 8, 10, 12, 15, 18, 21, 25, 31, 45, 63};
  private static final double SECONDS_OF_REPEATS = 2;
  private static final int LARGEST_FACTORIZED_SIDE = 31;

  private PdeBenchmark() {}

  public static void main(String[] args) {
    int[] sides =
        args.length == 0 ? SIDES : Arrays.stream(args).mapToInt(Integer::parseInt).toArray();
    System.out.println("heap limit " + (Runtime.getRuntime().maxMemory() >> 20) + " MB");
    System.out.println("side variables method status iterations products objective seconds");
    boolean factorize = true;
    int overtakes = 0;
    for (int side : sides) {
      double byProducts = time(side, PdeControl.operators(side), "trins");
      if (factorize && side <= LARGEST_FACTORIZED_SIDE) {
        double byFactors = time(side, PdeControl.model(side), "ipm");
        overtakes = byProducts >= byFactors ? 0 : overtakes == 0 ? side : overtakes;
        factorize = byFactors < Math.max(1, 10 * byProducts);
      }
    }
    if (overtakes > 0) {
      System.out.println("trins is faster from " + variables(overtakes) + " variables on");
    }
  }

  /** Prints and returns the best time; infinite if the problem was not solved. */
  private static double time(int side, Formulation problem, String method) {
    Outcome best = Solver.solve(problem, Methods.byId(method));
    for (double spent = best.effort().seconds(); spent < SECONDS_OF_REPEATS; ) {
      Outcome next = Solver.solve(problem, Methods.byId(method));
      spent += next.effort().seconds();
      best = next.effort().seconds() < best.effort().seconds() ? next : best;
    }
    System.out.printf(
        Locale.ROOT,
        "%4d %9d %-6s %-7s %9d %8d %9.7f %7.4g%n",
        side,
        variables(side),
        method,
        best.status().label(),
        best.effort().iterations(),
        best.effort().products(),
        best.answer().objective(),
        best.effort().seconds());
    return best.status().isSolved() ? best.effort().seconds() : Double.POSITIVE_INFINITY;
  }

  private static long variables(int side) {
    return 2L * side * side * side;
  }
}
