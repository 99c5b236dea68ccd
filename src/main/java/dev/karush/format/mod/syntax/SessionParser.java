package dev.karush.format.mod.syntax;

import dev.karush.format.mod.syntax.Node.Indexing;
import dev.karush.format.mod.syntax.Node.Literal;
import java.util.ArrayList;
import java.util.List;

/** Parses the commands that open files, set options, name problems and solve them. */
final class SessionParser {
  private final Cursor in;
  private final SymbolTable names;
  private final ExpressionParser expressions;
  private final ReportParser reports;

  SessionParser(Cursor in, SymbolTable names, ExpressionParser expressions, ReportParser reports) {
    this.in = in;
    this.names = names;
    this.expressions = expressions;
    this.reports = reports;
  }

  /** The end of the line may stand for the semicolon. */
  Statement.Open open(boolean isData) {
    Token word = in.peek();
    if (!in.fileFollows()) {
      throw new ModelTextError(word.at(), word.describe() + " needs the name of a file here");
    }
    names.amplOnly = true;
    Node file = reports.fileAfter();
    in.accept(";");
    return new Statement.Open(word.at(), file, isData);
  }

  /** {@code option name value, name value}. A value needs no quotes, and may come in pieces. */
  Statement options() {
    int at = in.peek().at();
    List<Statement.Setting> settings = new ArrayList<>();
    do {
      Token name = in.takeWord();
      List<Node.Unary> pieces = new ArrayList<>();
      while (!in.nextEndsWords()) {
        Node piece = piece();
        pieces.add(new Node.Unary(piece.at(), "&", piece));
      }
      if (!pieces.isEmpty()) {
        int dot = name.text().lastIndexOf('.');
        Node empty = new Literal(name.at(), "");
        settings.add(
            new Statement.Setting(
                name.at(),
                dot < 0 ? null : name.text().substring(0, dot),
                name.text().substring(dot + 1),
                new Node.Chain(name.at(), Precedence.CONCATENATION, empty, pieces)));
      }
      in.next();
    } while (in.at(","));
    in.endCommand();
    return new Statement.SetOptions(at, settings);
  }

  /** Leaves the cursor on the piece's last token. */
  private Node piece() {
    if (in.nextCharacterIs("(")) {
      return reports.parenthesizedAfter();
    }
    Token word = in.takeWord();
    return new Literal(word.at(), word.text());
  }

  Statement solve() {
    int at = in.next().at();
    names.afterSolve = true;
    Statement choice = null;
    if (in.peek().kind() == Token.Kind.NAME && !in.atNewLine()) {
      Entity named = names.find(in.peek().text());
      choice =
          named != null && named.kind == Entity.Kind.OBJECTIVE
              ? objective(in.next())
              : use(in.next());
    }
    reports.redirection();
    in.endCommand();
    return new Statement.Solve(at, choice);
  }

  private Statement objective(Token name) {
    Indexing none = Indexing.none(name.at());
    return new Statement.Change(name.at(), "objective", none, expressions.element(name), null);
  }

  Statement problem() {
    Token word = in.next();
    if (in.accept(";")) {
      return new Statement.PassedOver(word.at(), word.text());
    }
    Token name = in.name("a name for the problem");
    Statement statement;
    if (names.problems.containsKey(name.text()) && !in.at(":")) {
      statement = use(name);
    } else {
      Indexing indexing = expressions.indexing.open();
      if (in.at("environ") || in.at("suffix")) {
        throw new ModelTextError(in.peek().at(), in.peek().describe() + " is not supported");
      }
      List<Node> items = in.accept(":") ? reports.items() : List.of();
      names.problems.put(name.text(), Dimensions.dimension(indexing));
      statement = new Statement.NewProblem(name.at(), name.text(), indexing, items);
    }
    in.endCommand();
    return statement;
  }

  private Statement.UseProblem use(Token name) {
    Integer arity = names.problems.get(name.text());
    if (arity == null) {
      throw new ModelTextError(
          name.at(),
          "unknown problem "
              + name.describe()
              + Spelling.hint(name.text(), names.problems.keySet()));
    }
    List<Node> subscripts = in.accept("[") ? expressions.list("]") : List.of();
    if (subscripts.size() != arity) {
      throw new ModelTextError(name.at(), name.text() + " takes " + arity + " subscripts in [ ]");
    }
    return new Statement.UseProblem(name.at(), name.text(), subscripts);
  }

  Statement reset() {
    Token word = in.next();
    if (word.is("reset") && !in.at("data")) {
      boolean options = in.accept("options") || in.accept("option");
      if (!options && in.peek().kind() == Token.Kind.NAME && !in.atNewLine()) {
        throw new ModelTextError(word.at(), "'reset " + in.peek().text() + "' is not supported");
      }
      if (!in.atNewLine()) {
        in.endCommand();
      }
      return new Statement.Reset(word.at(), options ? "options" : "all", List.of());
    }
    in.expect("data");
    List<Entity> targets = new ArrayList<>();
    while (in.peek().kind() == Token.Kind.NAME) {
      targets.add(names.require(in.next()));
      in.accept(",");
    }
    in.endCommand();
    return new Statement.Reset(word.at(), word.is("reset") ? "data" : "update", targets);
  }

  Statement read() {
    Token word = in.next();
    if (in.accept("table")) {
      return new TableParser(in, names, expressions).declared();
    }
    Indexing indexing = reports.leadingIndexing();
    List<Node> items = reports.items();
    Node file = in.at("<") ? reports.fileAfter() : null;
    if (file == null || (file instanceof Literal name && name.value().equals("-"))) {
      throw new ModelTextError(word.at(), "'read' from the keyboard is not supported");
    }
    in.endCommand();
    return new Statement.Read(word.at(), indexing, items, file);
  }
}
