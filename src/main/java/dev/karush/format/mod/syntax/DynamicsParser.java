package dev.karush.format.mod.syntax;

import java.util.List;
import java.util.Map;

/** The declarations of a time axis and of functions of time, which are variables with a role. */
final class DynamicsParser {
  private static final List<String> AXIS = List.of("tolerance", "intervals");
  private static final Map<String, List<String>> PHRASES =
      Map.of(
          "time", AXIS,
          "state", List.of("initial", "final"),
          "control", List.of(),
          "algebraic", List.of());

  private DynamicsParser() {}

  /** Without a name after it, the word is free to name a constraint. */
  static boolean acceptKeyword(Cursor in) {
    Token word = in.peek();
    return word.kind() == Token.Kind.NAME
        && PHRASES.containsKey(word.text())
        && !in.nextCharacterIs(":")
        && !in.nextCharacterIs("{")
        && in.accept(word.text());
  }

  static void begin(Entity declaration, Token keyword) {
    if (declaration.kind == Entity.Kind.VARIABLE && PHRASES.containsKey(keyword.text())) {
      declaration.role = keyword.text();
    }
  }

  /** Parses a phrase such as {@code initial 0}, if one begins here. */
  static boolean acceptPhrase(Entity declaration, Cursor in, ExpressionParser expressions) {
    Token word = in.peek();
    if (!PHRASES.getOrDefault(declaration.role, List.of()).stream().anyMatch(in::accept)) {
      return false;
    }
    if (!in.accept("=")) {
      in.accept(":=");
    }
    if (declaration.phrases.put(word.text(), expressions.value()) != null) {
      throw new ModelTextError(word.at(), word.describe() + " is given twice");
    }
    return true;
  }

  static void end(Entity declaration) {
    if (!declaration.role.isEmpty() && declaration.definition != null) {
      throw new ModelTextError(
          declaration.at,
          "a function of time takes no '='; 'initial' gives a state's first value, ':=' a guess,"
              + " and 'var NAME = …' names a formula");
    }
    List<String> limits = declaration.restrictions.stream().map(Node.Unary::operator).toList();
    if (declaration.role.equals("time")
        && (declaration.arity > 0 || !limits.equals(List.of(">=", "<=")))) {
      throw new ModelTextError(
          declaration.at, "write the axis as: time " + declaration.name + " in [start, end];");
    }
  }
}
