package dev.karush.linalg.ordering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class OrderingTest {
  private static final Pacer PACER = new Pacer(() -> {});

  @Property(tries = 60, seed = "6")
  void orderingsArePermutationsAndTheirTreesCountTheFillExactly(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 700) int size,
      @ForAll @IntRange(max = 8) int perRow) {
    var random = new Random(seed);
    AdjacencyGraph graph = graph(size, i -> random.ints(random.nextInt(perRow + 1), 0, i + 1));
    for (int[] order : new int[][] {byDegree(graph), NestedDissection.order(graph, PACER)}) {
      assertThat(Arrays.stream(order).sorted().toArray()).isEqualTo(identity(size));
      var tree = EliminationTree.of(graph, order);
      assertThat(tree.below()).isEqualTo(columnCounts(graph, tree.vertex()));
    }
  }

  @Test
  void aPathWithDenseRowsFillsInNothingElse() {
    int size = 100_000;
    AdjacencyGraph graph = graph(size, i -> i < 2 ? IntStream.of(0) : IntStream.of(0, 1, i - 1));
    assertThat(Arrays.stream(Ordering.of(graph, identity(size), PACER).below()).max()).hasValue(3);
  }

  @Test
  void aLongChainBecomesTwoSubtreesOfOneSize() {
    int size = 100_000;
    AdjacencyGraph graph =
        graph(size, i -> IntStream.of(0, Math.max(0, i - 1), Math.max(0, i - 2)));
    int[] parent = Ordering.of(graph, identity(size), PACER).parent();
    int[] height = new int[size];
    for (int j = 0; j < size - 1; j++) {
      height[parent[j]] = Math.max(height[parent[j]], height[j] + 1);
    }
    assertThat(height[size - 1]).isCloseTo(size / 2, within(10));
  }

  @Test
  void aSeparatorOfAGridSeparatesAndIsNearlyALine() {
    AdjacencyGraph graph = grid(50, 2);
    byte[] side = Separator.of(graph, new SplittableRandom(1), PACER).side;
    int[] count = new int[3];
    for (int v = 0; v < graph.size(); v++) {
      count[side[v]]++;
      for (int k = graph.start()[v]; k < graph.start()[v + 1]; k++) {
        assertThat(side[v] + side[graph.neighbour()[k]]).isNotEqualTo(1);
      }
    }
    assertThat(count[Separator.BETWEEN]).isLessThanOrEqualTo(55);
    assertThat(Math.min(count[0], count[1])).isGreaterThan(800);
  }

  @Test
  void dissectionIsChosenOnALargeMesh() {
    AdjacencyGraph graph = grid(24, 3);
    assertThat(Ordering.of(graph, identity(graph.size()), PACER).flops())
        .isLessThan(0.7 * EliminationTree.of(graph, byDegree(graph)).flops());
  }

  @Test
  void matesStayTogether() {
    AdjacencyGraph graph = grid(20, 2);
    int[] mate = IntStream.range(0, graph.size()).map(v -> v ^ 1).toArray();
    int[] position = EliminationTree.inverse(Ordering.of(graph, mate, PACER).vertex());
    for (int v = 0; v < graph.size(); v += 2) {
      assertThat(position[v + 1]).isEqualTo(position[v] + 1);
    }
  }

  private static int[] byDegree(AdjacencyGraph graph) {
    return MinimumDegree.order(graph, new int[graph.size()], PACER);
  }

  private static int[] identity(int size) {
    return IntStream.range(0, size).toArray();
  }

  private static AdjacencyGraph grid(int side, int dimensions) {
    int size = (int) Math.pow(side, dimensions);
    return graph(
        size,
        i ->
            IntStream.iterate(1, step -> step < size, step -> step * side)
                .filter(step -> i / step % side > 0)
                .map(step -> i - step));
  }

  private static AdjacencyGraph graph(int size, IntFunction<IntStream> earlierNeighbours) {
    int[] start = new int[size + 1];
    var column = IntStream.builder();
    for (int i = 0; i < size; i++) {
      int[] row =
          IntStream.concat(earlierNeighbours.apply(i), IntStream.of(i))
              .distinct()
              .sorted()
              .toArray();
      Arrays.stream(row).forEach(column);
      start[i + 1] = start[i] + row.length;
    }
    return AdjacencyGraph.ofLowerTriangle(size, start, column.build().toArray());
  }

  /** By plain symbolic elimination. */
  private static int[] columnCounts(AdjacencyGraph graph, int[] order) {
    int[] position = EliminationTree.inverse(order);
    BitSet[] column = new BitSet[order.length];
    Arrays.setAll(column, j -> new BitSet());
    int[] count = new int[order.length];
    for (int j = 0; j < order.length; j++) {
      for (int k = graph.start()[order[j]]; k < graph.start()[order[j] + 1]; k++) {
        column[j].set(position[graph.neighbour()[k]]);
      }
      column[j].clear(0, j + 1);
      count[j] = column[j].cardinality();
      if (count[j] > 0) {
        column[column[j].nextSetBit(0)].or(column[j]);
      }
    }
    return count;
  }
}
