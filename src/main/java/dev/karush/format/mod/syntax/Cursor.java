package dev.karush.format.mod.syntax;

import dev.karush.format.mod.syntax.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The parsers' place in a text. */
final class Cursor {
  static final String NO_SEMICOLON = "a semicolon is missing here";

  private static final Set<String> STATEMENT_WORDS =
      Set.of(
          "set", "param", "var", "minimize", "maximize", "subject", "s.t.", "let", "fix", "data");
  private static final Set<String> COMMAND_WORDS =
      Set.of("solve", "model", "include", "option", "display", "printf", "drop", "objective");

  private final Lexer lexer;
  private Token token;
  private int previousEnd;
  private final Budget budget;
  private final List<Integer> missingSemicolon = new ArrayList<>();
  private boolean mayEndOpen;
  private int depth;

  Cursor(Sources.Part source) {
    this(source, Budget.standard());
  }

  Cursor(Sources.Part source, Budget budget) {
    this.budget = budget;
    lexer = new Lexer(source);
    previousEnd = source.offset();
    token = lexer.modelToken(previousEnd);
  }

  Token peek() {
    return token;
  }

  Token after(Token earlier) {
    budget.step(earlier.at());
    return lexer.modelToken(earlier.end());
  }

  /** Looks past this token, even where what follows is not in the model language. */
  boolean nextCharacterIs(String character) {
    return lexer.anyToken(token.end()).is(character);
  }

  Token next() {
    Token current = token;
    moveTo(lexer.modelToken(current.end()));
    return current;
  }

  boolean at(String spelling) {
    return token.is(spelling);
  }

  boolean atEnd() {
    return token.kind() == Kind.END;
  }

  boolean accept(String spelling) {
    if (!at(spelling)) {
      return false;
    }
    next();
    return true;
  }

  void expect(String spelling) {
    if (!accept(spelling)) {
      throw expected("'" + spelling + "'");
    }
  }

  Token name(String what) {
    if (token.kind() != Kind.NAME) {
      throw expected(what);
    }
    return next();
  }

  void mayEndWithoutSemicolon() {
    mayEndOpen = true;
  }

  List<Integer> missingSemicolon() {
    return missingSemicolon;
  }

  /** Takes a semicolon, or the end of the text in its place. */
  boolean acceptSemicolon() {
    return accept(";") || (atEnd() && mayEndOpen && missingSemicolon.add(previousEnd));
  }

  void endStatement() {
    if (!acceptSemicolon()) {
      throw unfinished("';'");
    }
  }

  /** The last command of a block needs no semicolon. */
  void endCommand() {
    if (!at("}")) {
      endStatement();
    }
  }

  boolean atNewLine() {
    return lexer.hasLineBreak(previousEnd, token.at());
  }

  /** Whether the name of a file stands after this token, on its line. */
  boolean fileFollows() {
    Token next = lexer.anyToken(token.end());
    return next.kind() != Kind.END
        && !next.is(";")
        && !next.is(":")
        && !next.is("{")
        && !lexer.hasLineBreak(token.end(), next.at());
  }

  /** Moves on to the name of a file, which may hold spaces even without quotes. */
  Token takeFileName() {
    return moveTo(lexer.word(token.end(), c -> ";\n#}".indexOf(c) >= 0));
  }

  /** What follows this token, read as a word that needs no quotes. */
  Token wordAfter() {
    return lexer.word(token.end(), c -> Typography.isSpace(c) || ";,#}'\"".indexOf(c) >= 0);
  }

  Token takeWord() {
    Token word = wordAfter();
    return moveTo(
        isQuoted(word)
            ? word
            : following(
                token,
                word,
                STATEMENT_WORDS.contains(word.text()) || COMMAND_WORDS.contains(word.text())));
  }

  boolean nextEndsWords() {
    Token next = lexer.anyToken(token.end());
    return next.kind() == Kind.END || next.is(";") || next.is(",") || next.is("}");
  }

  boolean isQuoted(Token word) {
    return lexer.isQuote(word.at());
  }

  /** The text from a token up to the last one taken, on one line. */
  String textSince(Token first) {
    return lexer.between(first.at(), previousEnd).replaceAll("\\s+", " ");
  }

  /** Goes back, to read the same text in another way. */
  void returnTo(Token earlier, int earlierDepth) {
    token = earlier;
    previousEnd = earlier.at();
    depth = earlierDepth;
  }

  int depth() {
    return depth;
  }

  /** Blames a missing semicolon if another statement seems to begin here. */
  ModelTextError unfinished(String what) {
    boolean newLine = token.kind() == Kind.NAME && lexer.hasLineBreak(previousEnd, token.at());
    return atEnd() || newLine || beginsStatement(token) ? noSemicolon(previousEnd) : expected(what);
  }

  ModelTextError expected(String what) {
    return new ModelTextError(
        atEnd() ? previousEnd : token.at(), "expected " + what + ", found " + token.describe());
  }

  /** Passes the rest of a command, unread. A block of commands ends it, as a semicolon does. */
  void skipStatement() {
    int braces = 0;
    boolean isBlock = false;
    while (!atEnd() && (braces > 0 || !(at(";") || at("}")))) {
      braces += at("{") ? 1 : at("}") ? -1 : 0;
      isBlock |= at(";");
      if (isBlock && braces == 0) {
        next();
        return;
      }
      Token next = lexer.anyToken(token.end());
      moveTo(following(token, next, braces == 0 && (beginsStatement(next) || next.is("solve"))));
    }
    if (braces > 0) {
      throw expected("'}'");
    }
    endCommand();
  }

  /** The tokens of the data statement that begins here, its semicolon included. */
  List<Token> dataStatement(SymbolTable names, StatementParser.Includes includes) {
    List<Token> tokens = new ArrayList<>();
    while (!at(";") && !atEnd()) {
      if (at("include") && fileFollows() && isFileName(wordAfter())) {
        Token file = takeFileName();
        tokens.addAll(includes.within(file.text(), file.at(), this::dataTokens));
      } else {
        tokens.add(token);
      }
      Token next = lexer.dataToken(token.end());
      moveTo(following(token, next, beginsStatement(next) && !isLabel(next, names)));
    }
    tokens.add(new Token(Kind.SYMBOL, ";", 0, atEnd() ? previousEnd : token.at(), token.end()));
    endStatement();
    return tokens;
  }

  /** A member may be called include too, so a file shows itself by its extension. */
  private static boolean isFileName(Token word) {
    return word.text().matches("(?s).*\\.\\p{L}\\w*");
  }

  /** The whole of a file that continues a data statement. */
  private List<Token> dataTokens(Sources.Part source) {
    Lexer included = new Lexer(source);
    List<Token> tokens = new ArrayList<>();
    Token next = included.dataToken(source.offset());
    for (; next.kind() != Kind.END && !next.is(";"); next = included.dataToken(next.end())) {
      budget.step(next.at());
      budget.expectItems(tokens.size(), next.at());
      tokens.add(next);
    }
    if (included.dataToken(next.end()).kind() != Kind.END) {
      throw new ModelTextError(next.at(), "a file within a data statement can hold no other");
    }
    return tokens;
  }

  /** A row of a table may well be labelled fix or var. */
  private boolean isLabel(Token word, SymbolTable names) {
    if (word.is("subject") || word.is("s.t.")) {
      return false;
    }
    Token next = lexer.dataToken(word.end());
    return !next.is(":") && !next.is("{") && names.find(next.text()) == null;
  }

  /** Counts one level of nesting, which {@link #leave} ends. */
  void enter() {
    if (++depth > Budget.NESTING) {
      throw new ModelTextError(
          token.at(), "this is nested more than " + Budget.NESTING + " levels deep");
    }
  }

  void leave() {
    depth--;
  }

  private Token following(Token last, Token next, boolean mayBeginStatement) {
    if (mayBeginStatement && lexer.hasLineBreak(last.end(), next.at())) {
      throw noSemicolon(last.end());
    }
    return next;
  }

  private Token moveTo(Token next) {
    budget.step(next.at());
    previousEnd = token.end();
    token = next;
    return next;
  }

  private static boolean beginsStatement(Token token) {
    return token.isSpelled() && STATEMENT_WORDS.contains(token.text());
  }

  private static ModelTextError noSemicolon(int at) {
    return new ModelTextError(at, NO_SEMICOLON);
  }
}
