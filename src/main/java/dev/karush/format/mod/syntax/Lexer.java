package dev.karush.format.mod.syntax;

import dev.karush.format.mod.syntax.Token.Kind;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a text into tokens, by the rules for models or the looser ones for data. */
final class Lexer {
  private static final String DASHES = "-−–‐‑";
  private static final Pattern NUMBER =
      Pattern.compile("(?:\\d++(?:\\.(?!\\.)\\d*+)?|\\.\\d++)(?:[eEdD][" + DASHES + "+]?\\d++)?");
  private static final List<String> LONG_SYMBOLS =
      List.of(
          "<==>", "==>", "<==", "s.t.", ":=", "<=", ">=", "==", "<>", "!=", "**", "..", "&&", "||",
          "<<", ">>");
  private static final String SHORT_SYMBOLS = "+-*/^()[]{},;:<>=!&.$~";
  private static final Map<String, String> SYNONYMS =
      Map.of("==", "=", "<>", "!=", "**", "^", "&&", "and", "||", "or", "!", "not");

  private final String text;
  private final int offset;
  private final Matcher number;
  private int position;

  Lexer(Sources.Part source) {
    text = source.text();
    offset = source.offset();
    number = NUMBER.matcher(text);
  }

  /** The first token of a model at or after a place. */
  Token modelToken(int place) {
    int start = skipBlanks(place);
    if (start == text.length()) {
      return token(Kind.END, "", start);
    }
    int c = text.codePointAt(start);
    if ((c == '.' || (c >= '0' && c <= '9')) && atNumber(start)) {
      position = number.end();
      return number(number.group(), start);
    }
    if (Typography.startsName(c) && !text.startsWith("s.t.", start)) {
      return token(Kind.NAME, Typography.plain(take(Typography::continuesName)), start);
    }
    if (Typography.isSuperscript(c)) {
      String digits = Typography.plain(take(Typography::isSuperscript));
      if (!digits.matches("-?\\d+")) {
        throw new ModelTextError(offset + start, "this raised exponent is not an integer");
      }
      return new Token(
          Kind.SUPERSCRIPT, digits, Double.parseDouble(digits), offset + start, offset + position);
    }
    return stringOrSymbol(c, start);
  }

  /** The first token of a data statement at or after a place. There, words need no quotes. */
  Token dataToken(int place) {
    int start = skipBlanks(place);
    String word =
        take(c -> Typography.continuesName(c) || Typography.isDash(c) || c == '+' || c == '.');
    if (word.isEmpty()) {
      return modelToken(place);
    }
    int sign = word.charAt(0) == '+' || Typography.isDash(word.charAt(0)) ? 1 : 0;
    if (atNumber(start + sign) && number.end() == position) {
      return number(word, start);
    }
    boolean infinitySign = word.length() == sign && text.startsWith("∞", position);
    if (infinitySign || word.substring(sign).equals("Infinity")) {
      position += infinitySign ? 1 : 0;
      return number(word.substring(0, sign) + "Infinity", start);
    }
    return token(word.equals(".") ? Kind.SYMBOL : Kind.NAME, word, start);
  }

  /** As {@link #modelToken}, but accepts any character, for commands that are passed over. */
  Token anyToken(int place) {
    int start = skipBlanks(place);
    if (start < text.length()) {
      int c = text.codePointAt(start);
      if (!Typography.startsName(c) && Typography.closingQuotes(c).isEmpty()) {
        position += Character.charCount(c);
        return token(Kind.SYMBOL, Character.toString(c), start);
      }
    }
    return modelToken(place);
  }

  /** A string, or else whatever stands before the next of some characters, as a string. */
  Token word(int place, IntPredicate ends) {
    int start = skipBlanks(place);
    if (start == text.length() || isQuote(start + offset)) {
      return modelToken(place);
    }
    return token(Kind.STRING, take(ends.negate()).strip(), start);
  }

  boolean isQuote(int place) {
    return place - offset < text.length()
        && !Typography.closingQuotes(text.codePointAt(place - offset)).isEmpty();
  }

  String between(int fromPlace, int toPlace) {
    return text.substring(fromPlace - offset, toPlace - offset);
  }

  boolean hasLineBreak(int fromPlace, int toPlace) {
    return between(fromPlace, toPlace).contains("\n");
  }

  private boolean atNumber(int start) {
    return number.region(start, text.length()).lookingAt();
  }

  private Token number(String written, int start) {
    char[] plain = written.toCharArray();
    for (int i = 0; i < plain.length; i++) {
      char c = plain[i];
      plain[i] = c == 'd' || c == 'D' ? 'e' : Typography.isDash(c) ? '-' : c;
    }
    double value = Double.parseDouble(new String(plain));
    return new Token(Kind.NUMBER, written, value, offset + start, offset + position);
  }

  private Token stringOrSymbol(int c, int start) {
    for (String symbol : LONG_SYMBOLS) {
      if (symbol.charAt(0) == c && text.startsWith(symbol, start)) {
        position += symbol.length();
        return token(Kind.SYMBOL, SYNONYMS.getOrDefault(symbol, symbol), start);
      }
    }
    position += Character.charCount(c);
    String written = Character.toString(c);
    if (SHORT_SYMBOLS.indexOf(c) >= 0) {
      return token(Kind.SYMBOL, SYNONYMS.getOrDefault(written, written), start);
    }
    if (!Typography.closingQuotes(c).isEmpty()) {
      return string(Typography.closingQuotes(c), start);
    }
    String plain = Typography.plainSymbol(c);
    if (plain == null) {
      String shown = Character.isISOControl(c) ? "" : "'" + written + "' ";
      throw new ModelTextError(
          offset + start, String.format("the character %s(U+%04X) has no meaning here", shown, c));
    }
    return token(Kind.SYMBOL, plain, start);
  }

  /** A doubled quote stands for itself, and a backslash at a line's end continues the string. */
  private Token string(String closers, int start) {
    StringBuilder value = new StringBuilder();
    while (position < text.length() && text.charAt(position) != '\n') {
      char c = text.charAt(position++);
      boolean more = position < text.length();
      if (c == '\\' && more && text.charAt(position) == '\n') {
        position++;
      } else if (closers.indexOf(c) < 0) {
        value.append(c);
      } else if (more && text.charAt(position) == c) {
        value.append(text.charAt(position++));
      } else {
        return token(Kind.STRING, value.toString(), start);
      }
    }
    throw new ModelTextError(offset + start, "this string has no closing quote");
  }

  private int skipBlanks(int place) {
    position = place - offset;
    while (position < text.length()) {
      char c = text.charAt(position);
      if (Typography.isSpace(c)) {
        position++;
      } else if (c == '#') {
        int lineEnd = text.indexOf('\n', position);
        position = lineEnd < 0 ? text.length() : lineEnd;
      } else if (c == '/' && text.startsWith("/*", position)) {
        int close = text.indexOf("*/", position + 2);
        if (close < 0) {
          throw new ModelTextError(offset + position, "this comment has no closing */");
        }
        position = close + 2;
      } else {
        break;
      }
    }
    return position;
  }

  private String take(IntPredicate belongs) {
    int start = position;
    while (position < text.length() && belongs.test(text.codePointAt(position))) {
      position += Character.charCount(text.codePointAt(position));
    }
    return text.substring(start, position);
  }

  private Token token(Kind kind, String spelling, int start) {
    return new Token(kind, spelling, 0, offset + start, offset + position);
  }
}
