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
          Kind.PARAMETER, Set.of("<", "<=", "!=", ">=", ">", "in", "within"),
          Kind.VARIABLE, Set.of("<=", ">=", "in"));
  private static final Set<String> UNSUPPORTED =
      Set.of("in", "==>", "<==", "<==>", "or", "and", "!=");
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
          "expand",
          "solexpand",
          "read");
  private static final Set<String> COMMANDS_WITH_STRINGS =
      Set.of(
          "model",
          "data",
          "include",
          "commands",
          "shell",
          "write",
          "cd",
          "load",
          "if",
          "close",
          "remove",
          "solution");

  private final Cursor in;
  private final SymbolTable names;
  private final ExpressionParser expressions;
  private final ColumnParser columns;

  DeclarationParser(Cursor in, SymbolTable names, ExpressionParser expressions) {
    this.in = in;
    this.names = names;
    this.expressions = expressions;
    columns = new ColumnParser(in, names, expressions);
  }

  /** Parses a declaration if one begins here. */
  @Nullable Entity accept() {
    Token word = in.peek();
    Kind kind = acceptKeyword();
    if (kind == null) {
      return null;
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
    expressions.row = kind == Kind.OBJECTIVE || kind == Kind.CONSTRAINT ? declaration : null;
    try {
      switch (kind) {
        case OBJECTIVE -> objective(declaration, word);
        case CONSTRAINT -> constraint(declaration, word.is("node") && !word.equals(name));
        default -> attributes(declaration);
      }
    } finally {
      expressions.row = null;
    }
    end(kind);
    DynamicsParser.end(declaration);
    names.endDeclaration(declaration);
    return declaration;
  }

  private void objective(Entity objective, Token sense) {
    objective.flags.add(sense.text());
    suffixes();
    if (in.at(";")) {
      objective.definition = toCome(objective);
    } else {
      in.expect(":");
      objective.definition = expressions.value();
    }
  }

  private static Node toCome(Entity row) {
    row.flags.add("columnwise");
    return new Node.ToCome(row.at, row);
  }

  /** {@code suffix priority 2} is a hint to some other solver. */
  private void suffixes() {
    while (in.accept("suffix")) {
      Suffixes.requireOnlyHint(in.name("a suffix"));
      expressions.value();
      in.accept(",");
    }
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
    if ((in.at("node") || in.at("arc")) && in.after(word).kind() == Token.Kind.NAME) {
      return in.next().is("node") ? Kind.CONSTRAINT : Kind.VARIABLE;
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
        && (in.nextCharacterIs(":")
            || in.nextCharacterIs("{")
            || (!COMMANDS_WITH_STRINGS.contains(name.text()) && atAlias()));
  }

  private boolean atAlias() {
    Token alias = in.wordAfter();
    return in.isQuoted(alias) && (in.after(alias).is(":") || in.after(alias).is("{"));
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
    if (!in.acceptSemicolon()) {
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
        if (declaration.kind == Kind.SET && in.accept("by")) {
          order(declaration);
        }
      } else if (isVariable && columns.atPhrase()) {
        columns.phrase(declaration);
      } else if (isVariable && in.at("suffix")) {
        suffixes();
      } else if (declaration.kind != Kind.SET && atInterval(isVariable)) {
        interval(declaration);
      } else if (word.isSpelled() && restrictions.contains(word.text())) {
        restriction(declaration);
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
      settleDefinition(declaration, declaration.definition);
    }
  }

  private void restriction(Entity declaration) {
    Token word = in.next();
    boolean isMembership = declaration.kind != Kind.SET && (word.is("in") || word.is("within"));
    if (isMembership && (in.accept("Reals") || acceptIntegers(declaration))) {
      return;
    }
    Node operand = expressions.value();
    if (isMembership && Dimensions.dimension(Dimensions.requireSet(operand)) > 1) {
      throw new ModelTextError(operand, "expected a set of single members, not of tuples");
    }
    if (isMembership && word.is("within")) {
      declaration.flags.add("symbolic");
    }
    declaration.restrictions.add(new Unary(word.at(), isMembership ? "in" : word.text(), operand));
  }

  private boolean acceptIntegers(Entity declaration) {
    boolean found = in.accept("Integers");
    if (found) {
      declaration.flags.add("integer");
    }
    return found;
  }

  /** The rest of {@code ordered by}. */
  private void order(Entity set) {
    set.flags.add(in.accept("reversed") ? "descending" : "ascending");
    if (!in.accept("Reals") && !in.accept("Integers") && !in.accept("ASCII")) {
      set.order = Dimensions.requireSet(expressions.value());
      set.restrictions.add(new Unary(set.order.at(), "within", set.order));
    }
  }

  /** With other attributes, {@code = 3} is MathProg's way to fix a variable. */
  private static void settleDefinition(Entity variable, Node formula) {
    boolean entersRows = !variable.users.isEmpty();
    if (variable.restrictions.isEmpty() && !variable.isInteger() && !entersRows) {
      return;
    }
    if (Dimensions.hasVariables(formula)) {
      throw new ModelTextError(
          variable.at,
          "a variable defined by '=' takes no bounds, integrality or coefficients; ':=' gives a start");
    }
    variable.definition = null;
    variable.restrictions.add(new Unary(formula.at(), ">=", formula));
    variable.restrictions.add(new Unary(formula.at(), "<=", formula));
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
    if (declaration.kind != Kind.VARIABLE && !names.afterSolve && Dimensions.hasVariables(value)) {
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

  private void constraint(Entity constraint, boolean isNode) {
    if (isNode) {
      constraint.flags.add("node");
      if (in.at(";")) {
        constraint.definition = toCome(constraint);
        constraint.restrictions.add(
            new Unary(constraint.at, "=", new Node.Literal(constraint.at, 0.0)));
        return;
      }
    }
    suffixes();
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

  /** MathProg allows a comma before the operator. */
  private @Nullable Unary relation() {
    if (in.at(",") && List.of("<=", ">=", "=").contains(in.after(in.peek()).text())) {
      in.next();
    }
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
