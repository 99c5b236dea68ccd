package dev.karush.format.mod.syntax;

import dev.karush.format.mod.syntax.Entity.Kind;
import dev.karush.format.mod.syntax.Node.Indexing;
import dev.karush.format.mod.syntax.Node.Reference;
import java.util.List;
import java.util.Objects;

/**
 * Parses the phrases by which a variable or an arc enters objectives, constraints and nodes that
 * were declared before it (the AMPL book, chapters 15 and 16).
 */
final class ColumnParser {
  private static final List<String> PHRASES = List.of("obj", "coeff", "cover", "from", "to");
  private static final List<String> OTHER_ATTRIBUTES =
      List.of(",", ";", ">=", "<=", "=", ":=", "default", "integer", "binary", "in", "suffix");

  private final Cursor in;
  private final SymbolTable names;
  private final ExpressionParser expressions;

  ColumnParser(Cursor in, SymbolTable names, ExpressionParser expressions) {
    this.in = in;
    this.names = names;
    this.expressions = expressions;
  }

  boolean atPhrase() {
    return PHRASES.stream().anyMatch(in::at);
  }

  void phrase(Entity variable) {
    Token word = in.next();
    int mark = names.mark();
    Indexing indexing = expressions.indexing.open();
    Reference row = expressions.element(in.name("a name after " + word.describe()));
    Entity target = row.target();
    requireFit(word, row);
    boolean mayBeOne = word.is("from") || word.is("to");
    boolean isOne =
        word.is("cover")
            || (mayBeOne
                && (in.atEnd() || atPhrase() || OTHER_ATTRIBUTES.stream().anyMatch(in::at)));
    Node coefficient = isOne ? new Node.Literal(word.at(), 1.0) : expressions.value();
    if (Dimensions.hasVariables(coefficient)) {
      throw new ModelTextError(coefficient, "a coefficient cannot hold variables");
    }
    names.release(mark);
    if (target.kind == Kind.OBJECTIVE && target.flags.add("columnwise")) {
      Node.Unary rest = new Node.Unary(word.at(), "+", new Node.ToCome(word.at(), target));
      Node body = Objects.requireNonNull(target.definition);
      target.definition = new Node.Chain(body.at(), Precedence.SUM, body, List.of(rest));
    }
    target.columns.add(
        new Entity.Column(
            variable,
            indexing,
            row.subscripts(),
            word.is("from") ? new Node.Unary(word.at(), "-", coefficient) : coefficient));
    target.uses.add(variable);
    variable.users.add(target);
  }

  private static void requireFit(Token word, Reference row) {
    Entity target = row.target();
    boolean isNode = target.flags.contains("node");
    String needs =
        switch (word.text()) {
          case "obj" -> target.kind == Kind.OBJECTIVE ? "" : "an objective";
          case "from", "to" ->
              isNode && target.flags.contains("columnwise") ? "" : "a node with net_in or net_out";
          default ->
              target.kind == Kind.CONSTRAINT && !isNode && target.flags.contains("columnwise")
                  ? ""
                  : "a constraint with to_come";
        };
    if (!needs.isEmpty()) {
      throw new ModelTextError(
          row, word.describe() + " needs " + needs + ", and " + target.name + " is none");
    }
  }
}
