package dev.karush.analysis;

import dev.karush.derivative.Problems;
import dev.karush.model.Graph;
import dev.karush.model.Model;
import dev.karush.model.term.JavaFunction;
import dev.karush.model.term.Primitive;
import dev.karush.problem.Formulation;
import dev.karush.problem.Limits;
import dev.karush.problem.ProblemInfo;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;

/**
 * A short code that changes when a problem does: its sense, limits, integers and, for a model, its
 * formulas and parameters. Names and the start do not count. It is no defence against forgery.
 */
public final class Fingerprint {
  private Fingerprint() {}

  /** Empty if the problem cannot even be set up. */
  public static String of(Formulation formulation) {
    try {
      long hash =
          formulation instanceof Model model
              ? mix(info(model.info()), formulas(model))
              : info(Problems.open(formulation).info());
      return HexFormat.of().toHexDigits(hash);
    } catch (RuntimeException broken) {
      // A study reports the cause in the problem's own row.
      return "";
    }
  }

  private static long info(ProblemInfo info) {
    long hash = mix(limits(info.variables()), limits(info.constraints()));
    for (boolean integer : info.integer()) {
      hash = mix(hash, integer ? 1 : 0);
    }
    return mix(hash, info.maximize() ? 1 : 0);
  }

  private static long limits(Limits limits) {
    long hash = limits.size();
    for (int i = 0; i < limits.size(); i++) {
      hash = mix(mix(hash, bits(limits.lower()[i])), bits(limits.upper()[i]));
    }
    return hash;
  }

  /** Each node's code comes from its operands' codes, so the order of recording plays no part. */
  private static long formulas(Model model) {
    Graph graph = model.graph();
    double[] parameters = model.parameterValues();
    Map<Primitive, Long> primitives = new HashMap<>();
    long[] codes = new long[graph.size()];
    for (int node = 0; node < codes.length; node++) {
      long code =
          switch (graph.operator(node)) {
            case CONSTANT -> mix(1, bits(graph.constant(node)));
            case PARAMETER -> mix(2, bits(parameters[graph.index(node)]));
            case VARIABLE -> mix(3, graph.index(node));
            case DOT, CALL -> primitives.computeIfAbsent(graph.primitive(node), Fingerprint::data);
            default -> graph.operator(node).name().hashCode();
          };
      for (int k = 0; k < graph.operandCount(node); k++) {
        code = mix(code, codes[graph.operand(node, k)]);
      }
      codes[node] = code;
    }
    long hash = 0;
    for (int root : model.roots()) {
      hash = mix(hash, root < 0 ? 0 : codes[root]);
    }
    return hash;
  }

  /** Java code is known by its name alone. */
  private static long data(Primitive primitive) {
    long name = primitive instanceof JavaFunction ? primitive.name().hashCode() : 0;
    return primitive.data().mapToLong(Fingerprint::bits).reduce(name, Fingerprint::mix);
  }

  private static long bits(double value) {
    return Double.doubleToLongBits(value + 0.0);
  }

  /** Stafford's 64-bit finalizer over an ordered pair. */
  private static long mix(long first, long second) {
    long z = (first + 1) * 0x9e3779b97f4a7c15L + second;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
