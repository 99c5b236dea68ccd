package dev.karush.format.table;

import static dev.karush.format.table.Origin.quoted;

import dev.karush.format.common.Allowance;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A column whose cells are all numbers or missing, before its decimal mark is known. */
record NumberCells(List<Row> rows, int column, List<Amount> amounts) {

  /** Null for a column of text, with a note if it is nearly one of numbers. */
  static @Nullable NumberCells of(
      Layout layout, int column, String name, Origin origin, boolean leading) {
    List<Amount> amounts = new ArrayList<>();
    int numbers = 0;
    int words = 0;
    int firstWord = -1;
    boolean codes = false;
    for (Row row : layout.body()) {
      Allowance.checkInterrupt();
      Amount amount = Amount.of(row.cell(column));
      if (Numerals.isNumber(amount.number())) {
        numbers++;
        codes |= Numerals.isCode(amount.number()) && !row.stored().contains(column);
      } else if (!Numerals.isMissing(amount.number())) {
        firstWord = words++ == 0 ? amounts.size() : firstWord;
      }
      amounts.add(amount);
    }
    NumberCells cells = new NumberCells(layout.body(), column, amounts);
    String isText = "the column " + quoted(name) + " is read as text, since ";
    if (words > 0 && numbers > words && !leading && !codes) {
      origin.note(cells.line(firstWord), isText + quoted(cells.text(firstWord)) + " is no number");
    }
    if (numbers == 0 || words > 0 || codes || cells.areLabels()) {
      return null;
    }
    int odd = cells.oddUnit();
    if (odd >= 0) {
      origin.note(
          cells.line(odd), isText + "its units differ, as " + quoted(cells.text(odd)) + " shows");
      return null;
    }
    return cells;
  }

  /** Such as (1), (2). */
  private boolean areLabels() {
    return rows.stream().allMatch(row -> row.cell(column).matches("\\(\\d+\\)|\\d+-|"));
  }

  /** A bare number among prices is a price, but among percentages it could be either. */
  private int oddUnit() {
    Amount usual = amounts.stream().filter(a -> !a.unit().isEmpty()).findFirst().orElse(null);
    for (int k = 0; usual != null && k < amounts.size(); k++) {
      Amount amount = amounts.get(k);
      boolean fitsAny =
          amount.unit().isEmpty()
              && (usual.places() == 0 || isMissing(k) || amount.number().matches("0[.,]?0*"));
      if (!fitsAny && !amount.unit().equals(usual.unit())) {
        return k;
      }
    }
    return -1;
  }

  String text(int row) {
    return rows.get(row).cell(column);
  }

  String number(int row) {
    return amounts.get(row).number();
  }

  int line(int row) {
    return rows.get(row).line();
  }

  boolean isMissing(int row) {
    return Numerals.isMissing(number(row));
  }

  boolean isStored(int row) {
    return rows.get(row).stored().contains(column);
  }

  /** The rows whose numbers were typed or printed, and so have some locale's marks. */
  IntStream written() {
    return IntStream.range(0, rows.size()).filter(row -> !isMissing(row) && !isStored(row));
  }

  /** Each number as Java writes it, and a missing one empty. */
  List<String> plain(char decimalMark) {
    List<String> plain = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      Allowance.checkInterrupt();
      char mark = isStored(row) ? '.' : decimalMark;
      String number = isMissing(row) ? "" : Numerals.plain(number(row), mark);
      int places = amounts.get(row).places();
      plain.add(places == 0 ? number : shifted(number, places));
    }
    return plain;
  }

  /** By the exponent where it can be, since 0.7 / 100 is not the double nearest to 0.007. */
  private static String shifted(String number, int places) {
    return number.matches("[-.\\d]+")
        ? number + "e-" + places
        : Double.toString(Double.parseDouble(number) / Math.pow(10, places));
  }
}
