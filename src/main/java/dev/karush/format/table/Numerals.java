package dev.karush.format.table;

import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as spreadsheets write them, with either decimal mark and with grouped digits. */
final class Numerals {
  private static final Pattern WITH_POINT = pattern("\\.", ",");
  private static final Pattern WITH_COMMA = pattern(",", "\\.");
  private static final Pattern GROUPING = Pattern.compile("[.,'’\\h+]");
  private static final Pattern CODE = Pattern.compile("0\\d+|\\d{19,}");
  private static final Pattern NAME_OR_POWER = Pattern.compile("\\d+[eE]\\d+");
  private static final Set<String> MISSING =
      Set.of(
          "", "NA", "N/A", "n/a", "#N/A", "#NV", "#N/D", "#N/B", "#Н/Д", "NaN", "nan", "null",
          "NULL", "None", "-", "–", "—", ".");

  private Numerals() {}

  /** Digits are grouped in threes or, in India, in twos before the last three. */
  private static Pattern pattern(String decimal, String grouping) {
    String threes = "[1-9]\\d{0,2}(?:[" + grouping + "'’\\h]\\d{3}){1,6}";
    String twos = grouping.equals(",") ? "|[1-9]\\d?(?:,\\d\\d){1,7},\\d{3}" : "";
    return Pattern.compile(
        "[-+−]?(?:(?:(?:%s%s|\\d++)(?:%s\\d*+)?|%s\\d++)(?:[eE][-+−]?\\d++)?|[iI]nf(?:inity)?)"
            .formatted(threes, twos, decimal, decimal));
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

  /** Such as 1E3. Programs write a power of ten with a sign or a point, so a person typed this. */
  static boolean mayBeName(String cell) {
    return NAME_OR_POWER.matcher(cell).matches();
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
