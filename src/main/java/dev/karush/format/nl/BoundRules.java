package dev.karush.format.nl;

import dev.karush.model.Expression;
import dev.karush.model.Expressions;
import dev.karush.model.Model;
import dev.karush.model.Relation;
import dev.karush.rewrite.ModelExtension;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Turns the bounds that programs write into ones that a model can hold. */
final class BoundRules {
  /** Bounds that agree to twelve digits are one number, computed or printed in two ways. */
  private static final double ROUNDING = 5e-12;

  private final NlReader.Infinity infinity;
  private final List<Relation> unmet = new ArrayList<>();
  private String contradiction = "";
  private String firstRounded = "";
  private int rounded;
  private int dropped;

  BoundRules(NlReader.Infinity infinity) {
    this.infinity = infinity;
  }

  /** The lower and the upper bound to set. Of a crossed pair, the upper one waits for a row. */
  double[] settle(double[] given, Expression body, Supplier<String> name) {
    double none = Double.POSITIVE_INFINITY;
    double lower = given[0];
    double upper = given[1];
    if (lower > upper && differByRounding(lower, upper)) {
      firstRounded = rounded++ == 0 ? name.get() : firstRounded;
      double value = isWhole(lower) ? lower : upper;
      return new double[] {value, value};
    }
    if (lower != upper && lower <= infinity.lower() && lower > -none) {
      lower = -none;
      dropped++;
    }
    if (lower != upper && upper >= infinity.upper() && upper < none) {
      upper = none;
      dropped++;
    }
    if (lower <= upper && lower < none && upper > -none) {
      return new double[] {lower, upper};
    }
    if (unmet.isEmpty()) {
      contradiction =
          "No value of %s lies between its lower bound %s and its upper bound %s."
              .formatted(name.get(), given[0], given[1]);
    }
    boolean finite = Double.isFinite(lower) && Double.isFinite(upper);
    unmet.add(finite ? body.atMost(upper) : Expressions.constant(0).atLeast(1));
    return new double[] {finite ? lower : -none, none};
  }

  /** What cancellation leaves of a zero has no size to be measured by, so one stands in. */
  private static boolean differByRounding(double lower, double upper) {
    double size = lower == 0 || upper == 0 ? 1 : Math.min(Math.abs(lower), Math.abs(upper));
    boolean exact = isWhole(lower) && isWhole(upper) && lower - upper > 4 * Math.ulp(size);
    return Double.isFinite(size) && !exact && lower - upper <= ROUNDING * size;
  }

  private static boolean isWhole(double value) {
    return value == Math.rint(value);
  }

  /** A sentence on the first pair of crossed bounds; empty if there is none. */
  String contradiction() {
    return contradiction;
  }

  /** The model with a row for each crossed pair, which makes it as infeasible as the file is. */
  Model completed(Model model, List<String> notes) {
    if (dropped > 0) {
      notes.add(
          "%s at or beyond %s or %s taken as no bound"
              .formatted(
                  dropped == 1 ? "a bound" : dropped + " bounds",
                  infinity.lower(),
                  infinity.upper() + (dropped == 1 ? " is" : " are")));
    }
    if (rounded > 0) {
      notes.add(bounds(firstRounded, rounded) + " cross by rounding, and are taken as equal");
    }
    if (unmet.isEmpty()) {
      return model;
    }
    notes.add("the model is infeasible. " + contradiction);
    ModelExtension extension = new ModelExtension(model, new double[0]);
    extension.rows("crossed", unmet);
    return extension.model();
  }

  private static String bounds(String first, int count) {
    return "the bounds of " + first + (count > 1 ? " and of " + (count - 1) + " more" : "");
  }
}
