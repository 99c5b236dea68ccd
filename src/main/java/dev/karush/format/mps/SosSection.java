package dev.karush.format.mps;

import dev.karush.rewrite.SpecialOrderedSets.OrderedSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Reads special ordered sets: a line with S1 or S2, then one for each member with its weight. */
final class SosSection {
  private final Cards cards;
  private final MpsProgram program;
  private final Map<Double, Integer> byWeight = new TreeMap<>();
  private final Set<Integer> members = new HashSet<>();
  private int type;
  private int memberIndent;

  SosSection(Cards cards, MpsProgram program) {
    this.cards = cards;
    this.program = program;
  }

  void read() {
    List<String> words = cards.words();
    String first = words.get(0).toUpperCase(Locale.ROOT);
    List<String> member = member(words);
    // A column may be named S1 too; a set's type stands further left than its members do.
    if (first.matches("S\\d") && (member.isEmpty() || type == 0 || cards.indent() < memberIndent)) {
      finish();
      type = first.charAt(1) - '0';
      if (type != 1 && type != 2) {
        throw cards.error("special ordered sets of type " + type + " are not supported");
      }
      return;
    }
    if (type == 0 || member.isEmpty()) {
      throw cards.error("expected S1 or S2, or after it a column of COLUMNS with its weight");
    }
    memberIndent = cards.indent();
    cards.allowance.take(8 * MpsParser.BYTES_PER_ENTRY);
    int position = program.column(member.get(0), cards).position;
    double weight = member.size() > 1 ? cards.coefficient(member.get(1)) : byWeight.size();
    // Only a set of type 2 has an order that matters.
    if (byWeight.put(type == 1 ? byWeight.size() : weight, position) != null
        || !members.add(position)) {
      throw cards.error("this set already has this column, or this weight");
    }
  }

  /** The column and any weight, from "x", "x 1", "x:1" or "set x 1"; empty if there is none. */
  private List<String> member(List<String> words) {
    String last = words.get(words.size() - 1);
    int colon = last.lastIndexOf(':');
    if (colon > 0 && program.columns.containsKey(last.substring(0, colon))) {
      return List.of(last.substring(0, colon), last.substring(colon + 1));
    }
    if (words.size() == 1) {
      return program.columns.containsKey(last) ? words : List.of();
    }
    boolean weighted = words.size() <= 3 && last.matches("[-+.\\d][-+.\\deEdD]*");
    return weighted && program.columns.containsKey(words.get(words.size() - 2))
        ? words.subList(words.size() - 2, words.size())
        : List.of();
  }

  void finish() {
    if (!members.isEmpty()) {
      program.sets.add(new OrderedSet(type, List.copyOf(byWeight.values())));
    }
    byWeight.clear();
    members.clear();
    type = 0;
  }
}
