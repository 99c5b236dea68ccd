package dev.karush.method.interior;

import java.util.ArrayList;
import java.util.List;

/** Pairs of infeasibility and objective, each of which a point must beat in one of the two. */
final class Filter {
  private record Entry(double infeasibility, double objective) {}

  private final List<Entry> entries = new ArrayList<>();

  boolean accepts(double infeasibility, double objective) {
    for (Entry entry : entries) {
      if (!(infeasibility < entry.infeasibility || objective <= entry.objective)) {
        return false;
      }
    }
    return true;
  }

  void add(double infeasibility, double objective) {
    entries.removeIf(old -> old.infeasibility >= infeasibility && old.objective >= objective);
    entries.add(new Entry(infeasibility, objective));
  }

  void clear() {
    entries.clear();
  }
}
