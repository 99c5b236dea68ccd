package dev.karush.format.nl;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.karush.format.common.TextFiles;
import dev.karush.model.Expression;
import dev.karush.model.Expressions;
import dev.karush.model.Model;
import dev.karush.model.Operator;
import dev.karush.model.Relation;
import dev.karush.model.Variable;
import dev.karush.rewrite.SpecialOrderedSets;
import dev.karush.rewrite.SpecialOrderedSets.OrderedSet;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Reads an .nl file, text or binary (Gay, "Writing .nl Files", 2005). */
public final class NlReader {
  static final int REAL_SUFFIX = 4;

  /** The sizes from which a lower and an upper bound stand for none. */
  public record Infinity(double lower, double upper) {
    public static final Infinity DEFAULT = new Infinity(-1e20, 1e20);
  }

  private final BoundRules boundRules;
  private final Tokens in;
  private final Header header;
  private final Model model;
  private final ExpressionReader expressions;
  private final List<String> rowNames;
  private final List<String> notes = new ArrayList<>();
  private final List<NlFile.Suffix> suffixes = new ArrayList<>();
  private final Set<Integer> segmentsSeen = new HashSet<>();

  /** The two parts of each constraint and then of each objective. */
  private final @Nullable Expression[] nonlinear;

  private final @Nullable Expression[] linear;
  private final double[][] limits;

  /** For each complementarity constraint, the variable whose bounds it complements. */
  private final Map<Integer, Integer> complemented = new HashMap<>();

  private double @Nullable [] multipliers;
  private long jacobianEntries;
  private long gradientEntries;
  private boolean maximize;

  private NlReader(Path file, byte[] bytes, Infinity infinity) {
    boundRules = new BoundRules(infinity);
    boolean plain = bytes.length > 1 && bytes[1] != 0 && (bytes[0] == 'g' || bytes[0] == 'b');
    byte[] content = plain ? bytes : TextFiles.decode(bytes).getBytes(UTF_8);
    TextTokens text = new TextTokens(file.toString(), content);
    header = new Header(text);
    in =
        header.binary
            ? new BinaryTokens(
                file.toString(),
                ByteBuffer.wrap(content).position(text.skipLine()).order(header.byteOrder))
            : text;
    model = new Model(TextFiles.stem(file));
    expressions = new ExpressionReader(in, header.variables + header.definedVariables);
    nonlinear = new Expression[header.constraints + header.objectives];
    linear = new Expression[nonlinear.length];
    limits = new double[header.constraints][];
    declareVariables(NameFiles.read(NameFiles.beside(file, "col"), header.variables, 0, notes));
    rowNames =
        NameFiles.read(NameFiles.beside(file, "row"), header.constraints, header.objectives, notes);
  }

  /** Names come from the .col and .row files beside it, if there are any. */
  public static NlFile read(Path file) {
    return read(file, Infinity.DEFAULT);
  }

  public static NlFile read(Path file, Infinity infinity) {
    return read(file, TextFiles.bytes(file), infinity);
  }

  static NlFile read(Path file, byte[] bytes, Infinity infinity) {
    NlReader reader = new NlReader(file, bytes, infinity);
    for (int key = reader.in.key(); key != Tokens.END; key = reader.in.key()) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("Reading " + file + " was interrupted");
      }
      reader.segment(key);
    }
    return reader.finish();
  }

  private void declareVariables(List<String> names) {
    if (names.isEmpty()) {
      model.variables("x", header.variables);
    }
    names.forEach(model::variable);
    for (int j = 0; j < header.variables; j++) {
      expressions.define(j, model.variableAt(j));
      if (header.integer[j]) {
        model.variableAt(j).integer();
      }
    }
  }

  private void segment(int key) {
    if ("brxdk".indexOf(key) >= 0 && !segmentsSeen.add(key)) {
      throw in.error("there is a second '" + (char) key + "' segment");
    }
    switch (key) {
      case 'C' -> nonlinear[unread(nonlinear, constraint())] = expressions.read();
      case 'O' -> objective();
      case 'V' -> definedVariable();
      case 'J' -> jacobianEntries += linearPart(constraint());
      case 'G' ->
          gradientEntries +=
              linearPart(header.constraints + in.index("objective", header.objectives));
      case 'b' -> {
        for (int j = 0; j < header.variables; j++) {
          Variable variable = model.variableAt(j);
          double[] given = range(in.key(), "the bounds of variable", j, header.variables);
          double[] bounds = boundRules.settle(given, variable, variable::name);
          variable.between(bounds[0], bounds[1]);
        }
      }
      case 'r' -> {
        for (int i = 0; i < limits.length; i++) {
          int kind = in.key();
          if (kind == '5') {
            in.integer(); // which bounds are finite, as the bounds themselves say
            complemented.put(i, in.index("variable", header.variables + 1) - 1);
            if (complemented.getOrDefault(i, 0) < 0) {
              throw in.error("a complementarity counts its variable from 1");
            }
          } else {
            limits[i] = range(kind, "the bounds of constraint", i, limits.length);
          }
        }
      }
      case 'x' ->
          starts("variable", header.variables)
              .forEach((j, value) -> model.variableAt(j).startAt(value));
      case 'd' -> {
        double[] start = new double[header.constraints];
        starts("constraint", start.length).forEach((i, y) -> start[i] = y);
        multipliers = start;
      }
      case 'k', 'K' -> {
        for (int count = in.count(); count > 0; count--) {
          in.nextRecord();
          in.integer();
        }
      }
      case 'S' -> suffix();
      case 'F' -> importedFunction();
      case 'L' -> throw in.error("logical constraints are not supported");
      default -> throw in.unexpected(key, "the letter of a segment");
    }
  }

  private int constraint() {
    return in.index("constraint", header.constraints);
  }

  private int unread(@Nullable Expression[] parts, int row) {
    if (parts[row] != null) {
      throw in.error("this segment occurs twice");
    }
    return row;
  }

  private void objective() {
    int index = in.index("objective", header.objectives);
    int sense = in.integer();
    if (sense != 0 && sense != 1) {
      throw in.error("the sense of an objective is 0 or 1, not " + sense);
    }
    maximize |= index == 0 && sense == 1;
    nonlinear[unread(nonlinear, header.constraints + index)] = expressions.read();
  }

  private void definedVariable() {
    int all = header.variables + header.definedVariables;
    int index = in.index("variable", all);
    int count = in.count();
    in.integer();
    Expression linearPart = Expressions.sum(expressions.linearTerms(count, all));
    expressions.define(index, add(expressions.read(), linearPart));
  }

  private int linearPart(int row) {
    int count = in.count();
    linear[unread(linear, row)] = Expressions.sum(expressions.linearTerms(count, header.variables));
    return count;
  }

  private double[] range(int kind, String what, int index, int count) {
    double infinity = Double.POSITIVE_INFINITY;
    double first = kind >= '0' && kind <= '4' && kind != '3' ? in.real() : 0;
    return switch (kind) {
      case '0' -> new double[] {first, in.real()};
      case '1' -> new double[] {-infinity, first};
      case '2' -> new double[] {first, infinity};
      case '3' -> new double[] {-infinity, infinity};
      case '4' -> new double[] {first, first};
      default -> throw in.unexpected(kind, what + " " + (index + 1) + " of " + count);
    };
  }

  private Map<Integer, Double> starts(String of, int size) {
    int count = in.count();
    Map<Integer, Double> values = new LinkedHashMap<>();
    for (int k = 0; k < count; k++) {
      in.nextRecord();
      int index = in.index(of, size);
      double value = in.real();
      if (Double.isInfinite(value)) {
        throw in.error("a starting value is infinite");
      }
      values.put(index, value);
    }
    return values;
  }

  private void suffix() {
    int kind = in.integer();
    int count = in.count();
    String name = in.name();
    int[] sizes = {header.variables, header.constraints, header.objectives, 1};
    Map<Integer, Double> values = new LinkedHashMap<>();
    for (int k = 0; k < count; k++) {
      in.nextRecord();
      int index = in.index("item", sizes[kind & 3]);
      values.put(index, (kind & REAL_SUFFIX) != 0 ? in.real() : in.integer());
    }
    suffixes.add(new NlFile.Suffix(List.of(NlFile.Target.values()).get(kind & 3), name, values));
  }

  /** Declaring one is harmless; a call of it is refused. */
  private void importedFunction() {
    int index = in.integer();
    in.integer();
    in.integer();
    expressions.nameFunction(index, in.name());
  }

  private NlFile finish() {
    requireSegment('b', header.variables, "the bounds");
    requireSegment('r', header.constraints, "the constraints' bounds");
    requireEntries("Jacobian", jacobianEntries, header.jacobianEntries);
    requireEntries("gradient", gradientEntries, header.gradientEntries);
    if (rowNames.isEmpty() && header.constraints > 0) {
      model.subjectTo("c", 0, header.constraints, this::relation);
    }
    for (int i = model.constraintCount(); i < header.constraints; i++) {
      model.subjectTo(rowNames.get(i), relation(i));
    }
    if (header.objectives > 0) {
      int row = header.constraints;
      String name = rowNames.size() > row ? rowNames.get(row) : "objective";
      if (maximize) {
        model.maximize(name, body(row));
      } else {
        model.minimize(name, body(row));
      }
    }
    if (header.objectives > 1) {
      notes.add("of the " + header.objectives + " objectives, the first is used");
    }
    List<OrderedSet> sets = SetSuffixes.read(suffixes);
    Model whole = sets.isEmpty() ? model : SpecialOrderedSets.imposed(model, sets);
    if (whole.variableCount() > header.variables) {
      int added = whole.variableCount() - header.variables;
      notes.add("the special ordered sets are written with " + added + " new binary variables");
    }
    whole = boundRules.completed(whole, notes);
    double[] start =
        multipliers == null ? null : Arrays.copyOf(multipliers, whole.constraintCount());
    return new NlFile(
        whole,
        header.variables,
        header.constraints,
        header.options,
        start,
        suffixes,
        notes,
        boundRules.contradiction());
  }

  private void requireSegment(int key, int size, String what) {
    if (size > 0 && !segmentsSeen.contains(key)) {
      throw in.error("the file ends without " + what + " (segment '" + (char) key + "')");
    }
  }

  private void requireEntries(String of, long found, int announced) {
    if (found != announced) {
      throw in.error(
          "the file ends with %d %s entries, but its header announces %d"
              .formatted(found, of, announced));
    }
  }

  private Relation relation(int row) {
    Integer partner = complemented.get(row);
    if (partner != null) {
      Variable variable = model.variableAt(partner);
      return variable.within(variable.lower(), variable.upper()).complements(body(row));
    }
    Expression body = body(row);
    double[] bounds =
        boundRules.settle(
            limits[row], body, () -> rowNames.isEmpty() ? "c[" + row + "]" : rowNames.get(row));
    return body.within(bounds[0], bounds[1]);
  }

  private Expression body(int row) {
    Expression first = nonlinear[row];
    if (first == null) {
      String segment = row < header.constraints ? "C" + row : "O" + (row - header.constraints);
      throw in.error("the file ends without the segment " + segment);
    }
    Expression second = linear[row];
    return second == null ? first : add(first, second);
  }

  private static Expression add(Expression a, Expression b) {
    return isZero(a) ? b : isZero(b) ? a : a.plus(b);
  }

  private static boolean isZero(Expression expression) {
    return expression.operator() == Operator.CONSTANT && expression.constantValue() == 0;
  }
}
