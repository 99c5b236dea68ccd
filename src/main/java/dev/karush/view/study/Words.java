package dev.karush.view.study;

import dev.karush.analysis.Limit;
import dev.karush.view.render.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** Phrases that stay short however large the problem is. */
final class Words {
  static final int MOST_LISTED = 6;

  private Words() {}

  /** As it would be written in the model: {@code volume ≥ 25}. */
  static String limit(Limit limit) {
    String relation =
        switch (limit.side()) {
          case LOWER -> " ≥ ";
          case UPPER -> " ≤ ";
          case BOTH -> " = ";
        };
    return limit.name() + relation + Numbers.format(limit.value());
  }

  /** Each in full if they are few, and otherwise counted by the arrays that they belong to. */
  static String limits(List<Limit> limits) {
    return limits(limits, Words::limit);
  }

  /** Without the limits' values, for where those change. */
  static String sides(List<Limit> limits) {
    return limits(
        limits,
        limit ->
            limit.bound()
                ? "the "
                    + limit.side().name().toLowerCase(Locale.ROOT)
                    + " bound on "
                    + limit.name()
                : limit.name());
  }

  private static String limits(List<Limit> limits, Function<Limit, String> phrase) {
    if (limits.size() <= MOST_LISTED) {
      return list(limits.stream().map(phrase).toList());
    }
    Map<String, List<Limit>> families = new LinkedHashMap<>();
    for (Limit limit : limits) {
      String key = (limit.bound() ? "bounds on " : "rows of ") + family(limit.name());
      families.computeIfAbsent(key, absent -> new ArrayList<>()).add(limit);
    }
    List<String> parts = new ArrayList<>();
    families.forEach(
        (key, members) ->
            parts.add(
                members.size() == 1
                    ? phrase.apply(members.get(0))
                    : "%s %s (%s … %s)"
                        .formatted(
                            Numbers.count(members.size()),
                            key,
                            members.get(0).name(),
                            members.get(members.size() - 1).name())));
    return list(parts);
  }

  /** The name of the array that a member such as {@code x[3]} belongs to. */
  static String family(String name) {
    int bracket = name.indexOf('[');
    return bracket > 0 && name.endsWith("]") ? name.substring(0, bracket) : name;
  }

  /** "a, b and c", or "a, b, … and 40 more". */
  static String list(List<String> items) {
    if (items.size() <= 1) {
      return String.join("", items);
    }
    int shown = items.size() <= MOST_LISTED ? items.size() - 1 : MOST_LISTED - 1;
    String last =
        items.size() <= MOST_LISTED
            ? items.get(shown)
            : Numbers.count(items.size() - shown) + " more";
    return String.join(", ", items.subList(0, shown)) + " and " + last;
  }

  static String capitalized(String text) {
    return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }
}
