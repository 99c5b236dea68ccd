package dev.karush.format.nl;

import dev.karush.rewrite.SpecialOrderedSets.OrderedSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Reads special ordered sets from the variables' suffixes. {@code sosno} numbers the sets, those of
 * type 2 negatively, and {@code ref} orders their members. AMPL's own piecewise-linear terms come
 * as {@code sos} and {@code sosref}, beside binaries that already enforce them.
 */
final class SetSuffixes {
  private SetSuffixes() {}

  static List<OrderedSet> read(List<NlFile.Suffix> suffixes) {
    Map<Integer, Double> order = values(suffixes, "ref");
    Map<Double, List<Integer>> members = new TreeMap<>();
    values(suffixes, "sosno")
        .forEach(
            (variable, set) -> {
              if (set != 0) {
                members.computeIfAbsent(set, unused -> new ArrayList<>()).add(variable);
              }
            });
    List<OrderedSet> sets = new ArrayList<>();
    members.forEach(
        (set, variables) -> {
          variables.sort(Comparator.comparing(variable -> order.getOrDefault(variable, 0.0)));
          sets.add(new OrderedSet(set > 0 ? 1 : 2, variables));
        });
    return sets;
  }

  private static Map<Integer, Double> values(List<NlFile.Suffix> suffixes, String name) {
    return NlFile.Suffix.find(suffixes, NlFile.Target.VARIABLES, name);
  }
}
