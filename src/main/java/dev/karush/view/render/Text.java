package dev.karush.view.render;

/** Fits the user's text into a cell, a legend or a formula. */
public final class Text {
  private Text() {}

  /** On one line, and ending in an ellipsis if it has more than so many characters. */
  public static String shorten(String text, int length) {
    String line = text.replaceAll("\\p{Cntrl}", " ");
    return line.codePointCount(0, line.length()) <= length
        ? line
        : line.substring(0, line.offsetByCodePoints(0, length - 1)) + "…";
  }
}
