package dev.karush.format.common;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads text as editors and spreadsheets save it, and takes file names apart. */
public final class TextFiles {
  public static final long LARGEST_FILE = Integer.MAX_VALUE - 16;
  private static final int SAMPLE = 4096;

  private TextFiles() {}

  /** The file's text, as {@link #decode} gives it. */
  public static String read(Path file) {
    return decode(bytes(file));
  }

  public static byte[] bytes(Path file) {
    try {
      if (Files.isDirectory(file)) {
        throw new FormatException(file + ": this is a folder, not a file");
      }
      if (Files.size(file) > LARGEST_FILE) {
        throw new FormatException(file + ": files over 2 GB cannot be read");
      }
      return Files.readAllBytes(file);
    } catch (NoSuchFileException e) {
      throw new FormatException(file + ": " + reason(e) + searched(file), e);
    } catch (IOException e) {
      throw new FormatException(file + ": " + reason(e), e);
    }
  }

  /** Where a relative path was looked for, since a notebook's working folder is not in sight. */
  public static String searched(Path missing) {
    return missing.isAbsolute() ? "" : " in " + Path.of("").toAbsolutePath();
  }

  /** What went wrong, in words; the JDK's own messages are often the bare path. */
  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (e instanceof FileAlreadyExistsException) {
      return "a file of that name is in the way";
    }
    return e instanceof AccessDeniedException ? "permission denied" : "" + e.getMessage();
  }

  /**
   * Decodes UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and otherwise
   * Windows-1252. The result is {@link #normalize normalized}.
   */
  public static String decode(byte[] bytes) {
    Charset wide = wideCharset(bytes);
    if (wide != null) {
      return normalize(new String(bytes, wide));
    }
    return normalize(decodeNarrow(bytes));
  }

  /** Whether the bytes begin with a byte-order mark, or are plainly UTF-16. */
  public static boolean showsUnicode(byte[] bytes) {
    return wideCharset(bytes) != null || startsWith(bytes, 0xEF, 0xBB, 0xBF);
  }

  /** UTF-8 with a stray byte or two stays UTF-8; a file made mostly of such bytes is not. */
  private static String decodeNarrow(byte[] bytes) {
    Charset legacy = Charset.forName("windows-1252");
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    CharsetDecoder decoder = UTF_8.newDecoder();
    int strays = 0;
    while (decoder.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, legacy));
      strays++;
    }
    boolean mostlyUtf8 = bytes.length - out.position() >= strays;
    return mostlyUtf8 || startsWith(bytes, 0xEF, 0xBB, 0xBF)
        ? out.flip().toString()
        : new String(bytes, legacy);
  }

  /** Drops byte-order marks and the DOS end-of-file mark, and ends every line with a line feed. */
  public static String normalize(String text) {
    int end = text.endsWith("\u001A") ? text.length() - 1 : text.length();
    return text.substring(0, end).replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
  }

  /** The file's name without its folder and extension, and without any .gz after that. */
  public static String stem(Path file) {
    String name = String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)\\.gz$", "");
    int dot = name.lastIndexOf('.');
    return dot > 0 ? name.substring(0, dot) : name;
  }

  /** The extension in lower case, without its dot; empty if there is none. */
  public static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    return dot > 0 ? name.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
  }

  private static @Nullable Charset wideCharset(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    }
    if (startsWith(bytes, 0xFF, 0xFE)) {
      return UTF_16LE;
    }
    if (startsWith(bytes, 0xFE, 0xFF)) {
      return UTF_16BE;
    }
    // Unmarked UTF-16 shows itself by the zero beside each digit, space and Latin letter.
    int sample = Math.min(bytes.length, SAMPLE);
    int[] zeros = new int[2];
    for (int i = 0; i < sample; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (zeros[1] > sample / 8 && zeros[1] > 8 * zeros[0]) {
      return UTF_16LE;
    }
    return zeros[0] > sample / 8 && zeros[0] > 8 * zeros[1] ? UTF_16BE : null;
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || (bytes[i] & 0xFF) != prefix[i]) {
        return false;
      }
    }
    return true;
  }
}
