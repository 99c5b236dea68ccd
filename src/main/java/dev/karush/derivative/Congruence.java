package dev.karush.derivative;

import dev.karush.linalg.Coordinates;
import dev.karush.linalg.SparsityPattern;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Forms the Hessian where terms use intermediates. In blocks for the variables and the
 * intermediates, whose gradients are the rows of G,
 *
 * <pre>
 *     ⎡ A  Bᵀ⎤
 * W = ⎣ B  C ⎦      H = A + Gᵀ B + (Bᵀ + Gᵀ C) G.
 * </pre>
 *
 * <p>It goes row by row, and so needs no room beyond G and H.
 */
final class Congruence {
  final SparsityPattern pattern;
  private final int variables;
  private final HessianAssembly curvature;
  private final Runnable checkpoint;
  private final SparseRows lower;

  /** Null where the intermediates use variables alone, so that their partials are G already. */
  private final @Nullable ChainRule chainRule;

  /** Only the rows of the intermediates that W involves count. */
  private final SparseRows gradients;

  /** Gᵀ, and the columns of Bᵀ and C, each with the entries that they are views of. */
  private final View transposed;

  private final View couplings;

  /** Only where G is constant and has many entries, as in linear least squares. */
  private final @Nullable LastHessian last;

  // One row of Bᵀ + Gᵀ C, and one of H.
  private final Ints reached = new Ints();
  private final boolean[] isReached;
  private final double[] amounts;
  private final double[] dense;

  /** Another arrangement of the entries of a matrix. */
  private record View(int[] start, int[] column, int[] entry) {
    static View of(Coordinates places, Ints entries, int rows, int columns) {
      Coordinates.Compressed compressed = places.compress(rows, columns);
      int[] entry = new int[entries.size];
      for (int k = 0; k < entry.length; k++) {
        entry[compressed.slots()[k]] = entries.items[k];
      }
      return new View(compressed.pattern().rowStart(), compressed.pattern().column(), entry);
    }
  }

  Congruence(JacobianAssembly linearization, HessianAssembly curvature, Runnable checkpoint) {
    this.checkpoint = checkpoint;
    this.curvature = curvature;
    Decomposition rows = linearization.rows;
    variables = rows.variables;
    lower = new SparseRows(curvature.pattern);
    couplings = couplings(rows.intermediates);
    IntPredicate coupled = row -> row < rows.intermediates && isCoupled(variables + row);
    int[] involved = IntStream.range(0, rows.intermediates).filter(coupled).toArray();
    SparseRows partials = linearization.partials;
    boolean direct =
        Arrays.stream(involved)
            .allMatch(
                row ->
                    partials.end(row) == partials.start(row)
                        || partials.column(partials.end(row) - 1) < variables);
    chainRule = direct ? null : new ChainRule(linearization, coupled);
    gradients = chainRule == null ? partials : chainRule.gradients;
    transposed = transposed(involved);
    isReached = new boolean[rows.intermediates];
    amounts = new double[rows.intermediates];
    dense = new double[variables];
    pattern = findPattern();
    boolean constant = Arrays.stream(involved).noneMatch(row -> rows.nonlinear[row]);
    last = constant && transposed.entry.length > 4L * variables ? new LastHessian() : null;
  }

  private boolean isCoupled(int row) {
    return lower.end(row) > lower.start(row) || couplings.start[row + 1] > couplings.start[row];
  }

  private View couplings(int intermediates) {
    int size = variables + intermediates;
    int count = 0;
    for (int row = variables; row < size; row++) {
      for (int k = lower.start(row); k < lower.end(row); k++) {
        count += lower.column(k) >= variables && lower.column(k) != row ? 2 : 1;
      }
    }
    var places = new Coordinates(count);
    var entries = new Ints();
    for (int row = variables; row < size; row++) {
      for (int k = lower.start(row); k < lower.end(row); k++) {
        int column = lower.column(k);
        places.add(column, row - variables);
        entries.add(k);
        if (column >= variables && column != row) {
          places.add(row, column - variables);
          entries.add(k);
        }
      }
    }
    return View.of(places, entries, size, intermediates);
  }

  private View transposed(int[] involved) {
    int[] start = new int[variables + 1];
    for (int row : involved) {
      for (int k = gradients.start(row); k < gradients.end(row); k++) {
        start[gradients.column(k) + 1]++;
      }
    }
    for (int j = 0; j < variables; j++) {
      start[j + 1] += start[j];
    }
    var view = new View(start, new int[start[variables]], new int[start[variables]]);
    int[] next = start.clone();
    for (int row : involved) {
      for (int k = gradients.start(row); k < gradients.end(row); k++) {
        view.column[next[gradients.column(k)]] = row;
        view.entry[next[gradients.column(k)]++] = k;
      }
    }
    return view;
  }

  private SparsityPattern findPattern() {
    for (int row = 0; row < amounts.length; row++) {
      int end = lower.end(variables + row);
      if (end > lower.start(variables + row) && lower.column(end - 1) == variables + row) {
        long length = (long) gradients.end(row) - gradients.start(row);
        PatternBuilder.requireRoom(length * length / 2);
      }
    }
    var builder = new PatternBuilder(variables, variables);
    for (int i = 0; i < variables; i++) {
      addColumns(lower, i, i, builder);
      for (int k = transposed.start[i]; k < transposed.start[i + 1]; k++) {
        addColumns(lower, variables + transposed.column[k], i, builder);
      }
      reachFrom(i);
      while (reached.size > 0) {
        int row = reached.pop();
        isReached[row] = false;
        addColumns(gradients, row, i, builder);
      }
      builder.endRow();
    }
    return builder.build();
  }

  private static void addColumns(SparseRows matrix, int row, int diagonal, PatternBuilder builder) {
    if (builder.rowSize() <= diagonal) {
      for (int k = matrix.start(row), end = matrix.end(row);
          k < end && matrix.column(k) <= diagonal;
          k++) {
        builder.add(matrix.column(k));
      }
    }
  }

  /** Fills in the Hessian at the linearization's point. */
  void evaluate(double objectiveWeight, double[] weights, double[] hessian) {
    curvature.evaluate(objectiveWeight, weights, lower.values());
    if (last == null || !last.recall(lower.values(), hessian)) {
      if (chainRule != null) {
        chainRule.update();
      }
      form(hessian);
      if (last != null) {
        last.keep(lower.values(), hessian, pattern.entries());
      }
    }
  }

  private void form(double[] hessian) {
    for (int i = 0; i < variables; i++) {
      if (i % 64 == 63) {
        checkpoint.run(); // for a dense matrix this loop is cubic
      }
      lower.addRow(i, 1, dense);
      for (int k = transposed.start[i]; k < transposed.start[i + 1]; k++) {
        addUpTo(
            lower, variables + transposed.column[k], i, gradients.values()[transposed.entry[k]]);
      }
      reachFrom(i);
      while (reached.size > 0) {
        int row = reached.pop();
        isReached[row] = false;
        addUpTo(gradients, row, i, amounts[row]);
      }
      SparseRows.gather(pattern, i, dense, hessian);
    }
  }

  /** Forms row i of Bᵀ + Gᵀ C. */
  private void reachFrom(int i) {
    reach(i, 1);
    for (int k = transposed.start[i]; k < transposed.start[i + 1]; k++) {
      reach(variables + transposed.column[k], gradients.values()[transposed.entry[k]]);
    }
  }

  private void reach(int from, double factor) {
    for (int k = couplings.start[from]; k < couplings.start[from + 1]; k++) {
      int row = couplings.column[k];
      if (!isReached[row]) {
        isReached[row] = true;
        amounts[row] = 0;
        reached.add(row);
      }
      double coupling = lower.values()[couplings.entry[k]];
      amounts[row] += factor == 0 || coupling == 0 ? 0 : factor * coupling;
    }
  }

  /** Adds a multiple of a row, as far as the diagonal; zero times anything is zero. */
  private void addUpTo(SparseRows matrix, int row, int diagonal, double factor) {
    int[] column = matrix.pattern().column();
    double[] values = matrix.values();
    int start = matrix.start(row);
    int end = matrix.end(row);
    if (factor == 0 || start == end || column[start] > diagonal) {
      return;
    }
    if (!Double.isFinite(factor)) {
      for (int k = start; k < end && column[k] <= diagonal; k++) {
        dense[column[k]] += values[k] == 0 ? 0 : factor * values[k];
      }
    } else if (column[end - 1] - column[start] == end - 1 - start) {
      int shift = start - column[start];
      for (int j = column[start], stop = Math.min(diagonal, column[end - 1]) + 1; j < stop; j++) {
        dense[j] += factor * values[j + shift];
      }
    } else {
      for (int k = start; k < end && column[k] <= diagonal; k++) {
        dense[column[k]] += factor * values[k];
      }
    }
  }
}
