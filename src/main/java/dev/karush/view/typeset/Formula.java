package dev.karush.view.typeset;

import dev.karush.model.Expression;
import dev.karush.model.Operator;
import dev.karush.model.Parameter;
import dev.karush.model.Variable;
import dev.karush.model.term.Quadratic;
import dev.karush.view.typeset.Operands.Operand;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Typesets one expression: whole if it is short, and otherwise with its long sums abridged. */
final class Formula {
  /** The most symbols that a formula may have. */
  private static final int SYMBOLS = 64;

  /** The most characters in a line, not counting TeX's commands. */
  private static final int LINE_WIDTH = 72;

  private static final int TERMS = 32;
  private static final int ARGUMENTS = 8;
  private static final Pattern UNSEEN = Pattern.compile("\\\\[a-zA-Z]+|[\\\\{}_^,!]");
  private static final int DEPTH = 24;
  private static final String OMITTED = "\\cdots";

  /** How tightly a piece holds together, from the loosest up. */
  private enum Tightness {
    LOGIC,
    COMPARISON,
    SUM,
    PRODUCT,
    POWER,
    ATOM
  }

  private record Piece(String latex, Tightness tightness) {
    String atLeast(Tightness needed) {
      return tightness.compareTo(needed) < 0 ? "\\left(" + latex + "\\right)" : latex;
    }
  }

  /** A longer sum or product shows only its ends. */
  private final int longestChain;

  private int symbols;
  private boolean overflowed;

  private Formula(int longestChain) {
    this.longestChain = longestChain;
  }

  /** A long sum is broken between its terms. */
  static List<String> lines(Expression expression) {
    Formula whole = new Formula(TERMS);
    List<String> lines = whole.broken(expression);
    // A sum inside a bracket or a fraction cannot be broken.
    boolean tooWide = lines.stream().anyMatch(line -> width(line) > 1.5 * LINE_WIDTH);
    return whole.overflowed || tooWide ? new Formula(3).broken(expression) : lines;
  }

  private static int width(String latex) {
    return UNSEEN.matcher(latex).replaceAll("").length();
  }

  static String line(Expression expression) {
    return String.join(" ", lines(expression));
  }

  private List<String> broken(Expression expression) {
    if (!List.of(Operator.SUM, Operator.DOT, Operator.SUBTRACT).contains(expression.operator())) {
      return List.of(piece(expression, 0).latex());
    }
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    for (Operand operand : operands(expression)) {
      String term = term(operand, line.isEmpty(), 0);
      if (!line.isEmpty() && width(line + term) > LINE_WIDTH) {
        lines.add(line.toString());
        line = new StringBuilder("\\quad{}");
      }
      line.append(term);
    }
    lines.add(line.toString());
    return lines;
  }

  private Piece piece(Expression node, int depth) {
    if (symbols > SYMBOLS || depth > DEPTH) {
      overflowed = true;
      symbols++;
      return new Piece(OMITTED, Tightness.ATOM);
    }
    symbols += node.operandCount() == 0 ? 1 : 0;
    int below = depth + 1;
    return switch (node.operator()) {
      case CONSTANT -> number(node.constantValue());
      case VARIABLE -> atom(symbol((Variable) node));
      case PARAMETER -> atom(symbol((Parameter) node));
      case SUM, DOT, SUBTRACT, NEGATE -> sum(node, below);
      case CALL -> call(node, below);
      case MULTIPLY -> product(node, below);
      case DIVIDE -> new Piece(fill("\\frac{%s}{%s}", node, below), Tightness.POWER);
      case POWER -> power(node, below);
      case SQRT -> new Piece(fill("\\sqrt{%s}", node, below), Tightness.POWER);
      case ABS -> atom(fill("\\left|%s\\right|", node, below));
      case FLOOR -> atom(fill("\\left\\lfloor %s\\right\\rfloor ", node, below));
      case CEIL -> atom(fill("\\left\\lceil %s\\right\\rceil ", node, below));
      case LOG10 -> new Piece(fill("\\log_{10}\\!\\left(%s\\right)", node, below), Tightness.POWER);
      case LESS -> infix(node, " < ", Tightness.COMPARISON, below);
      case LESS_OR_EQUAL -> infix(node, " \\le ", Tightness.COMPARISON, below);
      case EQUAL -> infix(node, " = ", Tightness.COMPARISON, below);
      case NOT_EQUAL -> infix(node, " \\ne ", Tightness.COMPARISON, below);
      case AND -> infix(node, " \\text{ and } ", Tightness.LOGIC, below);
      case OR -> infix(node, " \\text{ or } ", Tightness.LOGIC, below);
      case IF ->
          new Piece(
              fill(
                  "\\begin{cases}%2$s & \\text{if } %1$s \\\\ %3$s & \\text{otherwise}\\end{cases}",
                  node, below),
              Tightness.COMPARISON);
      default -> {
        String arguments = node.operandCount() == 1 ? "%s" : "%s, %s";
        String call =
            "\\operatorname{" + node.operator().label() + "}\\!\\left(" + arguments + "\\right)";
        yield new Piece(fill(call, node, below), Tightness.POWER);
      }
    };
  }

  static String symbol(Variable variable) {
    return LatexSymbols.member(variable.array().name(), variable.key());
  }

  static String symbol(Parameter parameter) {
    return LatexSymbols.member(parameter.array().name(), parameter.key());
  }

  private static Piece atom(String latex) {
    return new Piece(latex, Tightness.ATOM);
  }

  private static Piece number(double value) {
    String latex = LatexSymbols.number(value);
    return new Piece(
        latex,
        value < 0
            ? Tightness.SUM
            : latex.contains("^") || latex.matches("\\d.*pi.*")
                ? Tightness.PRODUCT
                : Tightness.ATOM);
  }

  private String fill(String template, Expression node, int depth) {
    Object[] operands = new Object[node.operandCount()];
    for (int k = 0; k < operands.length; k++) {
      operands[k] = piece(node.operand(k), depth).latex();
    }
    return template.formatted(operands);
  }

  private Piece call(Expression node, int depth) {
    if (!(node.primitive() instanceof Quadratic form)) {
      String name = LatexSymbols.name(node.primitive().name());
      return new Piece(name + "\\!\\left(" + arguments(node, depth) + "\\right)", Tightness.POWER);
    }
    String vector =
        MatrixSymbols.wholeArray(node)
            .orElseGet(() -> "\\left(" + arguments(node, depth) + "\\right)");
    symbols += 3;
    return new Piece(
        vector + "^{\\top} " + MatrixSymbols.matrix(form) + "\\," + vector, Tightness.PRODUCT);
  }

  /** A long list shows only its ends. */
  private String arguments(Expression node, int depth) {
    int count = node.operandCount();
    boolean abridged = count > Math.min(longestChain + 1, ARGUMENTS);
    List<String> shown = new ArrayList<>();
    for (int k = 0; k < count; k = abridged && k == 0 ? count - 1 : k + 1) {
      shown.add(piece(node.operand(k), depth).latex());
    }
    return String.join(abridged ? ", \\ldots, " : ", ", shown);
  }

  private Piece infix(Expression node, String sign, Tightness tightness, int depth) {
    Tightness needed = tightness == Tightness.LOGIC ? Tightness.COMPARISON : Tightness.SUM;
    String left = piece(node.operand(0), depth).atLeast(needed);
    return new Piece(left + sign + piece(node.operand(1), depth).atLeast(needed), tightness);
  }

  private Piece power(Expression node, int depth) {
    String base = piece(node.operand(0), depth).atLeast(Tightness.ATOM);
    return new Piece(base + "^{" + piece(node.operand(1), depth).latex() + "}", Tightness.POWER);
  }

  private List<Operand> operands(Expression node) {
    List<Operand> operands = Operands.first(node, longestChain + 2);
    if (operands.size() <= longestChain + 1) {
      return operands;
    }
    overflowed = true;
    return List.of(operands.get(0), operands.get(1), Operand.GAP, Operands.last(node));
  }

  private Piece sum(Expression node, int depth) {
    if (node.operandCount() == 0) {
      return atom("0");
    }
    List<Operand> operands = operands(node);
    if (operands.size() == 1 && !operands.get(0).negative()) {
      return piece(operands.get(0).expression(), depth);
    }
    StringBuilder latex = new StringBuilder();
    operands.forEach(operand -> latex.append(term(operand, latex.isEmpty(), depth)));
    return new Piece(latex.toString(), Tightness.SUM);
  }

  private String term(Operand operand, boolean first, int depth) {
    Piece piece = operand.equals(Operand.GAP) ? atom(OMITTED) : piece(operand.expression(), depth);
    if (operand.negative()) {
      return (first ? "-" : " - ") + piece.atLeast(Tightness.PRODUCT);
    }
    String latex = piece.atLeast(Tightness.SUM);
    return first ? latex : latex.startsWith("-") ? " - " + latex.substring(1) : " + " + latex;
  }

  /** Numbers go first, as they are written by hand: x.times(3) is 3x. */
  private Piece product(Expression node, int depth) {
    List<Operand> operands = new ArrayList<>(operands(node));
    operands.sort((a, b) -> Boolean.compare(!isNumber(a), !isNumber(b)));
    boolean negative = false;
    boolean afterWord = false;
    StringBuilder latex = new StringBuilder();
    for (Operand operand : operands) {
      Piece factor;
      if (operand.equals(Operand.GAP)) {
        factor = atom(OMITTED);
      } else if (isNumber(operand)) {
        symbols++;
        negative ^= operand.expression().constantValue() < 0;
        factor = number(Math.abs(operand.expression().constantValue()));
      } else {
        factor = piece(operand.expression(), depth);
      }
      String next = factor.atLeast(Tightness.PRODUCT);
      if (!next.equals("1")) {
        boolean ambiguous =
            Character.isDigit(next.charAt(0))
                || next.startsWith("\\frac")
                || next.startsWith("{\\text")
                || afterWord;
        // A word before a bracket would read as a function.
        afterWord = next.startsWith("{\\text");
        latex.append(latex.isEmpty() ? "" : ambiguous ? " \\cdot " : "\\,").append(next);
      }
    }
    String factors = latex.isEmpty() ? "1" : latex.toString();
    return negative
        ? new Piece("-" + factors, Tightness.SUM)
        : new Piece(factors, Tightness.PRODUCT);
  }

  private static boolean isNumber(Operand operand) {
    return !operand.equals(Operand.GAP) && operand.expression().operator() == Operator.CONSTANT;
  }
}
