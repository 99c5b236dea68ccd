package dev.karush.format.common;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Writes a file whole or not at all. */
public final class AtomicFiles {
  /** Fills a new file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Path draft) throws IOException;
  }

  private AtomicFiles() {}

  /** By renaming a draft, so that a failure leaves the old file, and its readers keep it. */
  public static void replace(Path file, Content content) throws IOException {
    Path draft = file.resolveSibling("." + UUID.randomUUID() + ".part");
    try {
      content.writeTo(draft);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Writes UTF-8, and makes the folders on the way. */
  public static void write(Path file, String text) {
    if (Files.isDirectory(file)) {
      throw new IllegalArgumentException(file + ": this is a folder, not a file");
    }
    try {
      // Through a link, so that the link stays one.
      Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
      Files.createDirectories(target.resolveSibling(""));
      replace(target, draft -> writeThrough(draft, text));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + TextFiles.reason(e), e);
    }
  }

  /** A stream and not a channel, which would refuse to save anything after an interrupt. */
  private static void writeThrough(Path file, String text) throws IOException {
    try (var stream = new FileOutputStream(file.toFile())) {
      stream.write(text.getBytes(StandardCharsets.UTF_8));
      stream.getFD().sync();
    }
  }
}
