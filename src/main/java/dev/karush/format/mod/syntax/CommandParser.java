package dev.karush.format.mod.syntax;

import dev.karush.format.mod.syntax.Entity.Kind;
import dev.karush.format.mod.syntax.Node.Indexing;
import dev.karush.format.mod.syntax.Node.Reference;
import dev.karush.format.mod.syntax.Node.Unary;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses the commands that change a model, and those that steer other commands. */
final class CommandParser {
  private static final Set<String> PASSED_OVER =
      Set.of("expand", "solexpand", "show", "xref", "close", "csvdisplay", "_display", "suffix");
  private static final Set<String> OUTSIDE_WORLD =
      Set.of("shell", "load", "unload", "reload", "cd", "remove", "function", "call");
  private static final Set<String> UNSUPPORTED =
      Set.of("environ", "delete", "purge", "redeclare", "solution");
  private static final List<String> DECLARING =
      List.of("set", "param", "var", "minimize", "maximize", "subject", "node", "arc");
  private static final List<String> KEYWORDS =
      List.of(
          ("set param var minimize maximize subject check model data include let fix unfix for"
                  + " repeat drop restore objective problem solve reset display printf option")
              .split(" "));

  final SessionParser session;

  private final Cursor in;
  private final StatementParser.Context context;
  private final SymbolTable names;
  private final ExpressionParser expressions;
  private final ReportParser reports;

  /** The names of the loops round the parser's place, outermost first; empty where it has none. */
  private final List<String> loops;

  CommandParser(
      Cursor in,
      StatementParser.Context context,
      ExpressionParser expressions,
      List<String> loops) {
    this.in = in;
    this.context = context;
    this.names = context.names();
    this.expressions = expressions;
    this.loops = loops;
    reports = new ReportParser(in, names, expressions);
    session = new SessionParser(in, names, expressions, reports);
  }

  Statement command() {
    Token word = in.peek();
    if (word.kind() != Token.Kind.NAME) {
      throw in.expected("a declaration or a command");
    }
    if (PASSED_OVER.contains(word.text())) {
      in.skipStatement();
      return new Statement.PassedOver(word.at(), word.text());
    }
    in.enter();
    int mark = names.mark();
    boolean wasInCommand = expressions.inCommand;
    expressions.inCommand = true;
    try {
      return dispatch(word);
    } finally {
      expressions.inCommand = wasInCommand;
      names.release(mark);
      in.leave();
    }
  }

  private Statement dispatch(Token word) {
    names.amplOnly |= List.of("let", "fix", "drop", "option", "repeat").contains(word.text());
    return switch (word.text()) {
      case "let", "fix", "unfix", "drop", "restore", "objective" -> change(in.next());
      case "for" -> forLoop(in.next());
      case "repeat" -> repeat(in.next());
      case "if" -> conditional(in.next());
      case "break", "continue" -> jump(in.next());
      case "check" -> check(in.next());
      case "display", "print", "printf" -> orFault(reports::report, true);
      case "model", "data", "commands" -> session.open(word.is("data"));
      case "option", "options" -> session.options();
      case "solve" -> session.solve();
      case "problem" -> session.problem();
      case "reset", "update" -> session.reset();
      case "quit", "exit" -> skipped(new Statement.Quit(word.at()));
      case "write" -> skipped(new Statement.Write(word.at(), "write", List.of()));
      case "read" -> session.read();
      case "table" -> new TableParser(in, names, expressions).table();
      default -> throw unknown(word);
    };
  }

  private Statement skipped(Statement statement) {
    in.skipStatement();
    return statement;
  }

  /** Parses a statement, or else passes it and keeps the cause. */
  Statement orFault(Supplier<Statement> parsing, boolean onlyPrints) {
    Token word = in.peek();
    int depth = in.depth();
    int mark = names.mark();
    int declared = names.declarations().size();
    int open = loops.size();
    try {
      return parsing.get();
    } catch (ModelTextError fault) {
      if (onlyPrints && Cursor.NO_SEMICOLON.equals(fault.getMessage())) {
        // Passing on to the next semicolon would swallow another statement.
        throw fault;
      }
      names.release(mark);
      names.keepFirst(declared);
      loops.subList(open, loops.size()).clear();
      in.returnTo(word, depth);
      if (!in.accept("}")) {
        in.skipStatement();
      }
      return new Statement.Faulty(word.at(), word.text(), fault, onlyPrints);
    }
  }

  private static ModelTextError unknown(Token word) {
    String cause;
    if (OUTSIDE_WORLD.contains(word.text())) {
      cause = word.describe() + " is not supported: a file can run no command or outside code";
    } else if (UNSUPPORTED.contains(word.text())) {
      cause = word.describe() + " is not supported";
    } else if (word.is("include")) {
      cause = "'include' needs the name of a file";
    } else if (DECLARING.contains(word.text())) {
      cause = word.describe() + " cannot stand inside a loop or an 'if'";
    } else {
      cause = "unknown statement " + word.describe() + Spelling.hint(word.text(), KEYWORDS);
    }
    return new ModelTextError(word.at(), cause);
  }

  private Statement change(Token verb) {
    Indexing indexing = expressions.indexing.open();
    Token name = in.name("a name");
    Entity target = names.require(name);
    boolean whole = !verb.is("let") && !verb.is("objective") && !in.at("[") && !in.at(":=");
    Reference reference =
        whole ? new Reference(name.at(), target, List.of(), "") : expressions.element(name);
    if (in.accept(".")) {
      Token suffix = in.name("a suffix");
      if (!suffix.is("val") && !(suffix.is("dual") && target.kind == Kind.CONSTRAINT)) {
        Suffixes.requireOnlyHint(suffix);
        return skipped(new Statement.PassedOver(verb.at(), "let ." + suffix.text()));
      }
    }
    boolean fits =
        switch (verb.text()) {
          case "let" ->
              target.definition == null
                  || target.kind == Kind.CONSTRAINT
                  || target.kind == Kind.VARIABLE;
          case "fix", "unfix" -> target.isDecisionVariable();
          case "objective" -> target.kind == Kind.OBJECTIVE;
          default -> target.kind == Kind.CONSTRAINT || target.kind == Kind.OBJECTIVE;
        };
    if (!fits) {
      String why = target.definition != null && verb.is("let") ? ", which has a formula" : "";
      throw new ModelTextError(
          name.at(),
          verb.describe() + " cannot change the " + target.kind.noun() + " " + target.name + why);
    }
    Node value = null;
    if (verb.is("let") || (target.isDecisionVariable() && in.at(":="))) {
      in.expect(":=");
      value = expressions.value();
    }
    in.endCommand();
    return new Statement.Change(verb.at(), verb.text(), indexing, reference, value);
  }

  private Statement forLoop(Token word) {
    String label = label();
    if (!in.at("{")) {
      throw in.expected("'{'");
    }
    Indexing indexing = expressions.indexing.open();
    in.accept(":");
    return new Statement.For(word.at(), indexing, loopBody(label));
  }

  private Statement repeat(Token word) {
    String label = label();
    Node before = loopCondition();
    if (!in.at("{")) {
      throw in.expected("'{'");
    }
    return new Statement.Repeat(word.at(), before, loopBody(label), loopCondition());
  }

  private String label() {
    boolean named = in.peek().kind() == Token.Kind.NAME && !in.at("while") && !in.at("until");
    return named ? in.next().text() : "";
  }

  private @Nullable Node loopCondition() {
    int at = in.peek().at();
    if (in.accept("until")) {
      return new Unary(at, "not", expressions.condition());
    }
    return in.accept("while") ? expressions.condition() : null;
  }

  private Statement conditional(Token word) {
    Node condition = expressions.condition();
    in.expect("then");
    List<Statement> then = block();
    if (in.at(";") && in.nextCharacterIs("else")) {
      in.next();
    }
    return new Statement.If(word.at(), condition, then, in.accept("else") ? block() : List.of());
  }

  private Statement jump(Token word) {
    String label = label();
    int position = label.isEmpty() ? loops.size() - 1 : loops.lastIndexOf(label);
    if (position < 0) {
      String named = label.isEmpty() ? "" : " named " + label;
      throw new ModelTextError(word.at(), word.describe() + " stands outside any loop" + named);
    }
    in.endCommand();
    return new Statement.Jump(word.at(), word.is("break"), loops.size() - position);
  }

  private Statement check(Token word) {
    if (in.accept(";")) {
      return new Statement.PassedOver(word.at(), word.text());
    }
    Indexing indexing = expressions.indexing.open();
    in.accept(":");
    Node condition = expressions.condition();
    in.endCommand();
    return new Statement.Check(word.at(), indexing, condition);
  }

  private List<Statement> loopBody(String label) {
    loops.add(label);
    List<Statement> body = block();
    loops.remove(loops.size() - 1);
    return body;
  }

  private List<Statement> block() {
    if (!in.accept("{")) {
      return inner();
    }
    List<Statement> body = commandsUpToBrace();
    in.expect("}");
    return body;
  }

  private List<Statement> commandsUpToBrace() {
    List<Statement> body = new ArrayList<>();
    while (!in.at("}") && !in.atEnd()) {
      if (!in.accept(";")) {
        body.addAll(inner());
      }
    }
    return body;
  }

  /** Within a block an included text stands in place, and so sees the indices of the loops. */
  private List<Statement> inner() {
    if (in.at("include") && in.fileFollows()) {
      Statement.Open open = session.open(false);
      return open.file() instanceof Node.Literal name
          ? context.includes().within(name.value().toString(), open.at(), this::included)
          : List.of(open);
    }
    Statement command = command();
    if (command instanceof Statement.Reset reset && reset.what().equals("all")) {
      throw new ModelTextError(
          reset.at(), "'reset' cannot stand inside a loop or an 'if'; 'reset data' can");
    }
    return List.of(command);
  }

  private List<Statement> included(Sources.Part source) {
    Cursor text = new Cursor(source, context.budget());
    List<Statement> body =
        new CommandParser(text, context, new ExpressionParser(text, names), loops)
            .commandsUpToBrace();
    if (!text.atEnd()) {
      throw text.expected("a command");
    }
    return body;
  }
}
