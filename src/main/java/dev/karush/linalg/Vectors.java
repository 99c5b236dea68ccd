package dev.karush.linalg;

import java.util.Arrays;

/** Operations on plain arrays. A NaN in the input gives a NaN in the result. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  public static double norm1(double[] a) {
    double sum = 0;
    for (double value : a) {
      sum += Math.abs(value);
    }
    return sum;
  }

  public static double norm2(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  public static double normMax(double[] a) {
    double largest = 0;
    for (double value : a) {
      double size = Math.abs(value);
      if (!(size <= largest)) {
        if (Double.isNaN(size)) {
          return size;
        }
        largest = size;
      }
    }
    return largest;
  }

  /** Adds factor · a to result. */
  public static void addScaled(double factor, double[] a, double[] result) {
    for (int i = 0; i < a.length; i++) {
      result[i] += factor * a[i];
    }
  }

  /** Sets result = from + length · direction. */
  public static void step(double[] from, double length, double[] direction, double[] result) {
    for (int i = 0; i < from.length; i++) {
      result[i] = from[i] + length * direction[i];
    }
  }

  public static void scale(double factor, double[] a) {
    for (int i = 0; i < a.length; i++) {
      a[i] *= factor;
    }
  }

  public static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, from.length);
  }

  public static boolean allFinite(double[] a) {
    for (double value : a) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  public static double[] filled(int length, double value) {
    double[] result = new double[length];
    Arrays.fill(result, value);
    return result;
  }
}
