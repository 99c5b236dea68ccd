package dev.karush.format.mod.evaluation;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import dev.karush.format.mod.syntax.Budget;
import dev.karush.format.mod.syntax.DataWords;
import dev.karush.format.mod.syntax.Entity;
import dev.karush.format.mod.syntax.ModelTextError;
import dev.karush.format.mod.syntax.Node;
import dev.karush.format.mod.syntax.Node.Reference;
import dev.karush.format.mod.syntax.Sources;
import dev.karush.format.mod.syntax.Spelling;
import dev.karush.format.mod.syntax.Statement;
import dev.karush.format.mod.syntax.Token;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Carries out {@code table} and {@code read}, which take data from files without statements. */
final class OutsideData {
  private static final int MOST_COLUMNS = 20_000;

  private final EvaluationContext store;

  /** Each {@code read} goes on where the last one of its file stopped. */
  private final Map<Integer, DataWords> open = new HashMap<>();

  OutsideData(EvaluationContext store) {
    this.store = store;
  }

  void close() {
    open.clear();
  }

  void read(Statement.Read read, Scope scope) {
    Sources.Part source =
        store.files.within(store.text(read.file(), scope), read.at(), part -> part);
    DataWords words = open.computeIfAbsent(source.offset(), unused -> new DataWords(source));
    store.loops.forEach(
        read.indexing(),
        scope,
        outer ->
            Items.forEach(
                read.items(), outer, store, (item, inner) -> take(item, inner, words, source)));
  }

  private void take(Node item, Scope scope, DataWords words, Sources.Part source) {
    if (!(item instanceof Reference element)
        || Items.isWhole(item)
        || !element.suffix().isEmpty()
        || element.target().kind == Entity.Kind.SET) {
      throw new ModelTextError(item, "'read' needs single parameters or variables");
    }
    Values.requireNoFormula(element.target(), item.at());
    Tuple key = store.numbers().key(element.subscripts(), scope);
    Token word = words.next();
    if (word == null) {
      throw new ModelTextError(
          item, source.name() + " ends before " + key.of(element.target().name));
    }
    store.values.assign(
        element.target(), key, new Values.Given(DataStatement.valueOf(word), word.at(), true));
  }

  /** The file is as MathProg defines it: a header, commas, and quotes round what is no number. */
  void table(Statement.ReadTable table, Scope scope) {
    Sources.Part source =
        store.files.within(store.text(table.file(), scope), table.at(), part -> part);
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setLineSeparator("\n");
    settings.setCommentProcessingEnabled(false);
    settings.setKeepQuotes(true);
    settings.setNullValue("");
    settings.setMaxColumns(MOST_COLUMNS);
    settings.setMaxCharsPerColumn(Budget.STRING_LENGTH);
    settings.setReadInputOnSeparateThread(false);
    CsvParser parser = new CsvParser(settings);
    try {
      parser.beginParsing(new StringReader(source.text()));
      rows(table, source, parser);
    } catch (TextParsingException e) {
      throw new ModelTextError(
          table.at(), source.name() + " has too long a cell or row; is a quote left open?");
    }
  }

  private void rows(Statement.ReadTable table, Sources.Part source, CsvParser parser) {
    String[] first = parser.parseNext();
    List<String> header = new ArrayList<>(List.of("RECNO"));
    Arrays.stream(first == null ? new String[0] : first).forEach(c -> header.add(unquoted(c)));
    int[] keys =
        table.keys().stream().mapToInt(key -> column(key, header, source, table)).toArray();
    table.columns().values().forEach(name -> column(name, header, source, table));
    Set<Tuple> members = new LinkedHashSet<>();
    for (String[] cells = parser.parseNext(); cells != null; cells = parser.parseNext()) {
      store.budget.steps(cells.length, table.at());
      if (Arrays.stream(cells).allMatch(String::isEmpty)) {
        continue;
      }
      String place = source.name() + ", line " + parser.getContext().currentLine();
      if (cells.length != header.size() - 1) {
        throw new ModelTextError(
            table.at(),
            "%s has %d cells, but the header has %d"
                .formatted(place, cells.length, header.size() - 1));
      }
      List<Object> row = new ArrayList<>(List.of(members.size() + 1.0));
      Arrays.stream(cells).forEach(cell -> row.add(value(cell)));
      Tuple key = new Tuple(Arrays.stream(keys).mapToObj(row::get).toArray());
      if (!members.add(key)) {
        throw new ModelTextError(table.at(), place + " repeats the key " + key);
      }
      store.budget.expectItems(members.size(), table.at());
      table
          .columns()
          .forEach(
              (target, name) ->
                  give(target, key, row.get(header.lastIndexOf(name)), place, table.at()));
    }
    if (table.set() != null) {
      store.values.giveData(table.set(), Tuple.NONE, SetValue.of(members), table.at());
    }
  }

  private void give(Entity target, Tuple key, Object value, String place, int at) {
    if (value instanceof String && !target.flags.contains("symbolic")) {
      throw new ModelTextError(
          at, place + ": " + key.of(target.name) + " must be a number, not " + Tuple.show(value));
    }
    store.values.giveData(target, key, value, at);
  }

  private static int column(
      String name, List<String> header, Sources.Part source, Statement table) {
    if (!header.contains(name)) {
      throw new ModelTextError(
          table.at(),
          source.name()
              + " has no column '"
              + name
              + "'"
              + Spelling.hint(name, header.subList(1, header.size())));
    }
    return header.lastIndexOf(name);
  }

  private static Object value(String cell) {
    return Arithmetic.isNumeral(cell) ? (Object) Double.parseDouble(cell) : unquoted(cell);
  }

  private static String unquoted(String cell) {
    return cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")
        ? cell.substring(1, cell.length() - 1)
        : cell;
  }
}
