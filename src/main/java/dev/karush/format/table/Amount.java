package dev.karush.format.table;

import static java.util.stream.Collectors.toUnmodifiableSet;

import java.util.Currency;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A cell as a number and what its format put round it.
 *
 * @param number with ASCII digits and its sign in front; the cell itself, if it is no amount
 * @param unit a currency, "%", "‰", or nothing
 */
record Amount(String number, String unit) {
  /** No formatted number is longer. */
  private static final int LONGEST = 64;

  private static final String UNIT = "(?:[%‰\\\\]|\\p{L}{0,3}\\p{Sc}|\\p{L}{1,4}\\.?)";
  private static final Pattern FORMATTED =
      Pattern.compile(
          "([-+(]?)\\h*(%1$s?)\\h*([-+(]?)\\h*([.,]?\\d.*?)\\h*([-)]?)\\h*(%1$s?)\\h*([-)]?)"
              .formatted(UNIT));

  /** How prices without cents are written in much of Europe: 100,- is not negative. */
  private static final Pattern NO_CENTS = Pattern.compile("(?<=\\d)([.,])-{1,2}");

  /** The accounting format shows zero so. */
  private static final Pattern ACCOUNTING_DASH = Pattern.compile("\\p{Sc}\\h*-|-\\h*\\p{Sc}");

  /** The currencies that spreadsheets write with letters. A backslash is the yen in Shift_JIS. */
  private static final String LOCAL_NAMES =
      "kr kr. Kr Kr. zł Kč Ft lei Lei лв лв. р. руб руб. грн грн. Fr. SFr. Rs Rs. Rp RM TL kn"
          + " din. дин. KM R đ 円 元 원 บาท \\";

  private static final Set<String> CURRENCIES =
      Stream.concat(
              Currency.getAvailableCurrencies().stream().map(Currency::getCurrencyCode),
              Stream.of(LOCAL_NAMES.split(" ")))
          .collect(toUnmodifiableSet());

  static Amount of(String cell) {
    if (cell.isEmpty() || cell.length() > LONGEST || Numerals.isNumber(cell)) {
      return new Amount(cell, "");
    }
    String text = NO_CENTS.matcher(inAscii(cell)).replaceFirst("$100");
    Matcher parts = FORMATTED.matcher(text);
    if (!parts.matches()) {
      return new Amount(ACCOUNTING_DASH.matcher(text).matches() ? "0" : cell, "");
    }
    String unit = parts.group(2) + parts.group(6);
    String signs = parts.group(1) + parts.group(3) + parts.group(5) + parts.group(7);
    String number = (signs.isEmpty() || signs.equals("+") ? "" : "-") + parts.group(4);
    // R1 and AMD64 are names, but R 1 and AMD64.50 are amounts.
    boolean name = text.matches("\\p{Lu}+-?\\d+");
    boolean valid =
        Numerals.isNumber(number)
            && signs.matches("[-+]?|\\(\\)")
            && (parts.group(2).isEmpty() || parts.group(6).isEmpty())
            && (unit.matches("[%‰]?|.*\\p{Sc}") || (CURRENCIES.contains(unit) && !name));
    return valid ? new Amount(number, unit) : new Amount(cell, "");
  }

  static boolean isAmount(String cell) {
    return Numerals.isNumber(of(cell).number);
  }

  /** The number of places by which the unit moves the decimal point to the left. */
  int places() {
    return unit.equals("%") ? 2 : unit.equals("‰") ? 3 : 0;
  }

  /** Digits of any script, full-width signs and dashes; without marks of writing direction. */
  private static String inAscii(String cell) {
    StringBuilder plain = new StringBuilder();
    for (int k = 0; k < cell.length(); k++) {
      char c = cell.charAt(k);
      int sign = "−–٫٬٪".indexOf(c);
      if (sign >= 0) {
        plain.append("--.'%".charAt(sign));
      } else if (Character.isDigit(c)) {
        plain.append(Character.digit(c, 10));
      } else if (Character.getType(c) != Character.FORMAT) {
        plain.append((char) (c >= '！' && c <= '～' ? c - '！' + '!' : c));
      }
    }
    return plain.toString();
  }
}
