package dev.karush.format.mod.formula;

import dev.karush.analysis.fit.Cells;
import dev.karush.analysis.fit.Response;
import dev.karush.format.common.TextFiles;
import dev.karush.format.mod.evaluation.LooseFormula;
import dev.karush.format.mod.formula.FormulaNames.Name;
import dev.karush.format.mod.syntax.DeepStack;
import dev.karush.format.mod.syntax.FormulaParser;
import dev.karush.format.mod.syntax.ModelTextError;
import dev.karush.format.mod.syntax.Sources;
import dev.karush.model.Expression;
import dev.karush.model.Expressions;
import dev.karush.model.Index;
import dev.karush.model.Model;
import dev.karush.model.Variables;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Reads {@code response ± deviation ~ prediction}. Each side is in the model language. Before it is
 * parsed, whatever a row supplies gives way to one letter and blanks, so that places stay the same.
 */
public final class RegressionText {
  private static final String LABEL = "the formula";
  private static final Pattern PLUS_MINUS = Pattern.compile("±|\\+/-");
  private static final Set<String> CONSTANTS = Set.of("pi", "π", "Infinity");

  /** The first of many letters that no normalization changes. */
  private static final char FIRST_MASK = 'ꀖ';

  private final Model model;
  private final Table table;
  private final String text;
  private final StringBuilder masked;

  /** By the text that each stands for. */
  private final Map<String, Function<Cells, Expression>> blanks = new LinkedHashMap<>();

  private final List<Name> names;
  private final int tilde;

  private RegressionText(Model model, Table table, String text) {
    this.model = model;
    this.table = table;
    this.text = text;
    masked = new StringBuilder(text);
    names = FormulaNames.in(text, table.columnNames());
    names.stream().filter(Name::isColumn).forEach(name -> erase(name.from(), name.to()));
    tilde = masked.indexOf("~");
    if (tilde < 0 || masked.lastIndexOf("~") != tilde) {
      throw new ModelTextError(
          Math.max(0, masked.lastIndexOf("~")), "a formula has one ~, as in y ~ a + b*x");
    }
  }

  /**
   * Reads formulas, starts and constraints, and declares in the model the unknowns that it lacks.
   *
   * @param statements several may share a text, with semicolons between them
   */
  public static List<Response> read(Model model, Table table, List<String> statements) {
    List<String> all =
        statements.stream()
            .flatMap(
                text ->
                    Pattern.compile("(?:`[^`]*`|[^;])++")
                        .matcher(TextFiles.normalize(text))
                        .results())
            .map(part -> part.group().strip())
            .filter(text -> !text.isEmpty())
            .toList();
    List<String> formulas = all.stream().filter(text -> text.contains("~")).toList();
    if (formulas.isEmpty()) {
      throw new IllegalArgumentException(
          "A fit needs a formula with ~ between the response and its prediction, as in y ~ a + b*x.");
    }
    List<RegressionText> read = new ArrayList<>();
    for (String formula : formulas) {
      read.add(
          explained(formula, () -> new RegressionText(model, table, formula).declareUnknowns()));
    }
    List<Response> responses =
        read.stream().map(one -> explained(one.text, one::response)).toList();
    all.stream()
        .filter(text -> !text.contains("~"))
        .forEach(text -> SideCondition.apply(model, text));
    return responses;
  }

  private static <T> T explained(String text, Supplier<T> reading) {
    return DeepStack.call(
        LABEL,
        () -> {
          try {
            return reading.get();
          } catch (ModelTextError mistake) {
            var sources = new Sources();
            sources.add(LABEL, text);
            throw sources.explain(mistake);
          }
        });
  }

  private RegressionText declareUnknowns() {
    for (int k = 0; k < names.size(); k++) {
      Name name = names.get(k);
      boolean declared = model.declared(name.text()).isPresent();
      if (name.isColumn()) {
        if (declared) {
          throw new ModelTextError(
              name.from(), name.text() + " is both a column and a name in the model; rename one");
        }
        mask(name.from(), name.to(), row -> Expressions.constant(row.number(name.text())));
      } else if (!declared && isEulers(name)) {
        mask(name.from(), name.to(), row -> Expressions.constant(Math.E));
      } else if (declared || !CONSTANTS.contains(name.text())) {
        if (name.from() < tilde) {
          throw new ModelTextError(
              name.from(),
              "only columns stand before the ~, and the table has no column %s; it has %s"
                  .formatted(name.text(), String.join(", ", table.columnNames())));
        }
        if (name.next() == '[' && k + 1 < names.size() && isGroupOf(name, names.get(k + 1))) {
          declareForEachGroup(name, names.get(++k));
        } else if (name.next() == '[' && !declared) {
          throw new ModelTextError(
              name.to(),
              "what stands in [ ] is a column of groups, as in a[site]; other unknowns have plain names, as b1 and b2");
        } else if (!declared) {
          model.variable(name.text());
        }
      }
    }
    return this;
  }

  /** The e of e^x, unless it is also used otherwise. */
  private boolean isEulers(Name name) {
    return name.text().equals("e")
        && names.stream()
            .filter(other -> other.text().equals("e"))
            .allMatch(e -> e.next() == '^' || text.substring(e.to()).strip().startsWith("**"));
  }

  private boolean isGroupOf(Name name, Name next) {
    return next.isColumn()
        && next.next() == ']'
        && text.substring(name.to(), next.from()).strip().equals("[");
  }

  /** V[state] is one unknown for each value in the column state. */
  private void declareForEachGroup(Name name, Name group) {
    int close = text.indexOf(']', group.to());

    Column<?> column = table.column(group.text());
    List<String> levels = new ArrayList<>();
    for (int row = 0; row < column.size(); row++) {
      levels.add(column.isMissing(row) ? "" : label(column, row));
    }
    List<Object> keys =
        levels.stream()
            .filter(level -> !level.isEmpty())
            .distinct()
            .map(RegressionText::key)
            .toList();
    Variables members =
        model.declared(name.text()).isPresent()
            ? model.findVariables(name.text())
            : model.variables(name.text(), Index.of(keys));
    mask(name.from(), close + 1, row -> member(members, row.label(group.text())));
  }

  private static Expression member(Variables members, String label) {
    try {
      return members.get(key(label));
    } catch (IndexOutOfBoundsException absent) {
      throw new IllegalArgumentException(
          "The fit has no " + members.name() + " for the group " + label + ".", absent);
    }
  }

  /** A cell as the name of a group; 2 and 2.0 are the same. */
  public static String label(Column<?> column, int row) {
    return column.get(row) instanceof Number number
        ? number.toString().replaceFirst("\\.0$", "")
        : column.getString(row);
  }

  private static Object key(String label) {
    return label.matches("0|-?[1-9]\\d{0,8}") ? (Object) Integer.valueOf(label) : label;
  }

  private Response response() {
    Matcher sign = PLUS_MINUS.matcher(masked).region(0, tilde);
    boolean weighted = sign.find();
    int end = weighted ? sign.start() : tilde;
    if (names.stream().noneMatch(name -> name.isColumn() && name.from() < end)) {
      throw new ModelTextError(0, "the response, a column, stands before the ~");
    }
    return new Response(
        plain(0, end),
        part(0, end)::number,
        weighted
            ? new Response.Deviation(plain(sign.end(), tilde), part(sign.end(), tilde)::number)
            : null,
        part(tilde + 1, text.length())::at);
  }

  private String plain(int from, int to) {
    return text.substring(from, to).replace("`", "").strip();
  }

  private RowFormula part(int from, int to) {
    Model scratch = model.copy();
    for (int k = 0; k < blanks.size(); k++) {
      scratch.variable(letter(k));
    }
    var sources = new Sources();
    Sources.Part source =
        sources.add(
            LABEL, masked.substring(0, from).replaceAll("[^\n]", " ") + masked.substring(from, to));
    try {
      var formula = new FormulaParser(source, scratch).expression();
      Expression template = new LooseFormula(sources, scratch).expression(formula);
      return new RowFormula(model, template, List.copyOf(blanks.values()));
    } catch (ModelTextError mistake) {
      String cause = String.valueOf(mistake.getMessage());
      int k = 0;
      for (String original : blanks.keySet()) {
        cause = cause.replace(letter(k++), original);
      }
      throw mistake.reworded(cause);
    }
  }

  private void mask(int from, int to, Function<Cells, Expression> value) {
    String original = text.substring(from, to);
    blanks.putIfAbsent(original, value);
    erase(from, to);
    masked.replace(from, from + 1, letter(List.copyOf(blanks.keySet()).indexOf(original)));
  }

  private void erase(int from, int to) {
    masked.replace(from, to, " ".repeat(to - from));
  }

  private static String letter(int blank) {
    return Character.toString(FIRST_MASK + blank);
  }
}
