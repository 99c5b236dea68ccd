package dev.karush.format.table;

import dev.karush.format.common.Allowance;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Cuts a text whose columns are set apart by white space, as programs print them. */
final class Aligned {
  private interface Cut extends Function<String, List<String>> {}

  /** The rows of the sample that a cut gives one width. */
  private record Trial(Cut cut, List<Row> rows) {
    long numbers() {
      return rows.stream().flatMap(row -> row.cells().stream()).filter(Amount::isAmount).count();
    }

    /** A separator in the header means that the spaces only pad a delimited file. */
    boolean beats(long agreeing) {
      return rows.size() > Math.max(agreeing, 1)
          && rows.get(0).cells().stream().noneMatch(SEPARATOR.asPredicate());
    }
  }

  private static final Pattern WIDE_GAP = Pattern.compile("[ \\t]{2,}+|\\t");
  private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|[^ \\t]++");
  private static final Pattern HASH = Pattern.compile("^#[ \\t]++");
  private static final Pattern SEPARATOR = Pattern.compile("^,|,$|[;|]");

  /** No one aligns columns on longer lines, and trying would take memory. */
  private static final int LONGEST_LINE = 1 << 16;

  private Aligned() {}

  /** Null unless more rows agree in width than the {@code rival} number that a separator gives. */
  static @Nullable Grid read(String text, Origin origin, long rival) {
    List<String> sample = text.lines().limit(Grid.SAMPLE_ROWS).toList();
    if (rival >= sample.size() || sample.stream().anyMatch(line -> line.length() > LONGEST_LINE)) {
      return null;
    }
    Trial best =
        Stream.<Cut>of(Aligned::atWideGaps, atGutters(sample))
            .map(cut -> trial(cut, sample, origin))
            .filter(trial -> trial.beats(rival))
            .max(Comparator.comparingLong(Trial::numbers).thenComparingInt(t -> t.rows.size()))
            .orElse(null);
    Trial words = trial(Aligned::words, sample, origin);
    if (words.beats(best == null || best.numbers() == 0 ? rival : best.rows.size())
        && areColumnsOfWords(words.rows, sample)) {
      origin.note("every space is taken to part two columns; if not, put the cells in quotes");
      best = words;
    }
    return best == null
        ? null
        : new Grid(origin, rows(text.lines().iterator(), best.cut, origin), false);
  }

  private static Trial trial(Cut cut, List<String> sample, Origin origin) {
    return new Trial(cut, Delimited.agreeing(rows(sample.iterator(), cut, origin)));
  }

  /** A single space may as well lie within a cell, as in "Plant 1" and "EUR 2.50". */
  private static boolean areColumnsOfWords(List<Row> rows, List<String> lines) {
    Row last = rows.get(rows.size() - 1);
    boolean oneStem =
        last.extent() == 2 && rows.stream().skip(1).allMatch(r -> r.cell(0).equals(last.cell(0)));
    return !rows.get(0).hasNumber()
        && last.hasNumber()
        && !(oneStem && rows.size() > 2)
        && !Amount.isAmount(lines.get(last.line() - 1).strip());
  }

  private static List<Row> rows(Iterator<String> lines, Cut cut, Origin origin) {
    Allowance allowance = new Allowance(origin.name());
    List<Row> rows = new ArrayList<>();
    int number = 0;
    while (lines.hasNext()) {
      String line = lines.next();
      if (line.length() > LONGEST_LINE) {
        throw origin.error(number + 1, "the line is longer than " + LONGEST_LINE + " characters");
      }
      // The hash of a commented line belongs to its first cell, and keeps its place in the line.
      Row row = Row.of(++number, cut.apply(HASH.matcher(line).replaceFirst(Aligned::hashes)));
      allowance.take((row.cells().size() + 1L) * Grid.BYTES_PER_CELL + 6L * line.length());
      if (!row.isEmpty()) {
        rows.add(row);
      }
    }
    return rows;
  }

  private static String hashes(MatchResult hash) {
    return " ".repeat(hash.end() - 1) + "#";
  }

  private static List<String> words(String line) {
    return WORD.matcher(line)
        .results()
        .map(word -> word.group(1) == null ? word.group() : word.group(1))
        .toList();
  }

  private static List<String> atWideGaps(String line) {
    return WIDE_GAP.splitAsStream(line.strip()).map(Aligned::unquoted).toList();
  }

  private static String unquoted(String cell) {
    return cell.strip().matches("\"[^\"]*+\"") ? cell.replace("\"", "") : cell;
  }

  /** Cuts where every line is blank, which allows empty cells, and full ones one space apart. */
  private static Cut atGutters(List<String> sample) {
    List<String> lines =
        sample.stream()
            .map(line -> HASH.matcher(line).replaceFirst(Aligned::hashes))
            .filter(line -> line.strip().contains("  ") && !Row.of(0, words(line)).isEmpty())
            .toList();
    List<Integer> starts = lines.size() < 2 ? List.of() : columnStarts(lines);
    return line -> {
      List<String> cells = new ArrayList<>();
      int from = 0;
      for (int start : starts) {
        int to = Math.min(start, line.length());
        if (start <= line.length() && line.charAt(to - 1) != ' ') {
          return List.of(line);
        }
        cells.add(unquoted(line.substring(from, to)));
        from = to;
      }
      cells.add(unquoted(line.substring(from)));
      return cells;
    };
  }

  /** Words of the header that are one space apart are one name, unless each has values. */
  private static List<Integer> columnStarts(List<String> lines) {
    BitSet header = ink(lines.subList(0, 1));
    BitSet body = ink(lines.subList(1, lines.size()));
    BitSet all = ink(lines);
    List<Integer> starts = new ArrayList<>();
    int from = all.nextSetBit(0);
    int gutter = all.nextClearBit(from);
    for (int next = all.nextSetBit(gutter); next >= 0; next = all.nextSetBit(gutter)) {
      int end = all.nextClearBit(next);
      boolean named = !header.get(next, end).isEmpty();
      boolean whole =
          !header.get(from, gutter).isEmpty()
              && !body.get(from, gutter).isEmpty()
              && !body.get(next, end).isEmpty();
      if (named && (whole || header.nextSetBit(next) - header.previousSetBit(gutter) > 2)) {
        starts.add(next);
        from = next;
      }
      gutter = end;
    }
    return starts;
  }

  private static BitSet ink(List<String> lines) {
    BitSet ink = new BitSet();
    for (String line : lines) {
      for (int k = 0; k < line.length(); k++) {
        ink.set(k, ink.get(k) || line.charAt(k) != ' ');
      }
    }
    return ink;
  }
}
