package dev.karush.model;

import java.io.Serializable;

/** Something that must hold of a model's parameters, taken together, whenever it is solved. */
@FunctionalInterface
public interface Requirement extends Serializable {
  /** Refuses the model by throwing. */
  void check(Model model);
}
