package dev.karush.format.mod.syntax;

import dev.karush.format.common.FormatException;
import dev.karush.format.common.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds and reads the files that a text names. It never writes one. */
public final class NamedFiles implements StatementParser.Includes {
  private final Sources sources;
  private final ObjIntConsumer<String> notes;
  private final Map<Path, Sources.Part> read = new HashMap<>();
  private final Set<String> unwritten = new HashSet<>();

  /** The files being read, innermost first. Empty for a text that came from no file. */
  private final Deque<Path> open = new ArrayDeque<>();

  /**
   * @param notes takes a note and its place
   */
  public NamedFiles(Sources sources, @Nullable Path first, ObjIntConsumer<String> notes) {
    this.sources = sources;
    this.notes = notes;
    Stream.ofNullable(first).forEach(open::push);
  }

  @Override
  public <T> T within(String name, int at, Function<Sources.Part, T> reading) {
    Path file = find(name, at);
    if (open.stream().anyMatch(outer -> isSame(outer, file))) {
      throw new ModelTextError(at, name + " is already being read, so it would include itself");
    }
    Sources.Part text = read.computeIfAbsent(file, unused -> text(file, at));
    open.push(file);
    try {
      return reading.apply(text);
    } finally {
      open.pop();
    }
  }

  /** Remembers that a file was to be written, since what it holds is then out of date. */
  public void withhold(String name, Budget budget, int at) {
    if (unwritten.add(lastPart(name).toLowerCase(Locale.ROOT))) {
      budget.store(1 + name.length() / 64.0, at);
    }
  }

  private Sources.Part text(Path file, int at) {
    try {
      return sources.add(file.toString(), TextFiles.read(file));
    } catch (FormatException unreadable) {
      throw new ModelTextError(at, String.valueOf(unreadable.getMessage()));
    }
  }

  private Path find(String name, int at) {
    if (open.isEmpty()) {
      throw new ModelTextError(
          at, "a text in a cell or a string can open no file; save it, and read that file");
    }
    if (unwritten.contains(lastPart(name).toLowerCase(Locale.ROOT))) {
      throw new ModelTextError(
          at, name + " was to be written by an earlier command, but no command may write a file");
    }
    Path home = open.getLast();
    Path found;
    try {
      String path = name.replace('\\', '/');
      found =
          Stream.of(home.resolveSibling(path), open.getFirst().resolveSibling(path), Path.of(path))
              .filter(Files::isRegularFile)
              .findFirst()
              .orElse(null);
    } catch (InvalidPathException impossible) {
      found = null;
    }
    return found != null ? found : namesake(name, home, at);
  }

  /** Scripts are often written on another computer, with its folders and its disregard of case. */
  private Path namesake(String name, Path home, int at) {
    Path folder = Objects.requireNonNull(home.toAbsolutePath().getParent());
    List<String> matches;
    try (Stream<Path> files = Files.list(folder)) {
      matches =
          files
              .filter(Files::isRegularFile)
              .map(file -> String.valueOf(file.getFileName()))
              .filter(lastPart(name)::equalsIgnoreCase)
              .toList();
    } catch (IOException unlisted) {
      matches = List.of();
    }
    if (matches.size() != 1) {
      throw new ModelTextError(at, "there is no file '" + name + "' in " + folder);
    }
    Path file = home.resolveSibling(matches.get(0));
    notes.accept("there is no '" + name + "', so " + file + " is read in its place", at);
    return file;
  }

  private static String lastPart(String name) {
    return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
  }

  private static boolean isSame(Path a, Path b) {
    try {
      return Files.isSameFile(a, b);
    } catch (IOException vanished) {
      return false;
    }
  }
}
