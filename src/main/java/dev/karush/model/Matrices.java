package dev.karush.model;

import dev.karush.linalg.SparsityPattern;
import dev.karush.model.term.LinearCombination;
import dev.karush.model.term.Quadratic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Builds the matrix forms, which keep numbers in arrays where a sum has three nodes for each. */
final class Matrices {
  /** A row this short is written out, so that it can be part of a larger nonlinear term. */
  private static final int SHORT = 8;

  private Matrices() {}

  static List<Expression> product(MatrixRows matrix, Expression[] x) {
    matrix.requireColumns(x.length, "dot");
    List<Expression> rows = new ArrayList<>();
    for (int i = 0; i < matrix.rows(); i++) {
      MatrixRows.Row row = matrix.row(i);
      Expression[] terms = x;
      if (row.columns().length < x.length) {
        terms = Arrays.stream(row.columns()).mapToObj(j -> x[j]).toArray(Expression[]::new);
      }
      rows.add(
          terms.length <= SHORT
              ? Expressions.dot(row.values(), Arrays.asList(terms))
              : Operation.of(new LinearCombination(row.values()), terms));
    }
    return List.copyOf(rows);
  }

  static Expression quadraticForm(MatrixRows matrix, Expression[] x) {
    matrix.requireColumns(x.length, "quadraticForm");
    if (matrix.rows() != x.length) {
      throw new IllegalArgumentException(
          "quadraticForm needs a square matrix, but this has %d rows and %d columns"
              .formatted(matrix.rows(), x.length));
    }
    Quadratic form = symmetricPart(matrix);
    return IntStream.range(0, form.pattern().entries()).allMatch(k -> form.entry(k) == 0)
        ? Constant.ZERO
        : Operation.of(form, x);
  }

  /** (Q + Qᵀ)/2, which has the same form as Q. */
  private static Quadratic symmetricPart(MatrixRows matrix) {
    int size = matrix.rows();
    int[] start = new int[size + 1];
    for (int i = 0; i < size; i++) {
      for (int j : matrix.row(i).columns()) {
        start[Math.max(i, j) + 1]++;
      }
    }
    for (int i = 0; i < size; i++) {
      start[i + 1] = Math.addExact(start[i + 1] + 1, start[i]);
    }
    // Each entry goes to its place in the lower triangle, which it may share with its mirror image.
    int[] next = start.clone();
    int[] columns = new int[start[size]];
    double[] values = new double[start[size]];
    for (int i = 0; i < size; i++) {
      columns[next[i]++] = i; // a factorization wants the diagonal, even where it is zero
      MatrixRows.Row row = matrix.row(i);
      for (int k = 0; k < row.columns().length; k++) {
        int j = row.columns()[k];
        int place = next[Math.max(i, j)]++;
        columns[place] = Math.min(i, j);
        values[place] = i == j ? row.values()[k] : row.values()[k] / 2;
      }
    }
    return merged(start, columns, values);
  }

  /** Adds up the entries that share a place, and drops the zeros off the diagonal. */
  private static Quadratic merged(int[] start, int[] columns, double[] values) {
    int size = start.length - 1;
    int[] rowStart = new int[size + 1];
    double[] dense = new double[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      IntStream.range(start[i], start[i + 1]).forEach(k -> dense[columns[k]] += values[k]);
      Arrays.sort(columns, start[i], start[i + 1]);
      for (int k = start[i]; k < start[i + 1]; k++) {
        int j = columns[k];
        if (j < i && dense[j] != 0) {
          columns[count] = j;
          values[count++] = dense[j];
          dense[j] = 0;
        }
      }
      columns[count] = i;
      values[count++] = dense[i];
      dense[i] = 0;
      rowStart[i + 1] = count;
    }
    var lower = new SparsityPattern(size, size, rowStart, Arrays.copyOf(columns, count));
    return new Quadratic(lower, Arrays.copyOf(values, count));
  }
}
