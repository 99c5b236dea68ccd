package dev.karush.format.common;

/** Input that cannot be read. The message names the file, the place and the cause. */
public final class FormatException extends IllegalArgumentException {

  public FormatException(String message) {
    super(message);
  }

  public FormatException(String message, Throwable cause) {
    super(message, cause);
  }

  public static FormatException atLine(String file, int line, String cause) {
    return new FormatException(file + ", line " + line + ": " + cause);
  }
}
