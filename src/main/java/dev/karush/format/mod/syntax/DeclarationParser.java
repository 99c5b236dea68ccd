package dev.karush.format.mod.syntax;

import dev.karush.format.mod.syntax.Entity.Kind;
import dev.karush.format.mod.syntax.Node.Unary;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses the declarations of sets, parameters, variables, objectives and constraints. */
final class DeclarationParser {
  private static final Map<Kind, Set<String>> FLAGS =
      Map.of(
          Kind.SET, Set.of("ordered", "circular"),
          Kind.PARAMETER, Set.of("integer", "binary", "symbolic", "logical"),
          Kind.VARIABLE, Set.of("integer", "binary"));
  private static final Map<Kind, Set<String>> RESTRICTIONS =
      Map.of(
          Kind.SET, Set.of("within", "in"),
          Kind.PARAMETER, Set.of("<", "<=", "!=", ">=", ">", "in"),
          Kind.VARIABLE, Set.of("<=", ">="));
  private static final Set<String> UNSUPPORTED =
      Set.of(
          "in", "by", "coeff", "cover", "obj", "suffix", "==>", "<==", "<==>", "or", "and", "!=");
  private static final Set<String> RESERVED =
      Set.of("if", "then", "else", "in", "not", "and", "or", "by", "within", "default", "Infinity");
  private static final Set<String> COMMANDS_WITH_BRACES =
      Set.of(
          "let",
          "fix",
          "unfix",
          "drop",
          "restore",
          "objective",
          "for",
          "repeat",
          "check",
          "display",
          "print",
          "printf",
          "expand");

  private final Cursor in;
  private final SymbolTable names;
  private final ExpressionParser expressions;

  DeclarationParser(Cursor in, SymbolTable names, ExpressionParser expressions) {
    this.in = in;
    this.names = names;
    this.expressions = expressions;
  }

  /** Parses a declaration if one begins here. */
  boolean accept() {
    Token word = in.peek();
    Kind kind = acceptKeyword();
    if (kind == null) {
      return false;
    }
    Token name = in.name("a name for the " + kind.noun());
    if (RESERVED.contains(name.text())) {
      throw new ModelTextError(name.at(), name.describe() + " is a reserved word");
    }
    if (in.peek().kind() == Token.Kind.STRING) {
      in.next();
    }
    names.beginDeclaration();
    Entity declaration = names.declare(kind, name, expressions.indexing.open());
    DynamicsParser.begin(declaration, word);
    switch (kind) {
      case OBJECTIVE -> {
        declaration.flags.add(word.text());
        in.expect(":");
        declaration.definition = expressions.value();
      }
      case CONSTRAINT -> constraint(declaration);
      default -> attributes(declaration);
    }
    end(kind);
    DynamicsParser.end(declaration);
    names.endDeclaration(declaration);
    return true;
  }

  private @Nullable Kind acceptKeyword() {
    Token word = in.peek();
    if (in.accept("set") || in.accept("param") || in.accept("var")) {
      return word.is("set") ? Kind.SET : word.is("var") ? Kind.VARIABLE : Kind.PARAMETER;
    }
    if (DynamicsParser.acceptKeyword(in)) {
      return Kind.VARIABLE;
    }
    if (in.accept("minimize") || in.accept("maximize")) {
      return Kind.OBJECTIVE;
    }
    if (in.accept("subject") || in.accept("subj")) {
      in.expect("to");
      return Kind.CONSTRAINT;
    }
    return in.accept("s.t.") || atBareConstraint() ? Kind.CONSTRAINT : null;
  }

  /** The words "subject to" may be left out. */
  private boolean atBareConstraint() {
    Token name = in.peek();
    return name.kind() == Token.Kind.NAME
        && !COMMANDS_WITH_BRACES.contains(name.text())
        && (in.nextCharacterIs(":") || in.nextCharacterIs("{"));
  }

  private void end(Kind kind) {
    Token token = in.peek();
    if (token.isSpelled() && UNSUPPORTED.contains(token.text())) {
      throw new ModelTextError(
          token.at(), token.describe() + " is not supported in a " + kind.noun());
    }
    if (kind == Kind.VARIABLE) {
      refuseStrict();
    }
    if (!in.accept(";")) {
      throw in.unfinished("an operator or ';'");
    }
  }

  private void attributes(Entity declaration) {
    Set<String> flags = FLAGS.getOrDefault(declaration.kind, Set.of());
    Set<String> restrictions = RESTRICTIONS.getOrDefault(declaration.kind, Set.of());
    boolean isVariable = declaration.kind == Kind.VARIABLE;
    int dimension = 0;
    while (true) {
      in.accept(",");
      Token word = in.peek();
      if (word.isSpelled() && flags.contains(word.text())) {
        declaration.flags.add(in.next().is("logical") ? "binary" : word.text());
      } else if (declaration.kind != Kind.SET && atInterval(isVariable)) {
        interval(declaration);
      } else if (word.isSpelled() && restrictions.contains(word.text())) {
        declaration.restrictions.add(new Unary(word.at(), in.next().text(), expressions.value()));
      } else if (in.accept("default") || (isVariable && in.accept(":="))) {
        declaration.fallback = only(declaration.fallback, word, declaration);
      } else if (in.accept("=") || in.accept(":=")) {
        declaration.definition = only(declaration.definition, word, declaration);
      } else if (declaration.kind == Kind.SET && in.accept("dimen")) {
        declaration.dimension = dimension = dimension();
      } else if (!DynamicsParser.acceptPhrase(declaration, in, expressions)) {
        break;
      }
    }
    if (declaration.kind == Kind.SET) {
      settleDimension(declaration, dimension);
    } else if (isVariable && declaration.definition != null) {
      if (!declaration.restrictions.isEmpty() || declaration.isInteger()) {
        throw new ModelTextError(
            declaration.at,
            "a variable defined by '=' takes no bounds or integrality; ':=' gives a start");
      }
    }
  }

  /** After a parameter's {@code in}, a bare parenthesis may as well open a set. */
  private boolean atInterval(boolean isVariable) {
    if (!in.at("in")) {
      return false;
    }
    Token next = in.after(in.peek());
    if (next.is("interval") || next.is("integer")) {
      return in.after(next).is("[") || in.after(next).is("(");
    }
    return next.is("[") || (isVariable && next.is("("));
  }

  /** {@code in [a, b]} is short for {@code >= a, <= b}. */
  private void interval(Entity declaration) {
    in.expect("in");
    if (in.accept("integer")) {
      declaration.flags.add("integer");
    } else {
      in.accept("interval");
    }
    Token opening = in.next();
    Node lower = expressions.value();
    in.expect(",");
    Node upper = expressions.value();
    Token closing = in.peek();
    if (!in.accept(")")) {
      in.expect("]");
    }
    Token open = opening.is("(") ? opening : closing;
    if (declaration.kind == Kind.VARIABLE && !open.is("]")) {
      throw new ModelTextError(
          open.at(), "an open end is not allowed, since an optimum may lie on it; write [a, b]");
    }
    declaration.restrictions.add(new Unary(opening.at(), opening.is("[") ? ">=" : ">", lower));
    declaration.restrictions.add(new Unary(closing.at(), closing.is("]") ? "<=" : "<", upper));
  }

  private Node only(@Nullable Node earlier, Token word, Entity declaration) {
    if (earlier != null) {
      throw new ModelTextError(word.at(), declaration.name + " is given a value twice");
    }
    Node value =
        declaration.flags.contains("binary") && declaration.kind == Kind.PARAMETER
            ? expressions.condition()
            : expressions.value();
    if (declaration.kind != Kind.VARIABLE && Dimensions.hasVariables(value)) {
      throw new ModelTextError(
          word.at(), "a " + declaration.kind.noun() + " cannot depend on variables");
    }
    return value;
  }

  private int dimension() {
    double value = in.peek().number();
    if (value < 1 || value > Budget.DIMENSION || value != Math.rint(value)) {
      throw in.expected("a dimension from 1 to " + Budget.DIMENSION);
    }
    in.next();
    return (int) value;
  }

  private static void settleDimension(Entity set, int stated) {
    int dimension = stated;
    for (Unary restriction : set.restrictions) {
      dimension = agree(set, dimension, restriction.operand());
    }
    set.dimension = Math.max(1, agree(set, agree(set, dimension, set.definition), set.fallback));
  }

  private static int agree(Entity set, int known, @Nullable Node other) {
    int found = other == null ? 0 : Dimensions.dimension(Dimensions.requireSet(other));
    if (found > Budget.DIMENSION) {
      throw new ModelTextError(
          set.at, "a member can have " + Budget.DIMENSION + " components at most");
    }
    if (other != null && known != 0 && found != 0 && found != known) {
      throw new ModelTextError(
          other, "this set has dimension " + found + ", but " + set.name + " has " + known);
    }
    return Math.max(known, found);
  }

  private void constraint(Entity constraint) {
    if (in.accept(":=") || in.accept("default")) {
      constraint.fallback = expressions.value();
    }
    in.expect(":");
    relations(constraint);
    if (constraint.complement == null && constraint.restrictions.isEmpty()) {
      end(Kind.CONSTRAINT);
      throw new ModelTextError(
          constraint.at, "the constraint " + constraint.name + " has no <=, >= or =");
    }
  }

  /** What follows a constraint's colon. */
  void relations(Entity constraint) {
    Entity.Side side = side();
    constraint.definition = side.body();
    constraint.restrictions.addAll(side.limits());
    if (in.accept("complements")) {
      constraint.complement = side();
      if (inequalities(side) + inequalities(constraint.complement) != 2) {
        throw new ModelTextError(
            constraint.at,
            "the two sides of 'complements' need two inequalities between them, or one equation");
      }
    }
  }

  private static int inequalities(Entity.Side side) {
    return side.limits().stream().mapToInt(limit -> limit.operator().equals("=") ? 2 : 1).sum();
  }

  private Entity.Side side() {
    Node left = expressions.value();
    Unary first = relation();
    Unary second = first == null ? null : relation();
    if (first == null || second == null) {
      return new Entity.Side(left, first == null ? List.of() : List.of(first));
    }
    if (first.operator().equals("=") || !first.operator().equals(second.operator())) {
      throw new ModelTextError(second, "a double inequality needs two <= or two >=");
    }
    String mirrored = first.operator().equals("<=") ? ">=" : "<=";
    return new Entity.Side(first.operand(), List.of(new Unary(first.at(), mirrored, left), second));
  }

  private @Nullable Unary relation() {
    refuseStrict();
    Token token = in.peek();
    return in.accept("<=") || in.accept(">=") || in.accept("=")
        ? new Unary(token.at(), token.text(), expressions.value())
        : null;
  }

  private void refuseStrict() {
    if (in.at("<") || in.at(">")) {
      String strict = in.peek().text();
      throw new ModelTextError(
          in.peek().at(),
          "a strict '%s' is not allowed, since an optimum may lie on the bound; write '%s='"
              .formatted(strict, strict));
    }
  }
}
