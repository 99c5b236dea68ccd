package dev.karush.format.mod.evaluation;

import dev.karush.format.mod.syntax.Budget;
import dev.karush.format.mod.syntax.ModelTextError;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * C's formats as AMPL has them. Java's differ in {@code %g}, in rounding, and in what they refuse.
 */
final class Printf {
  private static final Pattern PIECE =
      Pattern.compile(
          "\\\\(.)|%([-+ 0#]*+)(\\*|\\d*+)(?:\\.(\\*|\\d*+))?[lh]?(.?)|[^%\\\\]++|\\\\",
          Pattern.DOTALL);
  private static final int MOST_COLUMNS = 1000;
  private static final int USUAL_DIGITS = 6;

  private final Iterator<Object> values;
  private final int at;
  private int taken;

  private Printf(List<Object> values, int at) {
    this.values = values.iterator();
    this.at = at;
  }

  /** The first value is the format. It is used again while values are left. */
  static String format(List<Object> values, Budget budget, int at) {
    Printf printf = new Printf(values, at);
    String format = Tuple.unquoted(printf.take());
    StringBuilder text = new StringBuilder();
    do {
      Matcher piece = PIECE.matcher(format);
      while (piece.find()) {
        text.append(printf.convert(piece));
        budget.step(at);
        budget.expectItems(text.length() / 16.0, at);
      }
    } while (printf.taken > 1 && printf.values.hasNext());
    return text.toString();
  }

  private Object take() {
    if (!values.hasNext()) {
      throw new ModelTextError(at, "the format asks for more values than are given");
    }
    taken++;
    return values.next();
  }

  private String convert(Matcher piece) {
    String escaped = piece.group(1);
    if (escaped != null) {
      return escaped.equals("n") ? "\n" : escaped.equals("t") ? "\t" : escaped;
    }
    String letter = piece.group(5);
    if (letter == null || letter.equals("%")) {
      return letter == null ? piece.group() : "%";
    }
    String flags = piece.group(2);
    int width = size(piece.group(3));
    int precision = piece.group(4) == null ? -1 : size(piece.group(4));
    if (letter.isEmpty() || !"diuxofFeEgGsqQ".contains(letter)) {
      throw new ModelTextError(at, "the format " + piece.group().strip() + " is not supported");
    }
    Object value = take();
    boolean isText = "sqQ".contains(letter);
    String text = isText ? text(letter, value, precision) : number(letter, value, precision);
    if (!isText && !text.startsWith("-")) {
      text = (flags.contains("+") ? "+" : flags.contains(" ") ? " " : "") + text;
    }
    int gap = Math.max(0, Math.abs(width) - text.codePointCount(0, text.length()));
    if (flags.contains("-") || width < 0) {
      return text + " ".repeat(gap);
    }
    return flags.contains("0") && !isText && !text.endsWith("Infinity")
        ? text.replaceFirst("^[-+ ]?", "$0" + "0".repeat(gap).replace("0", "\\0"))
        : " ".repeat(gap) + text;
  }

  private int size(String written) {
    double size =
        written.equals("*") ? Arithmetic.number(take(), at) : Double.parseDouble("0" + written);
    if (Math.abs(size) > MOST_COLUMNS) {
      throw new ModelTextError(at, "a width or precision can be " + MOST_COLUMNS + " at most");
    }
    return (int) size;
  }

  private static String text(String letter, Object value, int precision) {
    String text =
        switch (letter) {
          case "s" -> Tuple.unquoted(value);
          case "q" -> asData(value);
          default -> Tuple.show(value);
        };
    return precision < 0 || precision >= text.length() ? text : text.substring(0, precision);
  }

  /** With quotes only where a data section needs them. */
  static String asData(Object value) {
    if (!(value instanceof String text)) {
      return Tuple.show(value);
    }
    if (text.matches("[\\p{L}\\w.+-]+") && !Arithmetic.isNumeral(text)) {
      return text;
    }
    return text.contains("'") && !text.contains("\"") ? '"' + text + '"' : Tuple.show(text);
  }

  private String number(String letter, Object value, int precision) {
    double x = Arithmetic.number(value, at);
    if (!Double.isFinite(x)) {
      return Double.toString(x);
    }
    int digits = precision < 0 ? USUAL_DIGITS : precision;
    String text =
        switch (letter.toLowerCase(Locale.ROOT)) {
          case "f" -> fixed(x, digits);
          case "e" -> scientific(significant(x, digits + 1), digits);
          case "g" -> general(x, digits);
          case "x", "o" -> Long.toString(Math.round(x), letter.equals("x") ? 16 : 8);
          default -> new BigDecimal(x).setScale(0, RoundingMode.HALF_UP).toPlainString();
        };
    return letter.equals("E") || letter.equals("G") ? text.toUpperCase(Locale.ROOT) : text;
  }

  static String fixed(double x, int places) {
    return new BigDecimal(x).setScale(places, RoundingMode.HALF_EVEN).toPlainString();
  }

  /** C's {@code %g}. As in AMPL, 0 digits means as many as tell the number from its neighbours. */
  static String general(double x, int digits) {
    if (!Double.isFinite(x)) {
      return Double.toString(x);
    }
    BigDecimal rounded =
        (digits <= 0 ? BigDecimal.valueOf(x) : significant(x, digits)).stripTrailingZeros();
    int exponent = exponent(rounded);
    return exponent < -4 || exponent >= (digits <= 0 ? 15 : digits)
        ? scientific(rounded, rounded.precision() - 1)
        : rounded.toPlainString();
  }

  private static BigDecimal significant(double x, int digits) {
    return new BigDecimal(x).round(new MathContext(digits, RoundingMode.HALF_EVEN));
  }

  private static int exponent(BigDecimal x) {
    return x.signum() == 0 ? 0 : x.precision() - x.scale() - 1;
  }

  private static String scientific(BigDecimal x, int places) {
    int exponent = exponent(x);
    String mantissa =
        x.movePointLeft(exponent).setScale(places, RoundingMode.HALF_EVEN).toPlainString();
    return mantissa + String.format(Locale.ROOT, "e%+03d", exponent);
  }
}
