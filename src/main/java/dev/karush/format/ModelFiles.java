package dev.karush.format;

import dev.karush.format.common.FormatException;
import dev.karush.format.common.TextFiles;
import dev.karush.format.nl.NlReader;
import dev.karush.format.nl.NlWriter;
import dev.karush.model.Model;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** Reads and writes models, in the format that a file's extension names. */
public final class ModelFiles {
  private ModelFiles() {}

  /**
   * @throws FormatException with the file, the line and the cause
   */
  public static Model read(Path file) {
    return NlReader.read(file).model();
  }

  /** Writes an .nl file, and the names in .col and .row files beside it. */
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
