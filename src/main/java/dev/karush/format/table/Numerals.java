package dev.karush.format.table;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as spreadsheets write them, with either decimal mark and with grouped digits. */
final class Numerals {
  private static final Pattern WITH_POINT = pattern("\\.", ",");
  private static final Pattern WITH_COMMA = pattern(",", "\\.");
  private static final Pattern GROUPING = Pattern.compile("[.,'’\\h+]");
  private static final Pattern CURRENCY = Pattern.compile("\\h?\\p{Sc}\\h?");
  private static final Pattern NEGATIVE = Pattern.compile("^(?:\\((\\d.*)\\)|(\\d.*)-)$");
  private static final Pattern CODE = Pattern.compile("0\\d+|\\d{19,}");
  private static final Set<String> MISSING =
      Set.of("", "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "null", "NULL", "None", "-", "–", ".");

  private Numerals() {}

  private static Pattern pattern(String decimal, String grouping) {
    String whole = "(?:[1-9]\\d{0,2}(?:[" + grouping + "'’\\h]\\d{3}){1,6}|\\d++)";
    return Pattern.compile(
        "[-+−]?(?:(?:%s(?:%s\\d*+)?|%s\\d++)(?:[eE][-+−]?\\d++)?|[iI]nf(?:inity)?)"
            .formatted(whole, decimal, decimal));
  }

  /** Undoes an accountant's minus sign, a currency sign and full-width digits. */
  static String undecorated(String cell) {
    if (cell.isEmpty() || isNumber(cell)) {
      return cell;
    }
    String plain = CURRENCY.matcher(halfWidth(cell)).replaceFirst("");
    return NEGATIVE.matcher(plain).replaceFirst("-$1$2");
  }

  private static String halfWidth(String cell) {
    StringBuilder plain = new StringBuilder();
    cell.chars().forEach(c -> plain.append((char) (c >= '！' && c <= '～' ? c - '！' + '!' : c)));
    return plain.toString();
  }

  /** The currency sign in a cell, or nothing. */
  static String currency(String cell) {
    Matcher sign = CURRENCY.matcher(cell);
    return sign.find() ? sign.group().replaceAll("\\h", "") : "";
  }

  static boolean isNumber(String cell) {
    return fits(cell, '.') || fits(cell, ',');
  }

  static boolean fits(String cell, char decimalMark) {
    return (decimalMark == '.' ? WITH_POINT : WITH_COMMA).matcher(cell).matches();
  }

  /** The decimal mark, if the number can be read with only one. */
  static @Nullable Character provenMark(String number) {
    boolean point = fits(number, '.');
    return point == fits(number, ',') ? null : point ? '.' : ',';
  }

  /** Such as 1,234. */
  static boolean dependsOnMark(String number) {
    return number.indexOf('.') >= 0 || number.indexOf(',') >= 0;
  }

  /** A postcode or serial number, which would lose its zeros or its last digits as a number. */
  static boolean isCode(String cell) {
    return CODE.matcher(cell).matches();
  }

  /** Applies among numbers only: in a column of text, NA may be Namibia. */
  static boolean isMissing(String cell) {
    return MISSING.contains(cell);
  }

  /** The number as Java writes it. */
  static String plain(String number, char decimalMark) {
    String marked = number.replace(decimalMark, '#').replace('−', '-');
    String plain = GROUPING.matcher(marked).replaceAll("").replace('#', '.');
    return plain.contains("nf") ? (plain.startsWith("-") ? "-" : "") + "Infinity" : plain;
  }
}
