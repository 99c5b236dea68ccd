package dev.karush.format.mod.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Parses a text, a statement at a time, since a script's commands decide what is declared next.
 * Declarations go to the {@link SymbolTable}.
 */
public final class StatementParser {
  /**
   * What the texts of one model or script share.
   *
   * @param includes hands the text of a file to a parser, where it must stand in place
   * @param isScript false if only the first {@code solve} counts, so that what follows may be
   *     passed over
   */
  public record Context(SymbolTable names, Budget budget, Includes includes, boolean isScript) {}

  /** Opens the files that a text names. */
  public interface Includes {
    <T> T within(String file, int at, Function<Sources.Part, T> reading);
  }

  private enum Mode {
    MODEL,
    DATA,
    /** A command has ended the data section, but more data may follow it. */
    AFTER_DATA
  }

  private final Context context;
  private final Cursor in;
  private final SymbolTable names;
  private final DeclarationParser declarations;
  private final CommandParser commands;
  private Mode mode;

  public StatementParser(Sources.Part source, Context context, boolean isData) {
    this.context = context;
    names = context.names;
    mode = isData ? Mode.DATA : Mode.MODEL;
    in = new Cursor(source, context.budget);
    in.mayEndWithoutSemicolon();
    ExpressionParser expressions = new ExpressionParser(in, names);
    declarations = new DeclarationParser(in, names, expressions);
    commands = new CommandParser(in, context, expressions, new ArrayList<>());
  }

  /** Null at the end of the text. */
  public @Nullable Statement next() {
    while (!in.atEnd() && !endsWithEnd()) {
      if (atData()) {
        return new Statement.DataList(in.peek().at(), in.dataStatement(names, context.includes));
      }
      if ((in.at("data") || in.at("model")) && !in.fileFollows()) {
        mode = in.next().is("data") ? Mode.DATA : Mode.MODEL;
        in.endStatement();
      } else if (in.at("include") && in.fileFollows()) {
        return commands.session.open(mode == Mode.DATA);
      } else if (!in.accept(";")) {
        mode = mode == Mode.DATA ? Mode.AFTER_DATA : mode;
        return names.afterSolve && !context.isScript && !in.at("shell")
            ? statementOrFault()
            : statement();
      }
    }
    return null;
  }

  /** Whether the parser stands at {@code end}, with which MathProg closes a text. */
  public boolean endsWithEnd() {
    return in.at("end")
        && (in.nextCharacterIs(";") || in.after(in.peek()).kind() == Token.Kind.END);
  }

  /** Where the text's last semicolon should have stood, if it is missing. */
  public List<Integer> missingSemicolon() {
    return in.missingSemicolon();
  }

  private boolean atData() {
    if (mode == Mode.MODEL || !(in.at("set") || in.at("param") || in.at("var"))) {
      return false;
    }
    Token name = in.after(in.peek());
    return mode == Mode.DATA
        || name.is(":")
        || name.is("default")
        || names.find(name.text()) != null;
  }

  private Statement statement() {
    Entity declared = declarations.accept();
    return declared != null ? new Statement.Declared(declared.at, declared) : commands.command();
  }

  private Statement statementOrFault() {
    return commands.orFault(this::statement, false);
  }
}
