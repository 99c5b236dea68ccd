package dev.karush.derivative;

import dev.karush.model.term.JavaFunction;
import dev.karush.problem.Stencil;
import dev.karush.structure.Interval;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The derivatives of Java code at one point, by differences in its own arguments. */
final class CallDifferences {
  /** For each argument; those that cannot move have {@link Slope#HELD}. */
  final Slope[] slopes;

  private final JavaFunction code;
  private final double[] x;
  private final double value;
  private final Runnable checkpoint;
  private double @Nullable [] hessian;

  CallDifferences(
      JavaFunction code, double[] x, double value, Interval[] ranges, Runnable checkpoint) {
    this.code = code;
    this.x = x.clone();
    this.value = value;
    this.checkpoint = checkpoint;
    slopes = new Slope[x.length];
    Arrays.setAll(slopes, k -> Slope.of(t -> code.value(moved(k, t)), x[k], value, ranges[k]));
  }

  double[] gradient() {
    return Arrays.stream(slopes).mapToDouble(Slope::first).toArray();
  }

  /** The lower triangle, row by row. */
  double[] hessian() {
    if (hessian == null) {
      hessian = code.hasGradient() ? fromGradients() : fromValues();
    }
    return hessian;
  }

  private double[] fromGradients() {
    double[] lower = new double[place(x.length, 0)];
    double[] centre = code.gradient(x);
    for (int i = 0; i < x.length; i++) {
      if (slopes[i].isHeld()) {
        continue;
      }
      Stencil stencil = slopes[i].stencil();
      double[] near = code.gradient(moved(i, stencil.near()));
      double[] far = code.gradient(moved(i, stencil.far()));
      for (int j = 0; j < x.length; j++) {
        // A mixed derivative is the mean of two quotients, unless one of them cannot be taken.
        double share = i == j || slopes[j].isHeld() ? 1 : 0.5;
        lower[place(Math.max(i, j), Math.min(i, j))] +=
            share * stencil.slope(centre[j], near[j], far[j]);
      }
    }
    return lower;
  }

  private double[] fromValues() {
    double[] lower = new double[place(x.length, 0)];
    for (int i = 0; i < x.length; i++) {
      lower[place(i, i)] = slopes[i].second();
      for (int j = 0; j < i; j++) {
        lower[place(i, j)] = slopes[i].isHeld() || slopes[j].isHeld() ? 0 : mixed(i, j);
      }
    }
    return lower;
  }

  /**
   * Opposite corners cancel each other's error; next to a bound or an undefined one, one must do.
   */
  private double mixed(int i, int j) {
    double near = corner(i, j, true);
    if (Double.isFinite(near) && !(slopes[i].isCentral() && slopes[j].isCentral())) {
      return near;
    }
    double far = corner(i, j, false);
    return !Double.isFinite(near) ? far : Double.isFinite(far) ? (near + far) / 2 : near;
  }

  private double corner(int i, int j, boolean near) {
    Slope a = slopes[i];
    Slope b = slopes[j];
    double[] point = moved(i, near ? a.stencil().near() : a.stencil().far());
    point[j] = near ? b.stencil().near() : b.stencil().far();
    double change =
        code.value(point)
            - (near ? a.atNear() : a.atFar())
            - ((near ? b.atNear() : b.atFar()) - value);
    return change / (point[i] - x[i]) / (point[j] - x[j]);
  }

  private double[] moved(int position, double to) {
    checkpoint.run();
    double[] point = x.clone();
    point[position] = to;
    return point;
  }

  private static int place(int i, int j) {
    return i * (i + 1) / 2 + j;
  }
}
