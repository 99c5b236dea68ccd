package dev.karush.format.mod.syntax;

import dev.karush.format.mod.syntax.Node.Call;
import dev.karush.format.mod.syntax.Node.Reference;
import java.util.List;
import java.util.function.Supplier;

/** Reads {@code spline(x, xs, ys)}, the one function that takes arrays without subscripts. */
final class SplineParser {
  private SplineParser() {}

  static Call call(Token name, Cursor in, SymbolTable names, Supplier<Node> value) {
    in.expect("(");
    List<Node> arguments = List.of(value.get(), array(in, names), array(in, names));
    in.expect(")");
    return new Call(name.at(), name.text(), arguments);
  }

  private static Reference array(Cursor in, SymbolTable names) {
    in.expect(",");
    Token name = in.name("the name of an indexed parameter, as in spline(x, xs, ys)");
    Entity target = names.require(name);
    if (target.kind != Entity.Kind.PARAMETER || target.arity == 0 || in.at("[")) {
      throw new ModelTextError(
          name.at(),
          "spline(x, xs, ys) takes its points from two indexed parameters, without subscripts");
    }
    return new Reference(name.at(), target, List.of(), "");
  }
}
