package dev.karush.analysis.study;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Names by which the rows of a study can be told apart. */
final class Labels {
  private Labels() {}

  /** A repeated name gets a number: ipm, ipm (2). */
  static List<String> distinct(List<String> names) {
    Set<String> labels = new LinkedHashSet<>();
    for (String name : names) {
      String label = name;
      for (int copy = 2; !labels.add(label); copy++) {
        label = name + " (" + copy + ")";
      }
    }
    return new ArrayList<>(labels);
  }
}
