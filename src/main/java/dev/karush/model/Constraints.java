package dev.karush.model;

/** An array of constraints. */
public final class Constraints extends Indexed<Constraint> {
  Constraints(Model model, Declaration declaration) {
    super(model, declaration);
  }

  @Override
  Constraint member(int position) {
    return new Constraint(model, offset() + position);
  }
}
