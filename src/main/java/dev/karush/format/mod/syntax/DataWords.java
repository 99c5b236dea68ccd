package dev.karush.format.mod.syntax;

import org.jspecify.annotations.Nullable;

/** The numbers and words of a file without statements, as {@code read} takes them. */
public final class DataWords {
  private final Lexer lexer;
  private int place;

  public DataWords(Sources.Part source) {
    lexer = new Lexer(source);
    place = source.offset();
  }

  /** Null at the end of the file. */
  public @Nullable Token next() {
    Token token;
    do {
      token = lexer.dataToken(place);
      place = token.end();
    } while (token.is(","));
    if (token.kind() == Token.Kind.SYMBOL || token.kind() == Token.Kind.SUPERSCRIPT) {
      throw new ModelTextError(token.at(), "expected a value, found " + token.describe());
    }
    return token.kind() == Token.Kind.END ? null : token;
  }
}
