package dev.karush.model;

import dev.karush.model.term.LinearCombination;
import dev.karush.model.term.Primitive;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;

/**
 * All the expressions of a model in flat arrays, for compilers and writers. Nodes are numbered so
 * that operands come before their users, which makes every traversal a plain loop. Each variable
 * and parameter has one node. Some nodes may be unused, such as those of a replaced objective.
 */
public final class Graph implements Serializable {
  private static final Operator[] OPERATORS = Operator.values();
  private static final int HAS_VARIABLES = 0x80;

  /** By kind: one if a node has an entry that is no operand. */
  private static final int[] OTHER_ENTRIES =
      Arrays.stream(OPERATORS)
          .mapToInt(of -> of.arity() == 0 || of.hasPrimitive() ? 1 : 0)
          .toArray();

  /** A node of the graph with this identity. */
  record Place(long graph, int node) {}

  private final long identity = ThreadLocalRandom.current().nextLong();

  /** The graphs that this one was copied from, and how many nodes it took from each. */
  private long[] ancestors = {};

  private int[] inherited = {};

  private byte[] kinds = new byte[64];
  private int[] starts = new int[65];

  /**
   * The operands, and then the index of a node's primitive if it has one. A leaf has one entry, its
   * index among the constants, variables or parameters.
   */
  private int[] entries = new int[128];

  private double[] constants = new double[16];
  private Primitive[] primitives = {};
  private int size;
  private int constantCount;
  private int primitiveCount;

  /** True while the arrays are another graph's, which may write past our part of them. */
  private boolean borrowed;

  Graph() {}

  Graph(Graph original) {
    ancestors = Arrays.copyOf(original.ancestors, original.ancestors.length + 1);
    inherited = Arrays.copyOf(original.inherited, ancestors.length);
    ancestors[ancestors.length - 1] = original.identity;
    inherited[ancestors.length - 1] = original.size;
    kinds = original.kinds;
    starts = original.starts;
    entries = original.entries;
    constants = original.constants;
    primitives = Arrays.copyOf(original.primitives, original.primitiveCount);
    primitiveCount = original.primitiveCount;
    size = original.size;
    constantCount = original.constantCount;
    borrowed = true;
  }

  public int size() {
    return size;
  }

  public Operator operator(int node) {
    return OPERATORS[kinds[node] & (HAS_VARIABLES - 1)];
  }

  public boolean hasVariables(int node) {
    return kinds[node] < 0;
  }

  public int operandCount(int node) {
    return starts[node + 1] - starts[node] - OTHER_ENTRIES[kinds[node] & (HAS_VARIABLES - 1)];
  }

  public int operand(int node, int position) {
    return entries[starts[node] + position];
  }

  /** The position in the model of the variable or parameter at this node. */
  public int index(int node) {
    return entries[starts[node]];
  }

  /** The number at a constant node. */
  public double constant(int node) {
    return constants[index(node)];
  }

  /** What a node of kind {@link Operator#DOT} or {@link Operator#CALL} computes. */
  public Primitive primitive(int node) {
    return primitives[entries[starts[node + 1] - 1]];
  }

  /** The factor of an operand in a {@link Operator#SUM} or a {@link Operator#DOT}. */
  public double coefficient(int node, int position) {
    return operator(node) == Operator.DOT
        ? ((LinearCombination) primitive(node)).coefficient(position)
        : 1;
  }

  /** True if some node, used or not, has a primitive that passes the test. */
  public boolean hasPrimitive(Predicate<Primitive> test) {
    return Arrays.stream(primitives, 0, primitiveCount).anyMatch(test);
  }

  /** The nodes that some roots depend on; a root of −1 stands for none. */
  public BitSet used(int[] roots) {
    BitSet used = new BitSet();
    Arrays.stream(roots).filter(root -> root >= 0).forEach(used::set);
    for (int node = used.length() - 1; node >= 0; node = used.previousSetBit(node - 1)) {
      for (int k = operandCount(node) - 1; k >= 0; k--) {
        used.set(operand(node, k));
      }
    }
    return used;
  }

  /** The primitives that pass a test, of those that some roots apply to variables. */
  public List<Primitive> usedPrimitives(int[] roots, Predicate<Primitive> test) {
    if (!hasPrimitive(test)) {
      return List.of();
    }
    return used(roots).stream()
        .filter(node -> operator(node).hasPrimitive() && hasVariables(node))
        .mapToObj(this::primitive)
        .filter(test)
        .toList();
  }

  /** The values of a node's operands, picked from those of all nodes. */
  public double[] arguments(int node, double[] values) {
    double[] arguments = new double[operandCount(node)];
    Arrays.setAll(arguments, k -> values[operand(node, k)]);
    return arguments;
  }

  /**
   * The value of every node.
   *
   * @param x the variables; if empty, the nodes that depend on them are left at zero
   */
  public double[] evaluate(double[] parameters, double[] x) {
    double[] values = new double[size];
    for (int node = 0; node < size; node++) {
      if (x.length > 0 || !hasVariables(node)) {
        values[node] = evaluate(node, values, parameters, x);
      }
    }
    return values;
  }

  /** The value of one node, from those of its operands. */
  public double evaluate(int node, double[] values, double[] parameters, double[] x) {
    Operator operator = operator(node);
    int first = entries[starts[node]];
    int last = entries[starts[node + 1] - 1];
    return switch (operator) {
      case CONSTANT -> constants[first];
      case VARIABLE -> x[first];
      case PARAMETER -> parameters[first];
      case IF -> Operator.choose(values[first], values[operand(node, 1)], values[last]);
      case DOT, CALL -> primitive(node).value(arguments(node, values));
      case SUM -> {
        double sum = 0;
        for (int k = starts[node]; k < starts[node + 1]; k++) {
          sum += values[entries[k]];
        }
        yield sum;
      }
      default -> operator.apply(values[first], values[last]);
    };
  }

  Place place(int node) {
    return new Place(identity, node);
  }

  /** True if a node of another graph is the node with the same number here. */
  boolean shares(Graph other, int node) {
    return other == this || shares(other.identity, node) || sharesAncestor(other, node);
  }

  boolean shares(long graph, int node) {
    for (int k = 0; k < ancestors.length; k++) {
      if (ancestors[k] == graph) {
        return node < inherited[k];
      }
    }
    return graph == identity;
  }

  private boolean sharesAncestor(Graph other, int node) {
    for (int k = 0; k < other.ancestors.length; k++) {
      if (node < other.inherited[k] && shares(other.ancestors[k], node)) {
        return true;
      }
    }
    return false;
  }

  int addConstant(double value) {
    reserve(1);
    if (constantCount == constants.length) {
      constants = Arrays.copyOf(constants, grown(constantCount));
    }
    constants[constantCount] = value;
    return addLeaf(Operator.CONSTANT, constantCount++);
  }

  int addLeaf(Operator operator, int index) {
    reserve(1);
    entries[starts[size]] = index;
    return finish(operator, 1, operator == Operator.VARIABLE);
  }

  /** The nodes of the operation's operands stand in the array, beginning at from. */
  int add(Operation operation, int[] operands, int from) {
    int count = operation.operandCount();
    reserve(count + 1);
    System.arraycopy(operands, from, entries, starts[size], count);
    if (operation.operator().hasPrimitive()) {
      if (primitiveCount == primitives.length) {
        primitives = Arrays.copyOf(primitives, grown(primitiveCount));
      }
      primitives[primitiveCount] = operation.primitive();
      entries[starts[size] + count++] = primitiveCount++;
    }
    return finish(operation.operator(), count, operation.hasVariables());
  }

  @SuppressWarnings("EnumOrdinal") // A byte for each node, where a reference takes four.
  private int finish(Operator operator, int count, boolean hasVariables) {
    kinds[size] = (byte) (operator.ordinal() | (hasVariables ? HAS_VARIABLES : 0));
    starts[size + 1] = starts[size] + count;
    return size++;
  }

  private void reserve(int count) {
    if (borrowed || size == kinds.length) {
      kinds = Arrays.copyOf(kinds, grown(size));
      starts = Arrays.copyOf(starts, kinds.length + 1);
    }
    if (borrowed || starts[size] + count > entries.length) {
      entries = Arrays.copyOf(entries, grown(starts[size] + count));
    }
    if (borrowed) {
      constants = constants.clone();
      borrowed = false;
    }
  }

  static int grown(int size) {
    return Math.addExact(size, size / 2 + 8);
  }

  /** A graph that is read back is a copy: it may grow apart from the one that was written. */
  private Object readResolve() {
    return new Graph(this);
  }
}
