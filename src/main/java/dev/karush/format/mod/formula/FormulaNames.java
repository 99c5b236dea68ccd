package dev.karush.format.mod.formula;

import dev.karush.format.mod.syntax.ModelTextError;
import dev.karush.format.mod.syntax.Spelling;
import dev.karush.format.mod.syntax.Typography;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the names in a regression formula, and tells a table's columns from the rest. */
final class FormulaNames {
  private static final String LETTER = "[\\p{L}_&&[^\\p{Lm}]]";
  private static final String NAME = LETTER + "(?:" + LETTER + "|[0-9₀-₉\\p{Mn}])*+";
  private static final Pattern WORD = Pattern.compile(NAME);
  private static final Pattern SKIPPED =
      Pattern.compile("(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eEdD][-−+]?\\d++)?|#.*|'[^']*'|\"[^\"]*\"");

  /** A column's name that cannot be taken for arithmetic, such as Body mass (kg/m²). */
  private static final Pattern UNAMBIGUOUS =
      Pattern.compile("(?!\\d+$)[\\p{L}_%°](?:[^-+*/^~()\\[\\]<>=]|\\([^()]*\\)|\\[[^\\[\\]]*])*+");

  private static final Pattern INDEX = Pattern.compile("[{,]\\s*(" + NAME + ")\\s+in\\b");
  private static final Set<String> KEYWORDS =
      Set.of("if", "then", "else", "and", "or", "not", "in", "by", "div", "mod", "less");

  /**
   * @param next the first character after it that is not blank, or a space at the end
   */
  record Name(String text, boolean isColumn, int from, int to, char next) {}

  private final String text;
  private final List<String> columns;

  private FormulaNames(String text, List<String> columns) {
    this.text = text;
    this.columns =
        columns.stream().sorted(Comparator.comparingInt(String::length).reversed()).toList();
  }

  /** In order, without functions, keywords and the indices of sums. */
  static List<Name> in(String text, List<String> columns) {
    return new FormulaNames(text, columns).scan();
  }

  private List<Name> scan() {
    List<String> indices = INDEX.matcher(text).results().map(index -> index.group(1)).toList();
    List<Name> names = new ArrayList<>();
    Matcher skipped = SKIPPED.matcher(text);
    for (int at = 0; at < text.length(); ) {
      Optional<Name> name = nameAt(at);
      if (name.isPresent()) {
        Name found = name.get();
        boolean plain =
            text.substring(at, found.to).equals(found.text) && WORD.matcher(found.text).matches();
        boolean isSyntax =
            KEYWORDS.contains(found.text)
                || indices.contains(found.text)
                || found.next == '('
                || found.next == '{';
        if (!isSyntax || (found.isColumn && !plain)) {
          names.add(found);
        }
        at = found.to;
      } else {
        at = skipped.region(at, text.length()).lookingAt() ? skipped.end() : at + 1;
      }
    }
    return names;
  }

  private Optional<Name> nameAt(int at) {
    if (text.charAt(at) == '`') {
      int end = text.indexOf('`', at + 1);
      if (end < 0) {
        throw new ModelTextError(at, "this name has no closing `");
      }
      String quoted = text.substring(at + 1, end);
      String column =
          columnNamed(quoted)
              .orElseThrow(
                  () ->
                      new ModelTextError(
                          at,
                          "the table has no column " + quoted + Spelling.hint(quoted, columns)));
      return Optional.of(name(column, true, at, end + 1));
    }
    Matcher word = WORD.matcher(text).region(at, text.length());
    int wordEnd = word.lookingAt() ? word.end() : at;
    for (String column : columns) {
      int end = at + column.length();
      if (end > wordEnd
          && text.startsWith(column, at)
          && UNAMBIGUOUS.matcher(column).matches()
          && (end == text.length() || !WORD.matcher("a" + text.charAt(end)).matches())) {
        return Optional.of(name(column, true, at, end));
      }
    }
    if (wordEnd == at) {
      return Optional.empty();
    }
    Optional<String> column = columnNamed(word.group());
    return Optional.of(
        name(column.orElse(Typography.plain(word.group())), column.isPresent(), at, wordEnd));
  }

  /** Case counts, since V and v, or T and t, are often different things. */
  private Optional<String> columnNamed(String name) {
    return columns.contains(name)
        ? Optional.of(name)
        : columns.stream()
            .filter(column -> Typography.plain(column).equals(Typography.plain(name)))
            .findFirst();
  }

  private Name name(String name, boolean isColumn, int from, int to) {
    return new Name(name, isColumn, from, to, (text.substring(to).strip() + " ").charAt(0));
  }
}
