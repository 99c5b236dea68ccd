package dev.karush.format.mps;

import dev.karush.format.common.Allowance;
import dev.karush.format.common.FormatException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of an MPS file, cut into fields by position (fixed format) or at spaces (free). */
final class Cards {
  /** Where each fixed field begins. A number may spill into the gaps beside its field. */
  private static final int[] STARTS = {1, 4, 14, 23, 39, 48, 72};

  /** The positions, from zero, that are blank in fixed format. */
  private static final int[] GAPS = {0, 3, 12, 13, 22, 38, 47, 71};

  private static final int LONGEST_LINE = 1 << 16;
  private static final Pattern SPACES = Pattern.compile("\\h+");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eEdD][-+]?\\d++)?");
  private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?inf(inity)?");

  final String file;
  final boolean fixed;
  final Allowance allowance;

  /** PuLP records the sense in this comment alone. */
  boolean commentSaysMaximize;

  private final String text;
  private int next;
  private int line;
  private String card = "";
  private List<String> words = List.of();

  Cards(String file, String text, boolean fixed) {
    this.file = file;
    this.text = text;
    this.fixed = fixed;
    allowance = new Allowance(file);
    allowance.take(2L * text.length());
  }

  /** Moves to the next line that is neither blank nor a comment, if there is one. */
  boolean advance() {
    while (next < text.length()) {
      Allowance.checkInterrupt();
      int end = text.indexOf('\n', next);
      end = end < 0 ? text.length() : end;
      line++;
      if (end - next > LONGEST_LINE) {
        throw error("the line is longer than " + LONGEST_LINE + " characters");
      }
      card = text.substring(next, end);
      next = end + 1;
      words = SPACES.splitAsStream(card).filter(word -> !word.isEmpty()).toList();
      commentSaysMaximize |= card.strip().equalsIgnoreCase("*SENSE:Maximize");
      if (!words.isEmpty() && !card.startsWith("*") && !words.get(0).equals("*")) {
        return true;
      }
    }
    return false;
  }

  int line() {
    return line;
  }

  List<String> words() {
    return words;
  }

  int indent() {
    return card.indexOf(words.get(0));
  }

  /** The section that this line opens. Free files do not always indent their data, or only it. */
  @Nullable Section section() {
    Section section = Section.named(words.get(0));
    boolean opens =
        section != null && (words.size() == 1 || (section.takesArgument() && indent() == 0));
    return opens ? section : null;
  }

  /** What follows the first word. */
  String argument() {
    return card.substring(indent() + words.get(0).length()).strip();
  }

  /**
   * The fields up to the last that holds something; only in fixed format can one be empty.
   *
   * @param typed whether the section's lines begin with a type, as those of ROWS and BOUNDS do
   * @param isName tells a name that begins with a dollar sign from the start of a comment
   */
  List<String> fields(boolean typed, Predicate<String> isName) {
    List<String> fields = new ArrayList<>(fixed ? fixedFields(typed, isName) : words);
    for (int k = typed ? 2 : 1; k < fields.size(); k++) {
      if (fields.get(k).startsWith("$") && !isName.test(fields.get(k))) {
        fields.subList(k, fields.size()).clear();
      }
    }
    while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
      fields.remove(fields.size() - 1);
    }
    return fields;
  }

  private List<String> fixedFields(boolean typed, Predicate<String> isName) {
    int end = card.length();
    for (int k : new int[] {4, 2}) {
      String field = field(k, end);
      end = field.startsWith("$") && !isName.test(field) ? STARTS[k] : end;
    }
    boolean fits = card.indexOf('\t') < 0 && (typed || field(0, end).isEmpty());
    for (int gap : GAPS) {
      fits &= gap >= end || card.charAt(gap) == ' ';
    }
    // Past the fields there may be a card's sequence number, and nothing else.
    if (!fits || card.substring(0, end).stripTrailing().length() > 80) {
      throw error("the lines above are in fixed format, but this one does not keep to its columns");
    }
    List<String> fields = new ArrayList<>();
    for (int k = typed ? 0 : 1; k < STARTS.length - 1; k++) {
      fields.add(field(k, end));
    }
    if (end > STARTS[6] && !card.substring(STARTS[6], end).strip().matches("\\w*")) {
      throw error("there is something other than a sequence number past column 72");
    }
    return fields;
  }

  private String field(int k, int end) {
    return card.substring(Math.min(STARTS[k], end), Math.min(STARTS[k + 1], end)).strip();
  }

  double coefficient(String field) {
    double value = number(field);
    if (Double.isInfinite(value)) {
      throw error("the coefficient " + quoted(field) + " is infinite");
    }
    return value;
  }

  /** A bound, right-hand side or range. Writers put 1e20 or 1e30 for infinity. */
  double limit(String field) {
    double value = number(field);
    return Math.abs(value) >= 1e20 ? value * Double.POSITIVE_INFINITY : value;
  }

  private double number(String field) {
    if (NUMBER.matcher(field).matches()) {
      return Double.parseDouble(field.toLowerCase(Locale.ROOT).replace('d', 'e'));
    }
    if (INFINITY.matcher(field).matches()) {
      return field.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    throw error(field.isEmpty() ? "a number is missing" : quoted(field) + " is not a number");
  }

  static String quoted(String field) {
    String shown = field.length() > 40 ? field.substring(0, 40) + "…" : field;
    return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
  }

  FormatException error(String cause) {
    return line == 0
        ? new FormatException(file + ": the file is empty")
        : FormatException.atLine(file, line, cause);
  }
}
