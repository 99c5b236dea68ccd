package dev.karush.catalog;

import dev.karush.model.Model;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Ready-made problems, each with its source and its known optimum. */
public final class Catalog {
  private static final List<Entry> ENTRIES =
      Stream.of(
              Statements.read("example"),
              Statements.read("hock-schittkowski"),
              Cops.entries(),
              List.of(
                  new Entry(
                      "pde-control",
                      "pde",
                      "Karush: semilinear elliptic control on a 3-D grid",
                      0.4049098646,
                      6,
                      PdeControl::model)),
              Statements.read("mixed-integer"))
          .flatMap(List::stream)
          .toList();

  private Catalog() {}

  public static List<Entry> entries() {
    return ENTRIES;
  }

  /**
   * The entries of a {@linkplain Entry#family() family}, or with a {@linkplain Entry#tags() tag}.
   */
  public static List<Entry> entries(String familyOrTag) {
    List<Entry> found =
        ENTRIES.stream().filter(entry -> entry.family().equals(familyOrTag)).toList();
    if (found.isEmpty()) {
      found = ENTRIES.stream().filter(entry -> entry.tags().contains(familyOrTag)).toList();
    }
    if (found.isEmpty()) {
      Stream<String> families = ENTRIES.stream().map(Entry::family);
      Stream<String> tags = ENTRIES.stream().flatMap(entry -> entry.tags().stream());
      throw unknown("family or tag", familyOrTag, Stream.concat(families, tags).distinct());
    }
    return found;
  }

  /** Case does not matter, nor do zeros before a number: {@code HS071} is {@code hs71}. */
  public static Entry entry(String name) {
    String plain = name.strip().replaceFirst("(?i)^hs0+", "hs");
    return ENTRIES.stream()
        .filter(entry -> entry.name().equalsIgnoreCase(plain))
        .findFirst()
        .orElseThrow(() -> unknown("problem", name, ENTRIES.stream().map(Entry::name)));
  }

  /** A new model. */
  public static Model model(String name) {
    return entry(name).model();
  }

  /** A new model of a problem that comes in any size. */
  public static Model model(String name, int size) {
    return entry(name).model(size);
  }

  private static IllegalArgumentException unknown(
      String kind, String name, Stream<String> choices) {
    return new IllegalArgumentException(
        "The catalog has no "
            + kind
            + " \""
            + name
            + "\". Choose from "
            + choices.collect(Collectors.joining(", "))
            + ".");
  }
}
