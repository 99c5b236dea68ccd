package dev.karush.format.table;

import dev.karush.format.common.Allowance;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** Reads the rows of one sheet, once. A formula gives the value that was saved with it. */
final class Worksheet {
  private static final Pattern ADDRESS = Pattern.compile("([A-Z]{1,3})\\d*");
  private static final int SAMPLE_ROWS = 30;

  private final XmlPart xml;
  private final Origin origin;
  private final Allowance allowance;
  private final List<String> strings;
  private final CellFormats formats;
  private final boolean awaitsCalculation;
  private final List<Integer> hidden = new ArrayList<>();
  private int line;

  /** The first row with a formula whose value was not saved. */
  private int uncalculated;

  /** The first row with a formula, and whether any formula's value is other than zero. */
  private int firstFormula;

  private boolean calculated;

  /**
   * @param awaitsCalculation whether the writer left it to Excel to calculate the formulas
   */
  Worksheet(
      XmlPart xml,
      Origin origin,
      Allowance allowance,
      List<String> strings,
      CellFormats formats,
      boolean awaitsCalculation) {
    this.xml = xml;
    this.origin = origin;
    this.allowance = allowance;
    this.strings = strings;
    this.formats = formats;
    this.awaitsCalculation = awaitsCalculation;
  }

  List<Row> sample() throws XMLStreamException {
    return rows(SAMPLE_ROWS);
  }

  Grid grid() throws XMLStreamException {
    List<Row> rows = rows(Integer.MAX_VALUE);
    // Some libraries save 0 for every formula.
    int stale = uncalculated > 0 || calculated || !awaitsCalculation ? uncalculated : firstFormula;
    if (stale > 0) {
      throw origin.error(
          stale, "a formula was saved without its value; recalculate and save it in a spreadsheet");
    }
    if (rows.isEmpty()) {
      throw origin.error("the sheet is empty");
    }
    if (!hidden.isEmpty()) {
      origin.note(hidden.get(0), "hidden rows are read too, " + hidden.size() + " in all");
    }
    int width = rows.stream().mapToInt(Row::extent).max().orElse(0);
    return new Grid(origin, rows.stream().map(row -> padded(row, width)).toList(), false);
  }

  /** A sheet leaves out its empty cells, so no row of it is too short. */
  private Row padded(Row row, int width) {
    allowance.take((long) (width - row.extent()) * Grid.BYTES_PER_CELL / 2);
    List<String> cells = new ArrayList<>(row.cells());
    cells.addAll(Collections.nCopies(width - cells.size(), ""));
    return new Row(row.line(), cells, row.stored());
  }

  private List<Row> rows(int most) throws XMLStreamException {
    List<Row> rows = new ArrayList<>();
    Set<Integer> storedAbove = Set.of();
    while (rows.size() < most && xml.next("sheetData")) {
      if (xml.is("row")) {
        line = xml.attribute("r").isEmpty() ? line + 1 : Integer.parseInt(xml.attribute("r"));
        boolean isHidden = xml.isSet("hidden");
        Row row = row(storedAbove);
        if (!row.isEmpty()) {
          rows.add(row);
          storedAbove = row.stored();
          hidden.addAll(isHidden ? List.of(line) : List.of());
        }
      }
    }
    return rows;
  }

  private Row row(Set<Integer> storedAbove) throws XMLStreamException {
    List<String> cells = new ArrayList<>();
    Set<Integer> stored = new HashSet<>();
    int column = -1;
    while (xml.next("row")) {
      if (xml.is("c")) {
        column = column(column);
        String text = cell(column, stored);
        if (!text.isEmpty()) {
          allowance.take((column + 1L - cells.size()) * Grid.BYTES_PER_CELL);
          cells.addAll(Collections.nCopies(column - cells.size(), ""));
          cells.add(text);
        }
      }
    }
    return new Row(line, cells, stored.equals(storedAbove) ? storedAbove : Set.copyOf(stored));
  }

  private int column(int previous) throws XMLStreamException {
    if (xml.attribute("r").isEmpty()) {
      return previous + 1;
    }
    Matcher address = ADDRESS.matcher(xml.attribute("r"));
    int column = address.matches() ? address.group(1).chars().reduce(0, Worksheet::base26) - 1 : -1;
    if (column <= previous) {
      throw new XMLStreamException("a cell of row " + line + " is out of place");
    }
    return column;
  }

  private static int base26(int number, int letter) {
    return 26 * number + letter - 'A' + 1;
  }

  private String cell(int column, Set<Integer> stored) throws XMLStreamException {
    String type = xml.attribute("t");
    String style = xml.attribute("s");
    String value = "";
    boolean formula = false;
    while (xml.next("c")) {
      formula |= xml.is("f");
      if (xml.is("v") || xml.is("is")) {
        value = xml.is("v") ? xml.text().strip() : xml.richText();
      }
    }
    if (formula) {
      firstFormula = firstFormula == 0 ? line : firstFormula;
      calculated |= !value.equals("0");
      uncalculated =
          uncalculated == 0 && value.isEmpty() && !type.equals("str") ? line : uncalculated;
    }
    if (value.isEmpty()) {
      return "";
    }
    return switch (type) {
      case "s" -> shared(Integer.parseInt(value));
      case "b" -> value.equals("0") ? "FALSE" : "TRUE";
      case "d" -> value.replaceFirst("T00:00(:00(\\.0+)?)?Z?$", "");
      case "", "n" -> number(value, style, column, stored);
      default -> Row.tidy(value);
    };
  }

  private String number(String value, String style, int column, Set<Integer> stored) {
    double number = Double.parseDouble(value);
    String text = formats.asText(number, style.isEmpty() ? 0 : Integer.parseInt(style));
    if (text != null) {
      return text;
    }
    stored.add(column);
    boolean whole = number == Math.rint(number) && Math.abs(number) < 1e18;
    return value.matches("-?[1-9]\\d*") ? value : whole ? "" + (long) number : "" + number;
  }

  private String shared(int index) throws XMLStreamException {
    if (index < 0 || index >= strings.size()) {
      throw new XMLStreamException("a text of row " + line + " is missing");
    }
    return strings.get(index);
  }
}
