package dev.karush.cli;

import dev.karush.format.common.FormatException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * One option as a caller wrote it.
 *
 * @param name in lower case
 * @param origin the file and line, or the environment variable; empty for an argument
 */
record OptionValue(String name, String text, String origin) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?((\\d++\\.?\\d*+|\\.\\d++)(e[+-]?\\d++)?|inf(inity)?)");

  /** Fortran's exponent, as in 1d-8, is common in option files. */
  double number() {
    String plain = text.toLowerCase(Locale.ROOT).replace('d', 'e');
    if (!NUMBER.matcher(plain).matches()) {
      throw mustBe("a number such as 2500 or 1.5e-8");
    }
    return Double.parseDouble(plain.replaceFirst("inf.*", "Infinity"));
  }

  double positive() {
    if (!(number() > 0)) {
      throw mustBe("positive");
    }
    return number();
  }

  int whole(int most) {
    double value = number();
    if (value != Math.rint(value) || value < 0 || (value > most && most < Integer.MAX_VALUE)) {
      throw mustBe("a whole number from 0" + (most < Integer.MAX_VALUE ? " to " + most : " up"));
    }
    return (int) value;
  }

  boolean isYes() {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "yes", "true", "1" -> true;
      case "no", "false", "0" -> false;
      default -> throw mustBe("yes or no");
    };
  }

  String oneOf(String... choices) {
    String word = text.toLowerCase(Locale.ROOT);
    if (!List.of(choices).contains(word)) {
      throw mustBe("one of " + String.join(", ", choices));
    }
    return word;
  }

  FormatException mustBe(String what) {
    return error("The option " + name + " must be " + what + ", not '" + shown(text) + "'.");
  }

  FormatException error(String cause) {
    return error(origin, cause);
  }

  static FormatException error(String origin, String cause) {
    return new FormatException(origin.isEmpty() ? cause : origin + ": " + cause);
  }

  /** Fit for a message, even if it comes from a file that is not text. */
  static String shown(String word) {
    String brief = word.length() > 60 ? word.substring(0, 60) + "..." : word;
    return brief.replaceAll("\\p{C}", "?");
  }
}
