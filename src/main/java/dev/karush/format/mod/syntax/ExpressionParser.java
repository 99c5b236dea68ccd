package dev.karush.format.mod.syntax;

import dev.karush.format.mod.syntax.Node.Binary;
import dev.karush.format.mod.syntax.Node.Call;
import dev.karush.format.mod.syntax.Node.Chain;
import dev.karush.format.mod.syntax.Node.Conditional;
import dev.karush.format.mod.syntax.Node.Dummy;
import dev.karush.format.mod.syntax.Node.Indexing;
import dev.karush.format.mod.syntax.Node.Iterated;
import dev.karush.format.mod.syntax.Node.Literal;
import dev.karush.format.mod.syntax.Node.Piecewise;
import dev.karush.format.mod.syntax.Node.Range;
import dev.karush.format.mod.syntax.Node.Reference;
import dev.karush.format.mod.syntax.Node.Tuple;
import dev.karush.format.mod.syntax.Node.Unary;
import dev.karush.format.mod.syntax.Token.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Parses expressions by precedence climbing, and resolves each name as it is met. */
final class ExpressionParser {
  /** The iterated operators, each with the loosest operator that its body takes in. */
  private static final Map<String, Precedence> ITERATED =
      Map.of(
          "sum", Precedence.PRODUCT,
          "prod", Precedence.PRODUCT,
          "min", Precedence.PRODUCT,
          "max", Precedence.PRODUCT,
          "setof", Precedence.CONCATENATION,
          "union", Precedence.INTERSECTION,
          "inter", Precedence.CROSS,
          "exists", Precedence.AND,
          "forall", Precedence.AND);

  private static final Set<String> UNSUPPORTED =
      Set.of(
          "alldiff",
          "atleast",
          "atmost",
          "exactly",
          "count",
          "numberof",
          "interval",
          "integer",
          "Reals",
          "Integers",
          "to_come",
          "net_in",
          "net_out");

  private static final List<String> RISING = List.of("<", "<=");
  private static final List<String> FALLING = List.of(">", ">=");

  private final Set<Node> doubles = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Cursor in;
  private final SymbolTable names;
  final IndexingParser indexing;

  /** Set within a command that will never run, which may therefore speak of a solver's answer. */
  boolean afterSolve;

  ExpressionParser(Cursor in, SymbolTable names) {
    this.in = in;
    this.names = names;
    indexing = new IndexingParser(in, names, this);
  }

  /** Any expression, conditions included. */
  Node condition() {
    return parse(Precedence.OR);
  }

  /** A number, string or set: it stops before a comparison. */
  Node value() {
    return parse(Precedence.UNION);
  }

  private Node parse(Precedence loosest) {
    in.enter();
    Node left = operand();
    while (in.peek().kind() == Kind.SUPERSCRIPT) {
      Token power = in.next();
      left = new Binary(power.at(), "^", left, new Literal(power.at(), power.number()));
      if (in.at("^") || in.peek().kind() == Kind.SUPERSCRIPT) {
        throw new ModelTextError(in.peek().at(), "a power of a raised power needs parentheses");
      }
    }
    for (Precedence found = Precedence.of(in.peek());
        found != null && found.compareTo(loosest) >= 0;
        found = Precedence.of(in.peek())) {
      left = infix(left, found);
    }
    in.leave();
    return left;
  }

  private Node infix(Node left, Precedence precedence) {
    int at = in.peek().at();
    if (precedence == Precedence.POWER) {
      return new Binary(at, in.next().text(), left, parse(Precedence.POWER));
    }
    if (precedence == Precedence.COMPARISON || precedence == Precedence.RANGE) {
      Node result = precedence == Precedence.RANGE ? range(left) : comparison(left);
      if (Precedence.of(in.peek()) == precedence) {
        throw new ModelTextError(
            in.peek().at(), in.peek().describe() + " cannot be chained here; use 'and'");
      }
      return result;
    }
    List<Unary> rest = new ArrayList<>();
    while (Precedence.of(in.peek()) == precedence) {
      Token operator = in.next();
      rest.add(new Unary(operator.at(), operator.text(), parse(precedence.tighter())));
    }
    return new Chain(left.at(), precedence, left, rest);
  }

  private Node range(Node from) {
    int at = in.next().at();
    Node to = parse(Precedence.CONCATENATION);
    return new Range(at, from, to, in.accept("by") ? parse(Precedence.CONCATENATION) : null);
  }

  private Node comparison(Node left) {
    Token operator = in.next();
    if (!operator.is("not") && !operator.is("not in")) {
      return doubled(new Binary(operator.at(), operator.text(), left, value()));
    }
    if (operator.is("not") && !in.at("in") && !in.at("within")) {
      throw in.expected("'in' or 'within'");
    }
    String test = operator.is("not") ? in.next().text() : "in";
    return new Unary(operator.at(), "not", new Binary(operator.at(), test, left, value()));
  }

  /** {@code a <= b <= c} is two comparisons, if they point the same way. */
  private Node doubled(Binary first) {
    List<String> sameWay = RISING.contains(first.operator()) ? RISING : FALLING;
    if (!sameWay.contains(first.operator()) || sameWay.stream().noneMatch(in::at)) {
      return first;
    }
    Token operator = in.next();
    int at = operator.at();
    // The middle stands in the tree twice, so nested ones would double it at every level.
    if (Dimensions.contains(first.right(), doubles::contains)) {
      throw new ModelTextError(at, "one double comparison cannot stand inside another; use 'and'");
    }
    Node second = new Binary(at, operator.text(), first.right(), value());
    Node both = new Chain(first.at(), Precedence.AND, first, List.of(new Unary(at, "and", second)));
    doubles.add(both);
    return both;
  }

  private Node operand() {
    Token token = in.peek();
    int at = token.at();
    if (token.kind() == Kind.NUMBER || token.kind() == Kind.STRING) {
      in.next();
      return new Literal(at, token.kind() == Kind.NUMBER ? (Object) token.number() : token.text());
    }
    if (in.at("{")) {
      return indexing.set();
    }
    if (in.accept("(")) {
      List<Node> items = list(")");
      return items.size() == 1 ? items.get(0) : new Tuple(at, items);
    }
    if (in.accept("-") || in.accept("+")) {
      Node operand = parse(Precedence.SIGN);
      return token.is("+") ? operand : new Unary(at, "-", operand);
    }
    if (in.accept("not")) {
      return new Unary(at, "not", parse(Precedence.COMPARISON));
    }
    if (in.accept("if")) {
      return conditional(at, condition());
    }
    if (in.accept("<<")) {
      return piecewise(at);
    }
    if (token.kind() == Kind.NAME || (token.isSpelled() && Character.isLetter(first(token)))) {
      return named(in.next());
    }
    throw in.expected("a number, a name or '('");
  }

  private static char first(Token token) {
    return token.is("s.t.") ? '.' : token.text().charAt(0);
  }

  /** The rest of an {@code if}, after its condition. */
  Node conditional(int at, Node condition) {
    in.expect("then");
    Node then = value();
    return new Conditional(at, condition, then, in.accept("else") ? value() : null);
  }

  private Node named(Token name) {
    String word = name.text();
    Precedence body = ITERATED.get(word);
    if (body != null && in.at("{")) {
      return iterated(name.at(), word, body);
    }
    if (in.at("(") && Signatures.isFunction(word)) {
      return call(name);
    }
    if (in.at("(") && word.equals("spline")) {
      return SplineParser.call(name, in, names, this::value);
    }
    if (names.index(word) != null) {
      return new Dummy(name.at(), word);
    }
    if (names.find(word) != null) {
      return reference(name);
    }
    if (word.equals("Infinity") || word.equals("π") || word.equals("pi")) {
      return new Literal(name.at(), word.equals("Infinity") ? Double.POSITIVE_INFINITY : Math.PI);
    }
    if (afterSolve && (word.startsWith("_") || word.startsWith("solve_"))) {
      return answer(name);
    }
    if (UNSUPPORTED.contains(word)) {
      throw new ModelTextError(name.at(), "'" + word + "' is not supported");
    }
    if (body != null || Signatures.isFunction(word)) {
      throw in.expected((body != null ? "'{'" : "'('") + " after '" + word + "'");
    }
    throw in.at("(") ? Signatures.unknown(name) : names.unknown(name);
  }

  /** One of AMPL's own names, such as {@code solve_result} or {@code _con[i].dual}. */
  private Node answer(Token name) {
    if (in.accept("[")) {
      list("]");
    }
    if (in.accept(".")) {
      in.name("a suffix");
    }
    return new Literal(name.at(), 0.0);
  }

  private Node iterated(int at, String operator, Precedence body) {
    int mark = names.mark();
    Indexing over = indexing.open();
    Node result = new Iterated(at, operator, over, parse(body));
    names.release(mark);
    return result;
  }

  private Node call(Token name) {
    in.expect("(");
    List<Node> arguments = in.accept(")") ? new ArrayList<>() : list(")");
    if (arguments.size() == 1
        && Signatures.impliesSet(name.text())
        && arguments.get(0) instanceof Dummy dummy) {
      SymbolTable.Index index = names.index(dummy.name());
      if (index != null && index.set() != null) {
        arguments.add(index.set());
      }
    }
    return Signatures.checked(new Call(name.at(), name.text(), arguments));
  }

  /** The subscripts and suffix that follow the name of a declaration. */
  Reference reference(Token name) {
    Entity target = names.require(name);
    List<Node> subscripts = in.accept("[") ? list("]") : List.of();
    if (subscripts.size() != target.arity) {
      String needs = target.arity == 1 ? "1 subscript" : target.arity + " subscripts";
      throw new ModelTextError(
          name.at(), target.name + " takes " + needs + " in [ ], not " + subscripts.size());
    }
    String suffix = in.accept(".") ? in.name("a suffix").text() : "";
    if (!suffix.isEmpty()
        && !afterSolve
        && !(target.isDecisionVariable() && List.of("lb", "ub", "val").contains(suffix))) {
      throw new ModelTextError(
          name.at(), "the suffix ." + suffix + " of a " + target.kind.noun() + " is not supported");
    }
    return new Reference(name.at(), target, subscripts, suffix);
  }

  private Node piecewise(int at) {
    List<Node> breakpoints = piecewiseList(";");
    List<Node> slopes = piecewiseList(">>");
    return new Piecewise(at, breakpoints, slopes, parse(Precedence.SIGN));
  }

  private List<Node> piecewiseList(String closer) {
    List<Node> items = new ArrayList<>();
    do {
      items.add(in.at("{") ? iterated(in.peek().at(), "", Precedence.SUM) : parse(Precedence.SUM));
    } while (in.accept(","));
    in.expect(closer);
    return items;
  }

  private List<Node> list(String closer) {
    List<Node> items = new ArrayList<>();
    do {
      items.add(condition());
    } while (in.accept(","));
    in.expect(closer);
    return items;
  }
}
