package dev.karush.method.interior;

import dev.karush.method.Presolve;
import dev.karush.method.SaddleEscape;
import dev.karush.solve.Assessment.Grade;
import dev.karush.solve.Run;
import dev.karush.solve.Stop;
import java.util.Optional;
import java.util.function.Function;

/** One run of an interior method, from one start. */
interface Descent {
  Stop solve();

  /** The last iterate. */
  double[] x();

  /** Runs a descent, and another whenever one ends on a saddle of the violation. */
  static Stop pastSaddles(Presolve.Scaled scaled, Function<Presolve.Scaled, Descent> from) {
    Run run = scaled.run();
    SaddleEscape escape = new SaddleEscape(run);
    while (true) {
      Descent descent = from.apply(scaled);
      Stop stop = descent.solve();
      Optional<double[]> start =
          run.bestGrade() == Grade.INFEASIBLE ? escape.from(descent.x()) : Optional.empty();
      if (start.isEmpty()) {
        return stop;
      }
      double[] x = start.get();
      SlackForm.pushedInside(run.problem().outline().variables(), x, ShiftedIteration.PUSH);
      scaled = new Presolve.Scaled(run.from(x), run.definedNear(x), scaled.objectiveFactor());
    }
  }
}
