package dev.karush.method.auto;

import dev.karush.solve.Method;
import dev.karush.solve.Run;
import dev.karush.solve.Stop;

/**
 * {@code auto}: picks a method by the problem's size, sparsity and derivatives, goes on with others
 * if it stalls, and moves off saddle points. Functions are evaluated within the bounds only.
 *
 * @param secondOrder whether a first-order point is tested for negative curvature
 */
public record Auto(boolean secondOrder) implements Method {
  public Auto() {
    this(true);
  }

  public Auto withSecondOrder(boolean value) {
    return new Auto(value);
  }

  @Override
  public String id() {
    return "auto";
  }

  @Override
  public int defaultIterationLimit() {
    return 20_000;
  }

  @Override
  public Stop run(Run run) {
    return new Succession(run, secondOrder).solve();
  }
}
