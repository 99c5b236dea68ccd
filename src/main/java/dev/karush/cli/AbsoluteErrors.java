package dev.karush.cli;

import dev.karush.derivative.Problems;
import dev.karush.linalg.Vectors;
import dev.karush.model.Model;
import dev.karush.problem.Limits;
import dev.karush.problem.Problem;
import dev.karush.solve.Answer;
import dev.karush.solve.Outcome;
import java.util.Arrays;

/** The KKT residuals in the model's own units, each as a maximum norm. */
record AbsoluteErrors(double violation, double stationarity, double complementarity) {

  static AbsoluteErrors of(Model model, Outcome outcome) {
    Answer at = outcome.answer();
    double sense = outcome.info().maximize() ? -1 : 1;
    double[] continuous = at.boundMultipliers().clone();
    Arrays.setAll(continuous, j -> outcome.info().integer()[j] ? 0 : continuous[j]);
    return new AbsoluteErrors(
        at.residuals().violation(),
        outcome.stop().isExternal() ? Double.NaN : stationarity(Problems.open(model), at),
        Math.max(
            complementarity(outcome.info().variables(), at.x(), continuous, sense),
            complementarity(
                outcome.info().constraints(), at.constraints(), at.multipliers(), sense)));
  }

  double largest() {
    return Math.max(violation, Math.max(stationarity, complementarity));
  }

  private static double stationarity(Problem problem, Answer at) {
    double[] gradient = new double[at.x().length];
    double[] pull = new double[gradient.length];
    problem.gradient(at.x(), gradient);
    problem.jacobianTransposeProduct(at.x(), at.multipliers(), pull);
    for (int j = 0; j < gradient.length; j++) {
      gradient[j] -= pull[j] + at.boundMultipliers()[j];
    }
    return Vectors.normMax(gradient);
  }

  private static double complementarity(
      Limits limits, double[] values, double[] multipliers, double sense) {
    double largest = 0;
    for (int i = 0; i < values.length; i++) {
      double limit = sense * multipliers[i] > 0 ? limits.lower()[i] : limits.upper()[i];
      if (Double.isFinite(limit) && !limits.isEquality(i)) {
        largest = Math.max(largest, Math.abs(multipliers[i] * (values[i] - limit)));
      }
    }
    return largest;
  }
}
