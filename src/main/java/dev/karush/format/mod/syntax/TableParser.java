package dev.karush.format.mod.syntax;

import dev.karush.format.mod.syntax.Entity.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Parses {@code table}, which MathProg reads where it stands, and AMPL at a {@code read table}. */
final class TableParser {
  private final Cursor in;
  private final SymbolTable names;
  private final ExpressionParser expressions;

  TableParser(Cursor in, SymbolTable names, ExpressionParser expressions) {
    this.in = in;
    this.names = names;
    this.expressions = expressions;
  }

  Statement table() {
    int at = in.next().at();
    Token name = in.name("a name for the table");
    if (in.peek().kind() == Token.Kind.STRING
        && List.of("IN", "OUT", "{").stream().anyMatch(in::nextCharacterIs)) {
      in.next();
    }
    boolean indexed = in.at("{");
    expressions.indexing.open();
    boolean writes = in.accept("OUT");
    if (!writes && !in.accept("IN")) {
      in.accept("INOUT");
    }
    List<Node> arguments = new ArrayList<>();
    while (!in.at(":")) {
      arguments.add(expressions.value());
      in.accept(",");
    }
    if (writes) {
      in.skipStatement();
      return new Statement.Write(at, "table OUT", indexed ? List.of() : arguments);
    }
    String driver = arguments.isEmpty() ? "" : text(arguments.get(0));
    boolean named = arguments.size() > 1 && List.of("CSV", "amplcsv").contains(driver);
    if (indexed || !(named || driver.toLowerCase(Locale.ROOT).endsWith(".csv"))) {
      throw new ModelTextError(
          at,
          indexed
              ? "an indexed 'table' is not supported"
              : "'table' is supported for CSV files only, not for '" + driver + "'");
    }
    if (arguments.size() > (named ? 2 : 1)) {
      throw new ModelTextError(
          arguments.get(arguments.size() - 1), "options of a 'table' are not supported");
    }
    in.next();
    Statement.ReadTable table = columns(at, arguments.get(arguments.size() - 1));
    if (driver.equals("CSV")) {
      return table;
    }
    names.tables.put(name.text(), table);
    return new Statement.SetOptions(at, List.of());
  }

  /** The rest of a {@code read table}. */
  Statement declared() {
    Token name = in.name("the name of a table");
    Statement table = names.tables.get(name.text());
    if (table == null) {
      throw new ModelTextError(name.at(), "no table " + name.text() + " is declared for reading");
    }
    in.endCommand();
    return table;
  }

  private static String text(Node argument) {
    return argument instanceof Node.Literal literal ? literal.value().toString() : "";
  }

  /** {@code SET <- [key, key], parameter ~ column, parameter}. */
  private Statement.ReadTable columns(int at, Node file) {
    Entity set = null;
    if (!in.at("[")) {
      set = target(in.name("'[' or a set"), Kind.SET);
      in.expect("<");
      in.expect("-");
    }
    in.expect("[");
    List<String> keys = new ArrayList<>();
    while (!in.accept("]")) {
      keys.add(column());
      in.accept(",");
    }
    if (set != null && (set.arity > 0 || set.dimension != keys.size())) {
      throw new ModelTextError(at, set.name + " is not a set of dimension " + keys.size());
    }
    Map<Entity, String> columns = new LinkedHashMap<>();
    while (in.accept(",")) {
      Token name = in.name("a parameter");
      Entity parameter = target(name, Kind.PARAMETER);
      if (parameter.arity != keys.size()) {
        throw new ModelTextError(name.at(), parameter.name + " is not indexed like this table");
      }
      columns.put(parameter, in.accept("~") ? column() : name.text());
      in.accept("IN");
    }
    in.endCommand();
    return new Statement.ReadTable(at, file, set, keys, columns);
  }

  private String column() {
    return (in.peek().kind() == Token.Kind.STRING ? in.next() : in.name("a column")).text();
  }

  private Entity target(Token name, Kind kind) {
    Entity target = names.require(name);
    if (target.kind != kind) {
      throw new ModelTextError(
          name.at(),
          "'table' can fill only a " + kind.noun() + " here, and " + target.name + " is none");
    }
    return target;
  }
}
