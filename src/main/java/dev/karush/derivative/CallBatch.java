package dev.karush.derivative;

import dev.karush.linalg.Coordinates;
import dev.karush.linalg.SparsityPattern;
import java.util.ArrayList;
import java.util.List;

/** The calls of a model. Each is a row of its own; its derivatives are numbered call by call. */
final class CallBatch extends Batch {
  final List<Call> calls = new ArrayList<>();

  /** Is told of each second derivative in two arguments that are no numbers. */
  private interface Pairs {
    void accept(int entry, int rowColumn, int otherColumn, boolean mixed);
  }

  CallBatch(int number) {
    super(number);
  }

  @Override
  int size() {
    return calls.size();
  }

  @Override
  int firstCount() {
    return calls.stream().mapToInt(call -> call.varying.length).reduce(0, Math::addExact);
  }

  @Override
  int secondCount() {
    return calls.stream().mapToInt(CallBatch::secondCount).reduce(0, Math::addExact);
  }

  private static int secondCount(Call call) {
    int[] count = {0};
    forEachPair(call, (entry, i, j, mixed) -> count[0]++);
    return count[0];
  }

  @Override
  void listFirst(Coordinates entries) {
    for (Call call : calls) {
      for (int k : call.varying) {
        entries.add(call.row, call.columns[k]);
      }
    }
  }

  @Override
  void listSecond(Coordinates entries) {
    for (Call call : calls) {
      forEachPair(call, (entry, i, j, mixed) -> entries.add(Math.max(i, j), Math.min(i, j)));
    }
  }

  @Override
  void addValues(double[] z, int firstRow, int from, int to, Registers registers) {
    for (Call call : calls.subList(from, to)) {
      z[firstRow + call.row] += call.valueAt(z);
    }
  }

  @Override
  void addFirst(double[] z, int[] slots, int offset, double[] target, Registers registers) {
    int next = offset;
    for (Call call : calls) {
      double[] gradient = call.gradient();
      for (int k : call.varying) {
        target[slots[next++]] += gradient[k];
      }
    }
  }

  @Override
  void addSecond(
      double[] z,
      double[] weights,
      int firstRow,
      int[] slots,
      int offset,
      double[] target,
      Registers registers) {
    int[] next = {offset};
    for (Call call : calls) {
      double weight = weights[firstRow + call.row];
      if (weight == 0) {
        next[0] += secondCount(call); // a call without weight may be undefined
        continue;
      }
      var hessian = call.hessian();
      // Where one value is given as two arguments, their mixed derivative counts on both sides.
      forEachPair(
          call,
          (entry, i, j, mixed) ->
              target[slots[next[0]++]] +=
                  (mixed && i == j ? 2 : 1) * weight * hessian.applyAsDouble(entry));
    }
  }

  private static void forEachPair(Call call, Pairs pairs) {
    SparsityPattern lower = call.pattern();
    for (int i : call.varying) {
      for (int k = lower.rowStart()[i]; k < lower.rowStart()[i + 1]; k++) {
        int j = lower.column()[k];
        if (call.columns[j] >= 0) {
          pairs.accept(k, call.columns[i], call.columns[j], i != j);
        }
      }
    }
  }
}
