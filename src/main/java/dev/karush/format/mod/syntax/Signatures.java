package dev.karush.format.mod.syntax;

import dev.karush.format.mod.syntax.Node.Call;
import dev.karush.format.mod.syntax.Node.Reference;
import dev.karush.model.Operator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The built-in functions, and the arguments that each takes. */
public final class Signatures {
  /**
   * @param setPosition the argument that is a set, or -1
   */
  private record Signature(int least, int most, int setPosition) {}

  /** The functions that are operators of a model. */
  public static final Map<String, Operator> OPERATORS = new HashMap<>();

  private static final Map<String, Signature> ALL = new TreeMap<>();
  private static final Set<String> RANDOM =
      Set.of("Uniform01", "Normal01", "Uniform", "Normal", "Irand224", "Exponential", "Poisson");
  private static final Set<String> UNSUPPORTED =
      Set.of(
          "Beta",
          "Cauchy",
          "Gamma",
          "alias",
          "arity",
          "ctime",
          "gsub",
          "indexarity",
          "match",
          "num0",
          "str2time",
          "sub",
          "time2str");

  static {
    for (Operator operator : Operator.values()) {
      if (operator.compareTo(Operator.SQRT) >= 0 && operator.compareTo(Operator.ABS) <= 0) {
        OPERATORS.put(operator.label(), operator);
      }
    }
    OPERATORS.putAll(Map.of("floor", Operator.FLOOR, "ceil", Operator.CEIL, "ln", Operator.LOG));
    OPERATORS.forEach((name, operator) -> define(operator.arity(), operator.arity(), -1, name));
    define(1, Integer.MAX_VALUE, -1, "min", "max");
    define(1, 2, -1, "round", "trunc");
    define(1, 1, -1, "length", "num", "char", "ichar", "Poisson");
    define(2, 3, -1, "substr");
    define(1, Integer.MAX_VALUE, -1, "sprintf");
    define(1, 1, -1, "der", "initial", "final", "integral");
    define(2, 2, -1, "at");
    define(2, 2, -1, "precision", "Uniform", "Normal");
    define(0, 0, -1, "Uniform01", "Normal01", "Irand224", "Exponential", "time", "gmtime");
    define(1, 1, 0, "card", "first", "last");
    define(2, 2, 1, "ord", "ord0", "member");
    define(2, 3, 1, "next", "nextw", "prev", "prevw");
  }

  private Signatures() {}

  private static void define(int least, int most, int setPosition, String... names) {
    List.of(names).forEach(name -> ALL.put(name, new Signature(least, most, setPosition)));
  }

  static boolean isFunction(String name) {
    return ALL.containsKey(name);
  }

  /** Whether a name is so common in models that, without '(', it is rather a misspelt one. */
  static boolean isEverydayWord(String name) {
    return name.equals("time") || name.equals("num");
  }

  public static boolean isRandom(Node node) {
    return node instanceof Call call && RANDOM.contains(call.function());
  }

  public static int setPosition(String name) {
    Signature signature = ALL.get(name);
    return signature == null ? -1 : signature.setPosition;
  }

  /** Whether the set may be left out after an index, as in {@code ord(i)}. */
  static boolean impliesSet(String name) {
    return setPosition(name) == 1 && !name.equals("member");
  }

  static ModelTextError unknown(Token name) {
    return new ModelTextError(
        name.at(),
        UNSUPPORTED.contains(name.text())
            ? "the function " + name.text() + " is not supported"
            : "unknown function " + name.describe() + Spelling.hint(name.text(), ALL.keySet()));
  }

  static Call checked(Call call) {
    String name = call.function();
    Signature signature = ALL.getOrDefault(name, new Signature(0, 0, -1));
    int count = call.arguments().size();
    if (count < signature.least || count > signature.most) {
      String bound =
          count < signature.least ? "least " + signature.least : "most " + signature.most;
      throw new ModelTextError(
          call, name + " has " + count + " arguments here, but takes at " + bound);
    }
    if (signature.setPosition < 0) {
      return call;
    }
    Node set = Dimensions.requireSet(call.arguments().get(signature.setPosition));
    if (!name.equals("card") && Dimensions.dimension(set) > 1) {
      throw new ModelTextError(set, name + " needs a set of single members, not of tuples");
    }
    boolean wraps =
        (name.equals("next") || name.equals("prev"))
            && set instanceof Reference reference
            && reference.target().flags.contains("circular");
    return wraps ? new Call(call.at(), name + "w", call.arguments()) : call;
  }
}
