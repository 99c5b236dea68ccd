package dev.karush.method.trins;

import dev.karush.problem.Access;
import dev.karush.solve.Run;
import dev.karush.solve.Stop;

/**
 * Algorithm INS of Byrd, Curtis and Nocedal, as §2 of the TRINS paper summarizes it: an inexact
 * Newton method with no provision for a singular Jacobian. It is that paper's baseline, and has the
 * constants, the scaling and the stopping tests of {@link Trins#published()}.
 */
public record Ins() implements MatrixFreeMethod {
  /** The method, which has no settings. */
  public Ins {}

  /** The name that {@code solve} and result tables use: {@code ins}. */
  @Override
  public String id() {
    return "ins";
  }

  @Override
  public double defaultTolerance(Access access) {
    return Trins.published().defaultTolerance(access);
  }

  @Override
  public boolean resumesWhenRefuted() {
    return false;
  }

  @Override
  public Stop run(Run run) {
    return new InsIteration(run).solve();
  }
}
