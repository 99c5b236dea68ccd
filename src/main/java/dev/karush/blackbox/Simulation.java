package dev.karush.blackbox;

/** One run of the user's code that gives the objective and the constraints together. */
@FunctionalInterface
public interface Simulation {
  /**
   * Returns the objective, followed by each constraint that was declared without a function of its
   * own. An exception or a NaN marks the point as one to stay away from.
   */
  double[] run(double[] x) throws Exception;
}
