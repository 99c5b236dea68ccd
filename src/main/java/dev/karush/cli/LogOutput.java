package dev.karush.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.karush.format.common.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;

/** The console and the output file, each with its own print level. */
final class LogOutput implements AutoCloseable {
  private final PrintWriter console;
  private final int consoleLevel;
  private final PrintWriter file;
  private final int fileLevel;

  LogOutput(PrintWriter console, ProtocolOptions options) {
    this.console = console;
    consoleLevel = options.silent ? -1 : options.printLevel;
    Path path = options.outputFile;
    fileLevel =
        path == null ? -1 : Objects.requireNonNullElse(options.filePrintLevel, options.printLevel);
    file = new PrintWriter(path == null ? Writer.nullWriter() : open(path, options), true);
  }

  private static Writer open(Path path, ProtocolOptions options) {
    try {
      // An option file may lie unnoticed in a folder that came from someone else.
      if (options.outputFromOptionFile && holdsOtherText(path)) {
        throw new IOException("an option file may replace a log, but no other file");
      }
      return Files.newBufferedWriter(
          path,
          StandardOpenOption.CREATE,
          options.appends ? StandardOpenOption.APPEND : StandardOpenOption.TRUNCATE_EXISTING);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + path + ": " + TextFiles.reason(e), e);
    }
  }

  private static boolean holdsOtherText(Path path) throws IOException {
    if (!Files.isRegularFile(path)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(path)) {
      String head = new String(in.readNBytes(1 << 16), UTF_8);
      return !head.isBlank() && head.lines().noneMatch(LogOutput::marksLog);
    }
  }

  private static boolean marksLog(String line) {
    return line.matches("(This is (Ipopt|Karush) |This program contains Ipopt|EXIT: ).*");
  }

  boolean shows(int level) {
    return level <= consoleLevel || level <= fileLevel;
  }

  void println(int level, String text) {
    if (level <= consoleLevel) {
      console.println(text);
    }
    if (level <= fileLevel) {
      file.println(text);
    }
  }

  /** True if the file could not take all that was written. */
  boolean hasFailed() {
    return file.checkError();
  }

  @Override
  public void close() {
    file.close();
  }
}
