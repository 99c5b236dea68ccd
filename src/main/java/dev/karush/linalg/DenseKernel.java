package dev.karush.linalg;

/** The innermost loops on large fronts. Every implementation gives the same bits. */
public interface DenseKernel {
  /** The columns of a tile. */
  int COLUMNS = 4;

  /** The rows of a tile: a multiple of {@link #COLUMNS}, and at most 32. */
  int rows();

  /**
   * Takes A Bᵀ from the tile of c that starts at {@code at}. A holds {@code depth} groups of {@link
   * #rows} values, and B as many groups of {@link #COLUMNS}.
   */
  void subtractTile(
      int depth, double[] a, int aFrom, double[] b, int bFrom, double[] c, int at, int stride);

  /** Adds factor · x to y. */
  void addMultiple(double factor, double[] x, int xFrom, double[] y, int yFrom, int length);
}
