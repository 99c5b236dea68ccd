package dev.karush.format.mod.syntax;

import dev.karush.format.common.FormatException;
import dev.karush.format.common.TextFiles;
import java.util.ArrayList;
import java.util.List;

/** The texts of a model and its data, laid end to end so that one number names a place in any. */
public final class Sources {
  /** The characters shown on each side of the caret in a long line. */
  private static final int CONTEXT = 70;

  /**
   * @param offset the place of the text's first character
   */
  public record Part(String name, String text, int offset) {}

  private final List<Part> parts = new ArrayList<>();
  private int end;

  public Part add(String name, String text) {
    Part part = new Part(name, TextFiles.normalize(text), end);
    if (part.text.length() >= Integer.MAX_VALUE - end) {
      throw new FormatException(name + ": the texts of one model cannot pass 2 GB in all");
    }
    parts.add(part);
    end += part.text.length() + 1;
    return part;
  }

  /** The place of the first text's last character that is no blank. */
  public int endOfFirst() {
    return parts.get(0).text.stripTrailing().length();
  }

  /** The file and line, for notes. */
  public String locate(int place) {
    Part part = partAt(place);
    long breaks = part.text.chars().limit(place - part.offset).filter(c -> c == '\n').count();
    return part.name + ", line " + (breaks + 1);
  }

  /** The file, line, column and cause, then the line with a caret under the place. */
  public FormatException explain(ModelTextError mistake) {
    Part part = partAt(mistake.at);
    String text = part.text;
    int at = mistake.at - part.offset;
    int lineStart = text.lastIndexOf('\n', at - 1) + 1;
    int lineEnd = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
    int from = Math.max(lineStart, at - CONTEXT);
    int to = Math.min(lineEnd, at + CONTEXT);
    String before = (from > lineStart ? "... " : "") + text.substring(from, at);
    String after = text.substring(at, to) + (to < lineEnd ? " ..." : "");
    return new FormatException(
        String.join(
            "\n",
            locate(mistake.at)
                + ", column "
                + (text.codePointCount(lineStart, at) + 1)
                + ": "
                + mistake.getMessage(),
            "  " + (before + after).replaceAll("\\p{Cntrl}", " "),
            "  " + " ".repeat(before.codePointCount(0, before.length())) + "^"));
  }

  private Part partAt(int place) {
    int index = parts.size() - 1;
    while (parts.get(index).offset > place) {
      index--;
    }
    return parts.get(index);
  }
}
