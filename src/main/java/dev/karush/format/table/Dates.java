package dev.karush.format.table;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Recognizes a column of dates, provided that it has only one reading. */
final class Dates {
  private static final List<DateTimeFormatter> FORMATS =
      Stream.of(
              "uuuu-M-d",
              "uuuu/M/d",
              "d.M.uuuu",
              "d/M/uuuu",
              "M/d/uuuu",
              "d MMM uuuu",
              "d-MMM-uuuu",
              "d MMMM uuuu",
              "MMM d, uuuu",
              "MMMM d, uuuu")
          .map(
              pattern ->
                  new DateTimeFormatterBuilder()
                      .parseCaseInsensitive()
                      .appendPattern(pattern)
                      .toFormatter(Locale.ENGLISH)
                      .withResolverStyle(ResolverStyle.STRICT))
          .toList();

  private Dates() {}

  /** Null if the cells are not dates, or if, like 01/02/2024, they can be read in two ways. */
  static @Nullable List<String> inIsoForm(List<String> cells) {
    List<List<String>> readings =
        FORMATS.stream()
            .map(format -> read(cells, format))
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    return readings.size() == 1 && !cells.stream().allMatch(String::isEmpty)
        ? readings.get(0)
        : null;
  }

  /** A date that lost its format shows as a count of days: 36526 is 2000, and 49999 is 2036. */
  static boolean mayBeSerialNumbers(List<String> cells) {
    return cells.stream().allMatch(cell -> cell.matches("(3[6-9]|4\\d)\\d{3}|"))
        && cells.stream().filter(cell -> !cell.endsWith("0")).distinct().limit(3).count() == 3;
  }

  private static @Nullable List<String> read(List<String> cells, DateTimeFormatter format) {
    try {
      return cells.stream()
          .map(c -> c.isEmpty() ? c : LocalDate.parse(c, format).toString())
          .toList();
    } catch (DateTimeParseException notThisFormat) {
      return null;
    }
  }
}
