package dev.karush.solve;

/** Sees each row of the history as it is made, on the thread that solves. */
@FunctionalInterface
public interface Monitor {
  Monitor NONE = iterate -> {};

  void observe(Iterate iterate);
}
