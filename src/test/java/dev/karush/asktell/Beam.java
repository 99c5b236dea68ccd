package dev.karush.asktell;

import dev.karush.blackbox.BlackBox;
import java.util.ArrayList;
import java.util.List;

/** The problem of the tests, and a caller's loop. */
final class Beam {
  private Beam() {}

  static BlackBox box(boolean integer) {
    BlackBox box = new BlackBox("beam");
    var layers = box.variable("layers").between(1, 9).startAt(2);
    if (integer) {
      layers.integer();
    }
    box.variable("width μ").lowerBound(0.5).startAt(1);
    box.constraint("stiffness").atLeast(10);
    return box;
  }

  static double[] simulate(double[] x) {
    return new double[] {x[0] + x[1] * x[1], x[0] * x[1]};
  }

  /** Tells at most so many points, and returns them. */
  static List<List<Double>> serve(AskTell run, int most) {
    List<List<Double>> told = new ArrayList<>();
    while (told.size() < most && !run.isDone()) {
      double[] x = run.ask().get(0);
      run.tell(x, simulate(x)[0], simulate(x)[1]);
      told.add(List.of(x[0], x[1]));
    }
    return told;
  }
}
