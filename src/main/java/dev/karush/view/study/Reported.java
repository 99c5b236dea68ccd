package dev.karush.view.study;

import dev.karush.view.render.Bundle;
import dev.karush.view.render.Displayable;

/** A result that shows as a card in a notebook, and prints as the same words. */
abstract class Reported implements Displayable {
  abstract Report report();

  @Override
  public Bundle display() {
    return report().bundle();
  }

  @Override
  public String toString() {
    return report().text();
  }
}
