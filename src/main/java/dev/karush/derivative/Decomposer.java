package dev.karush.derivative;

import dev.karush.model.Operator;
import dev.karush.model.term.JavaFunction;
import dev.karush.model.term.Primitive;
import dev.karush.structure.Folding;
import dev.karush.structure.Interval;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a graph into a {@link Decomposition}, in time proportional to its size. */
final class Decomposer {
  private final ModelSnapshot source;
  private final Folding graph;
  private final Intermediates cuts;
  private final Decomposition result;

  /** For each intermediate node its place in z; zero for the others, as variables come first. */
  private final int[] columns;

  private final Map<Shape, TermBatch> batches = new HashMap<>();
  private @Nullable CallBatch calls;
  private final Ints pendingNodes = new Ints();
  private final Doubles pendingFactors = new Doubles();
  private final Ints touchedBatches = new Ints();

  // The term being read.
  private final Shape shape = new Shape();
  private final Ints inputs = new Ints();
  private final Doubles data = new Doubles();

  private Decomposer(ModelSnapshot source) {
    this.source = source;
    graph = source.folded();
    cuts = new Intermediates(graph, source.roots());
    columns = new int[graph.size()];
    result = new Decomposition(source.variables(), cuts.nodes.size, source.roots().length);
  }

  static Decomposition decompose(ModelSnapshot source) {
    var decomposer = new Decomposer(source);
    decomposer.addIntermediates();
    decomposer.addFunctions(source.roots());
    Decomposition result = decomposer.result;
    result.linearColumns.items = result.linearColumns.toArray();
    result.linearCoefficients.items =
        Arrays.copyOf(result.linearCoefficients.items, result.linearCoefficients.size);
    result.batches.forEach(Batch::compile);
    result.registers = Registers.forBatches(result.batches);
    return result;
  }

  private void addIntermediates() {
    long[] order = new long[cuts.nodes.size];
    for (int k = 0; k < order.length; k++) {
      order[k] = (long) cuts.level(cuts.nodes.items[k]) << 32 | cuts.nodes.items[k];
    }
    Arrays.sort(order);
    for (int row = 0; row < order.length; row++) {
      int node = (int) order[row];
      addRow(row, node);
      columns[node] = result.variables + row;
      result.conditional[row] = cuts.isConditional(node);
      if (row + 1 == order.length || order[row + 1] >> 32 != order[row] >> 32) {
        scheduleLevel(row + 1);
      }
    }
  }

  private void addFunctions(int[] roots) {
    for (int k = 0; k < roots.length; k++) {
      addRow(result.intermediates + k, roots[k] < 0 ? -1 : graph.resolve(roots[k]));
    }
    scheduleLevel(result.rows);
  }

  private void scheduleLevel(int endRow) {
    for (int k = 0; k < touchedBatches.size; k++) {
      Batch batch = result.batches.get(touchedBatches.items[k]);
      result.schedule.add(endRow);
      result.schedule.add(batch.number);
      result.schedule.add(batch.scheduled);
      result.schedule.add(batch.size());
      batch.scheduled = batch.size();
    }
    touchedBatches.size = 0;
  }

  /** Multiplies out the sums and constant factors at the top of a function. */
  private void addRow(int row, int root) {
    if (root >= 0) {
      push(root, 1);
    }
    while (pendingNodes.size > 0) {
      int node = pendingNodes.pop();
      double factor = pendingFactors.pop();
      if (graph.isNumber(node)) {
        result.offsets[row] += factor * graph.number(node);
        continue;
      }
      int column = column(node);
      if (column >= 0) {
        result.linearColumns.add(column);
        result.linearCoefficients.add(factor);
        result.nonlinear[row] |=
            column >= result.variables && result.nonlinear[column - result.variables];
      } else if (cuts.isLinear(node)) {
        pushOperands(node, factor);
      } else if (graph.operator(node) == Operator.CALL) {
        addCall(row, node);
      } else {
        addTerm(row, node, factor);
      }
    }
    result.linearStart[row + 1] = result.linearColumns.size;
  }

  private void pushOperands(int node, double factor) {
    int first = graph.operand(node, 0);
    int last = graph.operand(node, graph.operandCount(node) - 1);
    switch (graph.operator(node)) {
      case NEGATE -> push(first, -factor);
      case DIVIDE -> push(first, factor / graph.number(last));
      case MULTIPLY ->
          push(
              graph.isNumber(first) ? last : first,
              factor * graph.number(graph.isNumber(first) ? first : last));
      case SUBTRACT -> {
        push(last, -factor);
        push(first, factor);
      }
      default -> {
        for (int k = graph.operandCount(node) - 1; k >= 0; k--) {
          push(graph.operand(node, k), factor * graph.coefficient(node, k));
        }
      }
    }
  }

  private void push(int node, double factor) {
    pendingNodes.add(node);
    pendingFactors.add(factor);
  }

  private int column(int node) {
    return columns[node] > 0 ? columns[node] : graph.variable(node);
  }

  private void addTerm(int row, int node, double coefficient) {
    shape.clear();
    inputs.size = 0;
    data.size = 0;
    read(node);
    TermBatch batch = batches.get(shape);
    if (batch == null) {
      batch = new TermBatch(result.batches.size(), shape.copy(), inputs.size, data.size);
      batches.put(batch.shape, batch);
      result.batches.add(batch);
    }
    touch(batch, row);
    batch.add(row, coefficient, inputs, data);
  }

  /** A call is the whole of its row, and each argument is a number or has a place in z. */
  private void addCall(int row, int node) {
    Primitive primitive = source.graph().primitive(node);
    boolean opaque = primitive instanceof JavaFunction;
    int[] places = new int[graph.operandCount(node)];
    double[] numbers = new double[places.length];
    Interval[] ranges = new Interval[opaque ? places.length : 0];
    for (int k = 0; k < places.length; k++) {
      int operand = graph.operand(node, k);
      places[k] = graph.isNumber(operand) ? -1 : column(operand);
      numbers[k] = graph.number(operand);
      if (opaque) {
        ranges[k] =
            places[k] < 0 ? new Interval(numbers[k], numbers[k]) : source.ranges().of(operand);
      }
    }
    if (calls == null) {
      calls = new CallBatch(result.batches.size());
      result.batches.add(calls);
    }
    touch(calls, row);
    calls.calls.add(new Call(row, primitive, places, numbers, ranges, source.checkpoint()));
    result.smooth &= !opaque;
  }

  /** Notes that a row is about to gain a term of the batch. */
  private void touch(Batch batch, int row) {
    if (batch.scheduled == batch.size()) {
      touchedBatches.add(batch.number);
    }
    result.nonlinear[row] = true;
  }

  /** The recursion is shallow, since {@link Intermediates} bounds the size of a term. */
  private void read(int node) {
    if (graph.isNumber(node)) {
      shape.add(Operator.CONSTANT, data.size);
      data.add(graph.number(node));
      return;
    }
    int column = column(node);
    if (column >= 0) {
      shape.add(Operator.VARIABLE, inputNumber(column));
      return;
    }
    Operator operator = graph.operator(node);
    result.smooth &= !Partials.isChoice(operator) && !operator.jumps() && operator != Operator.ABS;
    read(graph.operand(node, 0));
    if (operator == Operator.POWER && graph.isNumber(graph.operand(node, 1))) {
      double exponent = graph.number(graph.operand(node, 1));
      if (Code.isSimpleExponent(exponent)) {
        shape.add(operator, (int) (2 * exponent));
        return;
      }
    }
    int count = graph.operandCount(node);
    for (int k = 1; k < count; k++) {
      read(graph.operand(node, k));
      if (operator == Operator.SUM && k + 1 < count) {
        shape.add(operator, 0);
      }
    }
    shape.add(operator, 0);
  }

  private int inputNumber(int column) {
    for (int k = 0; k < inputs.size; k++) {
      if (inputs.items[k] == column) {
        return k;
      }
    }
    inputs.add(column);
    return inputs.size - 1;
  }
}
