package dev.karush.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.karush.format.mod.ModelText;
import dev.karush.model.Model;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Reads a family of problems from the resource of its name. Each is in the model language, under a
 * line {@code ## name} and comments {@code # optimum:}, {@code # start:} (of the first variables)
 * and {@code # source:}; a source at the top of the file serves those that give none.
 */
final class Statements {
  private Statements() {}

  static List<Entry> read(String family) {
    try (InputStream stream = Statements.class.getResourceAsStream(family + ".txt")) {
      String text = new String(Objects.requireNonNull(stream, family).readAllBytes(), UTF_8);
      String[] parts = text.split("(?m)^## ", -1);
      String source = field(parts[0], "source").orElseThrow();
      return Arrays.stream(parts).skip(1).map(part -> entry(family, source, part)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Entry entry(String family, String commonSource, String part) {
    String name = part.lines().findFirst().orElseThrow();
    String source = field(part, "source").orElse(commonSource);
    double optimum = Double.parseDouble(field(part, "optimum").orElseThrow());
    return new Entry(
        name,
        family,
        source,
        optimum,
        Entry.UNSIZED,
        size -> model(name, part.substring(name.length())));
  }

  private static Model model(String name, String text) {
    Model model = ModelText.parse(name, text).model();
    String[] start =
        field(text, "start").map(values -> values.split(" ", -1)).orElse(new String[0]);
    for (int j = 0; j < start.length; j++) {
      model.variableAt(j).startAt(Double.parseDouble(start[j]));
    }
    return model;
  }

  private static Optional<String> field(String text, String key) {
    String label = "# " + key + ": ";
    return text.lines()
        .filter(line -> line.startsWith(label))
        .findFirst()
        .map(line -> line.substring(label.length()));
  }
}
