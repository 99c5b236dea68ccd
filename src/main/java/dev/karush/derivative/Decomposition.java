package dev.karush.derivative;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Functions as rows over a vector z, which holds the variables and then the value of each row:
 *
 * <pre>row = offset + Σ coefficient · z[column] + Σ coefficient · term(a few entries of z)</pre>
 *
 * <p>The rows of intermediate values come first, each after those that it uses, and then the rows
 * of the functions asked for. Terms of one shape form a {@link TermBatch}, and calls a {@link
 * CallBatch}.
 */
final class Decomposition {
  final int variables;
  final int intermediates;
  final int rows;
  final double[] offsets;
  final int[] linearStart;
  final Ints linearColumns = new Ints();
  final Doubles linearCoefficients = new Doubles();
  final List<Batch> batches = new ArrayList<>();
  final boolean[] nonlinear;

  /** Rows in which an exact zero stands for a branch not taken, and so outweighs NaN. */
  final boolean[] conditional;

  /**
   * Runs of four: the row up to which linear parts are due, then a batch and a range of its terms.
   */
  final Ints schedule = new Ints();

  final double[] z;

  /** False if a term has a kink or a jump, or is Java code, which could hide one. */
  boolean smooth = true;

  Registers registers = Registers.NONE;
  private boolean evaluated;

  /** Counts the points, so that whatever is kept from one can tell when it is stale. */
  long point;

  Decomposition(int variables, int intermediates, int functions) {
    this.variables = variables;
    this.intermediates = intermediates;
    rows = intermediates + functions;
    offsets = new double[rows];
    linearStart = new int[rows + 1];
    nonlinear = new boolean[rows];
    conditional = new boolean[rows];
    z = new double[variables + rows];
  }

  /** Where the values of the functions begin in z. */
  int firstFunction() {
    return variables + intermediates;
  }

  List<Call> calls() {
    return batches.stream()
        .flatMap(batch -> batch instanceof CallBatch own ? own.calls.stream() : Stream.empty())
        .toList();
  }

  /** Evaluates every row, unless x is the last point. */
  void moveTo(double[] x) {
    if (evaluated && Arrays.equals(x, 0, variables, z, 0, variables)) {
      return;
    }
    System.arraycopy(x, 0, z, 0, variables);
    int row = 0;
    int[] runs = schedule.items;
    for (int k = 0; k < schedule.size; k += 4) {
      evaluateLinear(row, runs[k]);
      row = runs[k];
      batches.get(runs[k + 1]).addValues(z, variables, runs[k + 2], runs[k + 3], registers);
    }
    evaluateLinear(row, rows);
    evaluated = true;
    point++;
  }

  private void evaluateLinear(int from, int to) {
    int[] columns = linearColumns.items;
    double[] coefficients = linearCoefficients.items;
    for (int row = from; row < to; row++) {
      double sum = offsets[row];
      for (int k = linearStart[row], end = linearStart[row + 1]; k < end; k++) {
        sum += coefficients[k] * z[columns[k]];
      }
      z[variables + row] = sum;
    }
  }
}
