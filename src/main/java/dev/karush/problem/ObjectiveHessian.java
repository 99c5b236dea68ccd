package dev.karush.problem;

/** The second derivatives of the objective alone. */
public final class ObjectiveHessian {
  private ObjectiveHessian() {}

  /** A new array, in the order of the problem's Hessian pattern. */
  public static double[] at(Problem problem, double[] x) {
    double[] entries = new double[problem.hessianPattern().entries()];
    if (entries.length > 0) {
      problem.hessian(x, 1, new double[problem.info().constraintCount()], entries);
    }
    return entries;
  }
}
