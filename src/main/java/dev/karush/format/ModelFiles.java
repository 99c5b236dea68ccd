package dev.karush.format;

import dev.karush.format.common.FormatException;
import dev.karush.format.common.ModelFormat;
import dev.karush.format.common.TextFiles;
import dev.karush.format.mod.Data;
import dev.karush.format.mod.ModelText;
import dev.karush.format.mps.MpsFile;
import dev.karush.format.nl.NlFile;
import dev.karush.format.nl.NlReader;
import dev.karush.format.nl.NlWriter;
import dev.karush.model.Model;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads and writes models, in the format that a file's extension names. */
public final class ModelFiles {
  private ModelFiles() {}

  /**
   * @throws FormatException with the file, the line and the cause
   */
  public static Model read(Path file) {
    return read(file, List.of(), note -> {});
  }

  /** Reads a .mod file with its .dat file. */
  public static Model read(Path file, Path dataFile) {
    return read(file, List.of(dataFile), note -> {});
  }

  /** Reads a .mod file with values from Java. */
  public static Model read(Path file, Data data) {
    ModelFormat.requireTakesData(file);
    return ModelText.read(file, List.of(), data).model();
  }

  /**
   * @param notes is told of whatever was passed over
   */
  public static Model read(Path file, List<Path> dataFiles, Consumer<String> notes) {
    if (dataFiles.isEmpty() && ModelFormat.of(file) == ModelFormat.NL) {
      NlFile parsed = NlReader.read(file);
      parsed.notes().forEach(notes);
      return parsed.model();
    }
    if (dataFiles.isEmpty() && ModelFormat.of(file) == ModelFormat.MPS) {
      MpsFile parsed = MpsFile.read(file);
      parsed.notes().forEach(notes);
      return parsed.model();
    }
    ModelFormat.requireTakesData(file);
    ModelText.Parsed parsed = ModelText.read(file, dataFiles, new Data());
    parsed.notes().forEach(notes);
    return parsed.model();
  }

  /** A folder's .nl files, or else its MPS files, in the order of their names; one at least. */
  public static List<Path> inFolder(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new FormatException(folder + ": there is no such folder" + TextFiles.searched(folder));
    }
    try (Stream<Path> all = Files.list(folder)) {
      List<Path> sorted = all.filter(Files::isRegularFile).sorted().toList();
      List<Path> nl = sorted.stream().filter(f -> TextFiles.extension(f).equals("nl")).toList();
      List<Path> files = nl.isEmpty() ? sorted.stream().filter(ModelFormat::isMps).toList() : nl;
      if (files.isEmpty()) {
        throw new FormatException(folder + ": the folder holds no .nl file, and no MPS file");
      }
      return files;
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + folder + ": " + TextFiles.reason(e), e);
    }
  }

  /**
   * Writes an AMPL {@code .nl} file, and the names in {@code .col} and {@code .row} files beside
   * it.
   *
   * @throws IllegalArgumentException if the path has another extension
   * @throws UncheckedIOException if a file cannot be written
   */
  public static void write(Model model, Path file) {
    if (!TextFiles.extension(file).equals("nl")) {
      throw new IllegalArgumentException(file + ": a model can be written only as an .nl file");
    }
    try {
      NlWriter.write(model, file);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + TextFiles.reason(e), e);
    }
  }
}
