package dev.karush.structure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.karush.model.Model;
import dev.karush.model.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Tries to refute, by sampling, whatever is claimed of each node of a random expression. */
class RandomExpressionTest {
  private static final int CASES = Integer.getInteger("karush.expressions", 10_000);
  private static final int CHORDS = 24;

  /** The error allowed in a value, as a share of the largest number that went into it. */
  private static final double ROUNDING = 1e-9;

  private final List<String> refuted = new ArrayList<>();
  private int proved;
  private int bounded;
  private int monotone;

  @Test
  void noClaimIsRefutedBySampling() {
    for (int seed = 0; seed < CASES && refuted.size() < 30; seed++) {
      new Trial(seed).run();
    }
    assertThat(refuted).isEmpty();
    assertThat(proved).as("curved objectives with a proof and a chord").isGreaterThan(CASES / 6);
    assertThat(bounded).as("objectives with a finite range").isGreaterThan(CASES / 6);
    assertThat(monotone).as("monotone operands of nonlinear functions").isGreaterThan(CASES);
  }

  /**
   * @param sizes for each node the largest magnitude within it, which is finite where it is defined
   */
  private record Sample(double[] x, double[] values, double[] sizes) {
    boolean defines(int node) {
      return Double.isFinite(sizes[node]);
    }
  }

  private final class Trial {
    private final int seed;
    private final RandomExpressions source;
    private final Model model;
    private final Structure structure;
    private final Folding graph;
    private final CompositionRules rules;

    Trial(int seed) {
      this.seed = seed;
      source = new RandomExpressions(seed);
      model = source.model;
      structure = Structure.over(model, source.box);
      graph = structure.graph();
      rules = new CompositionRules(structure);
    }

    void run() {
      int root = graph.resolve(model.roots()[0]);
      int[] nodes = IntStream.range(0, graph.size()).filter(structure::isOperation).toArray();
      boolean hasChord = false;
      for (int chord = 0; chord < CHORDS; chord++) {
        Sample from = sample(source.point());
        Sample to = sample(source.point());
        double share = (chord + 0.618) / CHORDS;
        double[] x = new double[from.x.length];
        Arrays.setAll(x, j -> source.box.clamp(j, from.x[j] + share * (to.x[j] - from.x[j])));
        Sample between = sample(x);
        hasChord |= from.defines(root) && to.defines(root);
        for (int node : nodes) {
          String flaw = flaw(node, from, between, to, share);
          if (!flaw.isEmpty() && Stream.of(from, between, to).noneMatch(this::holdsMereRounding)) {
            refuted.add(
                "%nseed %d: %s: %s between %s and %s"
                    .formatted(
                        seed,
                        model.expression(node),
                        flaw,
                        Arrays.toString(from.x),
                        Arrays.toString(to.x)));
            return;
          }
        }
      }
      if (!structure.isAffine(root)) {
        proved += hasChord && rules.of(root) != Convexity.UNKNOWN ? 1 : 0;
        Interval range = structure.range(root);
        bounded += Double.isFinite(range.upper() - range.lower()) ? 1 : 0;
      }
      for (int node : nodes) {
        monotone +=
            !structure.isLinearOperation(node) && structure.monotonicity(node, 0) != 0 ? 1 : 0;
      }
    }

    private Sample sample(double[] x) {
      double[] values = model.graph().evaluate(model.parameterValues(), x);
      double[] sizes = new double[values.length];
      for (int node = 0; node < sizes.length; node++) {
        sizes[node] = Math.abs(values[node]);
        for (int k = 0; k < graph.operandCount(node); k++) {
          sizes[node] = Math.max(sizes[node], sizes[model.graph().operand(node, k)]);
        }
      }
      return new Sample(x, values, sizes);
    }

    private String flaw(int node, Sample from, Sample between, Sample to, double share) {
      if (!from.defines(node)) {
        return "";
      }
      Interval range = structure.range(node);
      if (from.values[node] < range.lower() || from.values[node] > range.upper()) {
        return from.values[node] + " lies outside " + range;
      }
      if (!to.defines(node)) {
        return "";
      }
      for (int k = 0; k < graph.operandCount(node); k++) {
        if (!isMonotoneAsClaimed(node, k, from, to)) {
          return "is not monotone in operand " + k;
        }
      }
      Convexity claim = rules.of(node);
      if (claim == Convexity.UNKNOWN) {
        return "";
      }
      if (Double.isNaN(between.values[node])) {
        return "is called " + claim + ", but has a hole";
      }
      double chord = (1 - share) * from.values[node] + share * to.values[node];
      double excess = between.values[node] - chord;
      double size = Math.max(between.sizes[node], Math.max(from.sizes[node], to.sizes[node]));
      boolean wrong =
          (claim.is(Convexity.CONVEX) && excess > ROUNDING * size)
              || (claim.is(Convexity.CONCAVE) && excess < -ROUNDING * size);
      return wrong ? "is called " + claim + ", but is off its chord by " + excess : "";
    }

    /** Terms that cancel exactly may leave ±1e-16, of which a root makes 1e-8 or NaN. */
    private boolean holdsMereRounding(Sample at) {
      return IntStream.range(0, graph.size())
          .filter(node -> structure.isLinearOperation(node) && at.values[node] != 0)
          .anyMatch(node -> Math.abs(at.values[node]) < 1e-14 * largestTerm(at, node));
    }

    private double largestTerm(Sample at, int node) {
      return Sum.expanded(structure, node).terms().stream()
          .mapToDouble(term -> Math.abs(term.factor() * at.values[term.node()]))
          .max()
          .orElse(0);
    }

    /** Moves one operand to its value at the other point, and holds the rest. */
    private boolean isMonotoneAsClaimed(int node, int position, Sample from, Sample to) {
      int way = structure.monotonicity(node, position);
      Operator operator = graph.operator(node);
      if (way == 0 || operator == Operator.SUM) {
        return operator != Operator.SUM || way == 1;
      }
      int moved = graph.operand(node, position);
      double[] arguments = model.graph().arguments(node, from.values);
      arguments[position] = to.values[moved];
      double after =
          operator.hasPrimitive()
              ? model.graph().primitive(node).value(arguments)
              : operator.apply(arguments[0], arguments[arguments.length - 1]);
      double rise =
          (after - from.values[node]) * Math.signum(to.values[moved] - from.values[moved]);
      return !(way * rise < -ROUNDING * Math.abs(after));
    }
  }
}
