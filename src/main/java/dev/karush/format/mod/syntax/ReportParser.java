package dev.karush.format.mod.syntax;

import dev.karush.format.mod.syntax.Node.Indexing;
import dev.karush.format.mod.syntax.Node.Iterated;
import dev.karush.format.mod.syntax.Node.Reference;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses {@code display}, {@code print} and {@code printf}, and lists of items like theirs. */
final class ReportParser {
  private final Cursor in;
  private final SymbolTable names;
  private final ExpressionParser expressions;
  private final IdentityHashMap<Node, String> labels = new IdentityHashMap<>();

  ReportParser(Cursor in, SymbolTable names, ExpressionParser expressions) {
    this.in = in;
    this.names = names;
    this.expressions = expressions;
  }

  Statement report() {
    Token verb = in.next();
    Indexing indexing = verb.is("printf") ? expressions.indexing.open() : leadingIndexing();
    in.accept(":");
    boolean empty = verb.is("print") && (in.at(";") || in.at(">") || in.at(">>"));
    List<Node> items = empty ? List.of() : items();
    Node file = redirection();
    in.endCommand();
    return new Statement.Report(verb.at(), verb.text(), indexing, items, labels, file);
  }

  /** Braces with a colon after them index the whole command. */
  Indexing leadingIndexing() {
    Token start = in.peek();
    int mark = names.mark();
    Indexing indexing = expressions.indexing.open();
    if (start.is("{") && !in.accept(":")) {
      names.release(mark);
      in.returnTo(start, in.depth());
      return Indexing.none(start.at());
    }
    return indexing;
  }

  /** In MathProg the braces before the first item also serve the later ones that need them. */
  List<Node> items() {
    int mark = names.mark();
    List<Node> items = new ArrayList<>(List.of(item(true)));
    while (in.accept(",")) {
      Node item = item(false);
      items.add(
          items.get(0) instanceof Iterated first && isList(first) && needs(item, first.indexing())
              ? new Iterated(item.at(), "", first.indexing(), item)
              : item);
    }
    names.release(mark);
    return items;
  }

  private static boolean isList(Iterated node) {
    return node.operator().isEmpty();
  }

  private static boolean needs(Node item, Indexing indexing) {
    return indexing.children().stream()
        .anyMatch(
            part ->
                part instanceof Node.Binder index
                    && mentions(item, Node.Dummy.class, index.name())
                    && !mentions(item, Node.Binder.class, index.name()));
  }

  private static boolean mentions(Node item, Class<? extends Node> kind, String name) {
    return Dimensions.contains(
        item,
        node ->
            kind.isInstance(node)
                && name.equals(
                    node instanceof Node.Dummy use ? use.name() : ((Node.Binder) node).name()));
  }

  private Node item(boolean keepsIndices) {
    Token start = in.peek();
    in.enter();
    Node item = in.at("{") ? repeated(keepsIndices) : null;
    if (item == null) {
      item = atWhole() ? whole() : expressions.value();
      labels.put(item, in.textSince(start));
    }
    in.leave();
    return item;
  }

  /** Null if the braces turn out to be a set. */
  private @Nullable Node repeated(boolean keepsIndices) {
    Token start = in.peek();
    int mark = names.mark();
    Indexing indexing = expressions.indexing.open();
    Precedence operator = Precedence.of(in.peek());
    if (atItemEnd() || (operator != null && operator.joinsSets())) {
      names.release(mark);
      in.returnTo(start, in.depth());
      return null;
    }
    Node body = in.at("(") ? group() : item(false);
    if (!keepsIndices) {
      names.release(mark);
    }
    return new Iterated(start.at(), "", indexing, body);
  }

  /** Several items in parentheses, unless these merely begin a formula. */
  private Node group() {
    Token start = in.next();
    List<Node> items = new ArrayList<>();
    do {
      items.add(item(false));
    } while (in.accept(","));
    if (in.accept(")") && atItemEnd()) {
      return new Node.Tuple(start.at(), items);
    }
    in.returnTo(start, in.depth());
    return item(false);
  }

  private boolean atItemEnd() {
    return in.atEnd() || List.of(",", ";", ">", ">>", "<", "}", ")").stream().anyMatch(in::at);
  }

  private boolean atWhole() {
    Token name = in.peek();
    if (name.kind() != Token.Kind.NAME || in.nextCharacterIs("[")) {
      return false;
    }
    Entity target = names.find(name.text());
    return target != null
        ? target.arity > 0 && names.index(name.text()) == null
        : Suffixes.isGeneric(name.text());
  }

  private Node whole() {
    Token name = in.next();
    if (names.find(name.text()) == null) {
      return new Node.Builtin(name.at(), name.text(), List.of(), expressions.anySuffix());
    }
    Entity target = names.require(name);
    return new Reference(name.at(), target, List.of(), expressions.suffix(target));
  }

  /** The file of a {@code >} or {@code >>}; null if there is none, or it names the screen. */
  @Nullable Node redirection() {
    if (!in.at(">") && !in.at(">>")) {
      return null;
    }
    Node file;
    Token next = in.wordAfter();
    Entity named = names.find(next.text().split("\\W", 2)[0]);
    if ((named != null && named.flags.contains("symbolic")) || in.isQuoted(next)) {
      // In MathProg the name is an expression.
      in.next();
      file = expressions.value();
    } else {
      file = fileAfter();
    }
    return file instanceof Node.Literal name && List.of("-", "/dev/stdout").contains(name.value())
        ? null
        : file;
  }

  /** The file named after this token: bare, in quotes, or by an expression in parentheses. */
  Node fileAfter() {
    Node file;
    if (in.nextCharacterIs("(")) {
      file = parenthesizedAfter();
    } else {
      Token name = in.takeFileName();
      file = new Node.Literal(name.at(), name.text());
    }
    in.next();
    return file;
  }

  /** Leaves the cursor on the closing parenthesis, since what follows may be no token. */
  Node parenthesizedAfter() {
    in.next();
    in.expect("(");
    Node value = expressions.condition();
    if (!in.at(")")) {
      throw in.expected("')'");
    }
    return value;
  }
}
