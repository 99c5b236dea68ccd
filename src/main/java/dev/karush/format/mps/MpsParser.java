package dev.karush.format.mps;

import static dev.karush.format.mps.Cards.quoted;

import dev.karush.format.mps.MpsProgram.MpsColumn;
import dev.karush.format.mps.MpsProgram.MpsRow;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Goes through the sections, and itself reads the objective's sense, the rows and the columns. */
final class MpsParser {
  /** Generous figures for what each takes here and in the model together. */
  static final int BYTES_PER_ENTRY = 300;

  private static final int BYTES_PER_NAME = 800;

  private final Cards cards;
  private final MpsProgram program = new MpsProgram();
  private final LimitSections limits;
  private final SosSection sets;
  private @Nullable QuadraticSection quadratic;
  private @Nullable Section section;
  private @Nullable MpsColumn column;
  private @Nullable String objectiveName;
  private @Nullable Boolean maximize;
  private boolean betweenMarkers;

  MpsParser(Cards cards) {
    this.cards = cards;
    limits = new LimitSections(cards, program);
    sets = new SosSection(cards, program);
  }

  MpsProgram parse() {
    while (cards.advance()) {
      Section opened = cards.section();
      if (opened != null) {
        open(opened);
      } else if (section != Section.ENDATA) {
        data();
      }
    }
    if (section != Section.ENDATA) {
      throw cards.error("the file ends without ENDATA, so it may have been cut short");
    }
    if (program.columns.isEmpty()) {
      throw cards.error("the model has no columns");
    }
    program.objective = objective();
    program.maximize = maximize == null ? cards.commentSaysMaximize : maximize;
    if (maximize == null && program.maximize) {
      program.notes.add("the objective is maximized, as the comment *SENSE:Maximize says");
    }
    return program;
  }

  private void open(Section next) {
    if (next.refused != null) {
      throw cards.error("the section " + next + " is not supported: " + next.refused);
    }
    // Some files append their quadratic part after ENDATA, under a second NAME.
    if (section == Section.ENDATA && !next.isQuadratic()) {
      if (next == Section.NAME || next == Section.ENDATA) {
        return;
      }
      throw cards.error("the section " + next + " comes after ENDATA");
    }
    if (quadratic != null) {
      quadratic.finish();
    }
    sets.finish();
    section = next;
    quadratic = next.isQuadratic() ? new QuadraticSection(cards, program, next, owner()) : null;
    if (next == Section.OBJSENSE && !cards.argument().isEmpty()) {
      sense(cards.argument());
    } else if (next == Section.OBJNAME && !cards.argument().isEmpty()) {
      objectiveName = cards.argument();
    }
  }

  private void data() {
    List<String> words = cards.words();
    if (section == null || section == Section.NAME) {
      if (words.get(0).equalsIgnoreCase("NAME")) {
        return;
      }
      throw cards.error("expected a section, such as NAME or ROWS, but found " + firstWord());
    }
    boolean takesWord = section == Section.OBJSENSE || section == Section.OBJNAME;
    if (words.size() == 1 && cards.indent() == 0 && !takesWord) {
      throw cards.error("the section " + firstWord() + " is not known");
    }
    cards.allowance.take(BYTES_PER_ENTRY);
    switch (section) {
      case OBJSENSE -> sense(String.join(" ", words));
      case OBJNAME -> objectiveName = String.join(" ", words);
      case ROWS, LAZYCONS, USERCUTS -> row(cards.fields(true, name -> false));
      case COLUMNS -> entries();
      case RHS, RANGES -> limits.rowLimits(section);
      case BOUNDS -> limits.bound();
      case SOS -> sets.read();
      default -> Objects.requireNonNull(quadratic).read();
    }
  }

  private String firstWord() {
    return quoted(cards.words().get(0));
  }

  private void sense(String word) {
    maximize =
        switch (word.toUpperCase(Locale.ROOT)) {
          case "MAX", "MAXIMIZE", "MAXIMISE" -> true;
          case "MIN", "MINIMIZE", "MINIMISE" -> false;
          default -> throw cards.error("OBJSENSE is MAX or MIN, not " + quoted(word));
        };
  }

  private void row(List<String> fields) {
    String type = fields.isEmpty() ? "" : fields.get(0).toUpperCase(Locale.ROOT);
    if (!List.of("N", "L", "G", "E").contains(type)) {
      throw cards.error("a row's type is N, L, G or E, not " + firstWord());
    }
    if (type.equals("N") && fields.size() == 6) {
      throw cards.error("several objectives with priorities and weights are not supported");
    }
    if (fields.size() != 2 || fields.get(1).isBlank()) {
      throw cards.error("a line of ROWS has a type and one name");
    }
    String name = fields.get(1);
    cards.allowance.take(BYTES_PER_NAME + 2L * name.length());
    if (program.rows.putIfAbsent(name, new MpsRow(name, type.charAt(0))) != null) {
      throw cards.error("the row " + quoted(name) + " is declared twice");
    }
  }

  private void entries() {
    if (isMarker()) {
      return;
    }
    List<String> fields = cards.fields(false, program::declares);
    if (fields.size() % 2 == 0 || fields.size() > 5) {
      throw cards.error("a line of COLUMNS has a column, and one or two rows, each with a number");
    }
    if (!fields.get(0).isBlank()) {
      column = program.columns.computeIfAbsent(fields.get(0), this::newColumn);
    } else if (column == null) {
      throw cards.error("the column's name is missing");
    }
    column.integer |= betweenMarkers;
    for (int k = 1; k < fields.size(); k += 2) {
      MpsRow row = program.row(fields.get(k), cards);
      cards.allowance.take(k > 1 ? BYTES_PER_ENTRY : 0);
      if (row.coefficients.put(column.position, cards.coefficient(fields.get(k + 1))) != null) {
        throw cards.error(
            "the column %s has a second coefficient in the row %s"
                .formatted(quoted(column.name), quoted(row.name)));
      }
    }
  }

  private MpsColumn newColumn(String name) {
    cards.allowance.take(BYTES_PER_NAME + 2L * name.length());
    return new MpsColumn(name, program.columns.size());
  }

  /** Writers place a marker's words anywhere, and some leave out its quotes. */
  private boolean isMarker() {
    List<String> words = cards.words();
    for (int k = 0; k + 1 < words.size(); k++) {
      String kind = unquoted(words.get(k + 1));
      if (unquoted(words.get(k)).equals("MARKER") && kind.matches("[A-Z]{3}(ORG|END)")) {
        if (!kind.startsWith("INT")) {
          throw cards.error("the marker " + kind + " is not supported; use an SOS section");
        }
        betweenMarkers = kind.equals("INTORG");
        return true;
      }
    }
    return false;
  }

  private static String unquoted(String word) {
    return word.replace("'", "").replace("\"", "").toUpperCase(Locale.ROOT);
  }

  /** The row whose quadratic part the section just opened gives. */
  private MpsRow owner() {
    if (!cards.argument().isEmpty() || section == Section.QCMATRIX) {
      return program.row(cards.argument(), cards);
    }
    MpsRow objective = objective();
    if (objective == null) {
      objective = new MpsRow("objective", 'N');
      program.rows.put("", objective);
    }
    return objective;
  }

  private @Nullable MpsRow objective() {
    if (objectiveName == null) {
      return program.rows.values().stream().filter(row -> row.type == 'N').findFirst().orElse(null);
    }
    MpsRow named = program.rows.get(objectiveName);
    if (named == null || named.type != 'N') {
      throw cards.error("OBJNAME gives " + quoted(objectiveName) + ", which is no row of type N");
    }
    return named;
  }
}
