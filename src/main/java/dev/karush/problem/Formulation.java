package dev.karush.problem;

import java.io.Serializable;

/**
 * What a user hands to {@code solve}: a model, a black box or a set of operators. Each solve opens
 * a {@link Problem} of its own from it, so that solves can run side by side.
 */
public interface Formulation extends Serializable {
  String name();

  /** A formulation that needs no compiling. */
  interface Direct extends Formulation {
    Problem open();
  }
}
