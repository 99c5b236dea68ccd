package dev.karush.cli;

import dev.karush.derivative.Problems;
import dev.karush.format.nl.NlFile;
import dev.karush.format.nl.NlFile.Target;
import dev.karush.linalg.Vectors;
import dev.karush.linalg.krylov.LinearOperator;
import dev.karush.linalg.krylov.Lsqr;
import dev.karush.problem.Point;
import dev.karush.problem.Problem;
import dev.karush.solve.WarmStart;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The warm start that a file gives. The multipliers y of the constraints and z of the bounds are
 * tied by ∇f = Jᵀy + z. Methods work out z from y, so a file's z serves to find a missing y.
 */
final class FileStart {
  private static final int MOST_STEPS = 500;

  private FileStart() {}

  /** Empty if the file has no multipliers of either kind. */
  static Optional<WarmStart> of(NlFile input) {
    double[] x = input.model().info().start();
    double[] y = input.multipliers();
    Map<Integer, Double> z = new HashMap<>(input.suffix(Target.VARIABLES, "ipopt_zL_in"));
    input.suffix(Target.VARIABLES, "ipopt_zU_in").forEach((j, at) -> z.merge(j, at, Double::sum));
    if (y == null && !z.isEmpty()) {
      y = leastSquares(Problems.open(input.model()), z);
    }
    return y == null || !Vectors.allFinite(y)
        ? Optional.empty()
        : Optional.of(new WarmStart(new Point(x, y), Map.of()));
  }

  private static double[] leastSquares(Problem problem, Map<Integer, Double> z) {
    double[] x = problem.info().start().clone();
    problem.info().variables().clamp(x);
    double[] rest = new double[x.length];
    problem.gradient(x, rest);
    z.forEach((j, value) -> rest[j] -= value);
    double[] y = new double[problem.info().constraintCount()];
    new Lsqr(
            x.length,
            y.length,
            (v, result) -> problem.jacobianTransposeProduct(x, v, result),
            (v, result) -> problem.jacobianProduct(x, v, result))
        .solve(rest, LinearOperator.IDENTITY, Double.POSITIVE_INFINITY, 1e-12, MOST_STEPS, y);
    return y;
  }
}
