package dev.karush.derivative;

import static dev.karush.derivative.Registers.CHUNK;

import dev.karush.linalg.Coordinates;
import java.util.ArrayList;
import java.util.List;

/**
 * The terms of one shape, in the order of their rows, with the kernels that they share. The
 * derivatives of a batch are numbered output by output, and within an output term by term.
 */
final class TermBatch extends Batch {
  final Shape shape;
  private final int inputCount;
  private final int dataCount;
  private final Ints rows = new Ints();
  private final Doubles coefficients = new Doubles();
  private final Ints inputs = new Ints();
  private final Doubles data = new Doubles();

  double[][] memory = {};
  private Kernel values = Kernel.EMPTY;
  private Kernel gradients = Kernel.EMPTY;
  private Kernel hessians = Kernel.EMPTY;

  /** The input of each first derivative, and the two inputs of each second one. */
  private final Ints firstInputs = new Ints();

  private final Ints secondInputs = new Ints();

  TermBatch(int number, Shape shape, int inputCount, int dataCount) {
    super(number);
    this.shape = shape;
    this.inputCount = inputCount;
    this.dataCount = dataCount;
  }

  @Override
  int size() {
    return rows.size;
  }

  void add(int row, double coefficient, Ints termInputs, Doubles termData) {
    rows.add(row);
    coefficients.add(coefficient);
    for (int k = 0; k < inputCount; k++) {
      inputs.add(termInputs.items[k]);
    }
    for (int k = 0; k < dataCount; k++) {
      data.add(termData.items[k]);
    }
  }

  @Override
  void compile() {
    var code = new Code();
    var dataValues = new Value[dataCount];
    for (int k = 0; k < dataCount; k++) {
      dataValues[k] = isUniform(k) ? Value.of(data.items[k]) : code.datum(k);
    }
    var derivatives = new Differentiator(code, shape, inputCount, dataValues);
    List<Value> first = new ArrayList<>();
    List<Value> second = new ArrayList<>();
    for (int i = 0; i < inputCount; i++) {
      if (!derivatives.first(i).isZero()) {
        first.add(derivatives.first(i));
        firstInputs.add(i);
      }
      for (int j = 0; j <= i; j++) {
        if (!derivatives.second(i, j).isZero()) {
          second.add(derivatives.second(i, j));
          secondInputs.add(i);
          secondInputs.add(j);
        }
      }
    }
    var remembered = new Ints();
    values = new Kernel(code, 0, List.of(derivatives.value()), remembered);
    gradients = new Kernel(code, 1, first, remembered);
    hessians = new Kernel(code, 2, second, remembered);
    memory = new double[remembered.size][];
    for (int k = 0; k < memory.length; k++) {
      memory[k] = new double[size()];
    }
  }

  private boolean isUniform(int datum) {
    for (int k = datum + dataCount; k < data.size; k += dataCount) {
      if (data.items[k] != data.items[datum]) {
        return false;
      }
    }
    return true;
  }

  @Override
  int registerCount() {
    return Math.max(
        values.registerCount, Math.max(gradients.registerCount, hessians.registerCount));
  }

  @Override
  int firstCount() {
    return Math.multiplyExact(firstInputs.size, size());
  }

  @Override
  int secondCount() {
    return Math.multiplyExact(secondInputs.size / 2, size());
  }

  @Override
  void listFirst(Coordinates entries) {
    for (int k = 0; k < firstInputs.size; k++) {
      for (int term = 0; term < size(); term++) {
        entries.add(rows.items[term], inputs.items[term * inputCount + firstInputs.items[k]]);
      }
    }
  }

  @Override
  void listSecond(Coordinates entries) {
    for (int k = 0; k < secondInputs.size; k += 2) {
      for (int term = 0; term < size(); term++) {
        int i = inputs.items[term * inputCount + secondInputs.items[k]];
        int j = inputs.items[term * inputCount + secondInputs.items[k + 1]];
        entries.add(Math.max(i, j), Math.min(i, j));
      }
    }
  }

  void loadInput(int input, double[] z, int from, int n, double[] result) {
    int[] columns = inputs.items;
    for (int i = 0, k = from * inputCount + input; i < n; i++, k += inputCount) {
      result[i] = z[columns[k]];
    }
  }

  void loadDatum(int datum, int from, int n, double[] result) {
    double[] numbers = data.items;
    for (int i = 0, k = from * dataCount + datum; i < n; i++, k += dataCount) {
      result[i] = numbers[k];
    }
  }

  @Override
  void addValues(double[] z, int firstRow, int from, int to, Registers registers) {
    for (int start = from; start < to; start += CHUNK) {
      int n = Math.min(CHUNK, to - start);
      values.run(this, z, start, n, registers.arrays());
      addToRows(registers.arrays()[values.outputs[0]], values.factors[0], start, n, z, firstRow);
    }
  }

  private void addToRows(
      double[] results, double factor, int start, int n, double[] z, int firstRow) {
    int[] row = rows.items;
    double[] coefficient = coefficients.items;
    if (row[start] == row[start + n - 1]) {
      double sum = 0;
      for (int i = 0; i < n; i++) {
        sum += coefficient[start + i] * results[i];
      }
      z[firstRow + row[start]] += factor * sum;
    } else {
      for (int i = 0; i < n; i++) {
        z[firstRow + row[start + i]] += factor * (coefficient[start + i] * results[i]);
      }
    }
  }

  @Override
  void addFirst(double[] z, int[] slots, int offset, double[] target, Registers registers) {
    for (int start = 0; start < size(); start += CHUNK) {
      int n = Math.min(CHUNK, size() - start);
      gradients.run(this, z, start, n, registers.arrays());
      System.arraycopy(coefficients.items, start, registers.weights(), 0, n);
      scatter(gradients, registers, n, slots, offset + start, target);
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
    for (int start = 0; start < size() && secondInputs.size > 0; start += CHUNK) {
      int n = Math.min(CHUNK, size() - start);
      int zeros = loadWeights(weights, firstRow, start, n, registers.weights());
      if (zeros < n) {
        hessians.run(this, z, start, n, registers.arrays());
        if (zeros > 0) {
          clearUnweighted(registers, n);
        }
        scatter(hessians, registers, n, slots, offset + start, target);
      }
    }
  }

  /** Returns how many are zero. */
  private int loadWeights(double[] weights, int firstRow, int start, int n, double[] result) {
    int[] row = rows.items;
    double[] coefficient = coefficients.items;
    int zeros = 0;
    for (int i = 0; i < n; i++) {
      result[i] = coefficient[start + i] * weights[firstRow + row[start + i]];
      zeros += result[i] == 0 ? 1 : 0;
    }
    return zeros;
  }

  /** A term without weight may be undefined. */
  private void clearUnweighted(Registers registers, int n) {
    for (int i = 0; i < n; i++) {
      if (registers.weights()[i] == 0) {
        for (int output : hessians.outputs) {
          registers.arrays()[output][i] = 0;
        }
      }
    }
  }

  private void scatter(
      Kernel kernel, Registers registers, int n, int[] slots, int offset, double[] target) {
    for (int k = 0; k < kernel.outputs.length; k++) {
      ArrayLoops.scatter(
          kernel.factors[k],
          registers.arrays()[kernel.outputs[k]],
          registers.weights(),
          slots,
          offset + k * size(),
          target,
          n);
    }
  }
}
