package dev.karush.method.interior;

import dev.karush.linalg.Vectors;

/** A point of a {@link SlackForm}, with its function values. */
final class PrimalDual {
  /** The variables, then the slacks. */
  final double[] v;

  /** The multipliers of c − s = 0. */
  final double[] y;

  /** The multipliers of the sides, all positive. */
  final double[] z;

  // As of the last evaluation.
  final double[] x;
  final double[] constraints;
  final double[] residual;
  double objective;

  /** ‖c − s‖₁. */
  double infeasibility;

  PrimalDual(SlackForm form) {
    v = new double[form.variables + form.rows];
    y = new double[form.rows];
    z = new double[form.sides];
    x = new double[form.variables];
    constraints = new double[form.rows];
    residual = new double[form.rows];
  }

  void set(PrimalDual other) {
    Vectors.copy(other.v, v);
    Vectors.copy(other.y, y);
    Vectors.copy(other.z, z);
    Vectors.copy(other.x, x);
    Vectors.copy(other.constraints, constraints);
    Vectors.copy(other.residual, residual);
    objective = other.objective;
    infeasibility = other.infeasibility;
  }
}
