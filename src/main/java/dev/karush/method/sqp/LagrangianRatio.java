package dev.karush.method.sqp;

import dev.karush.linalg.Vectors;

/** Judges a step in the variables and the multipliers together, by the augmented Lagrangian. */
final class LagrangianRatio {
  final AugmentedLagrangian merit;

  /** The z of (4.11): the share of each breach that the step leaves. */
  final double[] unmet;

  private final LocalModel model;
  private final ConvexSubproblem subproblem;
  private final double[] estimate;
  private final double[] nextEstimate;

  LagrangianRatio(LocalModel model, ConvexSubproblem subproblem) {
    this.model = model;
    this.subproblem = subproblem;
    merit = new AugmentedLagrangian(model.limits);
    estimate = model.firstMultipliers();
    nextEstimate = new double[estimate.length];
    unmet = new double[estimate.length];
  }

  /** The dual step (4.12), the penalty (4.24) and the ratio (4.26), for the evaluated trial. */
  double ratio() {
    double[] multipliers = subproblem.multipliers;
    for (int i = 0; i < estimate.length; i++) {
      nextEstimate[i] = estimate[i] + (multipliers[i] - estimate[i]) * (1 - unmet[i]);
    }
    merit.raise(multipliers, estimate, subproblem.curvature(), unmet);
    double before = merit.terms(model.current.constraints, estimate);
    double predicted =
        before
            - merit.terms(subproblem.values, nextEstimate)
            - model.program.objective(subproblem.step);
    double actual =
        (model.current.objective - model.trial.objective)
            + (before - merit.terms(model.trial.constraints, nextEstimate));
    return model.ratio(actual, predicted, model.meritNoise(nextEstimate));
  }

  void acceptDualStep() {
    Vectors.copy(nextEstimate, estimate);
  }
}
