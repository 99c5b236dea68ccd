package dev.karush.format.nl;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.karush.format.common.FormatException;
import java.util.Locale;

/** Reads the text form, a record to a line, straight from its bytes. */
final class TextTokens implements Tokens {
  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private final String file;
  private final byte[] bytes;
  private int position;
  private int line = 1;
  private boolean inRecord;

  TextTokens(String file, byte[] bytes) {
    this.file = file;
    this.bytes = bytes;
  }

  @Override
  public int key() {
    return advance() ? bytes[position++] & 0xFF : END;
  }

  @Override
  public void nextRecord() {
    if (!advance()) {
      throw error("the file ends in the middle of a segment");
    }
  }

  /** Leaves this record and passes empty lines; false at the end of the file. */
  private boolean advance() {
    if (inRecord && hasMore()) {
      throw error("unexpected '" + word() + "' at the end of the line");
    }
    if (inRecord && position == bytes.length && position > 0 && bytes[position - 1] > ' ') {
      // Its last number may have lost digits, which nothing else would show.
      throw error("the file stops in the middle of this line; if it is whole, add a line break");
    }
    inRecord = true;
    int lastLine = line;
    while (!hasMore()) {
      skipLine();
      if (position == bytes.length) {
        line = lastLine;
        return false;
      }
    }
    return true;
  }

  /** Moves past the end of this line, whatever is left on it, and returns the position there. */
  int skipLine() {
    while (position < bytes.length && bytes[position] != '\n' && bytes[position] != '\r') {
      position++;
    }
    if (position < bytes.length) {
      if (bytes[position++] == '\r' && position < bytes.length && bytes[position] == '\n') {
        position++;
      }
      line++;
    }
    return position;
  }

  /** Whether this line has another item. */
  boolean hasMore() {
    while (position < bytes.length
        && (bytes[position] == ' ' || bytes[position] == '\t' || atNoBreakSpace())) {
      position += atNoBreakSpace() ? 2 : 1;
    }
    return !atSeparator();
  }

  /** In UTF-8, as text copied from a web page has it. */
  private boolean atNoBreakSpace() {
    return bytes[position] == (byte) 0xC2
        && position + 1 < bytes.length
        && bytes[position + 1] == (byte) 0xA0;
  }

  private boolean atSeparator() {
    if (position == bytes.length) {
      return true;
    }
    byte c = bytes[position];
    return c <= '#'
        && (c == '\n' || c == ' ' || c == '\t' || c == '\r' || c == '#' || atNoBreakSpace());
  }

  @Override
  public int integer() {
    int start = itemStart("an integer");
    boolean negative = bytes[position] == '-';
    position += negative ? 1 : 0;
    int firstDigit = position;
    long value = 0;
    while (atDigit() && value <= Integer.MAX_VALUE) {
      value = 10 * value + (bytes[position++] - '0');
    }
    if (position == firstDigit || value > Integer.MAX_VALUE || !atSeparator()) {
      position = start;
      throw error("expected an integer, found '" + word() + "'");
    }
    return (int) (negative ? -value : value);
  }

  @Override
  public int shortInteger() {
    return integer();
  }

  /** Up to 15 plain digits are one exact division; anything else goes to the JDK's parser. */
  @Override
  public double real() {
    int start = itemStart("a number");
    boolean negative = bytes[position] == '-';
    position += negative ? 1 : 0;
    long mantissa = 0;
    int digits = 0;
    int point = -1;
    for (; digits < POWERS_OF_TEN.length - 1; position++) {
      if (atDigit()) {
        mantissa = 10 * mantissa + (bytes[position] - '0');
        digits++;
      } else if (point < 0 && position < bytes.length && bytes[position] == '.') {
        point = digits;
      } else {
        break;
      }
    }
    if (digits > 0 && atSeparator()) {
      double value = (double) mantissa / POWERS_OF_TEN[point < 0 ? 0 : digits - point];
      return negative ? -value : value;
    }
    position = start;
    return parse(word());
  }

  private double parse(String word) {
    char last = word.charAt(word.length() - 1);
    try {
      if (last == '.' || Character.isDigit(last)) {
        return Double.parseDouble(word.replace('D', 'e').replace('d', 'e'));
      }
    } catch (NumberFormatException e) {
      throw notANumber(word);
    }
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default -> throw notANumber(word);
    };
  }

  private FormatException notANumber(String word) {
    return error("expected a number, found '" + word + "'");
  }

  @Override
  public String name() {
    itemStart("a name");
    return word();
  }

  private int itemStart(String what) {
    if (!hasMore()) {
      String end = position == bytes.length ? "file" : "line";
      throw error("the " + end + " ends where " + what + " should follow");
    }
    return position;
  }

  private boolean atDigit() {
    return position < bytes.length && bytes[position] >= '0' && bytes[position] <= '9';
  }

  private String word() {
    int start = position;
    while (!atSeparator() && position - start < 1000) {
      position++;
    }
    return new String(bytes, start, position - start, UTF_8);
  }

  @Override
  public int remaining() {
    return bytes.length - position;
  }

  @Override
  public FormatException error(String cause) {
    return FormatException.atLine(file, line, cause.replaceAll("\\p{Cntrl}", "?"));
  }
}
