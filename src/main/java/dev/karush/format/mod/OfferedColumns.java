package dev.karush.format.mod;

import dev.karush.format.mod.evaluation.Tuple;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The columns of whole tables, which a model takes only if it declares them. */
final class OfferedColumns {
  private record Offer(String set, Binding binding) {}

  private final Map<String, Offer> offers = new LinkedHashMap<>();

  /** A new table for a set replaces the columns of the old one, however it spells them. */
  void offer(String set, String name, Binding binding) {
    offers.entrySet().removeIf(old -> old.getValue().set.equals(set) && alike(old.getKey(), name));
    offers.remove(name);
    offers.put(name, new Offer(set, binding));
  }

  void addAll(OfferedColumns others) {
    offers.putAll(others.offers);
  }

  Set<String> names() {
    return offers.keySet();
  }

  /**
   * The column of this very name, or else the latest that is spelled alike, has as many keys, and
   * is not the name of another declaration.
   */
  @Nullable Binding find(String name, int arity, Predicate<String> isDeclared) {
    Offer exact = offers.get(name);
    if (exact != null) {
      return exact.binding;
    }
    Binding found = null;
    for (Map.Entry<String, Offer> offer : offers.entrySet()) {
      List<Tuple> keys = Objects.requireNonNull(offer.getValue().binding.keys());
      if (alike(offer.getKey(), name)
          && !isDeclared.test(offer.getKey())
          && (keys.isEmpty() || keys.get(0).size() == arity)) {
        found = offer.getValue().binding;
      }
    }
    return found;
  }

  /** As "Unit cost" and unit_cost are. */
  private static boolean alike(String a, String b) {
    return folded(a).equals(folded(b));
  }

  private static String folded(String name) {
    return name.replace('İ', 'I')
        .toUpperCase(Locale.ROOT)
        .toLowerCase(Locale.ROOT)
        .replaceAll("(?<=.)[\\s_-]+(?=.)", "");
  }
}
