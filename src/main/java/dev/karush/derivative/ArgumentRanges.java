package dev.karush.derivative;

import dev.karush.model.Model;
import dev.karush.model.Operator;
import dev.karush.model.Variable;
import dev.karush.structure.Interval;
import dev.karush.structure.Structure;
import org.jspecify.annotations.Nullable;

/** How far differences may move an argument of Java code: as far as the variables' bounds can. */
final class ArgumentRanges {
  private static final Interval FREE =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private final Model model;
  private final boolean parametersVary;
  private @Nullable Structure structure;

  ArgumentRanges(Model model, boolean parametersVary) {
    this.model = model;
    this.parametersVary = parametersVary;
  }

  Interval of(int node) {
    if (structure == null) {
      structure = Structure.keepingVariables(model, model.info().variables());
    }
    Interval range = structure.range(structure.graph().resolve(node));
    // The structure takes parameters for numbers, but they have no bounds to hold them.
    boolean heldByParameter =
        parametersVary
            && !(model.expression(node) instanceof Variable fixed
                && fixed.lower().operator() == Operator.CONSTANT)
            && range.upper() - range.lower() <= 1024 * Math.ulp(range.upper());
    return heldByParameter ? FREE : range;
  }
}
