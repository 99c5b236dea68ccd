package dev.karush.catalog;

import dev.karush.linalg.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntConsumer;

/**
 * The interior points of a regular grid on the unit cube, and its seven-point Laplacian L, which is
 * −h² Δ with zero on the boundary.
 */
final class PdeGrid implements Serializable {
  final int side;
  final int points;

  /** h. */
  final double spacing;

  // The eigenvectors and eigenvalues of the Laplacian along one axis.
  private final double[][] sines;
  private final double[] eigenvalues;

  PdeGrid(int side) {
    this.side = side;
    points = side * side * side;
    spacing = 1.0 / (side + 1);
    sines = new double[side][side];
    eigenvalues = new double[side];
    for (int k = 0; k < side; k++) {
      double frequency = Math.PI * spacing * (k + 1);
      eigenvalues[k] = 2 - 2 * Math.cos(frequency);
      Arrays.setAll(sines[k], i -> Math.sqrt(2 * spacing) * Math.sin(frequency * (i + 1)));
    }
  }

  double coordinate(int point, int axis) {
    return spacing
        * (1 + (axis == 0 ? point : axis == 1 ? point / side : point / side / side) % side);
  }

  void forEachNeighbour(int point, IntConsumer action) {
    for (int stride = 1; stride < points; stride *= side) {
      int position = point / stride % side;
      if (position > 0) {
        action.accept(point - stride);
      }
      if (position < side - 1) {
        action.accept(point + stride);
      }
    }
  }

  /** Sets result = L v. Either array may be longer than the grid. */
  void laplacian(double[] v, double[] result) {
    for (int p = 0; p < points; p++) {
      result[p] = 6 * v[p];
    }
    for (int stride = 1; stride < points; stride *= side) {
      for (int block = 0; block < points; block += stride * side) {
        for (int p = block, end = block + stride * (side - 1); p < end; p++) {
          result[p] -= v[p + stride];
          result[p + stride] -= v[p];
        }
      }
    }
  }

  /** Sets result = function(L) v, by way of the eigenvectors, which are products of sines. */
  void apply(DoubleUnaryOperator function, double[] v, double[] result) {
    double[][] lines = new double[side * side][side];
    for (int line = 0; line < lines.length; line++) {
      System.arraycopy(v, line * side, lines[line], 0, side);
    }
    transform(lines);
    for (int line = 0; line < lines.length; line++) {
      double across = eigenvalues[line / side] + eigenvalues[line % side];
      for (int k = 0; k < side; k++) {
        lines[line][k] *= function.applyAsDouble(across + eigenvalues[k]);
      }
    }
    transform(lines);
    for (int line = 0; line < lines.length; line++) {
      System.arraycopy(lines[line], 0, result, line * side, side);
    }
  }

  /** The sine transform along all three axes, which is its own inverse. */
  private void transform(double[][] lines) {
    double[][] plane = new double[side][];
    double[][] product = new double[side][side];
    for (int axis = 0; axis < 2; axis++) {
      for (int outer = 0; outer < side; outer++) {
        for (int k = 0; k < side; k++) {
          plane[k] = lines[axis == 0 ? outer * side + k : k * side + outer];
        }
        multiply(sines, plane, product);
        if (axis == 0) {
          multiply(product, sines, plane);
        } else {
          for (int k = 0; k < side; k++) {
            Vectors.copy(product[k], plane[k]);
          }
        }
      }
    }
  }

  private static void multiply(double[][] left, double[][] right, double[][] result) {
    for (int i = 0; i < result.length; i++) {
      Arrays.fill(result[i], 0);
      for (int k = 0; k < right.length; k++) {
        Vectors.addScaled(left[i][k], right[k], result[i]);
      }
    }
  }
}
