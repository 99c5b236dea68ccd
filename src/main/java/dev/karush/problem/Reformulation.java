package dev.karush.problem;

/** A problem that stands for another one, with the maps between their points. */
public interface Reformulation extends Problem {
  /** The point of the other problem for which this one stands. It may share the arrays. */
  Point restore(Point point);

  /** The point of this problem that stands for one of the other. It may share the arrays. */
  Point reduce(Point point);

  /** Restores the variables alone, which never needs a derivative. */
  double[] restore(double[] x);
}
