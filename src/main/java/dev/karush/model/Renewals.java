package dev.karush.model;

import dev.karush.model.cell.CellRun;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What declaring a name again does in a notebook. Only a change earns a note. */
final class Renewals {
  private Renewals() {}

  private record Domain(Expression lower, Expression upper, boolean integer) {
    Domain(Variable variable) {
      this(variable.lower(), variable.upper(), variable.isInteger());
    }

    String describe(Variable variable) {
      return Ranges.describe(lower, variable, upper) + (integer ? ", integer" : "");
    }
  }

  /** As after a first declaration, so that a bound that was deleted from the cell is gone. */
  static Variables reset(Variables array) {
    List<Domain> before =
        IntStream.range(0, array.size()).mapToObj(k -> new Domain(array.at(k))).toList();
    array.between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY).startAt(0);
    array.model.integers.clear(array.offset(), array.offset() + array.size());
    if (array.model.isDynamic()) {
      array.forEach(member -> array.model.timeline().forget(member.position()));
    }
    CellRun.note(
        () ->
            IntStream.range(0, array.size())
                .mapToObj(k -> change(array.at(k), before.get(k)))
                .flatMap(Optional::stream)
                .findFirst());
    return array;
  }

  private static Optional<String> change(Variable variable, Domain before) {
    var now = new Domain(variable);
    return now.equals(before) || now.describe(variable).equals(before.describe(variable))
        ? Optional.empty()
        : Optional.of(
            "Declared %s again: now %s; it was %s."
                .formatted(
                    variable.array().name(), now.describe(variable), before.describe(variable)));
  }

  static Parameters reset(Parameters array, double[] values) {
    double[] before = array.values();
    CellRun.note(
        () -> {
          int k = Arrays.mismatch(before, array.values());
          return k < 0
              ? Optional.empty()
              : Optional.of(
                  "Declared %s again: now %s = %s; it was %s."
                      .formatted(
                          array.name(),
                          array.at(k).name(),
                          Printer.number(array.at(k).value()),
                          Printer.number(before[k])));
        });
    return array.set(values);
  }

  /**
   * @param before the text of the constraint that was replaced, if there was just one
   */
  static void noteReplaced(Constraints array, int removed, String before) {
    String note;
    if (removed != 1) {
      note =
          "Replaced the " + Printer.count(removed, "constraint") + " named " + array.name() + ".";
    } else if (array.size() != 1 || !before.equals(array.at(0).toString())) {
      note = "Replaced the earlier constraint " + before + ".";
    } else {
      return;
    }
    CellRun.note(() -> Optional.of(note));
  }
}
