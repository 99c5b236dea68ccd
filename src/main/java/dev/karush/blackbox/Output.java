package dev.karush.blackbox;

import java.io.Serializable;

/** A constraint of a black box. It needs a limit before the box is solved. */
public final class Output implements Serializable {
  final Source source;
  double lower = Double.NEGATIVE_INFINITY;
  double upper = Double.POSITIVE_INFINITY;
  boolean limited;

  Output(Source source) {
    this.source = source;
  }

  public Output between(double least, double most) {
    requireInterval(source.name(), least, most);
    lower = least;
    upper = most;
    limited = true;
    return this;
  }

  public Output atLeast(double least) {
    return between(least, upper);
  }

  public Output atMost(double most) {
    return between(lower, most);
  }

  public Output equalTo(double value) {
    return between(value, value);
  }

  static void requireInterval(String name, double least, double most) {
    if (!(least <= most) || least == Double.POSITIVE_INFINITY || most == Double.NEGATIVE_INFINITY) {
      throw new IllegalArgumentException(
          "No value of " + name + " lies between " + least + " and " + most + ".");
    }
  }

  @Override
  public String toString() {
    return lower + " ≤ " + source.name() + " ≤ " + upper;
  }
}
