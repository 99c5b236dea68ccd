package dev.karush.format.table;

import static dev.karush.format.table.Origin.quoted;

import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Settles each column's decimal mark from what the numbers prove, and refuses to guess it. */
final class DecimalMarks {
  private static final String REMEDY = "give the decimal mark, '.' or ',', after the file's name";

  private final Origin origin;
  private final boolean expectsPoint;
  private final @Nullable Character stated;
  private final Set<Character> provenInTable = new HashSet<>();

  /** The marks beside which some number, such as 1,234.5, has the other mark for thousands. */
  private final Set<Character> provenWithGrouping = new HashSet<>();

  private boolean noted;

  DecimalMarks(Grid grid, Collection<NumberCells> columns, @Nullable Character stated) {
    origin = grid.origin();
    expectsPoint = grid.expectsPoint();
    this.stated = stated;
    for (NumberCells cells : columns) {
      cells.written().mapToObj(cells::number).forEach(this::learnFrom);
    }
  }

  private void learnFrom(String number) {
    Character mark = provenMark(number);
    if (mark != null) {
      provenInTable.add(mark);
      if (number.indexOf(other(mark)) >= 0) {
        provenWithGrouping.add(mark);
      }
    }
  }

  char of(NumberCells cells) {
    char mark = stated == null ? inferred(cells) : stated;
    int misfit =
        cells.written().filter(k -> !Numerals.fits(cells.number(k), mark)).findFirst().orElse(-1);
    if (misfit >= 0) {
      throw origin.error(
          cells.line(misfit),
          cells.text(misfit) + " does not fit its column's decimal mark '" + mark + "'");
    }
    return mark;
  }

  /** What the column proves; failing that, what the rest of the table or its separator does. */
  private char inferred(NumberCells cells) {
    Map<Character, Integer> proven = new TreeMap<>();
    for (int row : cells.written().toArray()) {
      Character mark = provenMark(cells.number(row));
      if (mark != null) {
        proven.merge(mark, 1, Integer::sum);
      }
    }
    char mark = proven.getOrDefault(',', 0) > proven.getOrDefault('.', 0) ? ',' : '.';
    int point = firstWith(cells, '.');
    int comma = firstWith(cells, ',');
    if (proven.size() > 1 || (point < 0 && comma < 0)) {
      return mark;
    }
    if (proven.isEmpty() && provenInTable.size() == 1) {
      mark = provenInTable.iterator().next();
      if (mark == '.'
          && (comma >= 0 ? !expectsPoint && provenWithGrouping.isEmpty() : looksGrouped(cells))) {
        noteOnce(cells, comma >= 0 ? comma : point);
      }
    } else if (proven.isEmpty()) {
      return unproven(cells, point, comma);
    }
    if (point >= 0 && comma >= 0 && !provenWithGrouping.contains(mark)) {
      int odd = mark == '.' ? comma : point;
      throw origin.error(
          cells.line(odd),
          "%s stands beside %s, so its mark may group thousands or be a slip; correct it, or %s"
              .formatted(
                  quoted(cells.text(odd)),
                  quoted(cells.text(mark == '.' ? point : comma)),
                  REMEDY));
    }
    return mark;
  }

  /** Every mark in the column has three digits after it. Among commas, a point is the custom. */
  private char unproven(NumberCells cells, int point, int comma) {
    int row = comma >= 0 ? comma : point;
    if (!expectsPoint || comma >= 0 || !provenInTable.isEmpty() || looksGrouped(cells)) {
      throw origin.error(cells.line(row), doubt(cells, row) + "; " + REMEDY);
    }
    noteOnce(cells, row);
    return '.';
  }

  /** No format of decimals writes both 1.400 and 950. */
  private static boolean looksGrouped(NumberCells cells) {
    return cells.written().mapToObj(cells::number).anyMatch(n -> n.matches(".*\\.\\d\\d0"))
        && cells.written().mapToObj(cells::number).anyMatch(n -> n.matches("-?[1-9]\\d*"));
  }

  private void noteOnce(NumberCells cells, int row) {
    if (!noted) {
      String reading = ". It is read as " + Numerals.plain(cells.number(row), '.');
      origin.note(cells.line(row), doubt(cells, row) + reading + "; to settle it, " + REMEDY);
    }
    noted = true;
  }

  private static String doubt(NumberCells cells, int row) {
    return "the mark in " + cells.text(row) + " may be a decimal mark or may group thousands";
  }

  private static int firstWith(NumberCells cells, char mark) {
    return cells.written().filter(k -> cells.number(k).indexOf(mark) >= 0).findFirst().orElse(-1);
  }

  private static @Nullable Character provenMark(String number) {
    return Numerals.dependsOnMark(number) ? Numerals.provenMark(number) : null;
  }

  private static char other(char mark) {
    return mark == '.' ? ',' : '.';
  }
}
