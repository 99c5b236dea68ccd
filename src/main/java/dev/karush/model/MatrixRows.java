package dev.karush.model;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparse;

/** A user's matrix, read one row at a time so that it is never copied whole. */
final class MatrixRows {
  /** The entries that are not zero, in new arrays. */
  record Row(int[] columns, double[] values) {}

  private final int rows;
  private final int columns;
  private final IntFunction<Row> source;

  private MatrixRows(int rows, int columns, IntFunction<Row> source) {
    this.rows = rows;
    this.columns = columns;
    this.source = source;
  }

  static MatrixRows of(int rows, int columns, IntFunction<double[]> denseRow) {
    int[] all = IntStream.range(0, columns).toArray();
    return new MatrixRows(rows, columns, i -> nonzeros(i, all, denseRow.apply(i)));
  }

  static MatrixRows of(double[][] matrix) {
    return of(matrix.length, matrix.length == 0 ? 0 : matrix[0].length, i -> matrix[i]);
  }

  static MatrixRows of(DMatrix matrix) {
    int rows = matrix.getNumRows();
    int columns = matrix.getNumCols();
    if (!(matrix instanceof DMatrixSparse sparse)) {
      return of(
          rows,
          columns,
          i -> IntStream.range(0, columns).mapToDouble(j -> matrix.get(i, j)).toArray());
    }
    int[] counts = new int[rows];
    sparse.createCoordinateIterator().forEachRemaining(entry -> counts[entry.row]++);
    Row[] stored = new Row[rows];
    Arrays.setAll(stored, i -> new Row(new int[counts[i]], new double[counts[i]]));
    Arrays.fill(counts, 0);
    sparse
        .createCoordinateIterator()
        .forEachRemaining(
            entry -> {
              stored[entry.row].columns[counts[entry.row]] = entry.col;
              stored[entry.row].values[counts[entry.row]++] = entry.value;
            });
    return new MatrixRows(rows, columns, i -> sorted(i, stored[i]));
  }

  /** A matrix of triplets holds its entries in any order, and may hold one twice. */
  private static Row sorted(int i, Row row) {
    long[] order = new long[row.columns.length];
    Arrays.setAll(order, k -> (long) row.columns[k] << 32 | k);
    Arrays.sort(order);
    int[] columns = Arrays.stream(order).mapToInt(key -> (int) (key >> 32)).toArray();
    for (int k = 1; k < columns.length; k++) {
      if (columns[k] == columns[k - 1]) {
        throw new IllegalArgumentException(
            "The matrix holds entry [%d][%d] twice".formatted(i, columns[k]));
      }
    }
    return nonzeros(
        i, columns, Arrays.stream(order).mapToDouble(key -> row.values[(int) key]).toArray());
  }

  private static Row nonzeros(int i, int[] columns, double[] values) {
    if (values.length != columns.length) {
      throw new IllegalArgumentException(
          "Row %d of the matrix has %d entries, but row 0 has %d"
              .formatted(i, values.length, columns.length));
    }
    int count = 0;
    for (int k = 0; k < values.length; k++) {
      if (!Double.isFinite(values[k])) {
        throw new IllegalArgumentException(
            "Entry [%d][%d] of the matrix is %s".formatted(i, columns[k], values[k]));
      }
      count += values[k] == 0 ? 0 : 1;
    }
    Row row = new Row(new int[count], new double[count]);
    for (int k = 0, next = 0; k < values.length; k++) {
      if (values[k] != 0) {
        row.columns[next] = columns[k];
        row.values[next++] = values[k];
      }
    }
    return row;
  }

  int rows() {
    return rows;
  }

  Row row(int i) {
    return source.apply(i);
  }

  void requireColumns(int terms, String function) {
    if (rows > 0 && terms != columns) {
      throw new IllegalArgumentException(
          "%s has a matrix of %s for %s"
              .formatted(function, Printer.count(columns, "column"), Printer.count(terms, "term")));
    }
  }
}
