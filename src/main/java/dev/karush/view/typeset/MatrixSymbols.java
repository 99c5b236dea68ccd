package dev.karush.view.typeset;

import dev.karush.linalg.SparsityPattern;
import dev.karush.model.Expression;
import dev.karush.model.Variable;
import dev.karush.model.Variables;
import dev.karush.model.term.Quadratic;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The vector and the matrix of a quadratic form. */
final class MatrixSymbols {
  private static final int MOST_ROWS_SHOWN = 4;

  private MatrixSymbols() {}

  /** The name of the array of variables, if the operands are its members in order. */
  static Optional<String> wholeArray(Expression node) {
    if (!(node.operand(0) instanceof Variable first)) {
      return Optional.empty();
    }
    Variables array = first.array();
    boolean whole =
        array.size() == node.operandCount()
            && IntStream.range(0, array.size()).allMatch(k -> array.at(k).equals(node.operand(k)));
    return whole ? Optional.of(LatexSymbols.name(array.name())) : Optional.empty();
  }

  /** A small matrix in full, and a larger one by its size. */
  static String matrix(Quadratic form) {
    int size = form.size();
    if (size > MOST_ROWS_SHOWN) {
      return "Q_{" + size + " \\times " + size + "}";
    }
    SparsityPattern lower = form.pattern();
    double[][] entries = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int k = lower.rowStart()[i]; k < lower.rowStart()[i + 1]; k++) {
        entries[i][lower.column()[k]] = form.entry(k);
        entries[lower.column()[k]][i] = form.entry(k);
      }
    }
    return Arrays.stream(entries)
        .map(
            row ->
                Arrays.stream(row)
                    .mapToObj(LatexSymbols::number)
                    .collect(Collectors.joining(" & ")))
        .collect(Collectors.joining(" \\\\ ", "\\begin{pmatrix}", "\\end{pmatrix}"));
  }
}
