package dev.karush.cli;

import dev.karush.format.common.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits text into options: {@code name=value} or {@code name value}, with quotes and comments. */
final class OptionText {
  private static final long LARGEST_FILE = 1 << 20;

  /** Pyomo passes a path with spaces as one argument, and without quotes. */
  private static final Pattern PATH_ARGUMENT =
      Pattern.compile("(?i)(output_file|option_file_name|hsllib|pardisolib)=([^\"'].*|)");

  private final String text;
  private final IntFunction<String> originOfLine;
  private int position;
  private int line = 1;

  private OptionText(String text, IntFunction<String> originOfLine) {
    this.text = text;
    this.originOfLine = originOfLine;
  }

  static List<OptionValue> ofVariable(String name, String text) {
    return new OptionText(text, line -> name).read();
  }

  static List<OptionValue> ofArguments(List<String> arguments) {
    List<OptionValue> values = new ArrayList<>();
    StringBuilder words = new StringBuilder();
    for (String argument : arguments) {
      Matcher path = PATH_ARGUMENT.matcher(argument);
      if (path.matches()) {
        values.addAll(ofVariable("", words.toString()));
        words.setLength(0);
        values.add(new OptionValue(path.group(1).toLowerCase(Locale.ROOT), path.group(2), ""));
      } else {
        words.append(argument).append('\n');
      }
    }
    values.addAll(ofVariable("", words.toString()));
    return values;
  }

  static List<OptionValue> ofFile(Path file) {
    if (file.toFile().length() > LARGEST_FILE) {
      throw OptionValue.error(file.toString(), "an option file may have at most 1 MB");
    }
    return new OptionText(TextFiles.read(file), line -> file + ", line " + line).read();
  }

  private List<OptionValue> read() {
    List<OptionValue> values = new ArrayList<>();
    while (skipBlanks()) {
      String origin = originOfLine.apply(line);
      String name = word(true);
      if (name.contains("=")) {
        values.addAll(new OptionText(name, unused -> origin).read()); // "name=value", in quotes
        continue;
      }
      if (skipBlanks() && text.charAt(position) == '=') {
        position++;
      }
      if (name.isEmpty() || !skipBlanks()) {
        String cause = "The option " + OptionValue.shown(name) + " needs a value.";
        throw OptionValue.error(origin, name.isEmpty() ? "An option has no name." : cause);
      }
      String value = word(false);
      values.add(new OptionValue(name.toLowerCase(Locale.ROOT), value, origin));
    }
    return values;
  }

  /** Passes comments too; false at the end of the text. */
  private boolean skipBlanks() {
    boolean inComment = false;
    for (; position < text.length(); position++) {
      char next = text.charAt(position);
      line += next == '\n' ? 1 : 0;
      inComment = next == '#' || (inComment && next != '\n');
      if (!inComment && !isBlank(next)) {
        return true;
      }
    }
    return false;
  }

  private String word(boolean isName) {
    int start = position;
    char first = text.charAt(start);
    if (first == '"' || first == '\'') {
      position = text.indexOf(first, start + 1) + 1;
      if (position == 0 || text.substring(start, position).contains("\n")) {
        throw OptionValue.error(originOfLine.apply(line), "A quote is not closed.");
      }
      return text.substring(start + 1, position - 1);
    }
    while (position < text.length()
        && !isBlank(text.charAt(position))
        && text.charAt(position) != '#'
        && !(isName && text.charAt(position) == '=')) {
      position++;
    }
    return text.substring(start, position);
  }

  /** Text copied from a web page has no-break spaces. */
  private static boolean isBlank(char character) {
    return Character.isWhitespace(character) || Character.isSpaceChar(character);
  }
}
