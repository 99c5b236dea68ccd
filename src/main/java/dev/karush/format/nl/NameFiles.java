package dev.karush.format.nl;

import dev.karush.format.common.TextFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;

/** The .col and .row files beside an .nl file, which name its variables and its rows. */
final class NameFiles {
  private NameFiles() {}

  static Path beside(Path file, String extension) {
    return file.resolveSibling(TextFiles.stem(file) + "." + extension);
  }

  /**
   * The names, or none if the file is absent. One left over from another model costs a note, not
   * the solve.
   *
   * @param needed how many names there must be
   * @param optional how many more may follow
   */
  static List<String> read(Path file, int needed, int optional, List<String> notes) {
    if (!Files.isRegularFile(file)) {
      return List.of();
    }
    List<String> names =
        TextFiles.read(file).lines().map(String::strip).filter(name -> !name.isEmpty()).toList();
    if (names.isEmpty()) {
      return names; // Pyomo leaves empty files when it writes no names
    }
    if (names.size() < needed || names.size() > needed + optional) {
      notes.add(file + " is not used: it has " + names.size() + " names for " + needed + " items");
      return List.of();
    }
    if (new HashSet<>(names.subList(0, needed)).size() < needed) {
      notes.add(file + " is not used: a name occurs twice in it");
      return List.of();
    }
    return names;
  }
}
